//! What a lesson shows beside its tree.

use std::sync::Arc;

use leptos::either::{Either, either};
use leptos::prelude::*;
use robust_trees_model::lesson::{Beside, Cells, Frame, plots};
use robust_trees_model::wording::words::figure;

use super::cells::CellTable;
use crate::ui::parts::{FigureTable, PlotPicture, TreeCanvas};
use crate::ui::state::use_app;

#[component]
pub(super) fn BesideTheTree(
    /// The present step.
    frame: Memo<Option<Frame>>,
) -> impl IntoView {
    let beside = Memo::new(move |_| {
        frame.read().as_ref().map_or(Beside::Trees(Vec::new()), |frame| frame.beside.clone())
    });
    // The view is built anew only for another kind of picture, so that trees glide and tables keep their place.
    let kind = Memo::new(move |_| std::mem::discriminant(&*beside.read()));
    let table =
        Memo::new(move |_| if let Beside::Table(cells) = beside.get() { cells } else { Cells::default() });
    let plot = move || plots::plot(&beside.read());
    move || {
        either!(kind.with(|_| beside.get_untracked()),
            Beside::Table(_) => view! { <CellTable cells=table /> },
            Beside::Tables(_) => (),
            Beside::Trees(_) => view! { <OwnTrees beside /> },
            Beside::Fronts(_) => view! { <PlotPicture plot /> },
            Beside::Bounds { .. } => view! {
                <div class="bounds">
                    <PlotPicture plot />
                    <Mixture beside />
                </div>
            },
        )
    }
}

/// Each scenario's own tree.
#[component]
fn OwnTrees(beside: Memo<Beside>) -> impl IntoView {
    let pointed = use_app().pointed;
    let trees = Memo::new(move |_| if let Beside::Trees(trees) = beside.get() { trees } else { Vec::new() });
    let tree = move |at: usize| trees.read().get(at).cloned().unwrap_or_default();
    view! {
        <div class="own-trees">
            <For each=move || 0..trees.read().len() key=|&at| at let:at>
                <div class="own-tree">
                    <h2>{move || tree(at).0}</h2>
                    <TreeCanvas
                        label=format!("The tree of scenario {}", at + 1)
                        figure=move || Arc::new(tree(at).1)
                        pointed
                    />
                </div>
            </For>
        </div>
    }
}

/// Each scenario's share of the mixture and its figure, with the worst in bold.
#[component]
fn Mixture(beside: Memo<Beside>) -> impl IntoView {
    let rows = move || {
        let Beside::Bounds { scenarios, .. } = beside.get() else { return None };
        let worst = scenarios.iter().map(|&(_, _, value)| value).fold(f64::MIN, f64::max);
        let row = |(name, share, value): (String, f64, f64)| {
            let text = figure(value);
            view! {
                <tr>
                    <th>{name}</th>
                    <td>
                        <span class="share" style=format!("--share:{share:.3}")>
                            {format!("{:.0}%", 100.0 * share)}
                        </span>
                    </td>
                    <td>
                        {if value == worst {
                            Either::Left(view! { <b>{text}</b> })
                        } else {
                            Either::Right(text)
                        }}
                    </td>
                </tr>
            }
        };
        Some(scenarios.into_iter().map(row).collect_view())
    };
    view! {
        <FigureTable label="The mixture" headings=vec!["Scenario", "Mixture", "Figure"]>
            {rows}
        </FigureTable>
    }
}
