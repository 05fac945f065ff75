//! The cost of a tree for one scenario, term by term.

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::explorer::single::Term;
use robust_trees_model::saved::choices::{Lesson, Route};
use robust_trees_model::wording::words::short;

use crate::ui::parts::Scroller;
use crate::ui::state::use_app;
use crate::ui::widgets::ViewLink;

/// The terms after these are added up as one.
const MOST_TERMS: usize = 300;

#[component]
pub(super) fn Sum(
    /// Search trees or codes.
    kind: TreeKind,
    /// The trees, and which of them is looked at.
    outcome: Memo<Option<Outcome>>,
) -> impl IntoView {
    let terms = Memo::new(move |_| {
        let outcome = outcome.read();
        outcome
            .as_ref()
            .and_then(|outcome| Some(outcome.calculation()?.terms(outcome.shown)))
            .unwrap_or_default()
    });
    let sum_from = move |first: usize| {
        short(terms.read().iter().skip(first).map(|term| term.weight * f64::from(term.level)).sum())
    };
    let listed = move || {
        let term = |Term { label, weight, level }| view! { <Part label text=format!("{} × {level}", short(weight)) /> };
        terms.get().into_iter().take(MOST_TERMS).map(term).collect_view()
    };
    let others = move || {
        let count = terms.read().len().checked_sub(MOST_TERMS).filter(|&count| count > 0)?;
        Some(view! { <Part label=format!("{count} others") text=sum_from(MOST_TERMS) /> })
    };
    let rule = move || match (
        kind,
        terms.read().len() > outcome.read().as_ref().map_or(0, |outcome| outcome.keys().len()),
    ) {
        (TreeKind::Huffman, _) => "Cost = weight × length of the codeword, added up:",
        (TreeKind::Bst, false) => "Cost = weight × level, added up:",
        (TreeKind::Bst, true) => {
            "Cost = weight × level for each key, and weight × length of the search for each gap:"
        }
    };
    view! {
        <div class="sum">
            <div class="row spread">
                <p class="aside">{rule}</p>
                <Show when=move || kind == TreeKind::Bst>
                    <LessonLink kind outcome step=LAST_STEP>
                        "See the tables of costs, weights and roots"
                    </LessonLink>
                </Show>
            </div>
            <Scroller label="The cost as a sum">
                <ol class="terms" translate="no">
                    {listed}
                    {others}
                    <li class="total">
                        <b>{move || sum_from(0)}</b>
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
    outcome: Memo<Option<Outcome>>,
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
            if let Some(outcome) = outcome.get_untracked() {
                choices.scenario.clone_from(&outcome.solved.scenarios[0]);
            }
        });
    };
    view! {
        <ViewLink to=Route::Learn prepare>
            {children()}
        </ViewLink>
    }
}
