//! The list of a code's words.

use leptos::prelude::*;
use robust_trees_core::table::clip;
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::wording::words::name;

use crate::ui::parts::Scroller;
use crate::ui::state::use_app;

/// Up to this many keys are all listed, which holds any byte code. Of more, only the heaviest are.
const MOST_LISTED: usize = 300;
const HEAVIEST: usize = 100;
/// A longer codeword loses its start, which in a canonical code is all ones.
const MOST_BITS: usize = 18;
/// With more characters in a key and its codeword, the list has one column and not two.
const MOST_IN_TWO_COLUMNS: usize = 13;

/// The heaviest keys, each with its codeword's length and its codeword.
#[component]
pub(super) fn Codewords(
    /// The table.
    scene: Memo<Option<Scene>>,
    /// Each key's codeword.
    words: Memo<Vec<String>>,
) -> impl IntoView {
    let entries = Memo::new(move |_| {
        let Some(scene) = scene.get() else { return Vec::new() };
        let heaviest = scene
            .question()
            .request
            .table
            .by_weight()
            .into_iter()
            .take(if scene.question().keys().len() > MOST_LISTED { HEAVIEST } else { MOST_LISTED });
        heaviest
            .filter_map(|key| Some((scene.question().keys()[key].clone(), words.read().get(key)?.clone())))
            .collect()
    });
    let bits = Memo::new(move |_| {
        entries.read().iter().map(|(_, word)| word.len().min(MOST_BITS)).max().unwrap_or(0)
    });
    let is_wide = move || {
        let longest_key = entries.read().iter().map(|(key, _)| name(key).chars().count()).max().unwrap_or(0);
        longest_key + bits.get() > MOST_IN_TWO_COLUMNS
    };
    let title = move || match words.read().len() {
        ..=MOST_LISTED => "Length and codeword, heaviest first".to_owned(),
        _ => format!("Length and codeword of the {HEAVIEST} heaviest"),
    };
    view! {
        <Scroller label="Codewords">
            <p class="codewords-title">{title}</p>
            <ul
                class="codewords"
                translate="no"
                class:wide=is_wide
                style=move || format!("--bits:{}", bits.get())
            >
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
    let word = move || match entry.get().1 {
        long if long.len() > MOST_BITS => format!("…{}", &long[long.len() + 1 - MOST_BITS..]),
        short => short,
    };
    view! {
        <li
            class:pointed=move || pointed.get() == Some(key())
            on:mouseenter=move |_| pointed.set(Some(key()))
            on:mouseleave=move |_| pointed.set(None)
        >
            <b>{move || clip(&name(&key()), 12)}</b>
            <span class="length">{move || entry.read().1.len().to_string()}</span>
            <code>{word}</code>
        </li>
    }
}
