//! The job that finds the explorer's trees.

use leptos::prelude::*;
use robust_trees_core::job::Solve;
use robust_trees_core::{Table, TreeKind};
use robust_trees_model::explorer::scene::{Focus, Scene};
use robust_trees_model::saved::renaming::renamed;

use crate::ui::jobs::{Control, Status, use_job_about};
use crate::ui::parts::browser::use_changes;
use crate::ui::state::use_app;
use crate::ui::widgets::use_scene;

#[derive(Clone, Copy)]
pub(super) struct Search {
    pub request: Memo<Option<Solve>>,
    pub scene: Memo<Option<Scene>>,
    pub control: Control,
    /// The number of scenarios that the trees are made for.
    pub scenarios: Memo<usize>,
    /// Whether there is more than one scenario to compare, ticked or not.
    pub has_several: Memo<bool>,
    /// Whether the table has keys and no weights yet.
    pub is_blank: Memo<bool>,
    /// From a scenario's name in the scene to its name in the table. After a rename, they differ until the answer comes.
    pub name_in_table: Callback<String, String>,
}

impl Search {
    pub fn new(kind: TreeKind) -> Self {
        let app = use_app();
        let is_blank = Memo::new(move |_| app.table.read().as_ref().is_ok_and(|table| is_blank(table)));
        let request = Memo::new(move |_| app.request(kind).filter(|_| !is_blank.get()));
        let run = use_job_about(app.edition.into(), move || request.get());
        // All that shows the scene would otherwise wake twice for a key: for the table, and then for the answer.
        let given = use_changes(move || app.document.read().sheet.given(kind).cloned());
        let hides_scene = use_changes(move || is_blank.get());
        let names = move || app.document.read_untracked().sheet.scenarios().to_vec();
        let answered_names = Memo::new(move |_| run.answer.with(|_| names()));
        let focus = Memo::new(move |_| {
            let focus = Focus::of(&app.choices.read());
            let in_answer = |name: String| renamed(&name, &names(), &answered_names.read());
            Focus { own: in_answer(focus.own), pinned: focus.pinned.map(in_answer), ..focus }
        });
        let name_in_table =
            Callback::new(move |name: String| renamed(&name, &answered_names.read(), &names()));
        let scene = use_scene(run, given, focus);
        let scene = Memo::new(move |_| scene.get().filter(|_| !hides_scene.get()));
        let scenarios = Memo::new(move |_| match &*scene.read() {
            Some(scene) => scene.question().used().len(),
            None if is_blank.get() => 1,
            None => app.table.get().map_or(1, |table| table.scenarios().len()),
        });
        let has_several = Memo::new(move |_| match &*scene.read() {
            Some(scene) => scene.outcome().single().is_none(),
            None => scenarios.get() > 1,
        });
        Self { request, scene, control: run.control, scenarios, has_several, is_blank, name_in_table }
    }

    /// Whether the searches have ended without a proof.
    pub fn can_go_on(self) -> bool {
        let is_open = self.scene.read().as_ref().is_some_and(|scene| !scene.outcome().is_settled());
        is_open
            && matches!(self.control.status.get(), Status::Done | Status::Stopped)
            && !self.control.is_running()
            && !self.control.is_stale()
    }
}

fn is_blank(table: &Table) -> bool {
    let mut weights = table.weights().iter().chain(table.gaps().into_iter().flatten()).flatten();
    !table.keys().is_empty() && !table.scenarios().is_empty() && weights.all(|&weight| weight == 0.0)
}
