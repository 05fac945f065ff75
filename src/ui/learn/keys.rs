//! The keys that go through a lesson.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::ui::parts::browser::{has_command_key, is_for_a_field, target_in};

/// The controls on which Space keeps its usual meaning.
const TAKE_SPACE: &str = "button:not([aria-pressed=true], .sign), summary, input[type=checkbox]";

/// Goes through steps with the arrow keys, and with Space plays, unless they are meant for a control.
pub(super) fn use_step_keys(step: Memo<usize>, go: impl Fn(usize) + 'static, play: impl Fn() + 'static) {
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
