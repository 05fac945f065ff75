//! The panel in which the table is chosen and edited.

mod cells;
mod count;
mod grid;
pub(super) mod import;
mod preview;

use leptos::prelude::*;
use web_sys::ClipboardEvent;

use super::builders::browser::media;
use super::builders::controls::{
    Button, button, check, el, folded, live, problem, redrawn, say, select, text,
};
use super::shell::{App, Dialog, Shelved};
use crate::project::Preset;
use crate::project::sheet::Place;
use crate::table::{clip, visible};

pub(super) fn pasted_text(event: &ClipboardEvent) -> Option<String> {
    event.clipboard_data()?.get_data("text/plain").ok().filter(|text| !text.trim().is_empty())
}

/// Why there is no result for the table as it stands, for the views that use it.
pub(super) fn out_of_date(app: App) -> AnyView {
    problem(move || {
        app.table.with(|table| table.as_ref().err().map(|fault| format!("Out of date. {}", fault.message)))
    })
}

pub(super) fn view(app: App) -> AnyView {
    let (active, focus) = (RwSignal::new(None::<Place>), RwSignal::new(None::<Place>));
    let is_own = Memo::new(move |_| app.document.read().is_own());
    let reset = move || {
        if let Some(preset) = app.document.with_untracked(|document| document.preset) {
            app.open_table(preset.into());
        }
    };
    let tools = el![
        ".row tools",
        button("Import…", move || app.dialog.set(Some(Dialog::Import))),
        Button::new(text("Undo")).enabled(move || app.can_undo()).does(move || app.undo()),
        Button::new(text("Redo")).enabled(move || app.can_redo()).does(move || app.redo()),
        Button::new(text("Reset"))
            .enabled(move || is_own.get() && app.document.read().preset.is_some())
            .does(reset),
    ];
    let body = el![
        ".body",
        menu(app, is_own),
        tools,
        grid::view(app, active, focus),
        hint(app, active),
        size_buttons(app, active, focus),
        options(app),
    ];
    view! {
        <aside class="editor" aria-label="Frequencies">
            <details open=!media("(max-width: 900px)")>
                <summary>"Frequencies"</summary>
                {body}
            </details>
        </aside>
    }
    .into_any()
}

/// The presets, then the user's earlier tables, then the present one if it is their own.
fn menu(app: App, is_own: Memo<bool>) -> AnyView {
    let names = move || {
        let earlier: Vec<String> =
            app.shelf.read().iter().map(|entry| format!("Yours: {}", entry.title)).collect();
        Preset::ALL
            .iter()
            .map(|preset| preset.title().to_owned())
            .chain(earlier)
            .chain(is_own.get().then(|| app.document.read().title()))
            .collect()
    };
    let chosen = move || {
        let preset = Preset::ALL
            .iter()
            .position(|&preset| Some(preset) == app.document.read().preset)
            .filter(|_| !is_own.get());
        preset.unwrap_or(Preset::ALL.len() + app.shelf.read().len())
    };
    select("Table", names, chosen, move |at| {
        app.notice.set(None);
        if let Some(&preset) = Preset::ALL.get(at) {
            app.open_table(preset.into());
        } else if let Some(entry) = app.shelf.get_untracked().get(at - Preset::ALL.len()) {
            app.open_shelved(entry);
        }
    })
}

/// What is wrong with the table, or how the cell being edited is read if that could surprise.
fn hint(app: App, active: RwSignal<Option<Place>>) -> AnyView {
    let hint = move || {
        let sheet = &app.document.read().sheet;
        let fault = active.get().and_then(|place| sheet.fault_at(place)).or_else(|| app.table.get().err());
        let doubt = || Some(say("p.doubt", sheet.doubt_at(active.get()?)?));
        fault.map(|fault| say("p.fault", fault.message)).or_else(doubt).into_iter().collect()
    };
    view! { <div id="cell-hint">{redrawn(hint)}</div> }.into_any()
}

fn size_buttons(app: App, active: RwSignal<Option<Place>>, focus: RwSignal<Option<Place>>) -> AnyView {
    let size =
        move || app.document.with(|document| (document.sheet.key_count(), document.sheet.scenarios().len()));
    let add = move |is_key: bool| {
        let (keys, scenarios) = untrack(size);
        app.try_edit(|sheet| sheet.grow(keys + usize::from(is_key), scenarios + usize::from(!is_key)));
        focus.set(Some(if is_key {
            Place { row: keys + 1, column: 0 }
        } else {
            Place { row: 0, column: scenarios + 1 }
        }));
    };
    let remove = move |noun: &'static str, heading: fn(Place) -> Place| {
        let target = move || {
            active.get().map(heading).filter(|place| {
                place.row + place.column > 0 && place.row <= size().0 && place.column <= size().1
            })
        };
        let label = move || {
            format!(
                "Remove {}",
                target().map_or_else(
                    || noun.to_owned(),
                    |place| clip(&visible(app.document.read().sheet.text(place)), 9)
                )
            )
        };
        let action = move || {
            let Some(place) = untrack(target) else { return };
            app.try_edit(|sheet| {
                if place.row > 0 {
                    sheet.remove_key(place.row);
                } else {
                    sheet.remove_scenario(place.column);
                }
                Ok(())
            });
        };
        Button::new(live(label)).enabled(move || target().is_some()).does(action)
    };
    el![
        ".sizes",
        button("Add key", move || add(true)),
        button("Add scenario", move || add(false)),
        remove("key", |place| Place { column: 0, ..place }),
        remove("scenario", |place| Place { row: 0, ..place }),
    ]
}

fn options(app: App) -> AnyView {
    let earlier = move || {
        let entry = |entry: Shelved| {
            el![".row spread", say("span", &entry.title), button("Forget", move || app.forget(&entry.key))]
        };
        app.shelf.get().into_iter().map(entry).collect()
    };
    folded(
        "Options and source",
        [
            check(
                "Scale each scenario to sum 1",
                move || !app.choices.read().raw,
                move |on| app.choose(|choices| choices.raw = !on),
            ),
            check(
                "Keep keys in the order listed",
                move || app.choices.read().as_listed,
                move |on| app.choose(|choices| choices.as_listed = on),
            ),
            el![
                "p.aside",
                text("Cells take 12.7, 12,7, 12.7% or 4/9. "),
                live(move || app.document.read().preset.map_or("", Preset::credit).to_owned()),
            ],
            redrawn(earlier),
        ],
    )
}
