//! What a worker does with a teacher's files.

use std::sync::Arc;

use robust_trees_core::job::{Failure, Job, Progress as JobProgress};
use robust_trees_core::table::clip;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::files::{self, Found, is_zip};
use super::sender::{Sender, senders};
use super::{Marked, Marks};

/// Files with their names.
pub(super) type Files = Vec<Arc<(String, ByteBuf)>>;

/// A request to find the results in some files, and to judge them again.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Mark(pub Files);

/// Asks whether some files hold any result. For a zip, only unpacking it tells.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct HasResults(pub Files);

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
