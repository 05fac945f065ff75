//! Keeping a teacher's list of marks in the tab, so that it outlasts a reload or a visit to a student's link.

use leptos::prelude::*;
use robust_trees_model::practice::marks::Marks;

use super::{App, Store};

const MARKS: &str = "robust-trees.marks";
/// It is set while some files wait to be marked, since those are too large to keep.
const UNMARKED: &str = "robust-trees.unmarked";
const CUT_SHORT: &str =
    "The files that you opened last were not marked before the page closed. Open them again.";
const NOT_KEPT: &str = "This browser cannot store the list of marks, so a reload would lose it.";

pub(super) fn connect(app: App) {
    if let Some(marks) = Store::Session.read(MARKS).and_then(|json| Marks::restored(&json)) {
        app.marks.set(marks);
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
    let store = move |marks: &Marks, _: Option<&Marks>, was_lost: Option<bool>| {
        let is_stored = !marks.is_empty() && Store::Session.write(MARKS, &marks.to_json());
        // Or else a reload would bring back the list as it was before.
        if !is_stored {
            Store::Session.remove(MARKS);
        }
        let is_lost = !is_stored && !marks.is_empty();
        if is_lost && was_lost != Some(true) {
            app.tell(NOT_KEPT);
        }
        is_lost
    };
    Effect::watch(move || app.marks.get(), store, false);
}
