//! What two views show of the search through every string.

use leptos::prelude::*;
use robust_trees_core::job::fronts::Every;
use robust_trees_model::fairness::every;
use robust_trees_model::plot::Plot;

use crate::ui::jobs::Run;

/// The plot of the answer, and the sentence on the paper's conjecture. Both are empty until there is one.
pub(crate) fn use_conjecture(run: Run<Every>) -> (Memo<Plot>, Memo<String>) {
    let plot = move || run.answer.get().map(|answer| every::plot(&answer.request, &answer.response));
    let sentence =
        move || run.answer.get().map(|answer| every::conjecture(&answer.request, &answer.response));
    (Memo::new(move |_| plot().unwrap_or_default()), Memo::new(move |_| sentence().unwrap_or_default()))
}
