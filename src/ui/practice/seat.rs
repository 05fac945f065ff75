//! Where each student's answers to a homework are stored in this browser.
//!
//! A key is the homework's id, and then `.at.` and the time at which the student started, or `.user.` and the name
//! that a course page has for them. Format 2 had one student for each homework, under the id alone.

use robust_trees_model::practice::{Homework, Progress};

use super::random_seed;
use crate::ui::parts::browser::{day_and_time, parent_page};
use crate::ui::state::Store;

const ANSWERS: &str = "robust-trees.practice.";
/// In the tab's own store: the key of the student who is working in this tab.
const PRESENT: &str = "robust-trees.student.";

#[derive(Clone, PartialEq)]
pub(super) struct Seat {
    pub key: String,
    pub progress: Progress,
}

impl Seat {
    /// For a student whom no course page has named, with new numbers.
    pub fn new(homework: &Homework) -> Self {
        let key = format!("{ANSWERS}{}.at.{}", homework.id, js_sys::Date::now());
        Self { key, progress: Progress::new(homework.clone(), random_seed()) }
    }

    pub fn key_of_user(homework: &Homework, origin: &str, user: &str) -> String {
        format!("{ANSWERS}{}.user.{origin} {user}", homework.id)
    }

    pub fn read(key: String, homework: &Homework) -> Option<Self> {
        Some(Self { progress: Progress::restored(&Store::Answers.read(&key)?, homework)?, key })
    }

    /// Those of students whom no course page has named, from the oldest on.
    pub fn unnamed(homework: &Homework) -> Vec<Self> {
        let start = format!("{ANSWERS}{}", homework.id);
        let mut keys = Store::Answers.keys();
        keys.retain(|key| {
            key.strip_prefix(&start).is_some_and(|rest| rest.is_empty() || rest.starts_with(".at."))
        });
        keys.sort();
        keys.into_iter().filter_map(|key| Self::read(key, homework)).collect()
    }

    /// The one that this tab had before a reload. In a frame, another student may have logged in since.
    pub fn of_this_tab(homework: &Homework) -> Option<Self> {
        let key =
            Store::Session.read(&format!("{PRESENT}{}", homework.id)).filter(|_| parent_page().is_none())?;
        Self::read(key, homework)
    }

    /// Says whether the browser took the answers.
    pub fn store(&self) -> bool {
        Store::Session.write(&format!("{PRESENT}{}", self.progress.homework.id), &self.key);
        Store::Answers.write(&self.key, &self.progress.to_json())
    }

    /// Enough for a student to know their own, and nothing of the answers.
    pub fn title(&self) -> String {
        let name = Some(self.progress.name.trim()).filter(|name| !name.is_empty());
        let started =
            self.key.split_once(".at.").and_then(|(_, millis)| millis.parse().ok()).map(day_and_time);
        let who = name.unwrap_or("A student");
        started.map_or_else(|| who.to_owned(), |time| format!("{who}, who started on {time}"))
    }
}
