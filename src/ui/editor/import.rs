//! The Import dialog: taking in files and pasted text, for the preview or for counting.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;
use web_sys::{FileList, HtmlInputElement};

use super::{count, preview};
use crate::import::check_size;
use crate::job::files::File;
use crate::model::saved::State;
use crate::table::{MAX_SCENARIOS, quoted};
use crate::ui::builders::controls::{el, field, labelled, live, problem, say, segments, switch};
use crate::ui::shell::{App, Dialog};

const PASTED: &str = "Pasted text";

fn file(name: &str, bytes: Vec<u8>) -> File {
    Arc::new((name.to_owned(), bytes.into()))
}

/// A project opens at once, since that loses nothing. Anything else waits in the dialog.
fn offer(app: App, files: Vec<File>) {
    match &files[..] {
        [file] if crate::project::is_project(&file.1) => {
            app.dialog.set(None);
            match State::from_json(&file.1) {
                Ok(state) => app.open(state),
                Err(error) => app.tell(format!(
                    "{} could not be opened, so nothing was changed. {error}",
                    quoted(&file.0)
                )),
            }
        }
        _ => {
            app.incoming.set(files);
            app.dialog.set(Some(Dialog::Import));
        }
    }
}

pub(crate) fn offer_text(app: App, text: &str) {
    offer(app, vec![file(PASTED, text.into())]);
}

pub(crate) fn offer_files(app: App, list: &FileList) {
    let picked: Vec<web_sys::File> = (0..list.length()).filter_map(|at| list.get(at)).collect();
    let refuse = move |message: String| {
        app.dialog.set(None);
        app.tell(message);
    };
    if picked.len() > MAX_SCENARIOS {
        return refuse(format!("Those are {} files, and the limit is {MAX_SCENARIOS}.", picked.len()));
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
        offer(app, files);
    });
}

pub(crate) fn view(app: App) -> AnyView {
    on_cleanup(move || app.incoming.set(Vec::new()));
    let counting = RwSignal::new(false);
    Effect::new(move || {
        if app.incoming.read().len() > 1 {
            counting.set(true);
        }
    });
    let pick = move |event| {
        let input: HtmlInputElement = event_target(&event);
        if let Some(files) = input.files().filter(|files| files.length() > 0) {
            offer_files(app, &files);
        }
        input.set_value("");
    };
    let picker =
        view! { <label class="file">"Choose files…"<input type="file" multiple on:change=pick /></label> }
            .into_any();
    let names = move || match app
        .incoming
        .read()
        .iter()
        .filter(|file| file.0 != PASTED)
        .map(|file| quoted(&file.0))
        .collect::<Vec<_>>()
    {
        names if names.is_empty() => "or drop them anywhere on the page".to_owned(),
        names => crate::model::words::listed(names, 4),
    };
    let pasted = move || {
        app.incoming
            .read()
            .iter()
            .find(|file| file.0 == PASTED)
            .map(|file| String::from_utf8_lossy(&file.1).into_owned())
            .unwrap_or_default()
    };
    let retype = move |text: String| {
        let mut files = app.incoming.write();
        files.retain(|file| file.0 != PASTED && counting.get_untracked());
        files.extend((!text.is_empty()).then(|| file(PASTED, text.into())));
    };
    let several = move || {
        (!counting.get() && app.incoming.read().len() > 1)
            .then(|| "A table is read from one file at a time: this is the first.".to_owned())
    };
    el![
        ".stack import",
        segments(
            "What to import",
            &[(false, "A table"), (true, "Count from text")],
            move || counting.get(),
            move |on| counting.set(on),
        ),
        switch(
            move || counting.get(),
            |counting| {
                say(
                    "p.aside",
                    if counting {
                        "Each file or text becomes one scenario."
                    } else {
                        "CSV, TSV, plain text, Markdown, JSON, xlsx, ods, or a project file."
                    },
                )
            },
        ),
        el![".row", picker, el!["span.aside", live(names)]],
        el![".stacked", labelled("Or paste here", field(3, "", pasted, retype))],
        problem(several),
        switch(
            move || counting.get(),
            move |counting| if counting { count::view(app) } else { preview::view(app) },
        ),
    ]
}
