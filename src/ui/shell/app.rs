//! The state that all views share, and the ways to change it.

use std::sync::Arc;

use leptos::prelude::*;

use super::exports::Exhibit;
use super::store::{self, Shelved};
use crate::Table;
use crate::job::files::File;
use crate::model::choices::Choices;
use crate::model::saved::{Document, State};
use crate::project::sheet::{Fault, Place, Sheet};
use crate::table::TableError;
use crate::ui::builders::controls::Getter;

const MOST_UNDOS: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialog {
    Share,
    Export,
    Help,
    Import,
}

#[derive(Default)]
pub(crate) struct History {
    pub past: Vec<Document>,
    pub future: Vec<Document>,
    /// The cell being typed in, whose keystrokes are undone together.
    pub typing: Option<Place>,
}

#[derive(Clone, Copy)]
pub(crate) struct App {
    pub document: RwSignal<Document>,
    pub choices: RwSignal<Choices>,
    /// The ticked scenarios, with keys in the order of the tree.
    pub table: Memo<Result<Arc<Table>, Fault>>,
    pub history: RwSignal<History>,
    /// The user's earlier tables.
    pub shelf: RwSignal<Vec<Shelved>>,
    /// The key and the scenario that the pointer is on, in any view.
    pub pointed: RwSignal<Option<String>>,
    pub shading: RwSignal<Option<String>>,
    pub notice: RwSignal<Option<String>>,
    pub dialog: RwSignal<Option<Dialog>>,
    /// What waits in the import dialog.
    pub incoming: RwSignal<Vec<File>>,
    /// The string that was in the fairness view before a click put another there.
    pub earlier_string: RwSignal<Option<String>>,
    pub present: RwSignal<bool>,
    pub(super) exhibit: StoredValue<Option<Getter<Exhibit>>>,
}

impl App {
    pub(super) fn new() -> Self {
        let State { document, choices } = State::default();
        let (document, choices) = (RwSignal::new(document), RwSignal::new(choices));
        let as_listed = Memo::new(move |_| choices.read().as_listed);
        let table = Memo::new(move |_| {
            let table = document.read().sheet.table(true)?;
            Ok(Arc::new(if as_listed.get() { table } else { table.sorted() }))
        });
        Self {
            document,
            choices,
            table,
            history: RwSignal::default(),
            shelf: RwSignal::default(),
            pointed: RwSignal::default(),
            shading: RwSignal::default(),
            notice: RwSignal::default(),
            dialog: RwSignal::default(),
            incoming: RwSignal::default(),
            earlier_string: RwSignal::default(),
            present: RwSignal::default(),
            exhibit: StoredValue::new(None),
        }
    }

    /// How much larger than usual pictures are drawn.
    pub fn scale(self) -> f64 {
        if self.present.get() { 1.4 } else { 1.0 }
    }

    /// One part of the choices, which notifies only when that part changes.
    pub fn choice<T: PartialEq + Send + Sync + 'static>(self, part: fn(&Choices) -> T) -> Memo<T> {
        Memo::new(move |_| part(&self.choices.read()))
    }

    pub fn choose(self, change: impl FnOnce(&mut Choices)) {
        change(&mut self.choices.write());
    }

    pub fn state(self) -> State {
        State { document: self.document.get_untracked(), choices: self.choices.get_untracked() }
    }

    pub fn tell(self, notice: impl Into<String>) {
        self.notice.set(Some(notice.into()));
    }

    /// A notice that needs no action, and goes by itself.
    pub fn mention(self, notice: String) {
        self.tell(&notice);
        let clear = move || self.notice.update(|shown| drop(shown.take_if(|shown| *shown == notice)));
        set_timeout(clear, std::time::Duration::from_secs(7));
    }

    /// Changes the sheet, as one step that can be undone. A refused change is told and leaves no trace.
    pub fn edit(self, typing: Option<Place>, change: impl FnOnce(&mut Sheet) -> Result<(), TableError>) {
        let mut document = self.document.get_untracked();
        match change(Arc::make_mut(&mut document.sheet)) {
            Ok(()) => self.step_to(document, typing),
            Err(error) => self.tell(format!("Nothing was changed. {error}")),
        }
    }

    fn step_to(self, document: Document, typing: Option<Place>) {
        let before = std::mem::replace(&mut *self.document.write(), document);
        let history = &mut *self.history.write();
        if typing.is_none() || history.typing != typing {
            history.past.push(before);
            history.past.drain(..history.past.len().saturating_sub(MOST_UNDOS));
        }
        (history.typing, history.future) = (typing, Vec::new());
    }

    /// Undoes a step, or redoes one.
    pub fn travel(self, back: bool) {
        let History { past, future, typing } = &mut *self.history.write();
        let (from, to) = if back { (past, future) } else { (future, past) };
        if let Some(document) = from.pop() {
            if self.document.with_untracked(|now| {
                (now.preset, &now.name) != (document.preset, &document.name) && now.is_own()
            }) {
                store::shelve(self, &self.state());
            }
            to.push(std::mem::replace(&mut *self.document.write(), document));
            *typing = None;
        }
    }

    /// Opens another table. The user's own goes on the shelf.
    pub fn open_table(self, document: Document) {
        let mut choices = self.choices.get_untracked();
        choices.leave_front();
        self.open(State { document, choices });
    }

    /// Opens another table and other choices. What was the user's own goes on the shelf.
    pub fn open(self, state: State) {
        let before = self.state();
        let other_table = before.document != state.document;
        if other_table && before.document.is_own()
            || before.has_own_names() && before.choices.names != state.choices.names
        {
            store::shelve(self, &before);
        }
        if other_table {
            self.step_to(state.document, None);
        }
        self.choices.set(state.choices);
    }

    /// Keeps the user's own list of names before something else takes its place.
    pub fn shelve_names(self) {
        if self.state().has_own_names() {
            store::shelve(self, &self.state());
        }
    }

    /// Says what the Export dialog offers for as long as the calling view lasts.
    pub fn offer(self, exhibit: impl Fn() -> Exhibit + Send + Sync + 'static) {
        let exhibit: Getter<Exhibit> = Arc::new(exhibit);
        self.exhibit.set_value(Some(Arc::clone(&exhibit)));
        on_cleanup(move || {
            self.exhibit
                .update_value(|offered| drop(offered.take_if(|offered| Arc::ptr_eq(offered, &exhibit))));
        });
    }
}
