//! One student's answers to a homework.

use std::sync::Arc;

use robust_trees_core::table::plain_digits;
use serde::{Deserialize, Serialize};

use super::{Answer, Exercise, Homework, Verdict};
use crate::wording::words::counted;

/// The most that is kept of one answer.
const MOST_TAPS: usize = 400;
const MOST_CHARACTERS: usize = 80;
const MOST_FIELDS: usize = 3;

/// What a student has done in one exercise. Whether it is right is never stored.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Work {
    pub answer: Answer,
    /// Whether Check was pressed on the answer as it is now.
    pub checked: bool,
    pub mistakes: u32,
    pub hinted: bool,
    /// Whether the worked solution was opened before the answer was right.
    pub helped: bool,
}

impl Work {
    /// Changes the answer, unless it would grow too long.
    pub fn edit(&mut self, change: impl FnOnce(&mut Answer)) {
        let mut changed = Self { checked: false, ..self.clone() };
        change(&mut changed.answer);
        if changed.is_sound() && changed.answer != self.answer {
            *self = changed;
        }
    }

    fn is_sound(&self) -> bool {
        let Answer { taps, texts } = &self.answer;
        taps.len() <= MOST_TAPS
            && texts.len() <= MOST_FIELDS
            && texts.iter().all(|text| text.chars().count() <= MOST_CHARACTERS)
    }

    pub fn check(&mut self, exercise: &dyn Exercise) {
        let is_new_mistake = !self.checked && matches!(exercise.judge(&self.answer), Verdict::Wrong(_));
        self.mistakes = self.mistakes.saturating_add(is_new_mistake.into());
        self.checked = true;
    }

    pub fn is_right(&self, exercise: &dyn Exercise) -> bool {
        self.checked && exercise.judge(&self.answer).is_right()
    }

    /// Whether it earns its point.
    pub fn counts(&self, exercise: &dyn Exercise) -> bool {
        !self.helped && self.is_right(exercise)
    }

    /// How it went, for the teacher.
    pub fn summary(&self, exercise: &dyn Exercise) -> String {
        let outcome = match (self.is_right(exercise), self.helped) {
            (true, false) => "Right",
            (true, true) => "Right with the worked solution, so no point",
            _ if self.answer == Answer::default() && !self.checked => "Not answered",
            _ if !self.checked => "Not checked",
            _ => "Not right",
        };
        let hint = if self.hinted && !self.helped { ", with the hint" } else { "" };
        let tries = match self.mistakes {
            0 => String::new(),
            mistakes => format!(", after {}", counted(mistakes as usize, "wrong answer")),
        };
        format!("{outcome}{hint}{tries}.")
    }
}

/// It is what the browser and a course page keep, and with a name it is the result that is handed in.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub homework: Homework,
    pub seed: u32,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// What [`Homework::asks_for`].
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub contact: String,
    /// One for each exercise.
    pub work: Vec<Work>,
}

impl Progress {
    /// The homework has no fault.
    pub fn new(homework: Homework, seed: u32) -> Self {
        Self {
            work: vec![Work::default(); homework.count],
            homework,
            seed,
            name: String::new(),
            contact: String::new(),
        }
    }

    /// Why it cannot be shown, if it cannot.
    pub fn fault(&self) -> Option<String> {
        let is_whole = self.work.len() == self.homework.count && self.work.iter().all(Work::is_sound);
        self.homework.fault().or_else(|| (!is_whole).then(|| "These answers are damaged.".to_owned()))
    }

    /// Stored answers, if they are sound and are to this homework.
    pub fn restored(json: &str, homework: &Homework) -> Option<Self> {
        let progress: Self = serde_json::from_slice(json.as_bytes()).ok()?;
        (progress.homework == *homework && progress.fault().is_none()).then_some(progress)
    }

    pub fn points(&self, exercises: &[Arc<dyn Exercise>]) -> usize {
        self.work.iter().zip(exercises).filter(|(work, exercise)| work.counts(exercise.as_ref())).count()
    }

    /// For each exercise, whether it earns its point.
    pub fn marks(&self) -> Vec<bool> {
        // Drawing an exercise takes the time, so it is spared where there can be no point.
        let mark = |(at, work): (usize, &Work)| {
            work.checked && !work.helped && work.counts(&*self.homework.exercise(self.seed, at))
        };
        self.work.iter().enumerate().map(mark).collect()
    }

    /// Its points, where its exercises are not at hand.
    pub fn total(&self) -> usize {
        self.marks().into_iter().filter(|&point| point).count()
    }

    pub fn has_answers(&self) -> bool {
        self.work.iter().any(|work| *work != Work::default())
    }

    /// Whether the student has entered anything, if only a name.
    pub fn is_begun(&self) -> bool {
        !self.name.is_empty() || self.has_answers()
    }

    /// Takes the name and the contact of the same student's other work, where this has none.
    pub fn sign_like(&mut self, other: &Self) {
        for (ours, theirs) in [(&mut self.name, &other.name), (&mut self.contact, &other.contact)] {
            if ours.is_empty() {
                ours.clone_from(theirs);
            }
        }
    }

    /// Takes over what `other`, a copy of the same student's work, has beyond this one. No help or mistake is forgotten.
    pub fn catch_up_with(&mut self, other: &Self) {
        self.sign_like(other);
        for (at, (ours, theirs)) in self.work.iter_mut().zip(&other.work).enumerate() {
            if ours == theirs {
                continue;
            }
            let exercise = self.homework.exercise(self.seed, at);
            let stage =
                |work: &Work| (work.is_right(&*exercise), work.mistakes, work.answer != Answer::default());
            let further = if stage(theirs) > stage(ours) { theirs } else { &*ours };
            *ours = Work {
                mistakes: ours.mistakes.max(theirs.mistakes),
                hinted: ours.hinted || theirs.hinted,
                helped: ours.helped || theirs.helped,
                ..further.clone()
            };
        }
    }

    /// Without the student's name and contact.
    #[must_use]
    pub fn unsigned(self) -> Self {
        Self { name: String::new(), contact: String::new(), ..self }
    }

    /// Whether older releases would lose its contact, or judge the digits of an answer as wrong.
    pub fn needs_version_3(&self) -> bool {
        let mut texts = self.work.iter().flat_map(|work| &work.answer.texts);
        self.homework.asks_for.is_some() || texts.any(|text| plain_digits(text) != *text)
    }

    pub fn to_json(&self) -> String {
        serde_json::json!(self).to_string()
    }
}
