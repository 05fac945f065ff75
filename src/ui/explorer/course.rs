//! What a course asks about the code of one scenario.

use leptos::prelude::*;
use robust_trees_model::explorer::course::figures;
use robust_trees_model::explorer::scene::Scene;

use crate::ui::parts::{CopyButton, Scroller};

/// The shown code's efficiency and variance, and the merges of Huffman's code.
#[component]
pub(super) fn Course(
    /// The codes, and which of them is looked at.
    scene: Memo<Option<Scene>>,
) -> impl IntoView {
    let figures = move || {
        let sentences = scene.read().as_ref().map(figures).unwrap_or_default();
        sentences.into_iter().map(|sentence| view! { <li>{sentence}</li> }).collect_view()
    };
    let merges = Memo::new(move |_| {
        let lines =
            scene.get().and_then(|scene| Some(scene.outcome().single()?.merges(scene.question().keys())));
        lines.unwrap_or_default().join("\n")
    });
    view! {
        <section class="course">
            <h2>"Efficiency and variance of the shown code"</h2>
            <p class="aside">"Here p is a key’s weight, divided by the sum of all weights."</p>
            <ul>{figures}</ul>
        </section>
        <Show when=move || !merges.read().is_empty()>
            <section class="merges">
                <h2>"The merges of Huffman’s algorithm"</h2>
                <Scroller label="The merges">
                    <pre translate="no">{move || merges.get()}</pre>
                </Scroller>
                <div class="row">
                    <CopyButton label="List" button="Copy the list" text=merges />
                </div>
            </section>
        </Show>
    }
}
