//! The job that finds the explorer's trees.

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_model::explorer::outcome::Outcome;

use crate::ui::jobs::{Control, Status, use_job_about};
use crate::ui::state::use_app;
use crate::ui::widgets::{Focus, use_outcome};

#[derive(Clone, Copy)]
pub(super) struct Search {
    pub outcome: Memo<Option<Outcome>>,
    pub control: Control,
}

impl Search {
    pub fn new(kind: TreeKind) -> Self {
        let app = use_app();
        let run = use_job_about(app.edition.into(), move || app.request(kind));
        let given = Memo::new(move |_| app.document.read().sheet.given(kind).cloned());
        let outcome = use_outcome(run, given.into(), move |outcome| {
            let choices = app.choices.read();
            let pinned = outcome.scenarios().position(|name| Some(name) == choices.shading.as_deref());
            Focus { shown: choices.tree, own: choices.scenario_in(&outcome.solved.scenarios), pinned }
        });
        Self { outcome, control: run.control }
    }

    /// Whether the search has ended without a proof.
    pub fn can_go_on(self) -> bool {
        let has_ended = matches!(self.control.status.get(), Status::Done | Status::Stopped);
        let is_open = self.outcome.read().as_ref().is_some_and(|outcome| !outcome.is_proved());
        has_ended && is_open && !self.control.is_stale()
    }
}
