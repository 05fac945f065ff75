//! Where each student's answers to a homework are stored in the browser. `docs/formats.md` lists the keys.

use crate::practice::{Homework, Progress};

const ANSWERS: &str = "robust-trees.practice.";
/// In the tab's own store: the key of the student who is working in this tab.
const PRESENT: &str = "robust-trees.student.";

/// All that a session needs from the browser.
pub trait Browser {
    /// The store that all tabs share. It may be full or turned off.
    fn read(&self, key: &str) -> Option<String>;
    /// Says whether it worked.
    fn write(&self, key: &str, text: &str) -> bool;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
    /// The store of this tab alone.
    fn read_in_tab(&self, key: &str) -> Option<String>;
    fn write_in_tab(&self, key: &str, text: &str);
    /// Whether there is a course page around this one.
    fn is_in_frame(&self) -> bool;
    /// Tells the course page a score from 0 to 1, and the state that it should keep.
    fn report(&self, score: f64, state: &str);
    /// In milliseconds since 1970.
    fn now(&self) -> f64;
    fn new_seed(&self) -> u32;
}

/// A student's answers, with the key under which they are stored.
#[derive(Debug, Clone, PartialEq)]
pub struct Seat {
    pub key: String,
    pub progress: Progress,
}

impl Seat {
    /// When the student started, in milliseconds since 1970, if the key says so.
    pub fn started(&self) -> Option<f64> {
        self.key.split_once(".at.")?.1.parse().ok()
    }
}

/// The seats of one homework.
pub(super) struct Seats<B> {
    pub browser: B,
    pub homework: Homework,
}

impl<B: Browser> Seats<B> {
    /// For a student whom no course page has named.
    pub fn new_key(&self) -> String {
        format!("{ANSWERS}{}.at.{}", self.homework.id, self.browser.now())
    }

    pub fn key_of_user(&self, origin: &str, user: &str) -> String {
        format!("{ANSWERS}{}.user.{origin} {user}", self.homework.id)
    }

    fn key_of_spares(&self, seed: u32) -> String {
        format!("{ANSWERS}{}.beside.{seed}", self.homework.id)
    }

    fn key_of_host(&self) -> String {
        format!("{ANSWERS}{}.host", self.homework.id)
    }

    /// Whether a course page has ever answered this browser about this homework.
    pub fn knows_host(&self) -> bool {
        self.browser.read(&self.key_of_host()).is_some()
    }

    pub fn remember_host(&self) {
        self.browser.write(&self.key_of_host(), "answers");
    }

    /// With new numbers.
    pub fn blank(&self) -> Seat {
        Seat { key: self.new_key(), progress: Progress::new(self.homework.clone(), self.browser.new_seed()) }
    }

    pub fn read(&self, key: String) -> Option<Seat> {
        Some(Seat { progress: Progress::restored(&self.browser.read(&key)?, &self.homework)?, key })
    }

    /// Those of students whom no course page has named, from the oldest on.
    pub fn unnamed(&self) -> Vec<Seat> {
        let start = format!("{ANSWERS}{}", self.homework.id);
        let mut keys = self.browser.keys();
        keys.retain(|key| {
            key.strip_prefix(&start).is_some_and(|rest| rest.is_empty() || rest.starts_with(".at."))
        });
        keys.sort();
        keys.into_iter().filter_map(|key| self.read(key)).collect()
    }

    /// The one that this tab had before a reload. In a frame, another student may have logged in since.
    pub fn of_this_tab(&self) -> Option<Seat> {
        let key = self.browser.read_in_tab(&format!("{PRESENT}{}", self.homework.id))?;
        self.read(key).filter(|_| !self.browser.is_in_frame())
    }

    /// The other sets of answers of the student who has this seed.
    pub fn spares_of(&self, seed: u32) -> Vec<Progress> {
        let lines = self.browser.read(&self.key_of_spares(seed)).unwrap_or_default();
        lines.lines().filter_map(|json| Progress::restored(json, &self.homework)).collect()
    }

    /// Says whether the browser took it all. The seat may take the place of one of the spares, so those go first.
    pub fn store<'a>(&self, seat: &Seat, spares: impl Iterator<Item = &'a Progress>) -> bool {
        self.browser.write_in_tab(&format!("{PRESENT}{}", self.homework.id), &seat.key);
        let lines: Vec<String> = spares.map(Progress::to_json).collect();
        let are_spares_safe = lines.is_empty()
            || self.browser.write(&self.key_of_spares(seat.progress.seed), &lines.join("\n"));
        are_spares_safe && self.browser.write(&seat.key, &seat.progress.to_json())
    }
}
