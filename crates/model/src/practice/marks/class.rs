//! The list of marks for one homework, with a row for each student.

use robust_trees_core::table::{listed, quoted};
use serde_json::{Value, json};

use super::results::{Marked, Results, Signature};
use super::sender::{Sender, name_in};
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
    folded: Signature,
    /// Of all its results.
    seeds: Vec<u32>,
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
            signed.name.is_empty().then(|| "The result has no name.".to_owned()),
            unlike.map(|other| format!("Another result of this student says {}.", in_words(other))),
        ];
        Some(Self {
            doubts: doubts.into_iter().flatten().collect(),
            seeds: own().map(|result| result.seed).collect(),
            folded: signed,
            results: places,
            counted,
            place,
            choice,
            sender,
        })
    }

    /// Enough to tell it from another row. Two rows can be signed alike, if one student hands in another's file.
    pub(super) fn title(&self) -> String {
        match name_in(&self.counted.source).filter(|_| self.sender.is_some()) {
            Some(sender) => format!("the result that {} handed in", quoted(sender)),
            None => in_words(self.signature()),
        }
    }

    pub(super) fn has_name_of(&self, other: &Self) -> bool {
        !self.folded.name.is_empty() && self.folded.name == other.folded.name
    }

    pub(super) fn has_contact_of(&self, other: &Self) -> bool {
        !self.folded.contact.is_empty() && self.folded.contact == other.folded.contact
    }

    fn has_exercises_of(&self, other: &Self) -> bool {
        self.seeds.iter().any(|seed| other.seeds.contains(seed))
    }

    /// Whether two rows may be one student, who has mended a mistyped number or gave only a name.
    pub(super) fn may_be(&self, other: &Self) -> bool {
        let has_only_a_name = self.folded.contact.is_empty() || other.folded.contact.is_empty();
        self.is_namesake_or_same(other) && (has_only_a_name || self.has_exercises_of(other))
    }

    /// Whether the two have one name, and no host tells them apart.
    pub(super) fn is_namesake_or_same(&self, other: &Self) -> bool {
        self.has_name_of(other) && (self.sender.is_none() || other.sender.is_none())
    }

    pub fn signature(&self) -> &Signature {
        self.counted.signature()
    }
}

/// The name, and the number or email if there is one.
fn in_words(Signature { name, contact }: &Signature) -> String {
    if contact.is_empty() { quoted(name) } else { format!("{} ({})", quoted(name), quoted(contact)) }
}

impl Class {
    pub fn of(results: &Results) -> Self {
        let mut rows: Vec<Row> =
            results.students().into_iter().filter_map(|student| Row::new(results, student)).collect();
        rows.sort_by(|one, other| one.folded.name.cmp(&other.folded.name));
        let mut class = Self { homework: results.homework.clone(), rows };
        for at in 0..class.rows.len() {
            let doubts = class.doubts_about(at);
            class.rows[at].doubts.extend(doubts.into_iter().flatten());
        }
        class
    }

    fn doubts_about(&self, at: usize) -> [Option<String>; 3] {
        let is_copy = |row: &Row, other: &Row| row.has_exercises_of(other) && !row.may_be(other);
        [
            self.twin(at, Row::may_be).map(may_be_twice),
            self.twin(at, Row::has_contact_of).map(same_contact),
            self.twin(at, is_copy)
                .map(|other| format!("Same exercises as {}, so one may be a copy.", other.title())),
        ]
    }

    /// The first other row that is like the one at this place.
    pub(super) fn twin(&self, at: usize, are_alike: fn(&Row, &Row) -> bool) -> Option<&Row> {
        self.rows[..at].iter().chain(&self.rows[at + 1..]).find(|other| are_alike(&self.rows[at], other))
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

pub(super) fn may_be_twice(other: &Row) -> String {
    format!(
        "This may be the same student as {}. If so, give both the same number or email, or remove one.",
        other.title()
    )
}

pub(super) fn same_contact(other: &Row) -> String {
    let kind = if other.folded.contact.contains('@') { "email" } else { "number" };
    format!("Same {kind} as {}.", other.title())
}

/// A student number that a spreadsheet shows as it is needs no apostrophe.
fn as_typed(contact: &str) -> Value {
    match contact.parse::<u64>() {
        Ok(number) if number.to_string() == contact && contact.len() <= 11 => json!(number),
        _ => json!(contact),
    }
}
