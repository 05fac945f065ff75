//! The trees on offer, side by side with their figures.

use leptos::prelude::*;
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::saved::choices::Shown;
use robust_trees_model::wording::words::name;

use crate::ui::parts::browser::use_lasting;
use crate::ui::parts::{Button, Menu};
use crate::ui::state::use_app;

#[component]
pub(super) fn Cards(
    /// The trees, once there are any.
    outcome: Memo<Option<Outcome>>,
    /// Whether they are for the table as it was before an edit.
    stale: Signal<bool>,
) -> impl IntoView {
    let stale = use_lasting(Memo::new(move |_| stale.get() && outcome.read().is_some()));
    let offered = Memo::new(move |_| outcome.read().iter().flat_map(Outcome::offered).collect::<Vec<_>>());
    let entropy = Memo::new(move |_| outcome.read().as_ref()?.calculation()?.entropy());
    view! {
        <div class="cards" role="group" aria-label="Tree to show">
            <For each=move || offered.get() key=|&shown| shown as usize let:shown>
                <Card outcome shown stale />
            </For>
            <Show when=move || entropy.read().is_some()>
                <p class="card fact">
                    <span class="name">"Entropy (a lower limit)"</span>
                    <span class="value">
                        <b>{move || entropy.get().map(|[bits, _]| bits)}</b>
                        <span class="badge">{move || entropy.get().map(|[_, unit]| unit)}</span>
                    </span>
                </p>
            </Show>
        </div>
    }
}

#[component]
fn Card(outcome: Memo<Option<Outcome>>, shown: Shown, stale: Memo<bool>) -> impl IntoView {
    let app = use_app();
    let text = move |part: fn(&Outcome, Shown) -> String| {
        move || outcome.read().as_ref().map(|outcome| part(outcome, shown)).unwrap_or_default()
    };
    let badge = move || if stale.get() { "out of date".to_owned() } else { text(Outcome::badge)() };
    let is_chosen = Memo::new(move |_| outcome.read().as_ref().is_some_and(|outcome| outcome.shown == shown));
    let is_ruled_out = move || {
        let outcome = outcome.read();
        outcome
            .as_ref()
            .is_some_and(|outcome| outcome.breaks_limit(shown) || !outcome.broken_ceilings(shown).is_empty())
    };
    view! {
        <div class="card" class:ruled-out=is_ruled_out>
            <Button pressed=is_chosen on_click=move |()| app.choose(|choices| choices.tree = shown)>
                <span class="name">{text(Outcome::title)}</span>
                <span class="value">
                    <b>{text(Outcome::main_figure)}</b>
                    <span class="badge">{badge}</span>
                </span>
            </Button>
            <Show when=move || shown == Shown::Own && is_chosen.get()>
                <OwnerMenu outcome />
            </Show>
        </div>
    }
}

/// Chooses the scenario whose own tree is on offer.
#[component]
fn OwnerMenu(outcome: Memo<Option<Outcome>>) -> impl IntoView {
    let app = use_app();
    let scenarios =
        move || outcome.read().as_ref().map(|outcome| outcome.solved.scenarios.clone()).unwrap_or_default();
    let names = move || scenarios().iter().map(|scenario| name(scenario)).collect::<Vec<_>>();
    let choose = move |at: usize| {
        if let Some(scenario) = scenarios().into_iter().nth(at) {
            app.choose(|choices| {
                choices.tree = Shown::Own;
                choices.scenario = scenario;
            });
        }
    };
    view! {
        <Menu
            label="Scenario whose own tree is shown"
            names
            value=move || outcome.read().as_ref().map_or(0, |outcome| outcome.own)
            on_change=choose
        />
    }
}
