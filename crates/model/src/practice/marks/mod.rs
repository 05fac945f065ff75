//! The list of marks: many results, each judged again, as one table for each homework.

mod files;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

pub use files::{holds_result, is_zip};
use robust_trees_core::job::{Failure, Job, Progress as JobProgress};
use robust_trees_core::table::{clip, listed, quoted};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_json::{Value, json};

use super::{Homework, Progress};
use crate::export::data::Records;
use crate::wording::words::counted;

pub const MOST_RESULTS: usize = 1000;

/// Files with their names.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Mark(pub Vec<Arc<(String, ByteBuf)>>);

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Marks {
    /// The homework with the most results comes first.
    pub lists: Vec<List>,
    /// A sentence for each file that gave no result.
    pub faults: Vec<String>,
}

/// The results of one homework, in the order of their names.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct List {
    pub homework: Homework,
    pub rows: Vec<Row>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    pub contact: String,
    /// The file's name or path.
    pub source: String,
    /// The whole result as JSON, which is quicker to hand to the page than its parts.
    json: String,
    /// For each exercise, whether it earns its point.
    pub points: Vec<bool>,
    /// What the teacher should look into.
    pub doubts: Vec<String>,
    seed: u32,
}

impl Job for Mark {
    const NAME: &'static str = "mark";
    const READER: bool = true;
    type Response = Marks;
    type Partial = ();

    fn work(&self, progress: &mut dyn FnMut(JobProgress<()>)) -> Result<Marks, Failure> {
        let (mut marks, mut results) = (Marks::default(), Vec::new());
        for (source, result) in self.0.iter().flat_map(|file| files::results_in(&file.0, &file.1)) {
            match result {
                Ok(result) => results.push((source, result)),
                Err(reason) => marks.faults.push(format!("“{}”: {reason}", clip(&source, 120))),
            }
        }
        if results.len() > MOST_RESULTS {
            let count = results.len();
            marks
                .faults
                .insert(0, format!("There are {count} results. Only the first {MOST_RESULTS} are listed."));
            results.truncate(MOST_RESULTS);
        }
        let count = results.len() as f64;
        for (at, (source, result)) in results.into_iter().enumerate() {
            progress(JobProgress::Share(at as f64 / count));
            let row = Row::new(source, &result);
            match marks.lists.iter_mut().find(|list| list.homework == result.homework) {
                Some(list) => list.rows.push(row),
                None => marks.lists.push(List { homework: result.homework, rows: vec![row] }),
            }
        }
        marks.lists.sort_by_key(|list| std::cmp::Reverse(list.rows.len()));
        marks.lists.iter_mut().for_each(List::compare_rows);
        Ok(marks)
    }
}

impl Row {
    fn new(source: String, result: &Progress) -> Self {
        // Drawing an exercise takes the time, so it is spared where there can be no point.
        let point = |at: usize| {
            let work = &result.work[at];
            work.checked && !work.helped && work.counts(&*result.homework.exercise(result.seed, at))
        };
        let given = Some(result.name.trim()).filter(|name| !name.is_empty());
        let name = clip(given.or_else(|| files::sender(&source)).unwrap_or_default(), 80);
        Self {
            doubts: name.is_empty().then(|| "It has no name.".to_owned()).into_iter().collect(),
            name,
            contact: clip(result.contact.trim(), 80),
            source,
            json: result.to_json(),
            points: (0..result.work.len()).map(point).collect(),
            seed: result.seed,
        }
    }

    pub fn total(&self) -> usize {
        self.points.iter().filter(|&&point| point).count()
    }
}

impl List {
    /// A row's answers, under the name that the list gives it.
    pub fn result(&self, row: usize) -> Option<Progress> {
        let row = self.rows.get(row)?;
        Some(Progress { name: row.name.clone(), ..Progress::restored(&row.json, &self.homework)? })
    }

