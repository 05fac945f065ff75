//! The trees on offer, side by side with their figures.

use leptos::prelude::*;
use robust_trees_model::explorer::cards::{Card, cards, entropy};
use robust_trees_model::explorer::scene::Origin;
use robust_trees_model::saved::choices::Shown;
use robust_trees_model::wording::words::name;

use super::search::Search;
use crate::ui::parts::browser::use_lasting;
use crate::ui::parts::{Button, Menu};
use crate::ui::state::use_app;

#[component]
pub(super) fn Cards(
    /// The job that finds the trees.
    search: Search,
    /// Whether they are for the table as it was before an edit.
    stale: Signal<bool>,
) -> impl IntoView {
    let scene = search.scene;
    let stale = use_lasting(Memo::new(move |_| stale.get() && scene.read().is_some()));
    let all = Memo::new(move |_| scene.read().as_ref().map(cards).unwrap_or_default());
    let choices = Memo::new(move |_| all.read().iter().map(|card| card.choice).collect::<Vec<_>>());
    let entropy = Memo::new(move |_| entropy(scene.read().as_ref()?));
    view! {
        <div
            class="cards"
            class:single=move || !search.has_several.get()
            role="group"
            aria-label="Tree to show"
        >
            <For each=move || choices.get() key=|&choice| choice as usize let:choice>
                <TreeCard search all choice stale />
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
fn TreeCard(search: Search, all: Memo<Vec<Card>>, choice: Shown, stale: Memo<bool>) -> impl IntoView {
    let app = use_app();
    let card = move || all.read().iter().find(|card| card.choice == choice).cloned();
    let badge = move || card().map(|card| if stale.get() { "out of date".to_owned() } else { card.badge });
    let is_chosen = Memo::new(move |_| {
        search.scene.read().as_ref().is_some_and(|scene| scene.shown.origin.choice() == choice)
    });
    view! {
        <div
            class="card"
            class:own=choice == Shown::Given
            class:ruled-out=move || card().is_some_and(|card| card.is_ruled_out)
        >
            <Button pressed=is_chosen on_click=move |()| app.choose(|choices| choices.tree = choice)>
                <span class="name">{move || card().map(|card| card.title)}</span>
                <span class="value">
                    <b>{move || card().map(|card| card.figure)}</b>
                    <span class="badge">{badge}</span>
                </span>
            </Button>
            <Show when=move || choice == Shown::Own && is_chosen.get()>
                <OwnerMenu search />
            </Show>
        </div>
    }
}

/// Chooses the scenario whose own tree is on offer.
#[component]
fn OwnerMenu(search: Search) -> impl IntoView {
    let (app, scene) = (use_app(), search.scene);
    let scenarios =
        move || scene.read().iter().flat_map(|scene| scene.question().used().to_vec()).collect::<Vec<_>>();
    let names = move || scenarios().iter().map(|scenario| name(&scenario.name)).collect::<Vec<_>>();
    let value = move || match scene.get().map(|scene| scene.shown.origin) {
        Some(Origin::Own(owner)) => owner,
        _ => 0,
    };
    let choose = move |at: usize| {
        if let Some(scenario) = scenarios().into_iter().nth(at) {
            app.choose(|choices| {
                choices.tree = Shown::Own;
                choices.scenario = search.name_in_table.run(scenario.name);
            });
        }
    };
    view! { <Menu label="Scenario whose own tree is shown" names value on_change=choose /> }
}
