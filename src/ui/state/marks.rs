//! Keeping a teacher's list of marks in the tab, so that it outlasts a reload or a visit to a student's link.

use leptos::prelude::*;
use robust_trees_model::practice::marks::KeptMarks;

use super::{App, Store};

const MARKS: &str = "robust-trees.marks";
/// It is set while some files wait to be marked, since those are too large to keep.
const UNMARKED: &str = "robust-trees.unmarked";
const CUT_SHORT: &str =
    "The files that you opened last were not marked before the page closed. Open them again.";
const NOT_KEPT: &str = "This browser cannot store the list of marks, so a reload would lose it.";

pub(super) fn connect(app: App) {
    if let Some(kept) = Store::Session.read(MARKS).and_then(|json| KeptMarks::restored(&json)) {
        app.marks.set(kept.open);
        app.closed_marks.set(kept.closed);
    }
    if Store::Session.read(UNMARKED).is_some() {
        app.tell(CUT_SHORT);
    }
    Effect::new(move || {
        if app.unmarked.read().is_empty() {
            Store::Session.remove(UNMARKED);
        } else {
            Store::Session.write(UNMARKED, "yes");
        }
    });
    let store = move |kept: &KeptMarks, _: Option<&KeptMarks>, was_stored: Option<bool>| {
        let is_stored = Store::Session.write(MARKS, &kept.to_json());
        if !is_stored {
            // Or else a reload would bring back the list as it was before.
            Store::Session.remove(MARKS);
            if was_stored != Some(false) {
                app.tell(NOT_KEPT);
            }
        }
        is_stored
    };
    Effect::watch(move || KeptMarks::new(app.marks.get(), app.closed_marks.get()), store, false);
}

impl App {
    /// Gives up the files that wait. The list goes on saying that it lacks them.
    pub fn leave_unmarked_out(self) {
        let files = std::mem::take(&mut *self.unmarked.write());
        self.marks.write().note_unmarked(&files);
    }

    /// Puts the open list aside, unless it has no result.
    pub fn close_marks(self) {
        self.leave_unmarked_out();
        let marks = std::mem::take(&mut *self.marks.write());
        self.closed_marks.write().extend(marks.shown().is_some().then_some(marks));
    }

    /// No list is open.
    pub fn open_marks_again(self, place: usize) {
        if place < self.closed_marks.read_untracked().len() {
            self.marks.set(self.closed_marks.write().remove(place));
        }
    }
}
