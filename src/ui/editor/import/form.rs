//! The field in which the user types a tree, with a row for each key.

use leptos::html::Div;
use leptos::prelude::*;
use robust_trees_model::explorer::given::end_of_next_row;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlTextAreaElement, KeyboardEvent};

use super::{PasteField, pasted_file};
use crate::ui::parts::browser::is_composing;
use crate::ui::state::use_app;

#[component]
pub(super) fn Form(
    /// What it holds at first.
    text: String,
) -> impl IntoView {
    use_app().incoming.set((!text.is_empty()).then(|| pasted_file(&text)).into_iter().collect());
    let first_end = text.lines().next().map_or(0, |row| row.encode_utf16().count());
    let frame = NodeRef::<Div>::new();
    // The dialog gives the focus to its first button when it opens.
    request_animation_frame(move || {
        if let Some(field) =
            frame.try_get_untracked().flatten().and_then(|frame| frame.query_selector("textarea").ok()?)
        {
            put_caret(field.unchecked_ref(), first_end);
        }
    });
    // A whole answer that is pasted takes the place of the form.
    let paste = move |event: ClipboardEvent| {
        let field = event_target::<HtmlTextAreaElement>(&event);
        let pasted =
            event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        // One row has at most three words, as in `a = 01`.
        let is_whole = pasted.trim().contains(['\n', ',', ';']) || pasted.split_whitespace().count() > 3;
        if is_whole && field.value() == text {
            field.select();
        }
    };
    let press = |event: KeyboardEvent| {
        let field = event_target::<HtmlTextAreaElement>(&event);
        let caret =
            field.selection_end().ok().flatten().filter(|_| event.key() == "Enter" && !is_composing(&event));
        if let Some(end) = caret.and_then(|caret| end_of_next_row(&field.value(), caret as usize)) {
            event.prevent_default();
            put_caret(&field, end);
        }
    };
    view! {
        <div node_ref=frame on:paste=paste on:keydown=press>
            <PasteField label="Type or paste, one key on each row" rows=8 />
        </div>
    }
}

/// Taking the focus anew scrolls the caret into sight.
fn put_caret(field: &HtmlTextAreaElement, place: usize) {
    let _ = field.blur().and(field.set_selection_range(place as u32, place as u32)).and(field.focus());
}
