//! Adding and removing keys and scenarios.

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
    view! {
        <div class="sizes">
            <Button on_click=add_key>{move || format!("Add {}", key_noun.get())}</Button>
            <Button on_click=add_scenario>{move || format!("Add {}", scenario_noun.get())}</Button>
            <Remove noun=key_noun heading=key remove=|sheet, heading| sheet.remove_key(heading.row) />
            <Remove
                noun=scenario_noun
                heading=scenario
                remove=|sheet, heading| sheet.remove_scenario(heading.column)
            />
        </div>
    }
}

/// Removes the row or the column whose name is in the cell `heading`.
#[component]
fn Remove(
    noun: Signal<&'static str>,
    #[prop(into)] heading: Signal<Option<Place>>,
    remove: fn(&mut Sheet, Place),
) -> impl IntoView {
    let app = use_app();
    let name = move || heading.get().map(|place| key_name(&clip(app.document.read().sheet.text(place), 9)));
    let click = move |()| {
        if let Some(heading) = heading.get() {
            app.edit(|sheet| remove(sheet, heading));
        }
    };
    view! {
        <Button enabled=move || heading.read().is_some() on_click=click>
            <Sentence text=move || format!("Remove {}", name().as_deref().unwrap_or(noun.get())) />
        </Button>
    }
}
