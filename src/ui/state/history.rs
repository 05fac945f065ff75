//! Every change to the table, each a step that can be undone.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_core::project::sheet::{Given, Place, Sheet};
use robust_trees_core::table::TableError;
use robust_trees_model::explorer::steering::Change;
use robust_trees_model::saved::choices::Shown;
use robust_trees_model::saved::renaming::KnownNames;
use robust_trees_model::saved::{Document, State};

use super::App;

const MOST_UNDOS: usize = 200;
/// The table's corner, which is no cell. A drag of a ceiling is undone as if it were typed there.
const STEERING: Place = Place { row: 0, column: 0 };

/// Tables, each with its edition.
type Stack = Vec<(Document, u32)>;

#[derive(Default)]
pub(super) struct History {
    past: Stack,
    future: Stack,
    /// The future that the last step did away with.
    lost_future: Stack,
    editions: u32,
    /// The cell being typed in, whose keystrokes are undone together.
    typing: Option<Place>,
    names: KnownNames,
    /// A notice about the last step, which the next one outdates.
    notice: Option<String>,
}

impl App {
    /// Changes the sheet, as one step. A refused change is told and leaves no trace.
    pub fn try_edit(self, change: impl FnOnce(&mut Sheet) -> Result<(), TableError>) {
        self.pause_typing();
        let mut document = self.document.get_untracked();
        match change(Arc::make_mut(&mut document.sheet)) {
            Ok(()) => self.step_to(document, None),
            Err(error) => self.tell(format!("Nothing was changed. {error}")),
        }
    }

    /// Changes the sheet, as one step.
    pub fn edit(self, change: impl FnOnce(&mut Sheet)) {
        self.try_edit(|sheet| {
            change(sheet);
            Ok(())
        });
    }

    /// Shows the rows for failed searches, or puts them away.
    pub fn set_gaps(self, on: bool) {
        let as_listed = self.choices.read_untracked().as_listed;
        self.edit(|sheet| if on { sheet.show_gaps(as_listed) } else { sheet.hide_gaps() });
    }

    /// Makes this the user's tree, as one step, and shows it.
    pub fn give(self, kind: TreeKind, given: Given) {
        self.edit(|sheet| sheet.set_given(kind, Some(given)));
        if self.choices.read_untracked().tree != Shown::Given {
            self.choose(|choices| choices.tree = Shown::Given);
        }
    }

    /// Sets a cell's text. All that is typed in one cell until [`Self::end_typing`] is one step.
    pub(super) fn set_cell(self, place: Place, text: String) {
        let mut document = self.document.get_untracked();
        Arc::make_mut(&mut document.sheet).set(place, text);
        self.step_to(document, Some(place));
    }

    /// Sets a scenario's ceiling or lifts it, and shows the best tree. All changes until [`Self::end_steering`] are
    /// one step.
    pub fn steer(self, kind: TreeKind, change: Change) {
        self.pause_typing();
        let mut state = self.state();
        state.steer(kind, change);
        if state.document != *self.document.read_untracked() {
            self.step_to(state.document, Some(STEERING));
        }
        if state.choices != *self.choices.read_untracked() {
            self.choices.set(state.choices);
        }
    }

    pub fn end_typing(self) {
        self.pause_typing();
        self.history.write().typing.take_if(|place| *place != STEERING);
    }

    pub fn end_steering(self) {
        let history = &mut *self.history.write();
        // A drag that ends where it began is no step.
        let is_unchanged = |(before, _): &mut (Document, u32)| *before == *self.document.read_untracked();
        if history.typing.take_if(|place| *place == STEERING).is_some()
            && history.past.pop_if(is_unchanged).is_some()
        {
            history.future = std::mem::take(&mut history.lost_future);
        }
    }

    /// Shows a notice that holds until the table changes again.
    pub fn tell_of_step(self, notice: String) {
        self.tell(&notice);
        self.history.write().notice = Some(notice);
    }

    /// Puts an edit of the table in its place, and returns the table before.
    fn change_to(self, document: Document, history: &mut History) -> Document {
        if let Some(outdated) = history.notice.take() {
            self.take_away(&outdated);
        }
        let (before, mut choices) = (self.document.get_untracked(), self.choices.get_untracked());
        history.names.follow(&before.sheet, &document.sheet, &mut choices);
        choices.forget_needless_start(&document.sheet);
        self.document.set(document);
        if choices != *self.choices.read_untracked() {
            self.choices.set(choices);
        }
        before
    }

    fn step_to(self, document: Document, typing: Option<Place>) {
        let history = &mut *self.history.write();
        let before = self.change_to(document, history);
        let continues_a_step = typing.is_some() && history.typing == typing;
        if !continues_a_step {
            history.past.push((before, self.edition.get_untracked()));
            history.past.drain(..history.past.len().saturating_sub(MOST_UNDOS));
            history.lost_future = std::mem::take(&mut history.future);
        }
        history.typing = typing;
    }

    pub fn can_undo(self) -> bool {
        !self.history.read().past.is_empty()
    }

    pub fn can_redo(self) -> bool {
        !self.history.read().future.is_empty()
    }

    pub fn undo(self) {
        self.travel(|history| [&mut history.past, &mut history.future]);
    }

    pub fn redo(self) {
        self.travel(|history| [&mut history.future, &mut history.past]);
    }

    /// Takes the table from the top of one stack, and puts the present one on the other.
    fn travel(self, stacks: fn(&mut History) -> [&mut Stack; 2]) {
        self.pause_typing();
        let history = &mut *self.history.write();
        let [from, to] = stacks(history);
        let Some((document, edition)) = from.pop() else { return };
        let now = self.state();
        to.push((now.document.clone(), self.edition.get_untracked()));
        history.typing = None;
        if edition == self.edition.get_untracked() {
            self.change_to(document, history);
            return;
        }
        self.edition.set(edition);
        if now.document.is_own() {
            self.shelve(&now);
        }
        self.document.set(document);
    }

    /// Says that the last step brought in another table, to which no earlier result belongs.
    pub fn start_edition(self) {
        let history = &mut *self.history.write();
        history.editions += 1;
        self.edition.set(history.editions);
    }

    /// Opens another table. The user's own goes on the shelf.
    pub fn open_table(self, document: Document) {
        let mut choices = self.choices.get_untracked();
        choices.leave_table();
        if let Some(preset) = document.preset {
            choices.prepare_for(preset);
        }
        self.open(State { document, choices });
    }

    /// Opens another table and other choices. What was the user's own goes on the shelf.
    pub fn open(self, state: State) {
        self.pause_typing();
        let before = self.state();
        let is_another_table = before.document != state.document;
        let loses_table = is_another_table && before.document.is_own();
        let loses_names = before.has_own_names() && before.choices.names != state.choices.names;
        if loses_table || loses_names {
            self.shelve(&before);
        }
        if is_another_table {
            self.step_to(state.document, None);
            self.start_edition();
        }
        self.choices.set(state.choices);
    }
}
