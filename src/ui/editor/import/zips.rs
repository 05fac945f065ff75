//! A zip may hold a class's results, or something else. Only a worker can look inside.

use leptos::prelude::*;
use robust_trees_model::practice::marks::{HasResults, is_zip};

use super::incoming::offer_results;
use crate::ui::jobs::use_job;
use crate::ui::state::use_app;

/// Sends the waiting files on to the list of marks, if a zip among them turns out to hold results.
pub(super) fn pass_results_on(is_counting: RwSignal<bool>) {
    let app = use_app();
    let run = use_job(move || {
        let files = app.incoming.get();
        (!is_counting.get() && files.iter().any(|file| is_zip(&file.0))).then_some(HasResults(files))
    });
    Effect::new(move || {
        if let Some(answer) = run.fresh().filter(|answer| answer.response) {
            offer_results(app, answer.request.0.clone());
        }
    });
}
