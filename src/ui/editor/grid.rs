//! The cells. Only those in view are in the document, so thousands of keys scroll and edit smoothly.

use std::ops::Range;

use leptos::prelude::*;
use robust_trees_core::table::visible;
use robust_trees_model::wording::words::name;
use web_sys::{Event, FocusEvent, HtmlElement, MouseEvent};

use super::cells::{Cell, RowLooks};
use super::cursor::{Cursor, cell_of};
use super::paste::use_paste;
use crate::ui::parts::browser::{focus_without_caret, is_touch, use_changes, use_size};
use crate::ui::state::{use_app, use_between_keys, use_shading};

/// Rows and columns that are kept beyond each edge, so that the next one can take the focus.
const SPARE: usize = 3;
/// Up to this many keys and scenarios are all in the document, where a screen reader can go through them.
const KEYS_KEPT_WHOLE: usize = 40;
const SCENARIOS_KEPT_WHOLE: usize = 12;

/// The rows or the columns to draw, counted from 1, out of `count` that are each `size` pixels.
fn in_view(count: usize, kept_whole: usize, size: usize, scrolled: usize, room: usize) -> Range<usize> {
    let shown = if count <= kept_whole { count } else { room / size + 2 * SPARE };
    let before = (scrolled / size).saturating_sub(SPARE).min(count.saturating_sub(shown));
    before + 1..count.min(before + shown) + 1
}

#[component]
pub(super) fn Grid(
    /// Follows the focus, and holds the grid's frame.
    cursor: Cursor,
) -> impl IntoView {
    let app = use_app();
    let row_count = move || cursor.last_row();
    let scenarios = move || cursor.corner.get().column;
    let peaks = use_between_keys(move || app.document.read().sheet.peaks());
    let key_width = Memo::new(move |_| app.document.read().sheet.longest_key().clamp(3, 11));

    let scrolled = RwSignal::new([0; 2]);
    let frame_size = use_size(cursor.frame);
    let room = move || frame_size.get().unwrap_or([400.0, 520.0]).map(|side| side as usize);
    let rows = Memo::new(move |_| {
        in_view(row_count(), KEYS_KEPT_WHOLE, cursor.height_of(2) / 2, scrolled.get()[1], room()[1])
    });
    let columns = use_changes(move || {
        in_view(scenarios(), SCENARIOS_KEPT_WHOLE, cursor.column_width.get(), scrolled.get()[0], room()[0])
    });
    let height_above = Memo::new(move |_| format!("{}px", cursor.height_of(rows.get().start - 1)));
    let height_below = Memo::new(move |_| {
        format!("{}px", cursor.height_of(row_count()).saturating_sub(cursor.height_of(rows.get().end - 1)))
    });
    // The columns that are left out become padding of the cells at the two ends.
    let widths = Memo::new(move |_| {
        let (width, Range { start, end }) = (cursor.column_width.get(), columns.get());
        let (before, after) = ((start - 1) * width, (scenarios() + 1).saturating_sub(end) * width);
        format!("--key:{};--cell:{width}px;--before:{before}px;--after:{after}px", key_width.get())
    });

    // Another table starts at its top.
    let source = Memo::new(move |_| app.document.with(|document| (document.preset, document.name.clone())));
    Effect::new(move || {
        // Scrolling makes the browser lay the page out at once, so it is spared where it would do nothing.
        let frame = source.with(|_| cursor.frame.get_untracked());
        if let Some(frame) = frame.filter(|_| scrolled.get_untracked() != [0, 0]) {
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
    let press = move |event: MouseEvent| {
        if let Some((_, input)) = cell_of(&event) {
            focus_without_caret(&event, &input);
        }
    };
    let scroll = move |event: Event| {
        let frame = event_target::<HtmlElement>(&event);
        scrolled.set([frame.scroll_left(), frame.scroll_top()].map(|pixels| pixels.max(0) as usize));
    };
    view! {
        <div
            class="grid"
            style=move || widths.get()
            node_ref=cursor.frame
            on:input=input
            on:focusin=enter
            on:mousedown=press
            on:paste=use_paste()
            on:keydown=move |event| cursor.press(&event)
            on:scroll=scroll
        >
            <table aria-label="Weights" aria-rowcount=move || row_count() + 1>
                <thead>
                    <Header columns peaks />
                </thead>
                <tbody translate="no">
                    <tr aria-hidden="true" style:height=move || height_above.get()></tr>
                    <For each=move || rows.get() key=|&row| row let:row>
                        <Row row columns peaks />
                    </For>
                    <tr aria-hidden="true" style:height=move || height_below.get()></tr>
                </tbody>
            </table>
        </div>
    }
}

#[component]
fn Header(columns: Signal<Range<usize>>, peaks: Signal<Vec<f64>>) -> impl IntoView {
    let app = use_app();
    let nouns = app.nouns;
    let shows_ticks = use_changes(move || app.document.read().sheet.has_unticked());
    let row = RowLooks::new(0, columns, peaks);
    view! {
        <tr aria-rowindex="1">
            <th scope="col">{move || nouns.get().key}</th>
            <For each=move || columns.get() key=|&column| column let:column>
                <ScenarioHeading row column shows_ticks />
            </For>
        </tr>
    }
}

#[component]
fn ScenarioHeading(row: RowLooks, column: usize, shows_ticks: Signal<bool>) -> impl IntoView {
    let app = use_app();
    let (scenario, shade) = (move || row.text(column), use_shading());
    view! {
        <th
            scope="col"
            on:pointerenter=move |event| shade((!is_touch(&event)).then(scenario))
            on:pointerleave=move |_| shade(None)
        >
            <label hidden=move || !shows_ticks.get()>
                <input
                    type="checkbox"
                    aria-label=move || format!("Use {}", name(&scenario()))
                    prop:checked=move || row.is_ticked(column)
                    on:change=move |_| app.edit(|sheet| sheet.toggle(column))
                />
            </label>
            <Cell row column />
        </th>
    }
}

#[component]
fn Row(row: usize, columns: Signal<Range<usize>>, peaks: Signal<Vec<f64>>) -> impl IntoView {
    let app = use_app();
    let looks = RowLooks::new(row, columns, peaks);
    let key = Memo::new(move |_| looks.text(0));
    // For a key that would not be seen, such as a space.
    let stand_in = move || match key.get() {
        _ if looks.is_new() => Some("+".to_owned()),
        key => Some(visible(&key)).filter(|label| *label != key),
    };
    let is_gap = Memo::new(move |_| looks.is_gap());
    let gap_name = move || {
        let sheet = &app.document.read().sheet;
        Some(format!("Searches that fail {}", sheet.name_of_gap(sheet.gap_at(row)?, name)))
    };
    view! {
        <tr
            aria-rowindex=row + 1
            class:gap=move || is_gap.get()
            class:pointed=move || !is_gap.get() && app.pointed.read().as_ref() == Some(&*key.read())
            on:mouseenter=move |_| app.pointed.set((!is_gap.get_untracked()).then(|| key.get_untracked()))
            on:mouseleave=move |_| app.pointed.set(None)
        >
            <th scope="row" data-label=move || stand_in().filter(|_| !is_gap.get())>
                <Show
                    when=move || !is_gap.get()
                    fallback=move || view! { <span title=gap_name>"gap q" <sub>{row / 2}</sub></span> }
                >
                    <Cell row=looks column=0 />
                </Show>
            </th>
            <For each=move || columns.get() key=|&column| column let:column>
                <td>
                    <Cell row=looks column />
                </td>
            </For>
        </tr>
    }
}
