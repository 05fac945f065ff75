//! Under the picture: why the best tree is the best, and the choices that few need.

use leptos::prelude::*;

use crate::TreeKind;
use crate::bst::Median;
use crate::huffman::Reading;
use crate::job::Solve;
use crate::job::files::SolveLp;
use crate::model::choices::{Lesson, Mode, Route};
use crate::model::outcome::Outcome;
use crate::model::words::{duration, name, robust_name, tree_noun};
use crate::theory::Model;
use crate::ui::builders::controls::{Button, el, folded, headline, live, redrawn, say, segments, text};
use crate::ui::builders::job::use_job;
use crate::ui::fairness::inputs::change;
use crate::ui::shell::{App, link};

pub(super) fn view(app: App, kind: TreeKind, outcome: Memo<Option<Outcome>>) -> AnyView {
    let mixture = move || {
        let Some((names, shares)) = outcome.with(|outcome| {
            outcome.as_ref().and_then(|outcome| {
                Some((outcome.solved.scenarios.clone(), outcome.solved.exact.as_ref()?.mixture.clone()))
            })
        }) else {
            return Vec::new();
        };
        let mut parts: Vec<(&String, f64)> =
            names.iter().zip(shares).filter(|part| part.1 >= 0.0005).collect();
        parts.sort_by(|a, b| b.1.total_cmp(&a.1));
        parts.into_iter().map(|(scenario, share)| view! { <li style=format!("--share:{share:.3}")>{format!("{} {:.1}%", name(scenario), 100.0 * share)}</li> }.into_any()).collect()
    };
    let to_front =
        move |app: App| change(app, |choices| (choices.mode, choices.pair_tree) = (Mode::Scenarios, kind));
    let to_lesson = move |lesson: Lesson| {
        move |app: App| {
            app.choose(|choices| (choices.lesson, choices.step, choices.own_table) = (lesson, 0, true));
        }
    };
    el![
        "section.details",
        say("h2", format!("Why no {} does better", tree_noun(kind))),
        el!["p", live(move || outcome.read().as_ref().and_then(Outcome::explanation).unwrap_or_default())],
        el!["ul.mixture", redrawn(mixture)],
        el![
            "p.links",
            link(app, Route::Fairness, "See the whole trade-off between two scenarios", to_front),
            link(
                app,
                Route::Learn,
                format!("Step through {}", robust_name(kind)),
                to_lesson(if kind == TreeKind::Bst { Lesson::RBst } else { Lesson::RHt }),
            ),
        ],
        folded(
            if kind == TreeKind::Bst { "R-BST’s two medians" } else { "R-HT’s two readings" },
            [say("p.aside", if kind == TreeKind::Bst { MEDIANS } else { READINGS }), variant(app, kind)],
        ),
        folded("Check it with the paper’s integer program", [second_opinion(kind, outcome)]),
    ]
}

const MEDIANS: &str = "With an even number of candidates for a root, the paper allows either middle one. \
                       Its experiment matches the upper.";
const READINGS: &str = "The paper’s pseudocode keeps each key’s codeword behind its scenario’s number. Its \
                        implementation keeps only the lengths, which usually does far better. Both keep the \
                        promise. Codes are drawn in canonical form, shortest codewords first.";

/// The choice between the two forms of the robust algorithm.
pub(crate) fn variant(app: App, kind: TreeKind) -> AnyView {
    if kind == TreeKind::Bst {
        segments(
            "Median",
            &[(Median::Upper, "Upper median"), (Median::Lower, "Lower median")],
            move || app.choices.read().median,
            move |median| app.choose(|choices| choices.median = median),
        )
    } else {
        segments(
            "Reading",
            &[(Reading::Lengths, "From lengths"), (Reading::Codewords, "From codewords")],
            move || app.choices.read().reading,
            move |reading| app.choose(|choices| choices.reading = reading),
        )
    }
}

fn second_opinion(kind: TreeKind, outcome: Memo<Option<Outcome>>) -> AnyView {
    let (most, asked) = (Model::most_keys_to_solve(kind), RwSignal::new(None::<Solve>));
    let request = move || {
        outcome
            .read()
            .as_ref()
            .map(|outcome| (*outcome.request).clone())
            .filter(|request| request.table.keys().len() <= most)
    };
    let run =
        use_job(move || request().filter(|request| asked.read().as_ref() == Some(request)).map(SolveLp));
    let verdict = move || {
        let (answer, outcome) = (run.fresh()?, outcome.get()?);
        let (metric, best) = (answer.request.0.metric, outcome.solved.exact.as_ref()?);
        let (theirs, ours) = (answer.response.score.worst(metric), best.score.worst(metric));
        let agreement = if (theirs - ours).abs() <= 1e-6 * best.score.cost {
            "They agree"
        } else {
            "They differ, since microlp rounds more coarsely"
        };
        Some(format!(
            "microlp: {theirs:.6} in {}. The exact search: {ours:.6} in {}. {agreement}.",
            duration(answer.millis),
            duration(best.millis)
        ))
    };
    el![
        ".stack",
        say(
            "p.aside",
            format!(
                "The general solver microlp runs the paper’s model here, on tables of up to {most} keys. \
                 For larger ones, Export has the model as an LP file for HiGHS, Gurobi or CPLEX."
            ),
        ),
        el![
            ".row",
            Button::new(text("Solve with microlp"))
                .enabled(move || request().is_some())
                .does(move || asked.set(untrack(request))),
            run.control.view(),
        ],
        headline(move || verdict().unwrap_or_default()),
    ]
}
