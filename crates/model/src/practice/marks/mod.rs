//! The marks of a class: files → results (`files`, `results`) → students (`students`) → one list for each homework
//! (`class`) → files for a gradebook (`gradebook`).

mod class;
mod files;
mod gradebook;
mod jobs;
mod kept;
mod results;
mod sender;
mod students;
#[cfg(test)]
mod tests;

pub use class::{Class, Row};
pub use files::{holds_result, is_zip};
pub use gradebook::{Gradebook, Upload};
use jobs::Files;
pub use jobs::{HasResults, Mark};
pub use kept::KeptMarks;
pub use results::{Marked, Results, Score, Signature};
use robust_trees_core::table::clip;
use serde::{Deserialize, Serialize};

use super::Homework;

pub const MOST_RESULTS: usize = 1000;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Marks {
    /// A new homework is added at the end.
    pub homeworks: Vec<Results>,
    /// The place of the one that the teacher looks at.
    pub shown: usize,
    /// A sentence for each file that gave no result.
    pub faults: Vec<String>,
}

impl Marks {
    pub fn is_empty(&self) -> bool {
        self.homeworks.is_empty() && self.faults.is_empty()
    }

    /// The results of the homework that the teacher looks at.
    pub fn shown(&self) -> Option<&Results> {
        self.homeworks.get(self.shown)
    }

    pub fn change_shown(&mut self, change: impl FnOnce(&mut Results)) {
        if let Some(results) = self.homeworks.get_mut(self.shown) {
            change(results);
        }
    }

    /// Says that these files were given, and are not in the list.
    pub fn note_unmarked(&mut self, files: &Files) {
        for file in files {
            self.note(format!("“{}”: Its marking was stopped.", clip(&file.0, 120)));
        }
    }

    /// Takes in the marks of more files. The same homework stays in sight, and what is here already counts once.
    pub fn add(&mut self, more: Self) {
        for Results { homework, all } in more.homeworks {
            for result in all {
                self.add_one(&homework, result);
            }
        }
        more.faults.into_iter().for_each(|fault| self.note(fault));
    }

    fn add_one(&mut self, homework: &Homework, result: Marked) {
        let is_full = self.is_full();
        match self.homeworks.iter_mut().find(|results| results.homework == *homework) {
            Some(results) if results.has(&result) => {}
            _ if is_full => self.note_overflow(),
            Some(results) => results.add(result),
            None => self.homeworks.push(Results { homework: homework.clone(), all: vec![result] }),
        }
    }

    fn is_full(&self) -> bool {
        self.homeworks.iter().map(|results| results.all.len()).sum::<usize>() >= MOST_RESULTS
    }

    fn note_overflow(&mut self) {
        let fault = format!("All results after the first {MOST_RESULTS}, which is the limit.");
        if !self.faults.contains(&fault) {
            self.faults.insert(0, fault);
        }
    }

    fn note(&mut self, fault: String) {
        if self.faults.len() < MOST_RESULTS && !self.faults.contains(&fault) {
            self.faults.push(fault);
        }
    }
}
