//! The paper's experiment on the letters of ten languages.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::bst::Median;
use robust_trees_core::job::{Solve, Solved};
use robust_trees_core::project::Preset;
use robust_trees_core::{Metric, TreeKind};
use robust_trees_model::saved::State;
use robust_trees_model::saved::choices::Route;
use robust_trees_model::wording::minimum::Minimum;
use robust_trees_model::wording::words::{duration, figure, robust_name};

use super::section::{Footer, OpenCase, PENDING, Section};
use crate::ui::jobs::{Run, use_job};
use crate::ui::parts::FigureTable;

/// For each metric, the paper's figures: the optimum, the robust algorithm's figure, and Gurobi's seconds.
const TREES: [[f64; 3]; 3] = [[3.389, 3.940, 8.23], [1.047, 1.215, 14.47], [0.151, 0.680, 13.78]];
const CODES: [[f64; 3]; 3] = [[4.271, 4.425, 0.07], [1.038, 1.091, 0.12], [0.155, 0.364, 0.04]];

#[component]
pub(super) fn Languages() -> impl IntoView {
    view! {
        <Section title="Ten languages">
            <p>
                "One tree for the letters a to z of ten European languages. Each optimal figure comes from \
                its own tree."
            </p>
            <Comparison kind=TreeKind::Bst />
            <Comparison kind=TreeKind::Huffman />
            <p>
                "The paper does not print its frequencies. These are another revision of Wikipedia’s table, which \
                differs from our usual letters in seven cells. It gives the paper’s figures for both optima and for \
                R-HT, so it is very likely the authors’ table, though they have not confirmed it."
            </p>
            <p>
                "R-BST takes the lower median here, and comes close. One tree that R-BST could build has the paper’s \
                three figures: this one, but with u in place of v as the root of the keys u to z. The paper’s times \
                are from another machine."
            </p>
        </Section>
    }
}

fn open_letters(state: &mut State) {
    state.document = Preset::PaperLetters.into();
    state.choices.median = Median::Lower;
}

/// Our figures beside the paper's, for one kind of tree.
#[component]
fn Comparison(kind: TreeKind) -> impl IntoView {
    let (title, link, published) = match kind {
        TreeKind::Bst => ("Search trees", "Open the search trees", TREES),
        TreeKind::Huffman => ("Codes", "Open the codes", CODES),
    };
    let letters = Arc::new(Preset::PaperLetters.table());
    let runs = Metric::ALL.map(|metric| {
        let request =
            Solve::new(Arc::clone(&letters)).with_kind(kind).with_metric(metric).with_median(Median::Lower);
        use_job(move || Some(request.clone()))
    });
    let headings = vec![title, "Optimal", "Paper", robust_name(kind), "Paper", "Time here", "Paper’s Gurobi"];
    let row =
        move |at: usize| view! { <MetricRow metric=Metric::ALL[at] run=runs[at] published=published[at] /> };
    view! {
        <div class="stack">
            <FigureTable label=title headings>
                {(0..runs.len()).map(row).collect_view()}
            </FigureTable>
            <Footer jobs=runs.map(|run| run.control)>
                <OpenCase to=Route::of(kind) label=link case=open_letters />
            </Footer>
        </div>
    }
}

#[component]
fn MetricRow(metric: Metric, run: Run<Solve>, published: [f64; 3]) -> impl IntoView {
    let [optimal, robust, seconds] = published;
    let here = move |part: fn(&Solved, Metric) -> Option<String>| {
        move || {
            run.answer
                .get()
                .and_then(|answer| part(&answer.response, metric))
                .unwrap_or_else(|| PENDING.to_owned())
        }
    };
    let our_optimal = here(|solved, metric| {
        let best = solved.exact.as_ref()?;
        Some(Minimum::of(best, best.score.worst(metric)).in_a_cell(|least| format!("{least:.4}")))
    });
    let our_robust = here(|solved, metric| Some(format!("{:.4}", solved.robust.score.worst(metric))));
    let our_time = here(|solved, _| Some(duration(solved.exact.as_ref()?.millis)));
    view! {
        <tr>
            <th>{format!("Worst {}", metric.name())}</th>
            <td>
                <b>{our_optimal}</b>
            </td>
            <td class="published">{figure(optimal)}</td>
            <td>
                <b>{our_robust}</b>
            </td>
            <td class="published">{figure(robust)}</td>
            <td>
                <b>{our_time}</b>
            </td>
            <td class="published">{format!("{seconds} s")}</td>
        </tr>
    }
}
