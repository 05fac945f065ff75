//! The paper's example of three keys.

use leptos::either::Either;
use leptos::prelude::*;
use robust_trees_core::project::Preset;
use robust_trees_core::{Metric, Problem, Scaling, Score, TreeKind};
use robust_trees_model::saved::choices::Route;
use robust_trees_model::wording::words::figure;

use super::section::{Footer, OpenCase, Section};
use crate::ui::parts::FigureTable;

const TREES: [[u32; 3]; 5] = [[1, 2, 3], [1, 3, 2], [2, 1, 2], [2, 3, 1], [3, 2, 1]];
const HEADINGS: [&str; 6] =
    ["Levels of a, b, c", "Cost in F1", "Cost in F2", "Worst cost", "Worst ratio", "Worst regret"];
const PUBLISHED: [&str; 5] = ["", "", "16/9 = 1.778", "19/16 = 1.188", "1/4 = 0.250"];

#[component]
pub(super) fn ThreeKeys() -> impl IntoView {
    let problem = Problem::new(&Preset::ThreeKeys.table(), TreeKind::Bst, Scaling::SumToOne)
        .expect("the preset has weights");
    let scores = TREES.map(|levels| problem.score(&levels));

    let worst = |score: &Score, metric: Metric| {
        let text = figure(score.worst(metric));
        let wins = scores.iter().all(|other| score.worst(metric) <= other.worst(metric));
        view! { <td>{if wins { Either::Left(view! { <mark>{text}</mark> }) } else { Either::Right(text) }}</td> }
    };
    let row = |([a, b, c], score): (&[u32; 3], &Score)| {
        view! {
            <tr>
                <th>{format!("{a}, {b}, {c}")}</th>
                <td>{figure(score.costs[0])}</td>
                <td>{figure(score.costs[1])}</td>
                {Metric::ALL.into_iter().map(|metric| worst(score, metric)).collect_view()}
            </tr>
        }
    };
    let rows = TREES.iter().zip(&scores).map(row).collect_view();
    view! {
        <Section title="Three keys, three winners">
            <p>
                "Three keys have five search trees. With the weights (0, 1/4, 3/4) and (4/9, 2/9, 1/3), \
                each metric picks a different one."
            </p>
            <FigureTable label="The five trees" headings=HEADINGS.to_vec()>
                {rows}
                <tr>
                    <th class="published">"The paper’s best"</th>
                    {PUBLISHED
                        .into_iter()
                        .map(|text| view! { <td class="published">{text}</td> })
                        .collect_view()}
                </tr>
            </FigureTable>
            <Footer>
                <OpenCase
                    to=Route::Bst
                    label="Open the three keys"
                    case=|state| state.document = Preset::ThreeKeys.into()
                />
            </Footer>
        </Section>
    }
}
