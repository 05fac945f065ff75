//! One student's way through one homework: whose answers are shown, where they are stored, and what a course page is
//! told.
//!
//! A course page (the host) is asked for the student's earlier answers, and may answer late or never. The rules:
//!
//! 1. Nothing is reported while the host is awaited. If it has answered this browser before, it is awaited for good.
//!    Otherwise it may be one that only takes scores, so after an error or a long silence it gets any score above 0.
//! 2. Answers to other numbers never replace each other. One set is shown, and the others are kept as spares.
//! 3. The host is told of the set with the most points.

mod seats;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use seats::Seats;
pub use seats::{Browser, Seat};

use super::{Exercise, Homework, Progress};

/// What is known to keep the answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Keeper {
    /// It has handed back a state. An empty answer shows nothing, since a host that keeps none gives the same.
    Host,
    Browser,
    /// The storage of a frame, which `WebKit` forgets when the browser quits.
    Frame,
    Nobody,
}

/// What the host knows of the student.
#[derive(Debug, Clone)]
pub struct HostReply {
    /// What it has kept, as JSON and unchecked.
    pub state: String,
    /// Its own id for the student, which is no name.
    pub user: Option<String>,
    /// Two courses may have the same id for different students.
    pub origin: String,
}

/// A student’s answers to one set of numbers.
#[derive(Debug, Clone, PartialEq)]
pub struct AnswerSet {
    pub progress: Progress,
    pub points: usize,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Standing {
    Awaited,
    /// It has answered before, and is still awaited after an error or a long silence.
    Overdue,
    /// There is no host, or it has not answered and is not expected to.
    #[default]
    GivenUp,
    Answered,
}

#[derive(Default)]
struct Host {
    standing: Standing,
    has_handed_back: bool,
    /// The key of the answers of the student whom it has named.
    user_key: Option<String>,
    /// The answers that it has now, as far as we know.
    holds: Option<Progress>,
}

pub struct Session<B> {
    seats: Seats<B>,
    host: Host,
    seat: Seat,
    exercises: Vec<Arc<dyn Exercise>>,
    spares: Vec<AnswerSet>,
    /// Stored answers that may or may not be this student's. While there are any, nothing is shown or reported.
    unclaimed: Vec<Seat>,
    /// The key of a seat that was blank when this student took it, so that it holds nobody else's work.
    fresh_key: Option<String>,
    is_stored: bool,
}

impl<B: Browser> Session<B> {
    /// The homework has no fault. In a frame, the caller asks the host for its state.
    pub fn new(browser: B, homework: Homework) -> Self {
        let standing = if browser.is_in_frame() { Standing::Awaited } else { Standing::GivenUp };
        // Free practice earns nobody a mark, so outside a course page it does not matter whose it is.
        let is_private = homework.id == 0 && !browser.is_in_frame();
        let seats = Seats { browser, homework };
        let mut unnamed = seats.unnamed();
        let known = seats.of_this_tab().or_else(|| unnamed.pop_if(|_| is_private));
        let (begun, mut blank): (Vec<_>, Vec<_>) =
            unnamed.into_iter().partition(|seat| seat.progress.is_begun());
        let unclaimed = if known.is_some() { Vec::new() } else { begun };
        let seat = known.or_else(|| blank.pop()).unwrap_or_else(|| seats.blank());
        let mut session = Self {
            exercises: seats.homework.exercises(seat.progress.seed),
            spares: seats.spares_of(seat.progress.seed).into_iter().map(AnswerSet::new).collect(),
            fresh_key: (!seat.progress.is_begun()).then(|| seat.key.clone()),
            is_stored: false,
            seats,
            host: Host { standing, ..Host::default() },
            seat,
            unclaimed,
        };
        // Or else a reload would deal other numbers.
        if session.unclaimed.is_empty() {
            session.store();
        }
        session
    }

    pub fn progress(&self) -> &Progress {
        &self.seat.progress
    }

    pub fn exercises(&self) -> &[Arc<dyn Exercise>] {
        &self.exercises
    }

    pub fn points(&self) -> usize {
        self.progress().points(&self.exercises)
    }

    pub fn spares(&self) -> &[AnswerSet] {
        &self.spares
    }

    pub fn unclaimed(&self) -> &[Seat] {
        &self.unclaimed
    }

    pub fn keeper(&self) -> Keeper {
        let holds_shown = self.host.holds.as_ref().is_some_and(|held| held.seed == self.progress().seed);
        match (self.host.has_handed_back && holds_shown, self.is_stored, self.seats.browser.is_in_frame()) {
            (true, ..) => Keeper::Host,
            (false, false, _) => Keeper::Nobody,
            (false, true, true) => Keeper::Frame,
            (false, true, false) => Keeper::Browser,
        }
    }

