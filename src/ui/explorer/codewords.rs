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
    let app = use_app();
    let entries = Memo::new(move |_| {
        let Some(scene) = scene.get() else { return Vec::new() };
        let mut heaviest = scene.question().request.table.by_weight();
        heaviest.retain(|&key| scene.levels()[key] > 0);
        if heaviest.len() > MOST_LISTED {
            heaviest.truncate(HEAVIEST);
        }
        heaviest.into_iter().map(|at| (at, scene.question().keys()[at].clone())).collect()
    });
    // While the user types, the list does not get narrower, so that the tree beside it keeps its frame.
    let bits = Memo::new(move |before: Option<&usize>| {
        let least = before.copied().filter(|_| app.typed_place().is_some()).unwrap_or(0);
        let words = words.read();
        entries
            .read()
            .iter()
            .filter_map(|(at, _)| Some(words.get(*at)?.len().min(MOST_BITS)))
            .fold(least, usize::max)
    });
    let is_wide = move || {
        let longest_key = entries.read().iter().map(|(_, key)| name(key).chars().count()).max().unwrap_or(0);
        longest_key + bits.get() > MOST_IN_TWO_COLUMNS
    };
    let title = move || match words.read().iter().filter(|word| !word.is_empty()).count() {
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
                <For each=move || entries.get() key=|(at, key)| (*at, key.clone()) let((at, key))>
                    <Entry key word=Memo::new(move |_| words.read().get(at).cloned().unwrap_or_default()) />
                </For>
            </ul>
        </Scroller>
    }
}

#[component]
fn Entry(key: String, word: Memo<String>) -> impl IntoView {
    let pointed = use_app().pointed;
    let (label, key) = (clip(&name(&key), 12), StoredValue::new(key));
    let shown = move || match word.get() {
        long if long.len() > MOST_BITS => format!("…{}", &long[long.len() + 1 - MOST_BITS..]),
        short => short,
    };
    view! {
        <li
            class:pointed=move || pointed.read().as_ref() == Some(&*key.read_value())
            on:mouseenter=move |_| pointed.set(Some(key.get_value()))
            on:mouseleave=move |_| pointed.set(None)
        >
            <b>{label}</b>
            <span class="length">{move || word.read().len()}</span>
            <code>{shown}</code>
        </li>
    }
}
