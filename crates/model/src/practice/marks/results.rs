//! The results of one homework as they came in, with what the teacher has changed about them.

use std::sync::Arc;

use robust_trees_core::table::{clip, plain_digits};
use serde::{Deserialize, Serialize};

use super::sender::{Sender, name_in};
use crate::practice::{Homework, Progress};
use crate::wording::words::counted;

const MOST_CHARACTERS: usize = 80;

/// What a student is called.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Signature {
    pub name: String,
    /// A student number or an email, or empty.
    pub contact: String,
}

/// How one exercise went.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Score {
    pub has_point: bool,
    pub wrong_tries: u32,
}

/// One result, judged again.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Marked {
    /// The file's name or path.
    pub source: String,
    /// One for each exercise.
    pub scores: Vec<Score>,
    /// The whole result as JSON, which is quicker to hand to the page than its parts.
    json: Arc<str>,
    pub(super) seed: u32,
    pub(super) sender: Option<Sender>,
    typed: Signature,
    corrected: Option<Signature>,
    /// Whether the teacher wants it counted in place of the student's best.
    pub(super) is_chosen: bool,
    pub(super) is_removed: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Results {
    pub homework: Homework,
    /// In the order in which they came. None is ever taken out, so a place always means the same result.
    pub all: Vec<Marked>,
}

impl Signature {
    pub fn new(name: &str, contact: &str) -> Self {
        Self {
            name: clip(name.trim(), MOST_CHARACTERS),
            contact: clip(plain_digits(contact).trim(), MOST_CHARACTERS),
        }
    }

    /// Each part that is as in `slip` becomes as in `mended`.
    fn replace(&mut self, slip: &Self, mended: &Self) {
        if self.name == slip.name {
            self.name.clone_from(&mended.name);
        }
        if self.contact == slip.contact {
            self.contact.clone_from(&mended.contact);
        }
    }

    /// Without the differences of case and spacing, which make no other student.
    pub(super) fn folded(&self) -> Self {
        let fold = |text: &str| text.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
        Self { name: fold(&self.name), contact: fold(&self.contact) }
    }
}

impl Marked {
    pub(super) fn new(source: String, sender: Option<Sender>, result: &Progress) -> Self {
        let given = Some(result.name.trim()).filter(|name| !name.is_empty());
        let typed = Signature::new(given.or_else(|| name_in(&source)).unwrap_or_default(), &result.contact);
        let scores = result.marks().into_iter().zip(&result.work);
        Self {
            sender,
            scores: scores.map(|(has_point, work)| Score { has_point, wrong_tries: work.mistakes }).collect(),
            json: result.to_json().into(),
            seed: result.seed,
            corrected: None,
            is_chosen: false,
            is_removed: false,
            source,
            typed,
        }
    }

    pub fn signature(&self) -> &Signature {
        self.corrected.as_ref().unwrap_or(&self.typed)
    }

    pub fn total(&self) -> usize {
        self.scores.iter().filter(|score| score.has_point).count()
    }

    pub fn wrong_tries(&self) -> u64 {
        self.scores.iter().map(|score| u64::from(score.wrong_tries)).sum()
    }
}

impl Results {
    /// Whether it has this very result from the same sender, as when a zip is opened again.
    pub(super) fn has(&self, result: &Marked) -> bool {
        self.all.iter().any(|other| {
            (other.seed, other.sender, &other.json) == (result.seed, result.sender, &result.json)
        })
    }

    /// A slip that the teacher has corrected is corrected in the student's later results too.
    pub(super) fn add(&mut self, mut result: Marked) {
        let is_same_student = |other: &&Marked| {
            let is_signed_alike = other.typed == result.typed
                && (other.seed == result.seed || !result.typed.contact.is_empty());
            other.sender == result.sender && (result.sender.is_some() || is_signed_alike)
        };
        let mut signature = result.typed.clone();
        for earlier in self.all.iter().filter(is_same_student) {
            signature.replace(&earlier.typed, earlier.signature());
        }
        result.corrected = Some(signature).filter(|signature| *signature != result.typed);
        self.all.push(result);
    }

    /// A result's answers, under the name that the list gives them.
    pub fn answers(&self, place: usize) -> Option<Progress> {
        let result = self.all.get(place)?;
        let Signature { name, contact } = result.signature().clone();
        Some(Progress { name, contact, ..Progress::restored(&result.json, &self.homework)? })
    }

    /// The places of the results that count as the same student's as this one, itself among them.
    fn of_same_student(&self, place: usize) -> Vec<usize> {
        self.students()
            .into_iter()
            .map(|student| student.results)
            .find(|own| own.contains(&place))
            .unwrap_or_default()
    }

    /// Corrects a result's name or contact. What is changed holds for all the results of its student.
    pub fn correct(&mut self, place: usize, signature: &Signature) {
        let before = self.all[place].signature().clone();
        for other in self.of_same_student(place) {
            let Signature { name, contact } = self.all[other].signature().clone();
            self.all[other].corrected = Some(Signature {
                name: if signature.name == before.name { name } else { signature.name.clone() },
                contact: if signature.contact == before.contact {
                    contact
                } else {
                    signature.contact.clone()
                },
            });
        }
    }

    /// Counts this result for its student, whichever is the best.
    pub fn choose(&mut self, place: usize) {
        for other in self.of_same_student(place) {
            self.all[other].is_chosen = other == place;
        }
    }

    pub fn remove(&mut self, place: usize) {
        self.all[place].is_removed = true;
        self.all[place].is_chosen = false;
    }

    pub fn bring_back(&mut self, place: usize) {
        self.all[place].is_removed = false;
    }

    /// Its homework's title, and how many results it has.
    pub fn title(&self) -> String {
        format!(
            "{} ({})",
            self.homework.heading(),
            counted(self.all.len() - self.removed().count(), "result")
        )
    }

    /// Each with its place.
    pub fn removed(&self) -> impl Iterator<Item = (usize, &Marked)> {
        self.all.iter().enumerate().filter(|(_, result)| result.is_removed)
    }
}
