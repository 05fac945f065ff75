//! A student's session as signals, and the events that reach it. Its rules are in the model.

use leptos::prelude::*;
use robust_trees_model::practice::session;
use robust_trees_model::practice::{Homework, Progress, Work};

use super::browser::ThisBrowser;
use super::splice::{self, Heard};
use crate::ui::state::use_app;

type Model = session::Session<ThisBrowser>;

#[derive(Clone, Copy)]
pub(super) struct Session {
    pub model: RwSignal<Model>,
    pub progress: Memo<Progress>,
    /// The place of the exercise that is shown.
    pub at: RwSignal<usize>,
}

impl Session {
    /// The homework has no fault.
    pub fn new(homework: Homework) -> Self {
        let model = RwSignal::new(Model::new(ThisBrowser, homework));
        let progress = Memo::new(move |_| model.read().progress().clone());
        let session = Self { model, progress, at: RwSignal::new(0) };
        session.go_to_first_open();
        session.follow_other_tabs();
        session.take_what_links_carry();
        session.ask_the_host();
        session
    }

    fn ask_the_host(self) {
        splice::ask_for_state(
            move || self.model.read().awaits_host(),
            move |heard| match heard {
                Heard::Reply(reply) => self.switch(|model| model.take_reply(&reply)),
                Heard::NoReply => self.model.write().lose_patience(),
            },
        );
    }

    /// The answers leave the choices at once, so that the autosave never shows them to the next student.
    fn take_what_links_carry(self) {
        let app = use_app();
        let carried = app.choice(|choices| choices.carried.clone());
        Effect::new(move || {
            let is_ours = |progress: &Progress| progress.homework == self.progress.read_untracked().homework;
            let Some(progress) = carried.get().filter(is_ours) else { return };
            app.choose(|choices| choices.carried = None);
            match progress.fault() {
                Some(fault) => app.tell(fault),
                None => self.switch(|model| model.claim(progress)),
            }
        });
    }

    fn follow_other_tabs(self) {
        let listener = window_event_listener(leptos::ev::storage, move |event| {
            self.model.write().follow_other_tab(&event.key().unwrap_or_default());
        });
        on_cleanup(move || listener.remove());
    }

    /// Does something that may bring other answers, and if it does, shows their first open exercise.
    pub fn switch(self, action: impl FnOnce(&mut Model)) {
        let before = self.progress.get_untracked();
        self.model.update(action);
        if *self.progress.read_untracked() != before {
            self.go_to_first_open();
        }
    }

    pub fn start_as_another(self) {
        self.switch(Model::start_as_another);
    }

    fn go_to_first_open(self) {
        self.at.set(untrack(|| (0..self.count()).find(|&at| !self.is_right(at))).unwrap_or(0));
    }

    pub fn change(self, change: impl FnOnce(&mut Progress)) {
        self.model.write().change(change);
    }

    pub fn change_work(self, at: usize, change: impl FnOnce(&mut Work)) {
        self.change(|progress| change(&mut progress.work[at]));
    }

    pub fn count(self) -> usize {
        self.progress.read_untracked().work.len()
    }

    pub fn is_right(self, at: usize) -> bool {
        let model = self.model.read();
        model.progress().work[at].is_right(&*model.exercises()[at])
    }
}
