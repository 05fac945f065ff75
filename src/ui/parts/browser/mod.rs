//! Small services of the browser.

mod clock;
mod events;
mod files;
mod frame;
mod hooks;
mod typing;

pub(crate) use clock::day_and_time;
pub(crate) use events::{
    focus_without_caret, has_command_key, is_composing, is_for_a_field, is_touch, latin_key, pasted_text,
    pointer_in, target_in,
};
pub(crate) use files::{copy, download, download_png};
pub(crate) use frame::{is_embedded, page_address, parent_page};
pub(crate) use hooks::{
    after_next_paint, media, next_task, use_at_rest, use_changes, use_changes_unless, use_interval,
    use_lasting, use_page_keys, use_size,
};
pub(crate) use typing::{is_typing_on, watch_typing};
