//! The list of marks for one homework, with a row for each student.

use std::collections::HashMap;
use std::hash::Hash;

use robust_trees_core::table::{listed, quoted};
use serde_json::{Value, json};

use super::results::{Marked, Results, Signature};
use super::sender::Sender;
use super::students::Student;
use crate::export::data::Records;
use crate::practice::Homework;
use crate::wording::words::counted;

#[derive(Debug, Clone, PartialEq)]
pub struct Class {
    pub homework: Homework,
    /// In the order of their names.
    pub rows: Vec<Row>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Row {
    /// The result that counts, and its place among the homework's results.
    pub counted: Marked,
    pub place: usize,
    /// The places of all the student's results.
    pub results: Vec<usize>,
    /// Which of several results counts.
    pub choice: Option<String>,
    /// What the teacher should look into.
    pub doubts: Vec<String>,
    pub(super) sender: Option<Sender>,
}

impl Row {
    /// The teacher's choice counts, or else the result with the most points, and of those the last to come.
    fn new(results: &Results, Student { results: places, sender }: Student) -> Option<Self> {
        let own = || places.iter().map(|&place| &results.all[place]);
        let rank = |&place: &usize| (results.all[place].is_chosen, results.all[place].total());
        let place = places.iter().copied().max_by_key(rank)?;
        let (counted, best) = (results.all[place].clone(), own().map(Marked::total).max()?);
        let choice = match places.len() {
            1 => None,
            count if counted.total() == best => Some(format!("The best of {count} results.")),
            count => Some(format!("You chose it from {count} results. The best has {best}.")),
        };
        let signed = counted.signature().folded();
        let unlike = own().map(Marked::signature).find(|other| other.folded() != signed);
        let doubts = [
            signed.name.is_empty().then(|| "It has no name.".to_owned()),
            unlike.map(|other| format!("Another of its results is signed {}.", in_words(other))),
        ];
        Some(Self {
            doubts: doubts.into_iter().flatten().collect(),
            results: places,
            counted,
            place,
            choice,
            sender,
        })
    }

    pub fn signature(&self) -> &Signature {
        self.counted.signature()
    }
}

/// The name, and the number or email if there is one.
pub(super) fn in_words(Signature { name, contact }: &Signature) -> String {
    if contact.is_empty() { quoted(name) } else { format!("{} ({})", quoted(name), quoted(contact)) }
}

impl Class {
    pub fn of(results: &Results) -> Self {
        let mut rows: Vec<Row> =
            results.students().into_iter().filter_map(|student| Row::new(results, student)).collect();
        rows.sort_by_cached_key(|row| row.signature().folded().name);
        let mut class = Self { homework: results.homework.clone(), rows };
        let seeds = |row: &Row| row.results.iter().map(|&place| results.all[place].seed).collect();
        let mut doubts = vec![Vec::new(); class.rows.len()];
        for (at, other) in class.twins(name_if_alone) {
            let is_told_apart = class.rows[at].sender.is_some() && class.rows[other].sender.is_some();
            doubts[at].extend((!is_told_apart).then(|| SAME_NAME.to_owned()));
        }
        for (at, other) in class.twins(contact_of) {
            let Signature { name, contact } = class.rows[other].signature();
            doubts[at].push(format!("{} also gave {}.", quoted(name), quoted(contact)));
        }
        for (at, other) in class.twins(seeds) {
            let other = in_words(class.rows[other].signature());
            doubts[at].push(format!("It has the same exercises as {other}, so one may be a copy."));
        }
        class.rows.iter_mut().zip(doubts).for_each(|(row, doubts)| row.doubts.extend(doubts));
        class
    }

    /// For each row that shares one of its `parts` with other rows, the place of one of those.
    pub(super) fn twins<T: Eq + Hash>(&self, parts: impl Fn(&Row) -> Vec<T>) -> HashMap<usize, usize> {
        let (mut firsts, mut twins) = (HashMap::new(), HashMap::new());
        for (at, row) in self.rows.iter().enumerate() {
            for part in parts(row) {
                let first = *firsts.entry(part).or_insert(at);
                if first != at {
                    twins.entry(at).or_insert(first);
                    twins.entry(first).or_insert(at);
                }
            }
        }
        twins
    }

    /// The title of the column for student numbers or emails, if the homework asks for them or the teacher gave some.
    pub fn contact_title(&self) -> Option<&'static str> {
        let has_any = self.rows.iter().any(|row| !row.signature().contact.is_empty());
        (has_any || self.homework.asks_for.is_some()).then(|| self.homework.contact_title())
    }

    /// For each exercise, how many students earn its point.
    pub fn successes(&self) -> Vec<usize> {
        let successes = |at: usize| self.rows.iter().filter(|row| row.counted.scores[at].has_point).count();
        (0..self.homework.count).map(successes).collect()
    }

    /// How the class did, and what it found hardest.
    pub fn summary(&self) -> String {
        let (successes, students) = (self.successes(), self.rows.len());
        if students == 0 {
            return "You have removed all results.".to_owned();
        }
        let mean = successes.iter().sum::<usize>() as f64 / students as f64;
        let opening = format!(
            "{}, with an average of {mean:.1} out of {}.",
            counted(students, "student"),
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
            "{opening} The class found {} hardest: {fewest} of {students} got the point.",
            listed(hardest, 3)
        )
    }

    /// Whether the CSV has to put an apostrophe before a student's number.
    pub fn has_guarded_number(&self) -> bool {
        let is_number =
            |contact: &str| contact.starts_with(|c: char| c.is_ascii_digit()) && !contact.contains('@');
        let mut contacts = self.rows.iter().map(|row| &row.signature().contact);
        contacts.any(|contact| is_number(contact) && as_typed(contact).is_string())
    }

    /// For a spreadsheet.
    pub fn records(&self) -> Records {
        let contact_title = self.contact_title();
        let mut header = vec!["Name".to_owned()];
        header.extend(contact_title.map(str::to_owned));
        header.extend((1..=self.homework.count).map(|number| format!("Exercise {number}")));
        header.extend(["Total", "Out of", "File", "Notes", "Wrong tries"].map(str::to_owned));
        let row = |row: &Row| {
            let (result, notes) = (&row.counted, row.choice.iter().chain(&row.doubts));
            let mut cells = vec![json!(row.signature().name)];
            cells.extend(contact_title.map(|_| as_typed(&row.signature().contact)));
            cells.extend(result.scores.iter().map(|score| json!(u8::from(score.has_point))));
            cells.extend([
                json!(result.total()),
                json!(result.scores.len()),
                json!(result.source),
                json!(notes.cloned().collect::<Vec<_>>().join(" ")),
                json!(result.wrong_tries()),
            ]);
            cells
        };
        Records { header, rows: self.rows.iter().map(row).collect() }
    }
}

const SAME_NAME: &str = "Another row has this name. If it is the same student, remove one of the results.";

/// A row's name, unless it has a number or an email that tells it from others of that name.
fn name_if_alone(row: &Row) -> Vec<String> {
    let Signature { name, contact } = row.signature().folded();
    if contact.is_empty() && !name.is_empty() { vec![name] } else { Vec::new() }
}

pub(super) fn contact_of(row: &Row) -> Vec<String> {
    Some(row.signature().folded().contact).filter(|contact| !contact.is_empty()).into_iter().collect()
}

/// A student number that a spreadsheet shows as it is needs no apostrophe.
fn as_typed(contact: &str) -> Value {
    match contact.parse::<u64>() {
        Ok(number) if number.to_string() == contact && contact.len() <= 11 => json!(number),
        _ => json!(contact),
    }
}
