//! The Import dialog: files and pasted text, read as a table or counted.

mod bytes;
mod count;
mod form;
mod found;
mod guesses;
mod incoming;
mod preview;
mod roles;
mod sheets;
mod tree;
mod zips;

use count::CountTexts;
use incoming::PASTED;
pub(crate) use incoming::{FilePicker, file, offer_files, offer_results, offer_text, pasted_file};
use leptos::prelude::*;
use preview::Preview;
use robust_trees_core::table::quoted;
use robust_trees_model::wording::words::listed;
pub(crate) use tree::ImportTree;

use crate::ui::parts::{Segments, TextArea};
use crate::ui::state::use_app;

/// The dialog's contents.
#[component]
pub(crate) fn Import(
    /// Whether it opens at counting a text.
    #[prop(optional)]
    counts: bool,
) -> impl IntoView {
    let app = use_app();
    on_cleanup(move || app.incoming.set(Vec::new()));
    let is_counting = RwSignal::new(counts);
    zips::pass_results_on(is_counting);
    // Several files that are no tables are counted, unless the user has asked for a table.
    let is_chosen = StoredValue::new(false);
    let choose = move |on: bool| {
        is_chosen.set_value(true);
        is_counting.set(on);
    };
    let preview = move || {
        view! {
            <PasteField label="Or paste here" rows=3 />
            <Preview on_prose=move |()| {
                if !is_chosen.get_value() {
                    is_counting.set(true);
                }
            } />
        }
    };
    let about = move || {
        if is_counting.get() {
            "Each file or text becomes one column of the table."
        } else {
            "A spreadsheet, CSV, a list, a document, a program, or a project file. Several files become several columns."
        }
    };
    view! {
        <div class="stack import">
            <Segments
                label="What to import"
                options=vec![(false, "A table"), (true, "Count from text")]
                value=is_counting
                on_change=choose
            />
            <p class="aside">{about}</p>
            <ChosenFiles />
            <Show when=move || is_counting.get() fallback=preview>
                <CountTexts />
            </Show>
        </div>
    }
}

/// Pasted text takes the place of the files.
#[component]
fn PasteField(label: &'static str, rows: usize) -> impl IntoView {
    let app = use_app();
    let pasted = move || {
        let files = app.incoming.read();
        let file = files.iter().find(|file| file.0 == PASTED);
        file.map(|file| String::from_utf8_lossy(&file.1).into_owned()).unwrap_or_default()
    };
    let retype = move |text: String| {
        app.incoming.set((!text.is_empty()).then(|| pasted_file(&text)).into_iter().collect());
    };
    view! {
        <div class="stacked">
            <TextArea label rows value=pasted on_input=retype />
        </div>
    }
}

#[component]
fn ChosenFiles() -> impl IntoView {
    let app = use_app();
    let names = move || {
        let files = app.incoming.read();
        let names: Vec<String> =
            files.iter().filter(|file| file.0 != PASTED).map(|file| quoted(&file.0)).collect();
        if names.is_empty() { "or drop them anywhere on the page".to_owned() } else { listed(names, 4) }
    };
    view! {
        <div class="row">
            <FilePicker label="Choose files…" multiple=true />
            <span class="aside">{names}</span>
        </div>
    }
}