    fn compare_rows(&mut self) {
        let folded = |text: &str| text.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
        self.rows.sort_by_cached_key(|row| folded(&row.name));
        let if_given = |text: &str| Some(folded(text)).filter(|text| !text.is_empty());
        self.doubt_repeats(
            |row| if_given(&row.name),
            |_, others| format!("This name is on {} results.", others.len() + 1),
        );
        self.doubt_repeats(
            |row| if_given(&row.contact),
            |row, others| format!("{} is on {} results.", quoted(&row.contact), others.len() + 1),
        );
        self.doubt_repeats(
            |row| Some(row.seed),
            |_, others| {
                let names = others.iter().map(|other| quoted(&other.name)).collect();
                format!(
                    "It has the same exercises as the result of {}, so one may be a copy.",
                    listed(names, 3)
                )
            },
        );
    }

    /// Gives a doubt to each row whose `part` is also that of other rows.
    fn doubt_repeats<T: Eq + Hash>(
        &mut self,
        part: impl Fn(&Row) -> Option<T>,
        doubt: impl Fn(&Row, &[&Row]) -> String,
    ) {
        let mut places: HashMap<T, Vec<usize>> = HashMap::new();
        for (at, part) in self.rows.iter().enumerate().filter_map(|(at, row)| Some((at, part(row)?))) {
            places.entry(part).or_default().push(at);
        }
        for alike in places.values().filter(|alike| alike.len() > 1) {
            for &at in alike {
                let others: Vec<&Row> =
                    alike.iter().filter(|&&other| other != at).map(|&other| &self.rows[other]).collect();
                let doubt = doubt(&self.rows[at], &others);
                self.rows[at].doubts.push(doubt);
            }
        }
    }

    /// For each exercise, how many results earn its point.
    pub fn successes(&self) -> Vec<usize> {
        (0..self.homework.count).map(|at| self.rows.iter().filter(|row| row.points[at]).count()).collect()
    }

    /// How the class did, and what it found hardest.
    pub fn summary(&self) -> String {
        let (successes, results) = (self.successes(), self.rows.len());
        let mean = successes.iter().sum::<usize>() as f64 / results as f64;
        let opening = format!(
            "{}, with an average of {mean:.1} out of {}.",
            counted(results, "result"),
            self.homework.count
        );
        let fewest = successes.iter().copied().min().unwrap_or(0);
        let hardest: Vec<String> = (0..successes.len())
            .filter(|&at| successes[at] == fewest)
            .map(|at| format!("exercise {} ({})", at + 1, self.homework.kind(at).title()))
            .collect();
        if hardest.len() == successes.len() {
            return opening;
        }
        format!(
            "{opening} The class found {} hardest: {fewest} of {results} got the point.",
            listed(hardest, 3)
        )
    }

    /// Whether the CSV has to put an apostrophe before a student's number.
    pub fn has_guarded_number(&self) -> bool {
        let is_number =
            |contact: &str| contact.starts_with(|c: char| c.is_ascii_digit()) && !contact.contains('@');
        self.rows.iter().any(|row| is_number(&row.contact) && as_typed(&row.contact).is_string())
    }

    /// For a gradebook.
    pub fn records(&self) -> Records {
        let asked = self.homework.asks_for;
        let mut header = vec!["Name".to_owned()];
        header.extend(asked.map(|contact| contact.title().to_owned()));
        header.extend((1..=self.homework.count).map(|number| format!("Exercise {number}")));
        header.extend(["Total", "Out of", "File", "Notes"].map(str::to_owned));
        let row = |row: &Row| {
            let mut cells = vec![json!(row.name)];
            cells.extend(asked.map(|_| as_typed(&row.contact)));
            cells.extend(row.points.iter().map(|&point| json!(u8::from(point))));
            cells.extend([
                json!(row.total()),
                json!(row.points.len()),
                json!(row.source),
                json!(row.doubts.join(" ")),
            ]);
            cells
        };
        Records { header, rows: self.rows.iter().map(row).collect() }
    }
}

/// A student number that a spreadsheet shows as it is needs no apostrophe, on which a gradebook would not match.
fn as_typed(contact: &str) -> Value {
    match contact.parse::<u64>() {
        Ok(number) if number.to_string() == contact && contact.len() <= 11 => json!(number),
        _ => json!(contact),
    }
}
