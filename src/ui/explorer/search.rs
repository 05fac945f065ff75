//! The job that finds the explorer's trees.

use leptos::prelude::*;
use robust_trees_core::{Table, TreeKind};
use robust_trees_model::explorer::outcome::Outcome;

use crate::ui::jobs::{Control, Status, use_job_about};
use crate::ui::state::use_app;
use crate::ui::widgets::{Focus, use_outcome};

#[derive(Clone, Copy)]
pub(super) struct Search {
    pub outcome: Memo<Option<Outcome>>,
    pub control: Control,
    /// The number of scenarios that the trees are made for.
    pub scenarios: Memo<usize>,
    /// Whether there is more than one scenario to compare, ticked or not.
    pub has_several: Memo<bool>,
    /// Whether the table has keys and no weights yet.
    pub is_blank: Memo<bool>,
}

impl Search {
    pub fn new(kind: TreeKind) -> Self {
        let app = use_app();
        let is_blank = Memo::new(move |_| app.table.read().as_ref().is_ok_and(|table| is_blank(table)));
        let run = use_job_about(app.edition.into(), move || app.request(kind).filter(|_| !is_blank.get()));
        let given = Memo::new(move |_| app.document.read().sheet.given(kind).cloned());
        let outcome = use_outcome(run, given.into(), move |outcome| {
            let choices = app.choices.read();
            let pinned = outcome.scenarios().position(|name| Some(name) == choices.shading.as_deref());
            Focus { shown: choices.tree, own: choices.scenario_in(&outcome.solved.scenarios), pinned }
        });
        let outcome = Memo::new(move |_| outcome.get().filter(|_| !is_blank.get()));
        let scenarios = Memo::new(move |_| match &*outcome.read() {
            Some(outcome) => outcome.solved.scenarios.len(),
            None if is_blank.get() => 1,
            None => app.table.get().map_or(1, |table| table.scenarios().len()),
        });
        let has_several = Memo::new(move |_| {
            outcome.read().as_ref().map_or_else(|| scenarios.get() > 1, |outcome| outcome.single.is_none())
        });
        Self { outcome, control: run.control, scenarios, has_several, is_blank }
    }

    /// Whether the search has ended without a proof.
    pub fn can_go_on(self) -> bool {
        let has_ended = matches!(self.control.status.get(), Status::Done | Status::Stopped);
        let is_open = self.outcome.read().as_ref().is_some_and(|outcome| {
            !outcome.is_proved() && !outcome.solved.unmet.as_ref().is_some_and(|unmet| unmet.proved)
        });
        has_ended && is_open && !self.control.is_stale()
    }
}

fn is_blank(table: &Table) -> bool {
    let mut weights = table.weights().iter().chain(table.gaps().into_iter().flatten()).flatten();
    !table.keys().is_empty() && !table.scenarios().is_empty() && weights.all(|&weight| weight == 0.0)
}
