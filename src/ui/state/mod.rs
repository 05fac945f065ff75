//! The state that all views share. The shell provides it as context, and a view takes it with [`use_app`].

mod autosave;
mod exhibit;
mod history;
mod marks;
mod shelf;
mod storage;
mod typing;

use std::sync::Arc;
use std::time::Duration;

pub(crate) use autosave::rescue;
use exhibit::Offer;
pub(crate) use exhibit::{Exhibit, Standing};
use history::History;
use leptos::prelude::*;
use robust_trees_core::job::{Job, Solve};
use robust_trees_core::minimax::Best;
use robust_trees_core::project::sheet::Fault;
use robust_trees_core::{Table, TreeKind};
use robust_trees_model::explorer::request::request;
use robust_trees_model::practice::marks::Marks;
use robust_trees_model::saved::choices::{Choices, Found, Route};
use robust_trees_model::saved::{Document, State};
use robust_trees_model::wording::nouns::Nouns;
use robust_trees_reader::job::File;
pub(crate) use shelf::Shelved;
pub(crate) use storage::Store;
use typing::Typing;
pub(crate) use typing::use_between_keys;

use crate::ui::jobs::recall;
use crate::ui::parts::browser::{download, is_embedded, parent_page};

/// How long a notice that needs no action stays.
const MENTION: Duration = Duration::from_secs(7);
/// A proof that took less is found again in the usual ten seconds, even on a much slower machine.
const QUICK_PROOF_MILLIS: f64 = 1000.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialog {
    Share,
    Export,
    Help,
    Import,
    /// Import, opened at counting a text.
    Count,
    /// Takes in a tree of the user's, of this kind.
    ImportTree(TreeKind),
}

#[derive(Clone, Copy)]
pub(crate) struct App {
    /// The table as the user edits it. With `choices`, it is all that is saved and shared.
    pub document: RwSignal<Document>,
    pub choices: RwSignal<Choices>,
    /// The ticked scenarios, with keys in the order of the tree.
    pub table: Memo<Result<Arc<Table>, Fault>>,
    /// The unticked scenarios, in the same order.
    left_out: Memo<Option<Arc<Table>>>,
    /// What the table's scenarios and keys are called.
    pub nouns: Memo<Nouns>,
    /// Stays the same while a table is edited, and changes when another takes its place.
    pub edition: RwSignal<u32>,
    /// The user's earlier tables.
    pub shelf: RwSignal<Vec<Shelved>>,
    /// The key that the pointer is on, in any view.
    pub pointed: RwSignal<Option<String>>,
    /// The scenario that the pointer is on, in any view. It is set through [`use_shading`].
    pub shading: RwSignal<Option<String>>,
    pub notice: RwSignal<Option<String>>,
    pub dialog: RwSignal<Option<Dialog>>,
    /// What waits in the import dialog.
    pub incoming: RwSignal<Vec<File>>,
    /// A teacher's lists of marks, and the files whose results are not in them yet.
    pub marks: RwSignal<Marks>,
    pub unmarked: RwSignal<Vec<File>>,
    /// The lists that the teacher has closed, from the oldest on.
    pub closed_marks: RwSignal<Vec<Marks>>,
    /// The string that was in the fairness view before a click put another there.
    pub earlier_string: RwSignal<Option<String>>,
    /// Whether the projector mode is on.
    pub present: RwSignal<bool>,
    history: RwSignal<History>,
    typing: Typing,
    offered: RwSignal<Option<Offer>>,
}

/// Restores the user's saved work, and gives every component below the caller access to it.
pub(crate) fn provide_app() -> App {
    let app = App::new();
    if !is_embedded() {
        shelf::connect(app);
        autosave::connect(app);
        marks::connect(app);
    }
    provide_context(app);
    app
}

pub(crate) fn use_app() -> App {
    expect_context()
}

/// Gives the function with which a component shades the trees by a scenario while it is pointed at. If the component
/// goes at such a time, no event tells it that the pointer has left, so its shading is taken away here.
pub(crate) fn use_shading() -> impl Fn(Option<String>) + Copy {
    let (shading, is_pointed_at) = (use_app().shading, StoredValue::new(false));
    on_cleanup(move || {
        if is_pointed_at.get_value() {
            shading.set(None);
        }
    });
    move |scenario| {
        is_pointed_at.try_set_value(scenario.is_some());
        shading.set(scenario);
    }
}

