//! The front between two scenarios of the user's table, or between one and the worst of the others.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_core::job::fronts::{AgainstTheRest, OfScenarios};
use robust_trees_model::fairness::front::Front;
use robust_trees_model::saved::choices::put_or_swap;
use robust_trees_model::wording::words::name;

use crate::ui::editor::OutOfDate;
use crate::ui::jobs::{Control, JobProgress, use_job_about};
use crate::ui::parts::{Alert, Menu, Segments};
use crate::ui::state::use_app;
use crate::ui::widgets::{BaseMenu, FrontExplorer, LimitMenu, MetricSwitch, use_scenario_front};

const NEEDS_TWO: &str =
    "A trade-off needs two scenarios. Add another column to the table, or use one that is left out.";

#[component]
pub(super) fn ScenarioFront() -> impl IntoView {
    let app = use_app();
    // While the table has a fault, the menus keep the names that it last had.
    let scenarios = Memo::new(move |before: Option<&Vec<String>>| match app.table.get() {
        Ok(table) => table.scenarios().to_vec(),
        Err(_) => before.cloned().unwrap_or_default(),
    });
    let pair = Memo::new(move |_| app.choices.read().pair_in(app.table.get().ok()?.scenarios()));
    let kind = app.choice(|choices| choices.pair_tree);
    let is_against_rest = Memo::new(move |_| app.choices.read().against_rest && scenarios.read().len() > 2);
    let lacks_a_pair = move || app.table.read().is_ok() && pair.read().is_none();
    view! {
        <div class="fill scenario-front">
            <div class="row inputs">
                <div class="row">
                    <SideMenu label="First scenario" side=0 scenarios pair is_against_rest />
                    "against"
                    <SideMenu label="Second scenario" side=1 scenarios pair is_against_rest />
                    <Segments
                        label="Kind of tree"
                        options=vec![(TreeKind::Bst, "Search trees"), (TreeKind::Huffman, "Codes")]
                        value=kind
                        on_change=move |kind| app.choose_front(|choices| choices.pair_tree = kind)
                    />
                    <LimitMenu kind />
                    <Show when=move || !app.choices.read().rules(kind.get()).base.is_binary()>
                        <BaseMenu />
                    </Show>
                    <Show when=move || is_against_rest.get()>
                        <MetricSwitch
                            value=app.choice(|choices| choices.metric)
                            on_change=move |metric| app.choose_front(|choices| choices.metric = metric)
                        />
                    </Show>
                </div>
            </div>
            <OutOfDate />
            <Alert message=move || lacks_a_pair().then(|| NEEDS_TWO.to_owned()) />
            <Show when=move || is_against_rest.get() fallback=move || view! { <OfPair kind pair /> }>
                <OfOne kind pair />
            </Show>
        </div>
    }
}

#[component]
fn OfPair(kind: Memo<TreeKind>, pair: Memo<Option<[String; 2]>>) -> impl IntoView {
    let app = use_app();
    let table = Memo::new(move |_| {
        let [first, second] = pair.get()?;
        app.table.get().ok()?.select(&[&first, &second]).ok().map(Arc::new)
    });
    let run = use_job_about(app.edition.into(), move || {
        Some(OfScenarios(app.choices.read().request(table.get()?, kind.get())))
    });
    view! { <Marked front=use_scenario_front(run) control=run.control /> }
}

/// The first of the pair, against the worst of all others.
#[component]
fn OfOne(kind: Memo<TreeKind>, pair: Memo<Option<[String; 2]>>) -> impl IntoView {
    let app = use_app();
    let run = use_job_about(app.edition.into(), move || {
        let [one, _] = pair.get()?;
        Some(AgainstTheRest(app.choices.read().request(app.table.get().ok()?, kind.get()), one))
    });
    let front = Memo::new(move |_| {
        run.answer.get().map(|answer| Arc::new(Front::against_the_rest(&answer.request, &answer.response)))
    });
    view! { <Marked front control=run.control /> }
}

/// A front with the user's own tree on it, and the progress of its job.
#[component]
fn Marked(front: Memo<Option<Arc<Front>>>, control: Control) -> impl IntoView {
    let app = use_app();
    let front = Memo::new(move |_| {
        let front = front.get()?;
        let marked = app.document.read().sheet.given(front.kind()).and_then(|given| front.with_given(given));
        Some(marked.map_or(front, Arc::new))
    });
    view! {
        <JobProgress control />
        <FrontExplorer front control />
    }
}

/// Chooses one side of the pair.
#[component]
fn SideMenu(
    label: &'static str,
    side: usize,
    scenarios: Memo<Vec<String>>,
    pair: Memo<Option<[String; 2]>>,
    is_against_rest: Memo<bool>,
) -> impl IntoView {
    let app = use_app();
    let names = move || {
        let rest = (side == 1 && scenarios.read().len() > 2).then(|| "the worst of the others".to_owned());
        scenarios.read().iter().map(|scenario| name(scenario)).chain(rest).collect::<Vec<_>>()
    };
    let value = move || {
        if side == 1 && is_against_rest.get() {
            return scenarios.read().len();
        }
        let place = pair.get().and_then(|pair| scenarios.read().iter().position(|name| *name == pair[side]));
        place.unwrap_or(side)
    };
    let choose = move |at: usize| {
        let (Some(mut pair), chosen) = (pair.get(), scenarios.get().into_iter().nth(at)) else { return };
        app.choose_front(|choices| {
            if side == 1 {
                choices.against_rest = chosen.is_none();
            }
            if let Some(chosen) = chosen {
                put_or_swap(&mut pair, side, chosen);
                choices.pair = pair;
            }
        });
    };
    view! { <Menu label names value on_change=choose /> }
}
