//! The list of a code's words.

use leptos::prelude::*;
use robust_trees_core::table::{character_of, visible};
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::layout::text_width;

use crate::ui::parts::Scroller;
use crate::ui::state::use_app;

/// Up to this many keys are all listed, which holds any byte code. Of more, only the heaviest are.
const MOST_LISTED: usize = 300;
const HEAVIEST: usize = 100;
/// The style sheet cuts off longer codewords, and keys of more ems. A copy of the list has them whole.
const MOST_DIGITS: usize = 18;
const WIDEST_KEY: f64 = 8.0;
/// With more ems in a key and its codeword, the list has one column and not two.
const WIDEST_IN_TWO_COLUMNS: f64 = 8.5;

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
    let digits = Memo::new(move |before: Option<&usize>| {
        let least = before.copied().filter(|_| app.typed_place().is_some()).unwrap_or(0);
        let words = words.read();
        entries
            .read()
            .iter()
            .filter_map(|(at, _)| Some(words.get(*at)?.len().min(MOST_DIGITS)))
            .fold(least, usize::max)
    });
    let key_width = Memo::new(move |_| {
        entries
            .read()
            .iter()
            .map(|(_, key)| text_width(&visible(key)) + if character_of(key).is_some() { 1.2 } else { 0.0 })
            .fold(1.0, f64::max)
            .min(WIDEST_KEY)
    });
    let is_wide = move || key_width.get() + text_width(&"0".repeat(digits.get())) > WIDEST_IN_TWO_COLUMNS;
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
                style=move || format!("--digits:{};--key:{:.2}", digits.get(), key_width.get())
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
    let (label, key) = (visible(&key), StoredValue::new(key));
    view! {
        <li
            class:pointed=move || pointed.read().as_ref() == Some(&*key.read_value())
            on:mouseenter=move |_| pointed.set(Some(key.get_value()))
            on:mouseleave=move |_| pointed.set(None)
        >
            <b data-character=character_of(&key.read_value())>{label}</b>
            "\t"
            <span class="length">{move || word.read().len()}</span>
            "\t"
            <code>{move || word.get()}</code>
        </li>
    }
}
