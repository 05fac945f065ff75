//! The marks of a class: files → results (`files`, `results`) → students (`students`) → one list for each homework
//! (`class`) → files for a gradebook (`gradebook`).

mod class;
mod files;
mod gradebook;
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
pub use results::{Marked, Results, Score, Signature};
use robust_trees_core::job::{Failure, Job, Progress as JobProgress};
use robust_trees_core::table::clip;
use sender::{Sender, senders};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_json::json;

use super::Homework;

pub const MOST_RESULTS: usize = 1000;
/// The version of the saved format in which a tab first kept its marks.
const VERSION: u64 = 4;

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
    /// Whether the teacher has closed the list. It is kept, and opens again with the next files.
    pub is_closed: bool,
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
        let signed = results
            .iter()
            .flat_map(|(path, result)| result.iter().map(|result| (path.as_str(), result.name.as_str())));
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

    /// Forgets the results of the homework that is shown.
    pub fn delete_shown(&mut self) {
        if self.shown < self.homeworks.len() {
            self.homeworks.remove(self.shown);
        }
        self.shown = 0;
    }

    pub fn close(&mut self) {
        self.is_closed = true;
        self.faults.clear();
    }

    /// Takes in the marks of more files. What is here already counts once. An open list stays in sight, and a closed
    /// one gives way to the new files' homework.
    pub fn add(&mut self, more: Self) {
        let wanted = more.shown().filter(|_| self.is_closed).map(|results| results.homework.clone());
        for Results { homework, all } in more.homeworks {
            for result in all {
                self.add_one(&homework, result);
            }
        }
        more.faults.into_iter().for_each(|fault| self.note(fault));
        let is_wanted = |results: &Results| Some(&results.homework) == wanted.as_ref();
        self.shown = self.homeworks.iter().position(is_wanted).unwrap_or(self.shown);
        self.is_closed = false;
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

    pub fn to_json(&self) -> String {
        json!({ "version": VERSION, "marks": self }).to_string()
    }

    /// Stored marks, if they are sound and of no newer version.
    pub fn restored(json: &str) -> Option<Self> {
        #[derive(Deserialize)]
        struct Stored {
            version: u64,
            marks: Marks,
        }
        let Stored { version, marks } = serde_json::from_slice(json.as_bytes()).ok()?;
        let is_sound = |Results { homework, all }: &Results| {
            homework.fault().is_none() && all.iter().all(|result| result.scores.len() == homework.count)
        };
        (version <= VERSION && marks.homeworks.iter().all(is_sound)).then_some(marks)
    }
}
