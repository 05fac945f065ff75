//! A front beside the tree of its chosen point, or beside the user's own tree.

mod plot_tools;
mod puzzle;
mod selection;
mod tree_tools;

use std::sync::Arc;

use leptos::prelude::*;
use plot_tools::PlotTools;
use robust_trees_core::job::fronts::OfScenarios;
use robust_trees_model::fairness::chart;
use robust_trees_model::fairness::front::Front;
use robust_trees_model::plot::Plot;
use selection::Selection;
use tree_tools::{AboveTheTree, PuzzleButtons};

use crate::ui::jobs::{Control, Run};
use crate::ui::parts::{Dimmed, Headline, PointPicker, TreeCanvas};
use crate::ui::state::{Exhibit, use_app};

pub(crate) fn use_scenario_front(run: Run<OfScenarios>) -> Memo<Option<Arc<Front>>> {
    Memo::new(move |_| {
        run.answer.get().map(|answer| Arc::new(Front::of_scenarios(&answer.request.0, &answer.response)))
    })
}

/// A front to move along, with the tree of each point and a sentence on who pays.
#[component]
pub(crate) fn FrontExplorer(
    /// The front, once there is one.
    front: Memo<Option<Arc<Front>>>,
    /// The job that computes it.
    control: Control,
    /// Leaves out the buttons and the user's own tree.
    #[prop(optional)]
    plain: bool,
) -> impl IntoView {
    let app = use_app();
    let selection = Selection::new(front, !plain);
    let is_puzzle = Memo::new(move |_| selection.shows_mine());
    let plot = Memo::new(move |_| {
        let plot = front.get().map(|front| chart::plot(&front, selection.per_key.get())).unwrap_or_default();
        // In a puzzle, all but the dots would be taken for its goal.
        if is_puzzle.get() {
            Plot { marks: Vec::new(), series: Vec::new(), cloud: Vec::new(), ..plot }
        } else {
            plot
        }
    });
    let figure = move || {
        front.get().zip(selection.shown()).map(|(front, spot)| front.figure(&spot.levels)).unwrap_or_default()
    };
    let mine = Memo::new(move |_| {
        Some(chart::place(&*front.get()?, &selection.mine.get()?, selection.per_key.get()))
    });
    let describe = move |at: usize| {
        let front = front.get()?;
        Some(front.in_brief(front.points.get(at)?, selection.per_key.get()))
    };
    let group_of = move |key: usize| {
        let front = front.get()?;
        let members = front.members()?;
        members.names.get(usize::from(*members.groups.digits().get(key)?)).cloned()
    };
    app.offer(Some(control), move || Exhibit {
        caption: selection.sentence(),
        tree: Some(figure()),
        plot: Some((plot.get(), Some(selection.chosen.get()))),
        records: front.get().map(|front| ("Front", front.records())).into_iter().collect(),
        ..Exhibit::default()
    });
    let about_plot = Memo::new(move |_| match plot.read().sides.len() {
        _ if is_puzzle.get() => "The dots are the front: the trees that no other beats.",
        0 if front.get().is_some_and(|front| front.rest().is_some()) => "Each dot is a tree: click or drag.",
        0 => {
            "Each dot is a tree: click or drag. Regret = cost in this tree − cost in a side’s own best tree."
        }
        3 => "Each dot is a tree. A dot near a corner means that this group pays the most.",
        _ => "Each line is a tree. Drag along an axis to set that group’s regret.",
    });
    view! {
        <Dimmed class="result front" stale=move || control.is_stale()>
            <Headline text=move || selection.sentence() />
            <div class="panels" class:puzzling=move || is_puzzle.get()>
                <div class="panel plotted">
                    <p class="aside">{move || about_plot.get()}</p>
                    <PointPicker
                        plot
                        chosen=selection.chosen
                        mine
                        describe
                        on_choose=move |at| selection.choose(at)
                    />
                </div>
                <div class="panel">
                    <AboveTheTree selection />
                    <TreeCanvas
                        label="The chosen tree"
                        figure
                        pointed=app.pointed
                        detail=group_of
                        on_pick=move |(key, pick)| selection.pick(key, pick)
                    />
                </div>
            </div>
            <Show when=move || !plain>
                <div class="row spread small tools">
                    <Show when=move || !is_puzzle.get()>
                        <PlotTools selection />
                    </Show>
                    <PuzzleButtons selection />
                </div>
            </Show>
        </Dimmed>
    }
}
