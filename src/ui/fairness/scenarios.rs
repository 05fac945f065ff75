//! The front between two scenarios of the user's table.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_core::job::fronts::OfScenarios;
use robust_trees_model::saved::choices::put_or_swap;
use robust_trees_model::wording::words::name;

use crate::ui::editor::OutOfDate;
use crate::ui::jobs::{JobProgress, use_job_about};
use crate::ui::parts::{Alert, Menu, Segments};
use crate::ui::state::use_app;
use crate::ui::widgets::{FrontExplorer, LimitMenu, use_scenario_front};

const NEEDS_TWO: &str = "A trade-off needs two scenarios. Tick or add another in the table.";

#[component]
pub(super) fn ScenarioFront() -> impl IntoView {
    let app = use_app();
    // While the table has a fault, the menus keep the names that it last had.
    let scenarios = Memo::new(move |before: Option<&Vec<String>>| match app.table.get() {
        Ok(table) => table.scenarios().to_vec(),
        Err(_) => before.cloned().unwrap_or_default(),
    });
    let pair = Memo::new(move |_| app.choices.read().pair_in(app.table.get().ok()?.scenarios()));
    let table = Memo::new(move |_| {
        let [first, second] = pair.get()?;
        app.table.get().ok()?.select(&[&first, &second]).ok().map(Arc::new)
    });
    let kind = app.choice(|choices| choices.pair_tree);
    let run = use_job_about(app.edition.into(), move || {
        Some(OfScenarios(app.choices.read().request(table.get()?, kind.get())))
    });
    let computed = use_scenario_front(run);
    let front = Memo::new(move |_| {
        let front = computed.get()?;
        let marked = app.document.read().sheet.given(front.kind()).and_then(|given| front.with_given(given));
        Some(marked.map_or(front, Arc::new))
    });
    let lacks_a_pair = move || app.table.read().is_ok() && pair.read().is_none();
    view! {
        <div class="fill scenario-front">
            <div class="row inputs">
                <div class="row">
                    <SideMenu label="First scenario" side=0 scenarios pair />
                    "against"
                    <SideMenu label="Second scenario" side=1 scenarios pair />
                    <Segments
                        label="Kind of tree"
                        options=vec![(TreeKind::Bst, "Search trees"), (TreeKind::Huffman, "Codes")]
                        value=kind
                        on_change=move |kind| app.choose_front(|choices| choices.pair_tree = kind)
                    />
                    <LimitMenu kind />
                </div>
                <JobProgress control=run.control />
            </div>
            <OutOfDate />
            <Alert message=move || lacks_a_pair().then(|| NEEDS_TWO.to_owned()) />
            <FrontExplorer front control=run.control />
        </div>
    }
}

/// Chooses one side of the pair.
#[component]
fn SideMenu(
    label: &'static str,
    side: usize,
    scenarios: Memo<Vec<String>>,
    pair: Memo<Option<[String; 2]>>,
) -> impl IntoView {
    let app = use_app();
    let names = move || scenarios.read().iter().map(|scenario| name(scenario)).collect::<Vec<_>>();
    let value = move || {
        let place = pair.get().and_then(|pair| scenarios.read().iter().position(|name| *name == pair[side]));
        place.unwrap_or(side)
    };
    let choose = move |at: usize| {
        if let Some((mut pair, chosen)) = pair.get().zip(scenarios.get().into_iter().nth(at)) {
            put_or_swap(&mut pair, side, chosen);
            app.choose_front(|choices| choices.pair = pair);
        }
    };
    view! { <Menu label names value on_change=choose /> }
}
