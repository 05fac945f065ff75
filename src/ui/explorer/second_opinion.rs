//! Checking the exact search with a general solver.

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_core::job::Solve;
use robust_trees_core::job::programs::SolveLp;
use robust_trees_core::theory::Model;
use robust_trees_model::explorer::bounds::agreement;
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::wording::words::duration;

use crate::ui::jobs::{JobProgress, Reply, use_job};
use crate::ui::parts::{Button, Headline};

/// Runs microlp when asked, and compares its figure with the search's.
#[component]
pub(super) fn SecondOpinion(
    /// Search trees or codes.
    kind: TreeKind,
    /// What the search found.
    outcome: Memo<Option<Outcome>>,
) -> impl IntoView {
    let most = Model::most_keys_to_solve(kind);
    let asked = RwSignal::new(None::<Solve>);
    let request = move || {
        let outcome = outcome.get().filter(|outcome| outcome.keys().len() <= most)?;
        Some((*outcome.request).clone())
    };
    let run =
        use_job(move || request().filter(|request| asked.read().as_ref() == Some(request)).map(SolveLp));
    let verdict = move || compared(&*run.fresh()?, &outcome.get()?);
    let about = format!(
        "The general solver microlp runs the paper’s model here, on tables of up to {most} keys. For larger \
         ones, Export has the model as an LP file for HiGHS, Gurobi or CPLEX."
    );
    view! {
        <div class="stack">
            <p class="aside">{about}</p>
            <div class="row">
                <Button enabled=move || request().is_some() on_click=move |()| asked.set(request())>
                    "Solve with microlp"
                </Button>
                <JobProgress control=run.control />
            </div>
            <Headline text=move || verdict().unwrap_or_default() />
        </div>
    }
}

fn compared(answer: &Reply<SolveLp>, outcome: &Outcome) -> Option<String> {
    let best = outcome.solved.exact.as_ref()?;
    let [theirs, ours] = [&answer.response.score, &best.score]
        .map(|score| outcome.aim().figure(&score.costs, &outcome.solved.optima));
    Some(format!(
        "microlp: {theirs:.6} in {}. The exact search: {ours:.6} in {}. {}",
        duration(answer.millis),
        duration(best.millis),
        agreement(theirs, best, outcome)
    ))
}
