//! The tree that is looked at, with its sentence and the field that searches it.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_core::table::clip;
use robust_trees_model::explorer::finding::find;
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::explorer::verdict::headline;
use robust_trees_model::layout::Tone;

use super::codewords::Codewords;
use super::given::{Advised, Hand, HandHint};
use crate::ui::parts::{Headline, Sentence, TextField, TreeCanvas};
use crate::ui::state::use_app;
use crate::ui::widgets::shaded_tree;

#[component]
pub(super) fn Picture(
    /// The trees, and which of them is looked at.
    scene: Memo<Option<Scene>>,
    /// Whether the field that searches the tree stands above it.
    has_finder: Memo<bool>,
) -> impl IntoView {
    let app = use_app();
    let query = app.choice(|choices| choices.query.clone());
    let found = Memo::new(move |_| {
        let query = Some(query.get()).filter(|query| !query.is_empty())?;
        find(scene.read().as_ref()?, &query)
    });
    let sentence = move || scene.read().as_ref().map(headline).unwrap_or_default();
    // A search tree has none.
    let words = Memo::new(move |_| {
        let code = scene.read().as_ref().and_then(Scene::code);
        code.map(|code| code.codewords()).unwrap_or_default()
    });
    let codeword = move |key: usize| words.read().get(key).map(|word| clip(word, 80));
    let shaded = shaded_tree(scene);
    let missed = Memo::new(move |_| found.get()?.gap);
    let figure = move || match missed.get() {
        Some(missed) => Arc::new(Arc::unwrap_or_clone(shaded.get()).with_each_gap(|gap, leaf| {
            if gap == missed {
                leaf.tone = Tone::Lit;
            }
        })),
        None => shaded.get(),
    };
    let axis = move || match scene.read().as_ref().map(|scene| scene.question().terms) {
        Some(terms) if terms.kind == TreeKind::Bst => {
            format!("comparisons to find a {}", app.nouns.get().key)
        }
        Some(terms) => terms.work().to_owned(),
        None => String::new(),
    };
    let hand = Hand::new(scene);
    let pick = move |(key, _)| {
        if let Some((kind, changed)) = hand.pick(key) {
            app.give(kind, changed);
        }
    };
    view! {
        <div class="picture">
            <div class="row spread">
                <Headline text=sentence />
                <Show when=move || has_finder.get()>
                    <Finder />
                </Show>
            </div>
            <div class="drawing">
                <span class="axis">{axis}</span>
                <TreeCanvas
                    label="The tree"
                    figure
                    pointed=app.pointed
                    sought=move || hand.held().or_else(|| found.get()?.key)
                    on_pick=pick
                    detail=codeword
                />
                <Show when=move || !words.read().is_empty()>
                    <Codewords scene words />
                </Show>
                <p class="tip found" role="status">
                    <Sentence text=move || found.get().map(|found| found.sentence).unwrap_or_default() />
                </p>
            </div>
            <Advised scene />
            <HandHint hand />
        </div>
    }
}

/// Looks for a key in the tree.
#[component]
pub(super) fn Finder() -> impl IntoView {
    let app = use_app();
    view! {
        <div class="finder">
            <TextField
                label="Find"
                placeholder=move || format!("a {}", app.nouns.get().key)
                value=app.choice(|choices| choices.query.clone())
                on_input=move |query| app.choose(|choices| choices.query = query)
            />
        </div>
    }
}
