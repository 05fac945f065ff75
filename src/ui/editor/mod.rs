//! The panel in which the table is chosen and edited.

mod cells;
mod cursor;
mod grid;
mod import;
mod menu;
mod paste;
mod sizes;

use cursor::Cursor;
use grid::Grid;
pub(crate) use import::{
    FilePicker, Import, ImportTree, file, offer_files, offer_results, offer_text, pasted_file,
};
use leptos::prelude::*;
use menu::TableMenu;
use robust_trees_core::TreeKind;
use robust_trees_core::project::Preset;
use robust_trees_core::project::sheet::Place;
use sizes::SizeButtons;
use web_sys::{Element, Event};

use crate::ui::parts::browser::media;
use crate::ui::parts::{Alert, Button, Checkbox, Folded, Sentence};
use crate::ui::state::{Dialog, Shelved, use_app};
use crate::ui::widgets::{CodeOptions, MissSwitch};

/// The same as in `style/phone.css`.
const PHONE: &str = "(max-width: 900px)";

/// The table, with all that changes it.
#[component]
pub(crate) fn Editor(
    /// The result in a few words. On a phone it stays in sight above the keyboard.
    #[prop(optional, into)]
    result: Signal<String>,
    /// Only search trees have failed searches, and only codes have a base.
    #[prop(into)]
    kind: Signal<TreeKind>,
    /// The view's own options.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let app = use_app();
    let cursor = Cursor::new();
    let allows_gaps = Memo::new(move |_| kind.get() == TreeKind::Bst);
    let is_own = Memo::new(move |_| app.document.read().is_own());
    let start_blank = move |()| {
        app.open_table(Preset::BlankColumn.into());
        cursor.go_soon(Place { row: 1, column: 1 });
    };
    view! {
        <aside
            class="editor"
            aria-label="Frequencies"
            data-running=move || app.typed_place().is_some().to_string()
        >
            <details open=!media(PHONE)>
                <summary on:click=|_| keep_the_tree_in_sight()>
                    <span>"Frequencies"</span>
                    <span class="result-in-brief">{move || result.get()}</span>
                </summary>
                <div class="body" on:toggle:capture=|event| show_what_unfolds(&event)>
                    <TableMenu is_own />
                    <div class="row tools">
                        <Button on_click=move |()| app.dialog.set(Some(Dialog::Import))>"Import…"</Button>
                        <Button class="wide" on_click=start_blank>
                            "Type your own numbers"
                        </Button>
                    </div>
                    <Grid cursor />
                    <CellHint cursor />
                    <SizeButtons cursor allows_gaps />
                    <Steps is_own />
                    <Show when=move || allows_gaps.get() && app.document.read().sheet.shows_gaps()>
                        <div class="misses small">
                            <MissSwitch />
                        </div>
                    </Show>
                    <Options allows_gaps>{children.map(|children| children())}</Options>
                </div>
            </details>
        </aside>
    }
}

/// Undo, Redo and Reset, once there is something to take back. They stand under the grid, which so keeps its place.
#[component]
fn Steps(is_own: Memo<bool>) -> impl IntoView {
    let app = use_app();
    let edited_preset = Memo::new(move |_| app.document.read().preset.filter(|_| is_own.get()));
    let reset = move |()| {
        if let Some(preset) = edited_preset.get() {
            app.open_table(preset.into());
        }
    };
    view! {
        <Show when=move || app.can_undo() || app.can_redo() || edited_preset.read().is_some()>
            <div class="row steps">
                <Button enabled=move || app.can_undo() on_click=move |()| app.undo()>
                    "Undo"
                </Button>
                <Button enabled=move || app.can_redo() on_click=move |()| app.redo()>
                    "Redo"
                </Button>
                <Show when=move || edited_preset.read().is_some()>
                    <Button on_click=reset>"Reset"</Button>
                </Show>
            </div>
        </Show>
    }
}

/// On a phone, More options stands at the lower edge of the screen.
fn show_what_unfolds(event: &Event) {
    let folded = event_target::<Element>(event);
    if folded.has_attribute("open") && media(PHONE) {
        folded.scroll_into_view();
    }
}

/// On a phone the editor slides over the lower half of the screen, so the result goes to the upper.
fn keep_the_tree_in_sight() {
    request_animation_frame(|| {
        let is_open = document().query_selector(".editor > details[open]").is_ok_and(|found| found.is_some());
        if let Ok(Some(sentence)) = document().query_selector(".result .headline")
            && is_open
            && media(PHONE)
        {
            sentence.scroll_into_view();
        }
    });
}

/// Why there is no result for the table as it stands, for the views that use it.
#[component]
pub(crate) fn OutOfDate() -> impl IntoView {
    let app = use_app();
    view! {
        <Alert message=move || app.table.get().err().map(|fault| format!("Out of date. {}", fault.message)) />
    }
}

/// What is wrong with the table, or how the cell being edited is read if that could surprise.
#[component]
fn CellHint(cursor: Cursor) -> impl IntoView {
    let app = use_app();
    let hint = move || {
        let sheet = &app.document.read().sheet;
        let place = cursor.place.get();
        let (class, text) =
            match place.and_then(|place| sheet.fault_at(place)).or_else(|| app.table.get().err()) {
                Some(fault) => ("fault", fault.message),
                None => ("doubt", sheet.doubt_at(place?)?),
            };
        Some(view! {
            <p class=class>
                <Sentence text />
            </p>
        })
    };
    view! { <div id="cell-hint">{hint}</div> }
}

#[component]
fn Options(allows_gaps: Memo<bool>, children: Children) -> impl IntoView {
    let app = use_app();
    let credit = move || app.document.read().preset.map_or("", Preset::credit);
    let earlier = move |Shelved { key, title, .. }| {
        view! {
            <div class="row spread">
                <span>{title}</span>
                <Button on_click=move |()| app.forget(&key)>"Forget"</Button>
            </div>
        }
    };
    let keeps_order = || view! { <p class="aside">"This table’s keys stay in the order listed."</p> };
    view! {
        <Folded summary="More options">
            {children()} <Show when=move || { app.document.read().sheet.scenarios().len() > 1 }>
                <Checkbox
                    label=move || {
                        format!("Scale each {}’s weights to add up to 1", app.nouns.get().scenario)
                    }
                    value=app.choice(|choices| !choices.raw)
                    on_change=move |on: bool| app.choose(|choices| choices.raw = !on)
                />
            </Show> <Show when=move || allows_gaps.get() fallback=CodeOptions>
                <Checkbox
                    label="Count failed searches, which end in the gaps between keys"
                    value=move || app.document.read().sheet.shows_gaps()
                    on_change=move |on| app.set_gaps(on)
                />
            </Show> <Show when=move || !app.document.read().sheet.keeps_order() fallback=keeps_order>
                <Checkbox
                    label=move || format!("Keep {}s in the order listed", app.nouns.get().key)
                    value=app.choice(|choices| choices.as_listed)
                    on_change=move |on| app.choose(|choices| choices.as_listed = on)
                />
            </Show>
            <p class="aside">{move || format!("Cells take 12.7, 12,7, 12.7% or 4/9. {}", credit())}</p>
            <For each=move || app.shelf.get() key=|entry| entry.key.clone() children=earlier />
        </Folded>
    }
}
