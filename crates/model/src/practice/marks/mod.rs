//! The marks of a class: files → results (`files`, `results`) → students (`students`) → one list for each homework
//! (`class`) → files for a gradebook (`gradebook`).

mod class;
mod files;
mod gradebook;
mod kept;
mod results;
mod sender;
mod students;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use class::{Class, Row};
use files::Found;
pub use files::{holds_result, is_zip};
pub use gradebook::{Gradebook, Upload};
pub use kept::KeptMarks;
pub use results::{Marked, Results, Score, Signature};
use robust_trees_core::job::{Failure, Job, Progress as JobProgress};
use robust_trees_core::table::clip;
use sender::{Sender, senders};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::Homework;

pub const MOST_RESULTS: usize = 1000;

/// Files with their names.
type Files = Vec<Arc<(String, ByteBuf)>>;

/// A request to find the results in some files, and to judge them again.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Mark(pub Files);

/// Asks whether some files hold any result. For a zip, only unpacking it tells.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct HasResults(pub Files);

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Marks {
    /// A new homework is added at the end.
    pub homeworks: Vec<Results>,
    /// The place of the one that the teacher looks at.
    pub shown: usize,
    /// A sentence for each file that gave no result.
    pub faults: Vec<String>,
}

impl Job for Mark {
    const NAME: &'static str = "mark";
    const READER: bool = true;
    type Response = Marks;
    type Partial = ();

    fn work(&self, progress: &mut dyn FnMut(JobProgress<()>)) -> Result<Marks, Failure> {
        let found = with_senders(&self.0);
        let (mut marks, count) = (Marks::default(), found.len() as f64);
        for (at, ((source, result), sender)) in found.into_iter().enumerate() {
            progress(JobProgress::Share(at as f64 / count));
            match result {
                Ok(_) if marks.is_full() => marks.note_overflow(),
                Ok(result) => marks.add_one(&result.homework, Marked::new(source, sender, &result)),
                Err(reason) => marks.note(format!("“{}”: {reason}", clip(&source, 120))),
            }
        }
        marks.homeworks.sort_by_key(|results| std::cmp::Reverse(results.all.len()));
        Ok(marks)
    }
}

/// All that the files hold. Each zip is a download of its own, and the loose files count as one more.
fn with_senders(files: &Files) -> Vec<(Found, Option<Sender>)> {
    let found_in = |file: &Arc<(String, ByteBuf)>| files::results_in(&file.0, &file.1);
    let (zips, loose): (Vec<_>, Vec<_>) = files.iter().partition(|file| is_zip(&file.0));
    let loose = (loose.into_iter().flat_map(found_in).collect(), false);
    let add_senders = |(found, is_zip): (Vec<Found>, bool)| {
        let (results, faults): (Vec<_>, Vec<_>) = found.into_iter().partition(|(_, result)| result.is_ok());
        let signed =
            results.iter().flat_map(|(path, result)| result.iter().map(|result| (path.as_str(), result)));
        let senders = senders(&signed.collect::<Vec<_>>(), is_zip);
        results.into_iter().zip(senders).chain(faults.into_iter().map(|fault| (fault, None)))
    };
    zips.into_iter().map(|zip| (found_in(zip), true)).chain([loose]).flat_map(add_senders).collect()
}

impl Job for HasResults {
    const NAME: &'static str = "has results";
    const READER: bool = true;
    type Response = bool;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(JobProgress<()>)) -> Result<bool, Failure> {
        let mut found = self.0.iter().flat_map(|file| files::results_in(&file.0, &file.1));
        Ok(found.any(|(_, result)| result.is_ok()))
    }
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
