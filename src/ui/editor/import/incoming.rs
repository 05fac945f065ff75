//! Taking in files and pasted text, from the dialog or from anywhere on the page.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use robust_trees_core::project::is_project;
use robust_trees_core::table::{MAX_SCENARIOS, quoted};
use robust_trees_model::practice::marks::{MOST_RESULTS, holds_result, is_zip};
use robust_trees_model::saved::State;
use robust_trees_model::saved::choices::Route;
use robust_trees_reader::check_size;
use robust_trees_reader::job::File;
use wasm_bindgen_futures::JsFuture;
use web_sys::FileList;

use crate::ui::state::{App, Dialog, use_app};

/// The name under which pasted text stands among the files.
pub(super) const PASTED: &str = "Pasted text";

pub(crate) fn pasted_file(text: &str) -> File {
    file(PASTED, text.into())
}

pub(crate) fn file(name: &str, bytes: Vec<u8>) -> File {
    Arc::new((name.to_owned(), bytes.into()))
}

/// Adds files to the list of marks, and shows it.
pub(crate) fn offer_results(app: App, files: Vec<File>) {
    app.unmarked.write().extend(files);
    app.dialog.set(None);
    app.choose(|choices| {
        choices.go_to(Route::Practice);
        (choices.homework, choices.handed_in) = (None, None);
    });
}

/// Whether they belong in a list of marks. One result alone opens as it is, unless a list is open. A zip that is not known
/// to be for the marks may hold anything, so it goes to Import, which looks inside.
fn are_results(app: App, files: &[File], is_for_results: bool) -> bool {
    let has_marks = untrack(|| app.has_marks());
    let is_alone = matches!(files, [file] if is_project(&file.1)) && !has_marks;
    let is_at_marks = has_marks && app.choices.read_untracked().view == Route::Practice;
    let holds =
        |file: &File| if is_zip(&file.0) { is_for_results || is_at_marks } else { holds_result(&file.1) };
    !is_alone && files.iter().any(holds)
}

/// A project or results open at once, since that loses nothing. Anything else waits in the dialog.
fn offer(app: App, files: Vec<File>, is_for_results: bool) {
    let is_counting = app.dialog.get_untracked() == Some(Dialog::Count);
    match &files[..] {
        _ if !is_counting && are_results(app, &files, is_for_results) => offer_results(app, files),
        _ if files.len() > MAX_SCENARIOS => {
            app.dialog.set(None);
            app.tell(format!("Those are {} files, and the limit is {MAX_SCENARIOS}.", files.len()));
        }
        [file] if is_project(&file.1) => {
            app.dialog.set(None);
            match State::from_json(&file.1) {
                Ok(state) => app.open(state.opened_beside(app.state())),
                Err(error) => app.tell(format!(
                    "{} could not be opened, so nothing was changed. {error}",
                    quoted(&file.0)
                )),
            }
        }
        _ => {
            app.incoming.set(files);
            if !matches!(app.dialog.get_untracked(), Some(Dialog::ImportTree(_) | Dialog::Count)) {
                app.dialog.set(Some(Dialog::Import));
            }
        }
    }
}

pub(crate) fn offer_text(app: App, text: &str) {
    offer(app, vec![pasted_file(text)], false);
}

pub(crate) fn offer_files(app: App, list: &FileList) {
    read_and_offer(app, list, false);
}

fn read_and_offer(app: App, list: &FileList, is_for_results: bool) {
    let picked: Vec<web_sys::File> = (0..list.length()).filter_map(|at| list.get(at)).collect();
    let refuse = move |message: String| {
        app.dialog.set(None);
        app.tell(message);
    };
    let bytes: f64 = picked.iter().map(|file| file.size()).sum();
    if picked.len() > MOST_RESULTS || picked.len() > MAX_SCENARIOS && check_size(bytes as usize).is_err() {
        return refuse(format!(
            "Those are {} files. The limit is {MAX_SCENARIOS} for a table, and {MOST_RESULTS} small files for a list of marks.",
            picked.len()
        ));
    }
    spawn_local(async move {
        let mut files = Vec::new();
        for picked in picked {
            if let Err(error) = check_size(picked.size() as usize) {
                return refuse(format!("{}: {error}", quoted(&picked.name())));
            }
            let Ok(buffer) = JsFuture::from(picked.array_buffer()).await else {
                return refuse(format!("{} could not be read. Is it a folder?", quoted(&picked.name())));
            };
            files.push(file(&picked.name(), js_sys::Uint8Array::new(&buffer).to_vec()));
        }
        offer(app, files, is_for_results);
    });
}

/// Chooses files, which then open as if they were dropped on the page.
#[component]
pub(crate) fn FilePicker(
    label: &'static str,
    /// The endings of the files that the chooser lists, if not all.
    #[prop(optional)]
    accept: Option<&'static str>,
    #[prop(optional)] multiple: bool,
    /// Whether it asks for students' results.
    #[prop(optional)]
    is_for_results: bool,
) -> impl IntoView {
    let app = use_app();
    let pick = move |event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        if let Some(files) = input.files().filter(|files| files.length() > 0) {
            read_and_offer(app, &files, is_for_results);
        }
        input.set_value("");
    };
    view! {
        <label class="file">
            {label} <input type="file" accept=accept multiple=multiple on:change=pick />
        </label>
    }
}
