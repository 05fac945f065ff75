//! One student's way through one homework, kept in the browser and reported to a course page.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_model::practice::{Exercise, Homework, Progress, Work};

use super::{random_seed, splice};
use crate::ui::state::Store;

const STORED: &str = "robust-trees.practice.";

#[derive(Clone, Copy)]
pub(super) struct Session {
    pub progress: RwSignal<Progress>,
    pub exercises: Memo<Vec<Arc<dyn Exercise>>>,
    /// The place of the exercise that is shown.
    pub at: RwSignal<usize>,
    /// Whether the last change will outlast a reload.
    pub is_kept: RwSignal<bool>,
    /// Whether the student has changed anything since the page was loaded.
    is_touched: StoredValue<bool>,
    /// Whether a course page has answered.
    has_host: StoredValue<bool>,
}

fn storage_key(homework: &Homework) -> String {
    format!("{STORED}{}", homework.id)
}

impl Session {
    /// The homework has no fault.
    pub fn new(homework: Homework) -> Self {
        let stored = Store::Answers
            .read(&storage_key(&homework))
            .and_then(|json| Progress::restored(&json, &homework));
        let is_new = stored.is_none();
        let progress =
            RwSignal::new(stored.unwrap_or_else(|| Progress::new(homework.clone(), random_seed())));
        let seed = Memo::new(move |_| progress.read().seed);
        let draw = move |_: Option<&_>| {
            let seed = seed.get();
            progress.read_untracked().homework.exercises(seed)
        };
        let session = Self {
            progress,
            exercises: Memo::new_with_compare(draw, |_, _| true),
            at: RwSignal::new(0),
            is_kept: RwSignal::new(true),
            is_touched: StoredValue::new(false),
            has_host: StoredValue::new(false),
        };
        // Otherwise a reload would deal other numbers.
        if is_new {
            session.store();
        }
        session.go_to_first_open();
        session.follow_other_tabs(homework.clone());
        splice::ask_for_state(move |json| session.take_from_host(&json, &homework));
        session
    }

    /// A course page's state comes before the browser's, but never replaces what was entered while it was awaited.
    fn take_from_host(self, json: &str, homework: &Homework) {
        self.has_host.set_value(true);
        self.is_kept.set(true);
        if let Some(progress) = Progress::restored(json, homework).filter(|_| !self.is_touched.get_value()) {
            self.progress.set(progress);
            self.go_to_first_open();
        }
    }

    /// Takes over what another tab stores for the same homework, which the next change here would otherwise undo.
    fn follow_other_tabs(self, homework: Homework) {
        let listener = window_event_listener(leptos::ev::storage, move |event| {
            let json = event.new_value().filter(|_| event.key() == Some(storage_key(&homework)));
            if let Some(progress) = json.and_then(|json| Progress::restored(&json, &homework)) {
                self.progress.set(progress);
            }
        });
        on_cleanup(move || listener.remove());
    }

    fn go_to_first_open(self) {
        self.at.set(untrack(|| (0..self.count()).find(|&at| !self.is_right(at))).unwrap_or(0));
    }

    fn change(self, change: impl FnOnce(&mut Progress)) {
        let mut progress = self.progress.get_untracked();
        change(&mut progress);
        self.progress.set(progress);
        self.is_touched.set_value(true);
        self.is_kept.set(self.store() || self.has_host.get_value());
        let score = untrack(|| self.points()) as f64 / self.count() as f64;
        splice::report(score, &self.progress.read_untracked().to_json());
    }

    /// Whether the browser took the answers.
    fn store(self) -> bool {
        let progress = self.progress.read_untracked();
        Store::Answers.write(&storage_key(&progress.homework), &progress.to_json())
    }

    pub fn change_work(self, at: usize, change: impl FnOnce(&mut Work)) {
        self.change(|progress| change(&mut progress.work[at]));
    }

    /// Starts again, with other numbers.
    pub fn deal_again(self) {
        self.change(|progress| *progress = Progress::new(progress.homework.clone(), random_seed()));
        self.at.set(0);
    }

    pub fn count(self) -> usize {
        self.progress.read_untracked().work.len()
    }

    pub fn is_right(self, at: usize) -> bool {
        let exercises = self.exercises.read();
        self.progress.read().work[at].is_right(&*exercises[at])
    }

    pub fn points(self) -> usize {
        let exercises = self.exercises.read();
        self.progress.read().points(&exercises)
    }
}