    /// Whether the student's earlier answers may still come.
    pub fn awaits_host(&self) -> bool {
        matches!(self.host.standing, Standing::Awaited | Standing::Overdue)
    }

    pub fn is_host_overdue(&self) -> bool {
        self.host.standing == Standing::Overdue
    }

    /// Whether a host has said who is working, by an id or by handing back their answers.
    pub fn is_known_to_host(&self) -> bool {
        self.host.user_key.is_some() || self.host.has_handed_back
    }

    /// The other answers in this browser that no host has put a name to. Some may be this student's own, if they were
    /// entered while the host was silent.
    pub fn others(&self) -> Vec<Seat> {
        let shown = self.shown_sets();
        let is_shown = |seed: u32| shown.iter().any(|set| set.seed == seed);
        let mut seats = self.seats.unnamed();
        seats.retain(|seat| seat.progress.is_begun() && !is_shown(seat.progress.seed));
        seats
    }

    /// The student enters something.
    pub fn change(&mut self, change: impl FnOnce(&mut Progress)) {
        change(&mut self.seat.progress);
        self.store();
        self.report();
    }

    /// Starts again with other numbers, and gives up the answers so far.
    pub fn deal_again(&mut self) {
        self.show(Seat { key: self.seat.key.clone(), ..self.seats.blank() }, Vec::new());
        self.store();
        self.report();
    }

    /// The student says that none of the stored answers are theirs. One whom the host knows keeps their own.
    pub fn start_as_another(&mut self) {
        if self.is_known_to_host() {
            return self.claim(self.progress().clone());
        }
        let seat = self.seats.blank();
        self.fresh_key = Some(seat.key.clone());
        self.show(seat, Vec::new());
        self.store();
    }

    pub fn ask_whose(&mut self) {
        self.unclaimed = self.others();
        // So that the student can go back.
        if !self.is_known_to_host() && self.progress().is_begun() {
            self.unclaimed.push(self.seat.clone());
        }
    }

    /// The student says that these answers are theirs. They may come from this browser, a link or the spares.
    pub fn claim(&mut self, claimed: Progress) {
        let seed = claimed.seed;
        let is_same_student = self.is_known_to_host() || self.shown_sets().iter().any(|set| set.seed == seed);
        let known = if is_same_student { self.shown_sets() } else { Vec::new() };
        let sets = self.all_sets(known.into_iter().chain(self.stored_for_user()).collect(), Some(claimed));
        self.go_on_with(sets, seed);
    }

    /// It may come at any time, and more than once.
    pub fn take_reply(&mut self, reply: &HostReply) {
        let hosted = Progress::restored(&reply.state, &self.seats.homework);
        let shown = self.shown_sets();
        if self.host.standing == Standing::Answered {
            // A slow host replies to each repeated question, and the student may have moved on since the first reply.
            if hosted.as_ref().is_none_or(|hosted| shown.iter().any(|set| set.seed == hosted.seed)) {
                return;
            }
        } else {
            // A report from before this reply may have replaced the state in it, or may not have been heard.
            self.host.holds = if self.host.holds.is_some() { None } else { hosted.clone() };
        }
        self.host.standing = Standing::Answered;
        self.seats.remember_host();
        self.host.has_handed_back |= hosted.is_some();
        self.host.user_key = reply.user.as_ref().map(|user| self.seats.key_of_user(&reply.origin, user));

        let stored = self.stored_for_user();
        let seeds_of_earlier_work = [&hosted, &stored].map(|set| set.as_ref().map(|set| set.seed));
        let sets = self.all_sets(shown.into_iter().chain(stored).collect(), hosted);
        let rank = |set: &&AnswerSet| {
            let is_earlier = seeds_of_earlier_work.map(|seed| seed == Some(set.progress.seed));
            (set.points, set.progress.has_answers(), is_earlier)
        };
        // Of sets that rank the same, the first is taken, which is the one that is shown.
        if let Some(seed) = sets.iter().rev().max_by_key(rank).map(|best| best.progress.seed) {
            self.go_on_with(sets, seed);
        }
    }

    /// The host has answered with an error, or has been silent for long.
    pub fn lose_patience(&mut self) {
        if self.awaits_host() {
            self.host.standing = if self.seats.knows_host() { Standing::Overdue } else { Standing::GivenUp };
            self.report();
        }
    }

