//! Checking the exact search with a general solver.

use leptos::prelude::*;
use robust_trees_core::job::Solve;
use robust_trees_core::job::programs::SolveLp;
use robust_trees_core::theory::Model;
use robust_trees_core::{Metric, TreeKind};
use robust_trees_model::explorer::explanation::agreement;
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::wording::words::duration;

use crate::ui::jobs::{JobProgress, Reply, use_job};
use crate::ui::parts::{Button, Headline};

/// Runs microlp when asked, and compares its figure with the search's.
#[component]
pub(super) fn SecondOpinion(
    /// Search trees or codes.
    kind: TreeKind,
    /// What the search found.
    scene: Memo<Option<Scene>>,
) -> impl IntoView {
    let most = Model::most_keys_to_solve(kind);
    let asked = RwSignal::new(None::<Solve>);
    let request = move || {
        let scene = scene.get().filter(|scene| scene.question().shape.kept() <= most)?;
        Some((*scene.question().request).clone())
    };
    let run =
        use_job(move || request().filter(|request| asked.read().as_ref() == Some(request)).map(SolveLp));
    let verdict = move || compared(&*run.fresh()?, &scene.get()?);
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

fn compared(answer: &Reply<SolveLp>, scene: &Scene) -> Option<String> {
    let (question, best) = (scene.question(), scene.outcome().best()?);
    let [theirs, ours] =
        [&question.measure(&answer.response.levels), &best.tree].map(|tree| question.worst(tree));
    let size = if question.metric() == Metric::Ratio { ours } else { answer.response.score.cost };
    let digits = |figure: f64| {
        if figure == 0.0 || figure >= 1e-3 { format!("{figure:.6}") } else { format!("{figure:.5e}") }
    };
    Some(format!(
        "microlp: {} in {}. The exact search: {} in {}. {}",
        digits(theirs),
        duration(answer.millis),
        digits(ours),
        duration(best.millis),
        agreement(theirs, best.minimum, 1e-6 * size)
    ))
}
