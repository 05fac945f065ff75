//! The cells. Only the rows in view are in the document, so thousands of keys scroll and edit smoothly.

use leptos::prelude::*;
use web_sys::{Event, FocusEvent, HtmlElement};

use super::cells::{Cell, use_filled_row};
use super::cursor::{Cursor, ROW, cell_of};
use super::paste::use_paste;
use crate::model::words::name;
use crate::project::sheet::Place;
use crate::table::visible;
use crate::ui::parts::browser::use_size;
use crate::ui::state::use_app;

/// Rows that are kept beyond each edge, so that the next one can take the focus.
const SPARE: usize = 3;
/// A table of up to this many keys is all in the document, where a screen reader can go through it.
const KEPT_WHOLE: usize = 40;

#[component]
pub(super) fn Grid(
    /// Follows the focus, and holds the grid's frame.
    cursor: Cursor,
) -> impl IntoView {
    let app = use_app();
    let keys = move || cursor.corner.get().row;
    let scenarios = move || cursor.corner.get().column;
    let peaks = Memo::new(move |_| app.document.read().sheet.peaks());
    let key_width =
        Memo::new(move |_| format!("--key:{}", app.document.read().sheet.longest_key().clamp(3, 11)));

    let scrolled = RwSignal::new(0);
    let frame_size = use_size(cursor.frame);
    let rows = Memo::new(move |_| {
        let in_view = frame_size.get().map_or(20, |[_, height]| height as usize / ROW) + 2 * SPARE;
        let shown = if keys() <= KEPT_WHOLE { KEPT_WHOLE } else { in_view };
        let above = (scrolled.get() / ROW).saturating_sub(SPARE).min(keys().saturating_sub(shown));
        above + 1..keys().min(above + shown) + 1
    });
    let height_above = move || format!("{}px", (rows.get().start - 1) * ROW);
    let height_below = move || format!("{}px", (keys() + 1).saturating_sub(rows.get().end) * ROW);
    // A row is built for a number of scenarios, and anew for another.
    let shapes = move || {
        let scenarios = scenarios();
        rows.get().map(move |row| (row, scenarios))
    };

    // Another table starts at its top.
    let source = Memo::new(move |_| app.document.with(|document| (document.preset, document.name.clone())));
    Effect::new(move || {
        if let Some(frame) = source.with(|_| cursor.frame.get_untracked()) {
            frame.scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    let input = move |event: Event| {
        if let Some((place, input)) = cell_of(&event) {
            app.type_in(place, input.value());
        }
    };
    let enter = move |event: FocusEvent| {
        if let Some((place, input)) = cell_of(&event) {
            input.select();
            cursor.place.set(Some(place));
            app.end_typing();
        }
    };
    let scroll =
        move |event: Event| scrolled.set(event_target::<HtmlElement>(&event).scroll_top().max(0) as usize);
    view! {
        <div
            class="grid"
            style=move || key_width.get()
            node_ref=cursor.frame
            on:input=input
            on:focusin=enter
            on:paste=use_paste()
            on:keydown=move |event| cursor.press(&event)
            on:scroll=scroll
        >
            <table aria-label="Weights" aria-rowcount=move || keys() + 1>
                <thead>
                    <For each=move || [scenarios()] key=|&scenarios| scenarios let:scenarios>
                        <Header scenarios peaks />
                    </For>
                </thead>
                <tbody translate="no">
                    <tr aria-hidden="true" style:height=height_above></tr>
                    <For each=shapes key=|&shape| shape let((row, scenarios))>
                        <Row row scenarios peaks />
                    </For>
                    <tr aria-hidden="true" style:height=height_below></tr>
                </tbody>
            </table>
        </div>
    }
}

#[component]
fn Header(scenarios: usize, peaks: Memo<Vec<f64>>) -> impl IntoView {
    let nouns = use_app().nouns;
    let element = use_filled_row(0, peaks);
    view! {
        <tr node_ref=element aria-rowindex="1">
            <th scope="col">{move || nouns.get().key}</th>
            {(1..=scenarios).map(|column| view! { <ScenarioHeading column /> }).collect_view()}
        </tr>
    }
}

#[component]
fn ScenarioHeading(column: usize) -> impl IntoView {
    let app = use_app();
    let scenario = move || app.document.read().sheet.text(Place { row: 0, column }).to_owned();
    view! {
        <th
            scope="col"
            on:mouseenter=move |_| app.shading.set(Some(scenario()))
            on:mouseleave=move |_| app.shading.set(None)
        >
            <label>
                <input
                    type="checkbox"
                    aria-label=move || format!("Use {}", name(&scenario()))
                    prop:checked=move || app.document.read().sheet.is_on(column)
                    on:change=move |_| app.edit(|sheet| sheet.toggle(column))
                />
            </label>
            <Cell row=0 column />
        </th>
    }
}

#[component]
fn Row(row: usize, scenarios: usize, peaks: Memo<Vec<f64>>) -> impl IntoView {
    let app = use_app();
    let element = use_filled_row(row, peaks);
    let key = Memo::new(move |_| app.document.read().sheet.text(Place { row, column: 0 }).to_owned());
    // For a key that would not be seen, such as a space.
    let stand_in = move || key.with(|key| Some(visible(key)).filter(|label| label != key));
    view! {
        <tr
            node_ref=element
            aria-rowindex=row + 1
            class:pointed=move || app.pointed.read().as_ref() == Some(&*key.read())
            on:mouseenter=move |_| app.pointed.set(Some(key.get_untracked()))
            on:mouseleave=move |_| app.pointed.set(None)
        >
            <th scope="row" data-label=stand_in>
                <Cell row column=0 />
            </th>
            {(1..=scenarios)
                .map(|column| {
                    view! {
                        <td>
                            <Cell row column />
                        </td>
                    }
                })
                .collect_view()}
        </tr>
    }
}
