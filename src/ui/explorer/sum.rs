//! The cost of a tree for one scenario, term by term.

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::saved::choices::{Lesson, Route};

use crate::ui::parts::Scroller;
use crate::ui::state::use_app;
use crate::ui::widgets::ViewLink;

#[component]
pub(super) fn Sum(
    /// Search trees or codes.
    kind: TreeKind,
    /// The trees, and which of them is looked at.
    scene: Memo<Option<Scene>>,
) -> impl IntoView {
    let sum = Memo::new(move |_| {
        let scene = scene.get()?;
        Some(scene.outcome().single()?.sum(scene.question().keys(), &scene.shown.tree))
    });
    let terms = move || {
        let terms = sum.get().map(|sum| sum.terms).unwrap_or_default();
        terms.into_iter().map(|(label, text)| view! { <Part label text /> }).collect_view()
    };
    let rule = move || sum.read().as_ref().map(|sum| sum.rule);
    let result = move || sum.read().as_ref().map(|sum| sum.total.as_result());
    view! {
        <div class="sum">
            <div class="row spread">
                <p class="aside">{rule}</p>
                <Show when=move || kind == TreeKind::Bst>
                    <LessonLink kind scene step=LAST_STEP>
                        "See the tables of costs, weights and roots"
                    </LessonLink>
                </Show>
            </div>
            <Scroller label="The cost as a sum">
                <ol class="terms" translate="no">
                    {terms}
                    <li class="total" data-sign=move || result().map(|(sign, _)| sign)>
                        <b>{move || result().map(|(_, total)| total)}</b>
                    </li>
                </ol>
            </Scroller>
        </div>
    }
}

#[component]
fn Part(label: String, text: String) -> impl IntoView {
    view! {
        <li>
            <small>{label}</small>
            <span>{text}</span>
        </li>
    }
}

/// Past the end of any lesson, where the player shows the last step.
const LAST_STEP: usize = 9999;

/// A link to Knuth's or Huffman's lesson on the user's table.
#[component]
pub(super) fn LessonLink(
    /// Search trees or codes.
    kind: TreeKind,
    /// It names the scenario.
    scene: Memo<Option<Scene>>,
    /// The step to open.
    #[prop(optional)]
    step: usize,
    /// The link's text.
    children: Children,
) -> impl IntoView {
    let app = use_app();
    let prepare = move |()| {
        app.choose(|choices| {
            choices.lesson = if kind == TreeKind::Bst { Lesson::Knuth } else { Lesson::Huffman };
            choices.step = step;
            choices.own_table = true;
            if let Some(scene) = scene.get_untracked() {
                choices.scenario.clone_from(&scene.question().scenarios[0].name);
            }
        });
    };
    view! {
        <ViewLink to=Route::Learn prepare>
            {children()}
        </ViewLink>
    }
}
