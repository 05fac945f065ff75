//! The trees on offer, side by side with their figures.

use leptos::prelude::*;
use robust_trees_core::Metric;
use robust_trees_model::explorer::outcome::{Outcome, SHOWN};
use robust_trees_model::saved::choices::Shown;
use robust_trees_model::wording::words::{figure, name};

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
    let has_given = move || outcome.read().as_ref().is_some_and(|outcome| outcome.given.is_some());
    view! {
        <div class="cards" class:five=has_given role="group" aria-label="Tree to show">
            {SHOWN.into_iter().map(|shown| view! { <Card outcome shown stale /> }).collect_view()}
            <Show when=has_given>
                <Card outcome shown=Shown::Given stale />
            </Show>
        </div>
    }
}

#[component]
fn Card(outcome: Memo<Option<Outcome>>, shown: Shown, stale: Memo<bool>) -> impl IntoView {
    let app = use_app();
    // A blank keeps the card's height until there is an outcome.
    let text = move |part: fn(&Outcome, Shown) -> String| {
        move || outcome.read().as_ref().map_or_else(|| "\u{a0}".to_owned(), |outcome| part(outcome, shown))
    };
    let badge = move || if stale.get() { "out of date".to_owned() } else { text(Outcome::badge)() };
    view! {
        <div
            class="card"
            class:own=shown == Shown::Own
            class:too-deep=move || outcome.read().as_ref().is_some_and(|outcome| outcome.breaks_limit(shown))
        >
            <Button
                pressed=move || {
                    outcome.read().as_ref().map_or_else(|| app.choices.read().tree, |outcome| outcome.shown)
                        == shown
                }
                on_click=move |()| app.choose(|choices| choices.tree = shown)
            >
                <span class="name">{text(Outcome::title)}</span>
                <span class="value">
                    <b>{text(main_figure)}</b>
                    <span class="badge">{badge}</span>
                </span>
                <span class="others">
                    <span class="worst">"worst "</span>
                    {text(other_figures)}
                </span>
            </Button>
            <Show when=move || shown == Shown::Own>
                <OwnerMenu outcome />
            </Show>
        </div>
    }
}

fn main_figure(outcome: &Outcome, shown: Shown) -> String {
    figure(outcome.tree_for(shown).1.worst(outcome.request.metric))
}

fn other_figures(outcome: &Outcome, shown: Shown) -> String {
    let score = outcome.tree_for(shown).1;
    let others = Metric::ALL.into_iter().filter(|&metric| metric != outcome.request.metric);
    let figures = others.map(|metric| format!("{}\u{a0}{}", metric.name(), figure(score.worst(metric))));
    figures.collect::<Vec<_>>().join(", ")
}

/// Chooses the scenario whose own tree is on offer.
#[component]
fn OwnerMenu(outcome: Memo<Option<Outcome>>) -> impl IntoView {
    let app = use_app();
    let scenarios =
        move || outcome.read().as_ref().map(|outcome| outcome.solved.scenarios.clone()).unwrap_or_default();
    let names =
        move || scenarios().iter().map(|scenario| format!("For {}", name(scenario))).collect::<Vec<_>>();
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
