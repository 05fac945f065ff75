//! Keys, pastes and drops that nothing nearer has taken.

use leptos::ev;
use leptos::prelude::*;
use robust_trees_model::saved::choices::Route;
use web_sys::{DragEvent, KeyboardEvent};

use crate::ui::editor::{offer_files, offer_text};
use crate::ui::parts::browser::{has_command_key, is_for_a_field, latin_key, pasted_text, target_in};
use crate::ui::state::{App, Dialog};

pub(super) fn connect(app: App) {
    window_event_listener(ev::keydown, move |event| {
        if event.default_prevented() || event.alt_key() {
            return;
        }
        let is_taken = if has_command_key(&event) { command(app, &event) } else { plain_key(app, &event) };
        if is_taken {
            event.prevent_default();
        }
    });
    window_event_listener(ev::paste, move |event| {
        if let Some(text) = pasted_text(&event).filter(|_| !is_for_a_field(&event)) {
            offer_text(app, &text);
        }
    });
    window_event_listener(ev::dragover, |event: DragEvent| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
        }
    });
    window_event_listener(ev::drop, move |event: DragEvent| {
        let files = event.data_transfer().and_then(|data| data.files());
        if let Some(files) = files.filter(|files| files.length() > 0) {
            event.prevent_default();
            offer_files(app, &files);
        }
    });
}

/// Undo and redo, wherever the editor is in sight. Fields outside its grid keep their own.
fn command(app: App, event: &KeyboardEvent) -> bool {
    let has_editor = document().query_selector(".editor").is_ok_and(|editor| editor.is_some());
    let is_for_another_field = is_for_a_field(event) && target_in(event, ".grid").is_none();
    if !has_editor || is_for_another_field {
        return false;
    }
    match (latin_key(event).as_str(), event.shift_key()) {
        ("z", false) => app.undo(),
        ("z", true) | ("y", _) => app.redo(),
        _ => return false,
    }
    true
}

fn plain_key(app: App, event: &KeyboardEvent) -> bool {
    if is_for_a_field(event) {
        return false;
    }
    match latin_key(event).as_str() {
        "p" => app.present.update(|on| *on = !*on),
        "escape" => app.present.set(false),
        "?" => app.dialog.set(Some(Dialog::Help)),
        key => {
            match Route::ALL.into_iter().zip(1..).find(|(_, number): &(_, u8)| number.to_string() == key) {
                Some((route, _)) => app.choose(|choices| choices.go_to(route)),
                None => return false,
            }
        }
    }
    true
}
