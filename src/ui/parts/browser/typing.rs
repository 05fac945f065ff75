//! Whether the user is typing, anywhere on the page.

use std::cell::Cell;
use std::time::Duration;

use leptos::prelude::window_event_listener_untyped;
use web_time::Instant;

/// Keys that are closer together than this belong to one run.
const RUN: Duration = Duration::from_millis(500);

thread_local! {
    /// The times of the last two keys, the earlier first.
    static KEYS: Cell<[Option<Instant>; 2]> = Cell::default();
}

pub(crate) fn watch_typing() {
    window_event_listener_untyped("beforeinput", |_| KEYS.set([KEYS.get()[1], Some(Instant::now())]));
}

/// Whether the last key came in a run, so that another is likely to follow.
pub(crate) fn is_typing_on() -> bool {
    KEYS.get()[0].is_some_and(|key| key.elapsed() < RUN)
}