    /// Takes over what another tab has stored for the same student, which the next change here would otherwise undo.
    pub fn follow_other_tab(&mut self, changed_key: &str) {
        let is_ours = changed_key == self.seat.key && self.unclaimed.is_empty();
        if let Some(seat) = is_ours.then(|| self.seats.read(self.seat.key.clone())).flatten() {
            let spares = self.seats.spares_of(seat.progress.seed);
            self.show(seat, spares.into_iter().map(AnswerSet::new).collect());
        }
    }

    fn stored_for_user(&self) -> Option<Progress> {
        Some(self.seats.read(self.host.user_key.clone()?)?.progress)
    }

    /// The shown answers and their spares. There are none while it is unknown who is working.
    fn shown_sets(&self) -> Vec<Progress> {
        let sets = std::iter::once(self.progress()).chain(self.spares.iter().map(|spare| &spare.progress));
        sets.filter(|_| self.unclaimed.is_empty() || self.is_known_to_host()).cloned().collect()
    }

    /// One set for each seed of a student, brought up to date with the browser's copies. Where two copies of an answer
    /// are equally far, the `known` one holds, and then the browser's.
    fn all_sets(&self, known: Vec<Progress>, from_outside: Option<Progress>) -> Vec<AnswerSet> {
        let mut seeds: Vec<u32> = known.iter().chain(&from_outside).map(|set| set.seed).collect();
        let spares: Vec<Progress> = seeds.iter().flat_map(|&seed| self.seats.spares_of(seed)).collect();
        seeds.extend(spares.iter().map(|spare| spare.seed));
        let copies = self
            .seats
            .unnamed()
            .into_iter()
            .map(|seat| seat.progress)
            .filter(|copy| seeds.contains(&copy.seed));
        let mut sets: Vec<Progress> = Vec::new();
        for copy in known.into_iter().chain(copies).chain(spares).chain(from_outside) {
            match sets.iter_mut().find(|set| set.seed == copy.seed) {
                Some(set) => set.catch_up_with(&copy),
                None => sets.push(copy),
            }
        }
        sets.into_iter().map(AnswerSet::new).collect()
    }

    /// Shows the set with this seed, and keeps the others as its spares.
    fn go_on_with(&mut self, mut sets: Vec<AnswerSet>, seed: u32) {
        let takes_shown_along = sets.iter().any(|set| set.progress.seed == self.progress().seed);
        let Some(at) = sets.iter().position(|set| set.progress.seed == seed) else { return };
        let mut progress = sets.remove(at).progress;
        for other in &sets {
            progress.sign_like(&other.progress);
        }
        sets.retain(|set| set.progress.has_answers());
        let left = self.seat.key.clone();
        self.show(Seat { key: self.key_for(seed), progress }, sets);
        self.store();
        // If it stayed, the next student would get its numbers, or be asked whether it is theirs.
        let has_moved = takes_shown_along && self.is_stored && left != self.seat.key;
        if has_moved && self.fresh_key.as_ref() == Some(&left) {
            self.seats.browser.remove(&left);
        }
        self.report();
    }

    fn key_for(&self, seed: u32) -> String {
        let mut seats = std::iter::once(self.seat.clone()).chain(self.seats.unnamed());
        let unnamed = || seats.find(|seat| seat.progress.seed == seed).map(|seat| seat.key);
        self.host.user_key.clone().or_else(unnamed).unwrap_or_else(|| self.seats.new_key())
    }

    fn show(&mut self, seat: Seat, spares: Vec<AnswerSet>) {
        if seat.progress.seed != self.progress().seed {
            self.exercises = self.seats.homework.exercises(seat.progress.seed);
        }
        self.seat = seat;
        self.spares = spares;
        self.unclaimed.clear();
    }

    fn store(&mut self) {
        self.is_stored = self.seats.store(&self.seat, self.spares.iter().map(|spare| &spare.progress));
    }

    fn report(&mut self) {
        if self.awaits_host() || !self.unclaimed.is_empty() {
            return;
        }
        let shown = AnswerSet { progress: self.progress().clone(), points: self.points() };
        let best = self
            .spares
            .iter()
            .fold(&shown, |best, spare| if spare.points > best.points { spare } else { best });
        let state = best.progress.clone().unsigned();
        let is_news = self.host.holds.as_ref().map_or(state.has_answers(), |held| *held != state);
        if is_news && (best.points > 0 || self.host.standing == Standing::Answered) {
            self.seats.browser.report(best.points as f64 / state.work.len() as f64, &state.to_json());
            self.host.holds = Some(state);
        }
    }
}

impl AnswerSet {
    fn new(progress: Progress) -> Self {
        Self { points: progress.total(), progress }
    }
}
