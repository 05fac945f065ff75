//! The keys that go through a lesson.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::ui::parts::browser::{has_command_key, is_for_a_field, target_in, use_page_keys};

/// The controls on which Space keeps its usual meaning.
const TAKE_SPACE: &str = "button:not([aria-pressed=true], .sign), summary, input[type=checkbox]";

/// Goes through steps with the arrow keys or a clicker, and with Space plays, unless they are meant for a control.
pub(super) fn use_step_keys(
    step: Memo<usize>,
    go: impl Fn(usize) + Copy + 'static,
    play: impl Fn() + 'static,
) {
    // Past the last step the key is left to a front, if the step shows one.
    use_page_keys(move |forward| {
        let before = step.get_untracked();
        go(if forward { before + 1 } else { before.saturating_sub(1) });
        !forward
            || step.get_untracked() != before
            || document().query_selector(".picker").is_ok_and(|front| front.is_none())
    });
    let listener = window_event_listener(leptos::ev::keydown, move |event: KeyboardEvent| {
        let is_a_shortcut = event.alt_key() || has_command_key(&event);
        let is_for_a_control = is_for_a_field(&event) || target_in(&event, ".scroller").is_some();
        if event.default_prevented() || is_a_shortcut || is_for_a_control {
            return;
        }
        match event.key().as_str() {
            "ArrowLeft" => go(step.get_untracked().saturating_sub(1)),
            "ArrowRight" => go(step.get_untracked() + 1),
            "Home" => go(0),
            "End" => go(usize::MAX),
            " " if target_in(&event, TAKE_SPACE).is_none() => play(),
            _ => return,
        }
        event.prevent_default();
    });
    on_cleanup(move || listener.remove());
}
