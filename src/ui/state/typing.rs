//! Typing in the table, where one key must never hold up the next.
//!
//! What is out of sight waits for a pause, and only the newest text is worked on. On a device that cannot work out a
//! result between two keys, the character is drawn first.

use std::time::Duration;

use leptos::prelude::*;
use robust_trees_core::project::sheet::Place;
use web_time::Instant;

use super::{App, use_app};
use crate::ui::parts::browser::{after_next_paint, use_changes_unless};

/// Keys that are further apart than this have a pause between them.
const PAUSE: Duration = Duration::from_millis(400);
/// A quick typist's next key comes after this time, so a key that takes longer would hold it up.
const LAG: Duration = Duration::from_millis(160);

#[derive(Clone, Copy)]
pub(super) struct Typing {
    /// The cell that is typed in, from a key until the next pause.
    place: RwSignal<Option<Place>>,
    pause: StoredValue<Option<TimeoutHandle>>,
    /// A cell's text that is on the screen and not yet in the table.
    unread: RwSignal<Option<(Place, String)>>,
    /// Whether a key is still on its way to the screen. Later ones wait for it, and only the newest is worked on.
    is_busy: StoredValue<bool>,
    /// Whether the last key took so long that the next character should be painted before its result.
    lags: StoredValue<bool>,
}

impl Typing {
    pub fn new() -> Self {
        Self {
            place: RwSignal::new(None),
            pause: StoredValue::new(None),
            unread: RwSignal::new(None),
            is_busy: StoredValue::new(false),
            lags: StoredValue::new(false),
        }
    }
}

impl App {
    /// Takes a cell's text after a key.
    pub fn type_in(self, place: Place, text: String) {
        let typing = self.typing;
        if typing.place.get_untracked() != Some(place) {
            self.read_typed_text();
            typing.place.set(Some(place));
        }
        let pause = set_timeout_with_handle(move || self.pause_typing(), PAUSE).ok();
        if let Some(earlier) = std::mem::replace(&mut *typing.pause.write_value(), pause) {
            earlier.clear();
        }
        typing.unread.set(Some((place, text)));
        if !typing.is_busy.get_value() {
            self.take_the_next_text();
        }
    }

    fn take_the_next_text(self) {
        let typing = self.typing;
        typing.is_busy.set_value(typing.unread.read_untracked().is_some());
        match (typing.is_busy.get_value(), typing.lags.get_value()) {
            (true, true) => after_next_paint(move || self.work_on_the_text()),
            (true, false) => self.work_on_the_text(),
            (false, _) => {}
        }
    }

    fn work_on_the_text(self) {
        let started = Instant::now();
        self.read_typed_text();
        after_next_paint(move || {
            self.typing.lags.set_value(started.elapsed() > LAG);
            self.take_the_next_text();
        });
    }

    fn read_typed_text(self) {
        if let Some((place, text)) = self.typing.unread.get_untracked() {
            self.typing.unread.set(None);
            self.set_cell(place, text);
        }
    }

    /// Brings the table, and all that has waited, up to date. Whatever else changes the table calls this first.
    pub(super) fn pause_typing(self) {
        self.read_typed_text();
        self.typing.place.maybe_update(|place| place.take().is_some());
    }

    /// The cell that is typed in, until the next pause.
    pub fn typed_place(self) -> Option<Place> {
        self.typing.place.get()
    }

    /// A cell's text that is on the screen, and that the table and every result still lack.
    pub fn unread_text(self) -> Option<(Place, String)> {
        self.typing.unread.get()
    }
}

/// Follows a value, except that it waits for a pause while the user types in the table.
pub(crate) fn use_between_keys<T: Clone + PartialEq + Send + Sync + 'static>(
    value: impl Fn() -> T + Send + Sync + 'static,
) -> Signal<T> {
    let app = use_app();
    use_changes_unless(move || app.typed_place().is_some(), value)
}
