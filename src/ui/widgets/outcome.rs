//! From a job's answer to the tree that is looked at.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::job::{Solve, Tree};
use robust_trees_core::project::sheet::Given;
use robust_trees_model::explorer::given::given_title;
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::layout::Figure;
use robust_trees_model::saved::choices::Shown;

use crate::ui::jobs::{Run, use_job};
use crate::ui::state::use_app;

/// Which tree is looked at, and for whom. The fields are those of [`Outcome`].
pub(crate) struct Focus {
    pub shown: Shown,
    pub own: usize,
    pub pinned: Option<usize>,
}

/// The answer to a job with the user's tree beside it, seen through a focus that may depend on the answer.
pub(crate) fn use_outcome(
    run: Run<Solve>,
    given: Signal<Option<Arc<Given>>>,
    focus: impl Fn(&Outcome) -> Focus + Send + Sync + 'static,
) -> Memo<Option<Outcome>> {
    let under_ceilings = Memo::new(move |_| {
        let answer = run.answer.get()?;
        Some(Outcome::new(Arc::clone(&answer.request), answer.response.clone()))
    });
    // The price of ceilings is told against this tree, which stays the same while they move.
    let without_ceilings = use_job(move || {
        let request = Arc::clone(&run.answer.get()?.request);
        (!request.ceilings.is_empty()).then(|| Arc::unwrap_or_clone(request).with_ceilings(Vec::new()))
    });
    let answered = Memo::new(move |_| {
        let outcome = under_ceilings.get()?;
        let free = without_ceilings.fresh().filter(|free| free.request.table == outcome.request.table);
        Some(Outcome { free: free.and_then(|free| free.response.exact.clone()).map(Arc::new), ..outcome })
    });
    let scored = Memo::new(move |_| {
        let (outcome, given) = (answered.get()?, given.get()?);
        let levels = given.on(outcome.keys(), outcome.request.kind).ok()?;
        let score = outcome.request.score(&outcome.solved, &levels);
        Some(Arc::new((given_title(&given, outcome.request.kind), Tree::new(levels, score))))
    });
    Memo::new(move |_| {
        let (outcome, given) = (answered.get()?, scored.get());
        let Focus { shown, own, pinned } = focus(&outcome);
        let outcome = Outcome { given, own, pinned, ..outcome };
        let shown = outcome.offered().find(|&offered| offered == shown).unwrap_or(Shown::Best);
        Some(Outcome { shown, ..outcome })
    })
}

/// The outcome's tree, shaded by the scenario that is pointed at.
pub(crate) fn shaded_tree(outcome: Memo<Option<Outcome>>) -> Signal<Arc<Figure>> {
    let shading = use_app().shading;
    Signal::derive(move || {
        let figure = outcome.read().as_ref().map(|outcome| outcome.figure(shading.read().as_deref()));
        Arc::new(figure.unwrap_or_default())
    })
}
