use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::*;
use crate::practice::Kind;

const COUNT: usize = 3;
const EARLIER_SEED: u32 = 1000;

/// A browser with a course page around the frame. A clone is the same browser.
#[derive(Clone, Default)]
struct Fake(Rc<RefCell<World>>);

#[derive(Default)]
struct World {
    /// Nothing, in a sandboxed frame.
    store: Option<BTreeMap<String, String>>,
    ticks: u32,
    /// The last report.
    score: f64,
    state: String,
    reports: usize,
}

impl Browser for Fake {
    fn read(&self, key: &str) -> Option<String> {
        self.0.borrow().store.as_ref()?.get(key).cloned()
    }

    fn write(&self, key: &str, text: &str) -> bool {
        self.0.borrow_mut().store.as_mut().map(|store| store.insert(key.into(), text.into())).is_some()
    }

    fn remove(&self, key: &str) {
        self.0.borrow_mut().store.as_mut().map(|store| store.remove(key));
    }

    fn keys(&self) -> Vec<String> {
        self.0.borrow().store.iter().flat_map(BTreeMap::keys).cloned().collect()
    }

    fn read_in_tab(&self, _: &str) -> Option<String> {
        None
    }

    fn write_in_tab(&self, _: &str, _: &str) {}

    fn is_in_frame(&self) -> bool {
        true
    }

    fn report(&self, score: f64, state: &str) {
        let world = &mut *self.0.borrow_mut();
        world.score = score;
        world.state = state.to_owned();
        world.reports += 1;
    }

    fn now(&self) -> f64 {
        f64::from(100 + self.new_seed())
    }

    fn new_seed(&self) -> u32 {
        self.0.borrow_mut().ticks += 1;
        self.0.borrow().ticks
    }
}

impl Fake {
    fn with_store() -> Self {
        Self(Rc::new(RefCell::new(World { store: Some(BTreeMap::new()), ..World::default() })))
    }

    fn points_at_host(&self) -> usize {
        (self.0.borrow().score * COUNT as f64).round() as usize
    }

    fn has_stored(&self, work: &Progress) -> bool {
        let stored: Vec<String> = self.keys().iter().filter_map(|key| self.read(key)).collect();
        let sets = stored.iter().flat_map(|text| text.lines());
        sets.filter_map(|json| Progress::restored(json, &homework())).any(|set| holds(&set, work))
    }
}

fn homework() -> Homework {
    Homework { id: 7, kinds: vec![Kind::Cell], count: COUNT, size: 4, ..Homework::default() }
}

fn solve_next(progress: &mut Progress) {
    if let Some(at) = progress.work.iter().position(|work| !work.checked) {
        progress.work[at].answer = progress.homework.exercise(progress.seed, at).model_answer().1;
        progress.work[at].checked = true;
    }
}

fn with_points(seed: u32, points: usize) -> Progress {
    let mut progress = Progress::new(homework(), seed);
    (0..points).for_each(|_| solve_next(&mut progress));
    progress
}

/// Every answer in these tests is right.
fn points(progress: &Progress) -> usize {
    progress.work.iter().filter(|work| work.checked).count()
}

fn holds(set: &Progress, work: &Progress) -> bool {
    set.seed == work.seed && points(set) >= points(work)
}

