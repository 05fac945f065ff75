//! Questions about an event.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, Event, HtmlElement, KeyboardEvent, MouseEvent, PointerEvent};

/// The nearest element at or above the event's target that matches `selector`.
pub(crate) fn target_in(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Whether a key or a paste is meant for a field or a dialog, and not for the page.
pub(crate) fn is_for_a_field(event: &Event) -> bool {
    target_in(event, "input:not([type=range], [type=checkbox]), textarea, select, dialog").is_some()
}

/// Where the pointer is inside an element that is drawn `scale` times its own units.
pub(crate) fn pointer_in(event: &MouseEvent, element: &Element, scale: f64) -> [f64; 2] {
    let corner = element.get_bounding_client_rect();
    [
        (f64::from(event.client_x()) - corner.left()) / scale,
        (f64::from(event.client_y()) - corner.top()) / scale,
    ]
}

pub(crate) fn is_touch(event: &PointerEvent) -> bool {
    event.pointer_type() == "touch"
}

/// Whether Ctrl is held, or Command on a Mac.
pub(crate) fn has_command_key(event: &KeyboardEvent) -> bool {
    event.ctrl_key() || event.meta_key()
}

/// The key in lower case. A letter of another script counts as the Latin one in its place on the keyboard.
pub(crate) fn latin_key(event: &KeyboardEvent) -> String {
    let key = event.key();
    let is_other_letter = key.chars().count() == 1 && !key.is_ascii();
    event.code().strip_prefix("Key").filter(|_| is_other_letter).unwrap_or(&key).to_lowercase()
}

/// Whether a key belongs to an input method. Safari ends the composition before it sends the last key, as 229.
pub(crate) fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}

pub(crate) fn pasted_text(event: &ClipboardEvent) -> Option<String> {
    event.clipboard_data()?.get_data("text/plain").ok().filter(|text| !text.trim().is_empty())
}

/// For a press on a field that selects its text when it gets the focus. WebKit would go on to place the caret, and
/// so undo that.
pub(crate) fn focus_without_caret(event: &MouseEvent, field: &HtmlElement) {
    if event.button() == 0 && document().active_element().as_ref() != Some(field.as_ref()) {
        event.prevent_default();
        let _ = field.focus();
    }
}
