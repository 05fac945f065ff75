//! One student's way through one homework, kept in the browser and reported to a course page.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_model::practice::{Exercise, Homework, Progress, Work};

use super::seat::Seat;
use super::{random_seed, splice};
use crate::ui::parts::browser::parent_page;
use crate::ui::state::{Store, use_app};

/// What is known to keep the answers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keeper {
    /// It has handed back a state. An empty answer shows nothing, since a host that keeps none gives the same.
    Host,
    Browser,
    /// The storage of a frame, which `WebKit` forgets when the browser quits.
    Frame,
    Nobody,
}

#[derive(Clone, Copy)]
pub(super) struct Session {
    pub progress: RwSignal<Progress>,
    pub exercises: Memo<Vec<Arc<dyn Exercise>>>,
    /// The place of the exercise that is shown.
    pub at: RwSignal<usize>,
    /// Stored answers that may or may not be this student's. While there are any, nothing is shown or reported.
    pub unclaimed: RwSignal<Vec<Seat>>,
    pub keeper: RwSignal<Keeper>,
    /// The course page's name for the student, and the key of their answers.
    pub user: RwSignal<Option<(String, String)>>,
    key: StoredValue<String>,
    homework: StoredValue<Homework>,
    /// Whether the student has entered or claimed anything since the page was loaded.
    is_touched: StoredValue<bool>,
}

impl Session {
    /// The homework has no fault.
    pub fn new(homework: Homework) -> Self {
        let mut seats = Seat::unnamed(&homework);
        // Free practice earns nobody a mark, so outside a course page it does not matter whose it is.
        let is_private = homework.id == 0 && parent_page().is_none();
        let known = Seat::of_this_tab(&homework).or_else(|| seats.pop_if(|_| is_private));
        let (begun, mut blank): (Vec<_>, Vec<_>) =
            seats.into_iter().partition(|seat| seat.progress.is_begun());
        let unclaimed = if known.is_some() { Vec::new() } else { begun };
        let seat = known.or_else(|| blank.pop()).unwrap_or_else(|| Seat::new(&homework));
        let progress = RwSignal::new(seat.progress.clone());
        let seed = Memo::new(move |_| progress.read().seed);
        let draw = move |_: Option<&_>| {
            let seed = seed.get();
            progress.read_untracked().homework.exercises(seed)
        };
        let session = Self {
            progress,
            exercises: Memo::new_with_compare(draw, |_, _| true),
            at: RwSignal::new(0),
            unclaimed: RwSignal::new(unclaimed),
            keeper: RwSignal::new(Keeper::Nobody),
            user: RwSignal::new(None),
            key: StoredValue::new(seat.key.clone()),
            homework: StoredValue::new(homework),
            is_touched: StoredValue::new(false),
        };
        if session.unclaimed.read_untracked().is_empty() {
            session.sit(seat);
        }
        session.follow_other_tabs();
        session.take_what_links_carry();
        splice::ask_for_state(move |reply| session.take_from_host(reply));
        session
    }

    /// Goes on with these answers. They are stored at once, or a reload would deal other numbers.
    fn sit(self, seat: Seat) {
        self.key.set_value(self.user.get_untracked().map_or(seat.key, |(_, key)| key));
        self.progress.set(seat.progress);
        self.unclaimed.set(Vec::new());
        self.store();
        self.at.set(untrack(|| (0..self.count()).find(|&at| !self.is_right(at))).unwrap_or(0));
    }

    /// The student says that these answers are theirs.
    pub fn claim(self, seat: Seat) {
        self.sit(seat);
        self.change(|_| ());
    }

    pub fn start_as_another(self) {
        self.sit(Seat::new(&self.homework.read_value()));
    }

    /// All who have answers in this browser, and whom no course page has named.
    pub fn everyone(self) -> Vec<Seat> {
        let mut seats = Seat::unnamed(&self.homework.read_value());
        seats.retain(|seat| seat.progress.is_begun());
        seats
    }

    /// Where answers from outside belong: with this browser's copy of them, if it has one.
    fn seat_for(self, progress: Progress, own: Option<Seat>) -> Seat {
        let homework = self.homework.get_value();
        match own.into_iter().chain(Seat::unnamed(&homework)).find(|seat| seat.progress.seed == progress.seed)
        {
            Some(mut seat) => {
                seat.progress.catch_up_with(&progress);
                seat
            }
            None => Seat { progress, ..Seat::new(&homework) },
        }
    }

    /// A course page knows best who is working, but never replaces what was entered while it was awaited.
    fn take_from_host(self, reply: splice::Reply) {
        let homework = self.homework.get_value();
        let hosted = Progress::restored(&reply.state, &homework);
        if hosted.is_some() {
            self.keeper.set(Keeper::Host);
        }
        let key = reply.user.as_ref().map(|user| Seat::key_of_user(&homework, &reply.origin, user));
        self.user.set(reply.user.zip(key.clone()));
        let own = key.clone().and_then(|key| Seat::read(key, &homework));
        match (hosted, own) {
            _ if self.is_touched.get_value() => self.move_to(key),
            (Some(progress), own) => self.sit(self.seat_for(progress, own)),
            (None, Some(own)) => self.sit(own),
            (None, None) if key.is_some() && self.unclaimed.read_untracked().is_empty() => {
                self.start_as_another();
            }
            (None, None) => (),
        }
    }

    fn move_to(self, key: Option<String>) {
        let Some(key) = key else { return };
        let before = std::mem::replace(&mut *self.key.write_value(), key);
        if self.store() && before != *self.key.read_value() {
            Store::Answers.remove(&before);
        }
    }

    /// The answers leave the choices at once, so that the autosave never shows them to the next student.
    fn take_what_links_carry(self) {
        let app = use_app();
        let carried = app.choice(|choices| choices.carried.clone());
        Effect::new(move || {
            let is_ours = |progress: &Progress| progress.homework == *self.homework.read_value();
            let Some(progress) = carried.get().filter(is_ours) else { return };
            app.choose(|choices| choices.carried = None);
            match progress.fault() {
                Some(fault) => app.tell(fault),
                None => untrack(|| self.claim(self.seat_for(progress, None))),
            }
        });
    }

    /// Takes over what another tab stores for the same student, which the next change here would otherwise undo.
    fn follow_other_tabs(self) {
        let listener = window_event_listener(leptos::ev::storage, move |event| {
            let json = event.new_value().filter(|_| event.key() == Some(self.key.get_value()));
            if let Some(progress) =
                json.and_then(|json| Progress::restored(&json, &self.homework.read_value()))
            {
                self.progress.set(progress);
            }
        });
        on_cleanup(move || listener.remove());
    }

    pub fn change(self, change: impl FnOnce(&mut Progress)) {
        let mut progress = self.progress.get_untracked();
        change(&mut progress);
        self.progress.set(progress.clone());
        self.is_touched.set_value(true);
        self.store();
        let score = untrack(|| self.points()) as f64 / self.count() as f64;
        splice::report(score, &progress.unsigned().to_json());
    }

    /// Whether the browser took the answers.
    fn store(self) -> bool {
        let is_stored = Seat { key: self.key.get_value(), progress: self.progress.get_untracked() }.store();
        self.keeper.set(match self.keeper.get_untracked() {
            Keeper::Host => Keeper::Host,
            _ if !is_stored => Keeper::Nobody,
            _ if parent_page().is_some() => Keeper::Frame,
            _ => Keeper::Browser,
        });
        is_stored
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
