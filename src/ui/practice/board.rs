//! An exercise's task, numbers and pictures, to be answered or only looked at.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_model::practice::Exercise;

use crate::ui::parts::{Pick, PlotPicture, Sentence, TextTable, TreeCanvas};

/// What is asked, and the numbers that are given.
#[component]
pub(super) fn Task(exercise: Arc<dyn Exercise>) -> impl IntoView {
    let mut rows = exercise.given();
    let table = (!rows.is_empty()).then(|| {
        let headings = rows.remove(0);
        view! { <TextTable label="The exercise’s numbers" headings rows /> }
    });
    view! {
        <p class="task">
            <Sentence text=move || exercise.task() />
        </p>
        {table}
    }
}

#[component]
pub(super) fn Pictures(
    exercise: Arc<dyn Exercise>,
    /// The answer so far.
    #[prop(into)]
    taps: Signal<Vec<usize>>,
    /// Gets each node that is tapped.
    #[prop(optional, into)]
    on_tap: Option<Callback<usize>>,
) -> impl IntoView {
    let count = exercise.pictures(&[]).len();
    let are_several = count > 1;
    let plotted = Arc::clone(&exercise);
    let plot = Memo::new(move |_| plotted.plot(&taps.read()));
    let pictures = Memo::new(move |_| exercise.pictures(&taps.read()));
    let on_pick = move |(node, _): (usize, Pick)| {
        if let Some(on_tap) = on_tap {
            on_tap.run(node);
        }
    };
    let picture = move |at: usize| {
        view! {
            <div class="panel">
                <h3 aria-live="polite">
                    <Sentence text=move || pictures.read()[at].0.clone() />
                </h3>
                <TreeCanvas
                    label=format!("The exercise’s picture {}", at + 1)
                    figure=move || Arc::new(pictures.read()[at].1.clone())
                    pointed=RwSignal::new(None)
                    on_pick
                />
            </div>
        }
    };
    view! {
        <div class="pictures" class:several=are_several class:plotted=move || plot.read().is_some()>
            {(0..count).map(picture).collect_view()}
            <Show when=move || plot.read().is_some()>
                <div class="panel">
                    <PlotPicture plot=move || plot.get().unwrap_or_default() />
                </div>
            </Show>
        </div>
    }
}
