//! The job that finds the explorer's trees.

use leptos::prelude::*;

use crate::job::Solve;
use crate::minimax::Best;
use crate::model::outcome::Outcome;
use crate::ui::jobs::{Control, Status, use_job_about};
use crate::ui::state::use_app;
use crate::ui::widgets::{Focus, use_outcome};
use crate::{Budget, TreeKind};

const MORE_SECONDS: f64 = 60.0;

#[derive(Clone, Copy)]
pub(super) struct Search {
    pub outcome: Memo<Option<Outcome>>,
    pub control: Control,
    /// The problem that the table and the choices pose.
    request: Memo<Option<Solve>>,
    /// A problem that the user gave more time, and the best tree up to then.
    extended: RwSignal<Option<(Solve, Best)>>,
}

impl Search {
    pub fn new(kind: TreeKind) -> Self {
        let app = use_app();
        let request = Memo::new(move |_| Some(app.choices.read().request(app.table.get().ok()?, kind)));
        let extended = RwSignal::new(None::<(Solve, Best)>);
        let run = use_job_about(app.edition.into(), move || {
            let request = request.get()?;
            Some(match extended.get() {
                Some((same, best)) if same == request => {
                    Solve { earlier: Some(best), budget: Some(Budget::seconds(MORE_SECONDS)), ..request }
                }
                _ => request,
            })
        });
        let outcome = use_outcome(run, move |names| {
            let choices = app.choices.read();
            let pinned = names.iter().position(|name| Some(name) == choices.shading.as_ref());
            Focus { shown: choices.tree, own: choices.scenario_in(names), pinned }
        });
        Self { outcome, control: run.control, request, extended }
    }

    /// Whether the search has ended without a proof.
    pub fn can_go_on(self) -> bool {
        let has_ended = matches!(self.control.status.get(), Status::Done | Status::Stopped);
        let is_open = self.outcome.read().as_ref().is_some_and(|outcome| !outcome.is_proved());
        has_ended && is_open && !self.control.is_stale()
    }

    pub fn go_on(self) {
        let best = self.outcome.get_untracked().and_then(|outcome| outcome.solved.exact.clone());
        self.extended.set(self.request.get_untracked().zip(best));
    }
}
