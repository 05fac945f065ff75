//! Under the picture: why the best tree is the best, and the choices that few need.

use leptos::prelude::*;
use robust_trees_core::{Metric, TreeKind};
use robust_trees_model::explorer::explanation::{comparison, explanation, promise};
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::saved::choices::{Lesson, Mode, Route};
use robust_trees_model::wording::words::robust_name;

use super::second_opinion::SecondOpinion;
use crate::ui::parts::{Folded, TextTable};
use crate::ui::state::use_app;
use crate::ui::widgets::{VariantSwitch, ViewLink};

const MEDIANS: &str = "When the number of possible roots is even, there are two middle ones, and the paper allows \
                       either. The lower one comes closer to the figures in the paper.";
const READINGS: &str = "The paper describes R-HT in two ways. Its pseudocode puts a scenario’s number in front of \
                        each codeword. Its implementation keeps only the lengths of the codewords, which usually does \
                        far better. Both keep the promise.";
const THREE_WAYS: &str = "Each way of comparing has its own winner. So the best tree for one way can lose to another \
                          tree in a different column.";

#[component]
pub(super) fn Details(
    /// Search trees or codes.
    kind: TreeKind,
    /// The trees, of which the best is explained.
    scene: Memo<Option<Scene>>,
) -> impl IntoView {
    let app = use_app();
    let (lesson, variants, about_variants) = match kind {
        TreeKind::Bst => (Lesson::RBst, "R-BST’s two medians", MEDIANS),
        TreeKind::Huffman => (Lesson::RHt, "R-HT’s two forms", READINGS),
    };
    let share = |(scenario, share): (String, f64)| {
        view! { <li style=format!("--share:{share:.3}")>{format!("{scenario} {:.1}%", 100.0 * share)}</li> }
    };
    let explanation = Memo::new(move |_| explanation(scene.read().as_ref()?));
    let mixture =
        move || explanation.get().into_iter().flat_map(|known| known.mixture).map(share).collect_view();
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
    let heading =
        move || explanation.get().map_or_else(|| "More to explore".to_owned(), |known| known.heading);
    let explained = move |part: usize| explanation.get().map(|known| known.paragraphs[part].clone());
    let meaning = move |metric: Metric| view! { <li>{move || Some(scene.read().as_ref()?.question().terms.meaning(metric))}</li> };
    let table = move || {
        let headings = ["Name", "Worst cost", "Worst ratio", "Worst regret"].map(str::to_owned).to_vec();
        Some(
            view! { <TextTable label="All three figures" headings rows=comparison(scene.read().as_ref()?) /> },
        )
    };
    view! {
        <section>
            <h2>"Three ways to compare"</h2>
            <ul>{Metric::ALL.map(meaning).collect_view()}</ul>
            {table}
            <p>{THREE_WAYS} " A ratio of 1.05 means 5% extra."</p>
            <p>{move || scene.read().as_ref().and_then(promise)}</p>
        </section>
        <section class="details">
            <h2>{heading}</h2>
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
                <SecondOpinion kind scene />
            </Folded>
        </section>
    }
}
