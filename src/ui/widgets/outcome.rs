//! From a job's answer to the tree that is looked at.

use std::sync::Arc;

use leptos::prelude::*;

use crate::job::Solve;
use crate::layout::Figure;
use crate::model::choices::Shown;
use crate::model::outcome::Outcome;
use crate::ui::jobs::{Answer, Run};
use crate::ui::state::use_app;

/// Which tree is looked at, and for whom. The fields are those of [`Outcome`].
pub(crate) struct Focus {
    pub shown: Shown,
    pub own: usize,
    pub pinned: Option<usize>,
}

/// The answer to a job, seen through a focus that may depend on the answer's scenarios.
pub(crate) fn use_outcome(
    run: Run<Solve>,
    focus: impl Fn(&[String]) -> Focus + Send + Sync + 'static,
) -> Memo<Option<Outcome>> {
    let shared =
        |answer: Arc<Answer<Solve>>| (Arc::clone(&answer.request), Arc::new(answer.response.clone()));
    let answer = Memo::new_with_compare(move |_| run.answer.get().map(shared), |_, _| true);
    Memo::new(move |_| {
        let (request, solved) = answer.get()?;
        let Focus { shown, own, pinned } = focus(&solved.scenarios);
        Some(Outcome { request, solved, shown, own, pinned })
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
