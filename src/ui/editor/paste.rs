//! Pasting several cells at once.

use leptos::prelude::*;
use robust_trees_core::project::sheet::Place;
use robust_trees_reader::job::Paste;
use web_sys::ClipboardEvent;

use super::cursor::cell_of;
use super::offer_text;
use crate::ui::jobs::{Status, use_job};
use crate::ui::parts::browser::pasted_text;
use crate::ui::state::use_app;

/// The grid's handler for pastes: a block goes in at the cursor, and a whole table to the preview.
pub(super) fn use_paste() -> impl Fn(ClipboardEvent) + Copy {
    let app = use_app();
    let pasted = RwSignal::new(None::<(Place, String)>);
    let run = use_job(move || pasted.get().map(|(_, text)| Paste(text)));
    Effect::new(move || {
        let (answer, status) = (run.fresh(), run.control.status.get());
        let Some((place, text)) = pasted.get_untracked() else { return };
        match (answer.map(|answer| answer.response.clone()), status) {
            (Some(Some(block)), _) => app.try_edit(|sheet| sheet.paste(place, block)),
            (Some(None), _) => offer_text(app, &text),
            (None, Status::Failed(message)) => app.tell(message),
            (None, _) => return,
        }
        pasted.set(None);
    });
    move |event| {
        let several_cells = pasted_text(&event).filter(|text| text.trim_end().contains(['\t', '\n', '\r']));
        if let Some(((place, _), text)) = cell_of(&event).zip(several_cells) {
            event.prevent_default();
            pasted.set(Some((place, text)));
        }
    }
}
