//! The list of a code's words.

use leptos::prelude::*;

use crate::model::words::name;
use crate::table::clip;
use crate::ui::parts::Scroller;
use crate::ui::state::use_app;

/// With more characters in a key and its codeword, the list has one column and not two.
const MOST_IN_TWO_COLUMNS: usize = 13;

#[component]
pub(super) fn Codewords(
    /// Each key and its codeword.
    entries: Memo<Vec<(String, String)>>,
) -> impl IntoView {
    let is_wide = move || {
        let entries = entries.read();
        let key = entries.iter().map(|(key, _)| key.chars().count()).max().unwrap_or(0);
        let word = entries.iter().map(|(_, word)| word.len()).max().unwrap_or(0);
        key + word > MOST_IN_TWO_COLUMNS
    };
    view! {
        <Scroller label="Codewords">
            <ul class="codewords" translate="no" class:wide=is_wide>
                <For each=move || 0..entries.read().len() key=|&at| at let:at>
                    <Entry entry=Memo::new(move |_| entries.read().get(at).cloned().unwrap_or_default()) />
                </For>
            </ul>
        </Scroller>
    }
}

#[component]
fn Entry(entry: Memo<(String, String)>) -> impl IntoView {
    let pointed = use_app().pointed;
    let key = move || entry.get().0;
    view! {
        <li
            class:pointed=move || pointed.get() == Some(key())
            on:mouseenter=move |_| pointed.set(Some(key()))
            on:mouseleave=move |_| pointed.set(None)
        >
            <b>{move || clip(&name(&key()), 12)}</b>
            <code>{move || clip(&entry.read().1, 24)}</code>
        </li>
    }
}
