//! What a lesson shows beside its tree.

use std::sync::Arc;

use leptos::either::{Either, EitherOf3, either};
use leptos::prelude::*;
use robust_trees_model::layout::Tone;
use robust_trees_model::lesson::{Beside, Frame, Picked, plots};
use robust_trees_model::wording::words::figure;

use crate::ui::parts::{FigureTable, PlotPicture, Scroller, TreeCanvas};
use crate::ui::state::use_app;

#[component]
pub(super) fn BesideTheTree(
    /// The present step.
    frame: Memo<Option<Frame>>,
    /// The cell that the user has clicked, in a table that allows it.
    picked: RwSignal<Picked>,
) -> impl IntoView {
    let beside = Memo::new(move |_| {
        frame.read().as_ref().map_or(Beside::Trees(Vec::new()), |frame| frame.beside.clone())
    });
    // The view is built anew only for another kind of picture, so that trees glide and tables keep their place.
    let kind = Memo::new(move |_| std::mem::discriminant(&*beside.read()));
    let plot = move || plots::plot(&beside.read());
    move || {
        either!(kind.with(|_| beside.get_untracked()),
            Beside::Table { .. } => view! { <Cells beside picked /> },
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

#[component]
fn Cells(beside: Memo<Beside>, picked: RwSignal<Picked>) -> impl IntoView {
    let title = move || if let Beside::Table { title, .. } = beside.get() { title } else { String::new() };
    let rows = move || {
        let Beside::Table { rows, pickable, .. } = beside.get() else { return None };
        let picked = pickable.then_some(picked);
        let row = |(row, cells): (usize, Vec<(String, Tone)>)| {
            let cell = |(column, (text, tone))| view! { <Cell row column text tone picked /> };
            let has_keys = row > 0 || pickable;
            view! { <tr translate=has_keys.then_some("no")>{cells.into_iter().enumerate().map(cell).collect_view()}</tr> }
        };
        Some(rows.into_iter().enumerate().map(row).collect_view())
    };
    Effect::new(move || beside.with(|_| request_animation_frame(|| _ = follow_the_lit_cell())));
    view! {
        <div class="cells">
            <h2>{title}</h2>
            <Scroller label="The lesson’s table">
                <table class="figures">
                    <tbody>{rows}</tbody>
                </table>
            </Scroller>
        </div>
    }
}

/// A heading, a figure, or with `picked` a figure that can be clicked.
#[component]
fn Cell(
    row: usize,
    column: usize,
    text: String,
    tone: Tone,
    picked: Option<RwSignal<Picked>>,
) -> impl IntoView {
    let class = match tone {
        Tone::Lit => "lit",
        Tone::Candidate => "candidate",
        _ => "",
    };
    let is_heading = if row == 0 { !text.is_empty() } else { column == 0 };
    match picked {
        _ if is_heading => EitherOf3::A(view! { <th class=class>{text}</th> }),
        Some(picked) if !text.is_empty() => EitherOf3::B(view! {
            <td class=class>
                <button type="button" on:click=move |_| picked.set(Some((row, column)))>
                    {text}
                </button>
            </td>
        }),
        _ => EitherOf3::C(view! { <td class=class>{text}</td> }),
    }
}

/// Scrolls the table, and not the page, to the cell that the step is about.
fn follow_the_lit_cell() -> Option<()> {
    let window = document().query_selector(".cells .scroller").ok()??;
    let (cell, frame) =
        (window.query_selector(".lit").ok()??.get_bounding_client_rect(), window.get_bounding_client_rect());
    let shift = |before: f64, after: f64| (before - 60.0).min(0.0) + (after + 20.0).max(0.0);
    window.scroll_by_with_x_and_y(
        shift(cell.left() - frame.left(), cell.right() - frame.right()),
        shift(cell.top() - frame.top(), cell.bottom() - frame.bottom()),
    );
    Some(())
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
