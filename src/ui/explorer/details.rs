//! Under the picture: why the best tree is the best, and the choices that few need.

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::saved::choices::{Lesson, Mode, Route};
use robust_trees_model::wording::words::{robust_name, tree_noun};

use super::second_opinion::SecondOpinion;
use crate::ui::parts::Folded;
use crate::ui::state::use_app;
use crate::ui::widgets::{VariantSwitch, ViewLink};

const MEDIANS: &str = "With an even number of candidates for a root, the paper allows either middle one. \
                       The tree of its experiment is nearest to the lower.";
const READINGS: &str = "The paper’s pseudocode keeps each key’s codeword behind its scenario’s number. Its \
                        implementation keeps only the lengths, which usually does far better. Both keep the \
                        promise. Codes are drawn in canonical form, shortest codewords first.";

#[component]
pub(super) fn Details(
    /// Search trees or codes.
    kind: TreeKind,
    /// The trees, of which the best is explained.
    outcome: Memo<Option<Outcome>>,
) -> impl IntoView {
    let app = use_app();
    let (lesson, variants, about_variants) = match kind {
        TreeKind::Bst => (Lesson::RBst, "R-BST’s two medians", MEDIANS),
        TreeKind::Huffman => (Lesson::RHt, "R-HT’s two readings", READINGS),
    };
    let share = |(scenario, share): (String, f64)| {
        view! { <li style=format!("--share:{share:.3}")>{format!("{scenario} {:.1}%", 100.0 * share)}</li> }
    };
    let mixture = move || outcome.read().iter().flat_map(Outcome::mixture).map(share).collect_view();
    let to_front = move |()| {
        app.choose_front(|choices| {
            choices.mode = Mode::Scenarios;
            choices.pair_tree = kind;
        });
    };
    let to_lesson = move |()| {
        app.choose(|choices| {
            choices.start_lesson(lesson);
            choices.own_table = true;
        });
    };
    let explanation = Memo::new(move |_| outcome.read().as_ref().and_then(Outcome::explanation));
    let explained = move |part: usize| explanation.read().as_ref().map(|parts| parts[part].clone());
    view! {
        <section class="details">
            <h2>{format!("Why no {} does better", tree_noun(kind))}</h2>
            <p>{move || explained(0)}</p>
            <p>{move || explained(1)}</p>
            <ul class="mixture">{mixture}</ul>
            <p class="links">
                <ViewLink to=Route::Fairness prepare=to_front>
                    {move || format!("See the whole trade-off between two {}s", app.nouns.get().scenario)}
                </ViewLink>
                <ViewLink to=Route::Learn prepare=to_lesson>
                    {format!("Step through {}", robust_name(kind))}
                </ViewLink>
            </p>
            <Folded summary=variants>
                <p class="aside">{about_variants}</p>
                <VariantSwitch kind />
            </Folded>
            <Folded summary="Check it with the paper’s integer program">
                <SecondOpinion kind outcome />
            </Folded>
        </section>
    }
}
