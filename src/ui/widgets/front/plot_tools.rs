//! The buttons that move along a front.

use leptos::prelude::*;
use robust_trees_core::job::Solve;
use robust_trees_core::project::sheet::Setting;
use robust_trees_model::fairness::front::Front;
use robust_trees_model::saved::choices::{Found, Route, Shown};
use robust_trees_model::wording::words::{listed, name};

use super::selection::Selection;
use crate::ui::parts::browser::use_interval;
use crate::ui::parts::{Button, Checkbox, PlayButton};
use crate::ui::state::use_app;

/// The sweep along a front takes about this long, and no step of it longer than [`SLOWEST`].
const SWEEP_MILLIS: usize = 14_000;
const SLOWEST: usize = 700;

/// Ways to move along the front, and to choose what its plot shows.
#[component]
pub(super) fn PlotTools(
    /// The front and its chosen point.
    selection: Selection,
) -> impl IntoView {
    let app = use_app();
    let names = Memo::new(move |_| {
        let sides = selection.front.get().map(|front| front.sides.clone()).unwrap_or_default();
        sides.into_iter().map(|(name, _)| name).collect::<Vec<_>>()
    });
    let jump = move |to: &dyn Fn(&Front, bool) -> usize| {
        if let Some(front) = selection.front.get_untracked() {
            selection.choose(to(&front, selection.per_key.get_untracked()));
        }
    };
    let favour = move |side: usize| jump(&|front, _| front.best_for(side.min(front.sides.len() - 1)));
    view! {
        <div class="row">
            <Sweep selection />
            <Button on_click=move |()| jump(&Front::most_even)>"Most even"</Button>
            <Button on_click=move |()| jump(&Front::least_total)>"Least total"</Button>
            <For each=move || 0..names.read().len() key=|&side| side let:side>
                <Button on_click=move |()| favour(
                    side,
                )>{move || names.read().get(side).map(|name| format!("Best for {name}"))}</Button>
            </For>
            <Show when=move || selection.front.get().is_some_and(|front| front.rest().is_some())>
                <Button on_click=move |()| _ = hold(selection)>"Set as a ceiling"</Button>
            </Show>
            <Show when=move || selection.is_of_groups()>
                <Checkbox
                    label="Per key"
                    value=selection.per_key
                    on_change=move |on| app.choose(|choices| choices.per_key = on)
                />
            </Show>
        </div>
    }
}

/// Opens the explorer with the one ceiling that leads to the chosen point. Any other would lead elsewhere.
fn hold(selection: Selection) -> Option<()> {
    let (app, front, spot) = (selection.app, selection.front.get()?, selection.shown()?);
    let rest = front.rest()?;
    let Solve { kind, metric, scaling, .. } = rest.request;
    let (setting, (scenario, most)) =
        (Setting::new(kind, metric, scaling, rest.request.rules.base), rest.ceiling(&spot.levels));
    let held = app.document.read().sheet.ceilings(setting);
    let others: Vec<&str> =
        held.iter().map(|(other, _)| other.as_str()).filter(|&other| other != scenario).collect();
    app.edit(|sheet| {
        for other in &others {
            sheet.set_ceiling(setting, other, None);
        }
        sheet.set_ceiling(setting, scenario, Some(most));
    });
    app.choose(|choices| {
        choices.go_to(Route::of(kind));
        choices.tree = Shown::Best;
        choices.shading = None;
        choices.found = Found::only(kind, Some(spot.levels.clone()));
    });
    if !others.is_empty() {
        let names = listed(others.into_iter().map(name).collect(), 4);
        app.tell_of_step(format!(
            "That point needs {} to have the only ceiling. There is now none for {names}. Undo takes this back.",
            name(scenario)
        ));
    }
    Some(())
}

/// Plays the front from the chosen point to its end.
#[component]
fn Sweep(selection: Selection) -> impl IntoView {
    let app = use_app();
    let playing = selection.playing;
    let is_last = move |at: usize| at + 1 >= untrack(|| selection.point_count());
    let pause = move || (SWEEP_MILLIS / selection.point_count().max(1)).clamp(30, SLOWEST) as u64;
    use_interval(
        move || playing.get().then(pause),
        move || match selection.chosen.get_untracked() {
            at if is_last(at) => playing.set(false),
            at => selection.go_to(at + 1),
        },
    );
    let toggle = move |()| {
        playing.update(|playing| *playing = !*playing);
        if playing.get_untracked() && app.choices.read_untracked().point.is_none_or(is_last) {
            selection.go_to(0);
        }
    };
    view! { <PlayButton playing on_click=toggle /> }
}