impl App {
    fn new() -> Self {
        let State { document, choices } = State::default();
        let document = RwSignal::new(document);
        let choices = RwSignal::new(choices);
        let as_listed = Memo::new(move |_| choices.read().as_listed || document.read().sheet.keeps_order());
        let in_order = move |table: Table| Arc::new(if as_listed.get() { table } else { table.sorted() });
        Self {
            document,
            choices,
            table: Memo::new(move |_| document.read().sheet.table(true).map(in_order)),
            left_out: Memo::new(move |_| document.read().sheet.left_out_table().map(in_order)),
            nouns: Memo::new(move |_| {
                let sheet = &document.read().sheet;
                Nouns::of(sheet.keys(), sheet.scenarios())
            }),
            edition: RwSignal::default(),
            shelf: RwSignal::default(),
            pointed: RwSignal::default(),
            shading: RwSignal::default(),
            notice: RwSignal::default(),
            dialog: RwSignal::default(),
            incoming: RwSignal::default(),
            marks: RwSignal::default(),
            unmarked: RwSignal::default(),
            closed_marks: RwSignal::default(),
            earlier_string: RwSignal::default(),
            present: RwSignal::default(),
            history: RwSignal::default(),
            typing: Typing::new(),
            offered: RwSignal::default(),
        }
    }

    /// One part of the choices, which notifies only when that part changes.
    pub fn choice<T: PartialEq + Send + Sync + 'static>(self, part: fn(&Choices) -> T) -> Memo<T> {
        Memo::new(move |_| part(&self.choices.read()))
    }

    pub fn choose(self, change: impl FnOnce(&mut Choices)) {
        // On a copy, so that `change` may read what depends on the choices.
        let mut choices = self.choices.get_untracked();
        change(&mut choices);
        self.choices.set(choices);
    }

    /// Makes choices that lead to another front, and forgets what belonged to the one before.
    pub fn choose_front(self, change: impl FnOnce(&mut Choices)) {
        self.choose(|choices| {
            change(choices);
            choices.leave_front();
        });
    }

    /// The problem that the table and the choices pose, unless the table has a fault.
    pub fn request(self, kind: TreeKind) -> Option<Solve> {
        let (table, left_out) = (self.table.get().ok()?, self.left_out.get());
        Some(request(kind, &self.document.read().sheet, &self.choices.read(), table, left_out))
    }

    /// The state for a link or a project file, with each tree that its receiver might not find again.
    pub fn state_to_share(self) -> State {
        let hard_to_find = |kind: TreeKind| {
            let request = untrack(|| self.request(kind))?;
            let known =
                recall(|other| request.is_related_to(other)).and_then(|answer| answer.response.exact.clone());
            let is_hard = |best: &Best| !best.proved || best.millis > QUICK_PROOF_MILLIS;
            known.filter(is_hard).map(|best| best.levels).or(request.start)
        };
        let mut state = self.state();
        if state.choices.view != Route::Practice {
            (state.choices.homework, state.choices.handed_in) = (None, None);
        }
        state.choices.found =
            Found { bst: hard_to_find(TreeKind::Bst), huffman: hard_to_find(TreeKind::Huffman) };
        state
    }

    /// All that is saved, read without subscribing to it.
    pub fn state(self) -> State {
        State { document: self.document.get_untracked(), choices: self.choices.get_untracked() }
    }

    /// Whether a list of marks is open, or is being made.
    pub fn has_marks(self) -> bool {
        !self.marks.read().is_empty() || !self.unmarked.read().is_empty()
    }

    pub fn save_file(self, name: &str, text: &str) {
        self.after_download(download(name, text).is_ok());
    }

    /// Says what the user cannot see: a frame that forbids downloads does so in silence.
    pub fn after_download(self, was_made: bool) {
        if !was_made {
            self.tell("The browser would not make the file. For a large picture, try SVG.");
        } else if parent_page().is_some() {
            self.tell("If no file was saved, the page around this frame forbids downloads. Share has a link that opens the same in a tab of its own.");
        }
    }

    /// Shows a notice until the user dismisses it.
    pub fn tell(self, notice: impl Into<String>) {
        self.notice.set(Some(notice.into()));
    }

    /// Shows a notice that needs no action, and goes by itself.
    pub fn mention(self, notice: String) {
        self.tell(&notice);
        set_timeout(move || self.take_away(&notice), MENTION);
    }

    /// Takes a notice away, unless another has its place by now.
    fn take_away(self, notice: &str) {
        self.notice.update(|shown| drop(shown.take_if(|shown| shown == notice)));
    }
}
