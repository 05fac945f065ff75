//! Adding and removing keys, scenarios and failed searches.

use leptos::prelude::*;
use robust_trees_core::project::sheet::{Place, Sheet};
use robust_trees_core::table::clip;
use robust_trees_model::wording::words::key_name;

use super::cursor::Cursor;
use crate::ui::parts::{Button, Sentence};
use crate::ui::state::use_app;

#[component]
pub(super) fn SizeButtons(
    /// Says what is removed, and goes to what is added.
    cursor: Cursor,
    /// Whether failed searches mean anything in this view.
    allows_gaps: Memo<bool>,
) -> impl IntoView {
    let app = use_app();
    let key_noun = Signal::derive(move || app.nouns.get().key);
    let scenario_noun = Signal::derive(move || app.nouns.get().scenario);
    let key_count = move || app.document.read_untracked().sheet.key_count();
    let add_key = move |()| {
        let (Place { row, column }, keys) = (cursor.corner.get(), key_count());
        app.try_edit(|sheet| sheet.grow(keys + 1, column));
        cursor.go_soon(Place { row: row + 1, column: 0 });
    };
    let add_scenario = move |()| {
        let (column, keys) = (cursor.corner.get().column + 1, key_count());
        app.try_edit(|sheet| sheet.grow(keys, column));
        cursor.go_soon(Place { row: 0, column });
    };
    let key = move || {
        let row = cursor.place.get()?.row;
        app.document.read().sheet.key_at(row).map(|_| Place { row, column: 0 })
    };
    let scenario = move || {
        let column = cursor.place.get()?.column;
        (1..=cursor.corner.get().column).contains(&column).then_some(Place { row: 0, column })
    };
    let toggle_scenario = move |()| {
        if let Some(heading) = scenario() {
            app.edit(|sheet| sheet.toggle(heading.column));
        }
    };
    let toggle_gaps = move |()| {
        // The rows get other numbers.
        cursor.place.set(None);
        app.set_gaps(!cursor.shows_gaps.get());
    };
    let toggle_label = move || {
        let (sheet, Some(heading)) = (&app.document.read().sheet, scenario()) else { return String::new() };
        let verb = if sheet.is_on(heading.column) { "Leave out" } else { "Use" };
        format!("{verb} {}", key_name(&clip(sheet.text(heading), 10)))
    };
    view! {
        <div class="sizes">
            <Button on_click=add_key>{move || format!("Add {}", key_noun.get())}</Button>
            <Button on_click=add_scenario>{move || format!("Add {}", scenario_noun.get())}</Button>
            <Show when=move || {
                cursor.shows_gaps.get() || allows_gaps.get() && cursor.corner.get().column == 1
            }>
                <Button class="whole" on_click=toggle_gaps>
                    {move || {
                        if cursor.shows_gaps.get() {
                            "Turn failed searches off"
                        } else {
                            "Add failed searches (q)"
                        }
                    }}
                </Button>
            </Show>
            <Remove heading=key remove=|sheet, heading| sheet.remove_key(heading.row) />
            <Remove
                heading=move || scenario().filter(|_| cursor.corner.get().column > 1)
                remove=|sheet, heading| sheet.remove_scenario(heading.column)
            />
            <Show when=move || { cursor.corner.get().column > 1 && scenario().is_some() }>
                <Button on_click=toggle_scenario>
                    <Sentence text=toggle_label />
                </Button>
            </Show>
        </div>
    }
}

/// Removes the row or the column whose name is in the cell `heading`.
#[component]
fn Remove(#[prop(into)] heading: Signal<Option<Place>>, remove: fn(&mut Sheet, Place)) -> impl IntoView {
    let app = use_app();
    let name = move || heading.get().map(|place| key_name(&clip(app.document.read().sheet.text(place), 9)));
    let click = move |()| {
        if let Some(heading) = heading.get() {
            app.edit(|sheet| remove(sheet, heading));
        }
    };
    view! {
        <Show when=move || heading.read().is_some()>
            <Button on_click=click>
                <Sentence text=move || format!("Remove {}", name().unwrap_or_default()) />
            </Button>
        </Show>
    }
}
