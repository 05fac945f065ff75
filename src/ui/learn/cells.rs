//! A lesson's tables.

use leptos::either::EitherOf3;
use leptos::html::Div;
use leptos::prelude::*;
use robust_trees_model::layout::Tone;
use robust_trees_model::lesson::{Beside, Cells, Frame, Picked};

use crate::ui::parts::Scroller;

/// Knuth's three tables, side by side, in the lesson that has them.
#[component]
pub(super) fn ThreeTables(
    /// The present step.
    frame: Memo<Option<Frame>>,
    /// The cell that the user has clicked.
    picked: RwSignal<Picked>,
) -> impl IntoView {
    let table = move |at: usize| match &frame.read().as_ref()?.beside {
        Beside::Tables(tables) => Some(tables[at].clone()),
        _ => None,
    };
    let drawn = move |at: usize| view! { <CellTable cells=Memo::new(move |_| table(at).unwrap_or_default()) picked /> };
    view! {
        <Show when=move || table(0).is_some()>
            <div class="panel three-tables">{(0..3).map(drawn).collect_view()}</div>
        </Show>
    }
}

#[component]
pub(super) fn CellTable(
    /// What is in it.
    cells: Memo<Cells>,
    /// Gets the cell that the user clicks. Without it, cells cannot be clicked.
    #[prop(optional)]
    picked: Option<RwSignal<Picked>>,
) -> impl IntoView {
    let row = move |(row, cells): (usize, Vec<(String, Tone)>)| {
        let cell = |(column, (text, tone))| view! { <Cell row column text tone picked /> };
        let has_keys = row > 0 || picked.is_some();
        view! { <tr translate=has_keys.then_some("no")>{cells.into_iter().enumerate().map(cell).collect_view()}</tr> }
    };
    let frame = NodeRef::new();
    Effect::new(move || cells.with(|_| request_animation_frame(move || _ = follow_the_lit_cell(frame))));
    view! {
        <div class="cells" node_ref=frame>
            <h2>{move || cells.read().title}</h2>
            <Scroller label="The lesson’s table">
                <table class="figures">
                    <tbody>{move || cells.get().rows.into_iter().enumerate().map(row).collect_view()}</tbody>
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
fn follow_the_lit_cell(table: NodeRef<Div>) -> Option<()> {
    let window = table.try_get_untracked()??.query_selector(".scroller").ok()??;
    let (cell, frame) =
        (window.query_selector(".lit").ok()??.get_bounding_client_rect(), window.get_bounding_client_rect());
    let shift = |before: f64, after: f64| (before - 60.0).min(0.0) + (after + 20.0).max(0.0);
    window.scroll_by_with_x_and_y(
        shift(cell.left() - frame.left(), cell.right() - frame.right()),
        shift(cell.top() - frame.top(), cell.bottom() - frame.bottom()),
    );
    Some(())
}