fn reply(user: Option<&str>, state: &str) -> HostReply {
    HostReply { state: state.to_owned(), user: user.map(str::to_owned), origin: "course".to_owned() }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Event {
    /// The student solves an exercise. If the page asks who is working, they first start as another student.
    Tap,
    /// The student takes the first answers on offer: a spare, or stored ones.
    Choose,
    Reply,
    /// A long one, or an error.
    Silence,
    Reload,
}

#[derive(Debug, Clone, Copy)]
struct Course {
    names_user: bool,
    keeps_state: bool,
    store: Store,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Store {
    Missing,
    Empty,
    /// The student's earlier work was done in this browser.
    Used,
}

/// A student with two points from earlier, and what must hold after each event.
struct Visit {
    course: Course,
    fake: Fake,
    session: Session<Fake>,
    /// The host reads its state when the page loads, however late it answers.
    reply: HostReply,
    has_replied: bool,
    was_silent: bool,
    /// Whether the host has ever answered a browser that can remember it.
    is_known: bool,
    /// The host's points when the page loaded.
    points_before: usize,
    /// All that was shown since the last reload, and all that this browser was ever given.
    in_sight: Vec<Progress>,
    ever: Vec<Progress>,
}

impl Visit {
    fn new(course: Course) -> Self {
        let fake = if course.store == Store::Missing { Fake::default() } else { Fake::with_store() };
        let mut earlier = with_points(EARLIER_SEED, 2);
        if course.store == Store::Used {
            let mut session = Session::new(fake.clone(), homework());
            session.take_reply(&reply(course.names_user.then_some("first"), ""));
            (0..2).for_each(|_| session.change(solve_next));
            earlier = session.progress().clone();
        }
        fake.report(2.0 / COUNT as f64, &earlier.to_json());
        let is_used = course.store == Store::Used;
        Self::load(course, fake, is_used.then_some(earlier).into_iter().collect(), is_used)
    }

    fn load(course: Course, fake: Fake, ever: Vec<Progress>, is_known: bool) -> Self {
        let state = if course.keeps_state { fake.0.borrow().state.clone() } else { String::new() };
        fake.0.borrow_mut().reports = 0;
        Self {
            reply: reply(course.names_user.then_some("first"), &state),
            session: Session::new(fake.clone(), homework()),
            has_replied: false,
            was_silent: false,
            points_before: fake.points_at_host(),
            is_known,
            in_sight: Vec::new(),
            course,
            fake,
            ever,
        }
    }

    fn act(&mut self, event: Event) {
        let session = &mut self.session;
        match event {
            Event::Tap => {
                if !session.unclaimed().is_empty() {
                    session.start_as_another();
                }
                session.change(solve_next);
            }
            Event::Choose => {
                if session.unclaimed().is_empty() && session.spares().is_empty() {
                    session.ask_whose();
                }
                let stored = session.unclaimed().iter().map(|seat| &seat.progress);
                let offered = stored.chain(session.spares().iter().map(|set| &set.progress)).next().cloned();
                if let Some(offered) = offered {
                    session.claim(offered.clone());
                    assert_eq!(session.progress().seed, offered.seed);
                }
            }
            Event::Reply => {
                session.take_reply(&self.reply);
                self.has_replied = true;
                self.is_known = self.course.store != Store::Missing;
                self.in_sight.extend(Progress::restored(&self.reply.state, &homework()));
            }
            Event::Silence => {
                session.lose_patience();
                self.was_silent = true;
            }
            Event::Reload => {
                *self = Self::load(self.course, self.fake.clone(), self.ever.clone(), self.is_known);
            }
        }
        if !self.session.is_known_to_host() && event == Event::Choose {
            // The student may have turned out to be another.
            self.in_sight.clear();
        }
        self.in_sight.extend(self.session.shown_sets().into_iter().filter(Progress::has_answers));
        self.ever.extend(self.in_sight.clone());
    }

    fn broken_rule(&self) -> Option<&'static str> {
        let (shown, may_report) =
            (self.session.shown_sets(), self.has_replied || self.was_silent && !self.is_known);
        let best = self.in_sight.iter().map(points).max().unwrap_or(0);
        // A host that has never been heard from cannot be told from one that only takes scores.
        let is_protected = self.course.keeps_state && (self.has_replied || self.is_known);
        let is_safe = self.session.keeper() != Keeper::Host
            || Progress::restored(&self.fake.0.borrow().state, &homework())
                .is_some_and(|held| holds(&held, &shown[0]));
        let others = self.session.others().into_iter().map(|seat| seat.progress);
        let with_spares = |set: Progress| self.session.seats.spares_of(set.seed).into_iter().chain([set]);
        let on_offer: Vec<Progress> = others.flat_map(with_spares).chain(shown.clone()).collect();
        let rules = [
            (
                "once the host has replied, all that the browser has is on offer",
                !self.has_replied
                    || self.course.store == Store::Missing
                    || self.ever.iter().all(|work| on_offer.iter().any(|set| holds(set, work))),
            ),
            (
                "the host's score does not fall",
                !is_protected || self.fake.points_at_host() >= self.points_before,
            ),
            ("the page says that the host keeps the answers only if it does", is_safe),
            (
                "nothing is reported while the host is awaited",
                may_report || self.fake.0.borrow().reports == 0,
            ),
            ("the host has the best score", !may_report || self.fake.points_at_host() >= best),
            (
                "all answers since the reload are within the student's reach",
                self.in_sight.iter().all(|work| shown.iter().any(|set| holds(set, work))),
            ),
            (
                "the browser loses no answer",
                self.course.store == Store::Missing
                    || self.ever.iter().all(|work| self.fake.has_stored(work)),
            ),
        ];
        rules.into_iter().find(|(_, is_kept)| !is_kept).map(|(rule, _)| rule)
    }
}

#[test]
fn no_order_of_taps_replies_silence_and_reloads_loses_an_answer() {
    const EVENTS: [Event; 5] = [Event::Tap, Event::Choose, Event::Reply, Event::Silence, Event::Reload];
    const LENGTH: u32 = 5;
    let hosts = [(false, false), (false, true), (true, false), (true, true)];
    let courses = |store| hosts.map(|(names_user, keeps_state)| Course { names_user, keeps_state, store });
    for course in [Store::Missing, Store::Empty, Store::Used].into_iter().flat_map(courses) {
        for order in 0..EVENTS.len().pow(LENGTH) {
            let events: Vec<Event> =
                (0..LENGTH).map(|at| EVENTS[order / EVENTS.len().pow(at) % EVENTS.len()]).collect();
            let mut visit = Visit::new(course);
            for (at, &event) in events.iter().enumerate() {
                visit.act(event);
                assert_eq!(visit.broken_rule(), None, "{course:?}, {:?}", &events[..=at]);
            }
        }
    }
}

#[test]
fn a_late_reply_brings_back_the_better_answers_and_keeps_the_others_over_a_reload() {
    for user in [Some("first"), None] {
        let (fake, full) = (Fake::with_store(), with_points(EARLIER_SEED, COUNT));
        let mut session = Session::new(fake.clone(), homework());
        session.change(|progress| progress.name = "A".to_owned());
        session.change(solve_next);
        let tapped = session.progress().clone();
        for _ in 0..2 {
            session.take_reply(&reply(user, &full.to_json()));
            assert_eq!(*session.progress(), Progress { name: "A".to_owned(), ..full.clone() });
            assert_eq!(session.spares(), [AnswerSet { progress: tapped.clone(), points: 1 }]);
            session = Session::new(fake.clone(), homework());
        }
        assert_eq!(fake.0.borrow().reports, 0);
    }
}

#[test]
fn the_next_user_of_a_browser_gets_other_numbers_and_no_question() {
    let fake = Fake::with_store();
    let visit = |user: &str, taps: usize| {
        let mut session = Session::new(fake.clone(), homework());
        (0..taps).for_each(|_| session.change(solve_next));
        session.take_reply(&reply(Some(user), ""));
        assert_eq!((session.unclaimed(), session.spares()), (&[][..], &[][..]));
        session.progress().clone()
    };
    let firsts = [visit("first", 1), visit("second", 0), visit("third", 0)];
    assert!(firsts[0].seed != firsts[1].seed && firsts[1].seed != firsts[2].seed);
    assert_eq!([visit("first", 0), visit("second", 0), visit("third", 0)], firsts);
}

#[test]
fn a_link_replaces_no_answers_and_lowers_no_score() {
    let (fake, full) = (Fake::with_store(), with_points(EARLIER_SEED, COUNT));
    let mut session = Session::new(fake.clone(), homework());
    session.take_reply(&reply(Some("first"), &full.to_json()));
    session.claim(with_points(500, 1));
    assert_eq!((session.points(), fake.0.borrow().reports), (1, 0));
    assert!(fake.has_stored(&full));
}

#[test]
fn claimed_answers_stay_for_the_student_whose_they_may_really_be() {
    let fake = Fake::with_store();
    Session::new(fake.clone(), homework()).change(solve_next);
    let mut session = Session::new(fake.clone(), homework());
    session.claim(session.unclaimed()[0].progress.clone());
    session.take_reply(&reply(Some("second"), ""));
    assert_eq!((session.points(), Session::new(fake, homework()).unclaimed().len()), (1, 1));
}

#[test]
fn a_host_that_has_not_answered_is_never_told_a_score_of_0() {
    let fake = Fake::default();
    let mut session = Session::new(fake.clone(), homework());
    session.change(|progress| progress.work[1].hinted = true);
    session.lose_patience();
    assert_eq!(fake.0.borrow().reports, 0);
    session.change(solve_next);
    assert_eq!(fake.points_at_host(), 1);
}

#[test]
fn a_second_tab_follows_the_first_and_replaces_none_of_its_answers() {
    let fake = Fake::with_store();
    Session::new(fake.clone(), homework()).change(solve_next);
    let [mut first, mut second] = [(); 2].map(|()| Session::new(fake.clone(), homework()));
    for tab in [&mut first, &mut second] {
        tab.take_reply(&reply(Some("second"), ""));
    }
    first.start_as_another();
    (0..2).for_each(|_| first.change(solve_next));
    let work = first.progress().clone();
    second.start_as_another();
    first.follow_other_tab("robust-trees.practice.7.user.course second");
    first.change(solve_next);
    assert_eq!(first.progress().seed, second.progress().seed);
    assert_eq!((&first.spares()[0].progress, fake.points_at_host()), (&work, 2));
}

#[test]
fn a_report_that_a_late_host_may_have_missed_is_sent_again() {
    let fake = Fake::default();
    let mut session = Session::new(fake.clone(), homework());
    session.change(solve_next);
    session.lose_patience();
    session.take_reply(&reply(None, ""));
    assert_eq!(fake.0.borrow().reports, 2);
}

#[test]
fn a_repeated_reply_leaves_the_student_where_they_are() {
    let mut session = Session::new(Fake::default(), homework());
    let again = reply(None, &with_points(EARLIER_SEED, COUNT).to_json());
    session.change(solve_next);
    session.take_reply(&again);
    session.claim(session.spares()[0].progress.clone());
    session.take_reply(&again);
    assert_eq!(session.points(), 1);
}
