//! Keeping a teacher's list of marks in the tab, so that it outlasts a reload or a visit to a student's link.

use leptos::prelude::*;
use robust_trees_model::practice::marks::Marks;

use super::{App, Store};

const MARKS: &str = "robust-trees.marks";
const NOT_KEPT: &str = "This browser cannot store the list of marks, so a reload would lose it.";

pub(super) fn connect(app: App) {
    if let Some(marks) = Store::Session.read(MARKS).and_then(|json| Marks::restored(&json)) {
        app.marks.set(marks);
    }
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
