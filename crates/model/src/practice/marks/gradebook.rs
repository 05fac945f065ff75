//! The files that the gradebooks of Canvas and Moodle import. `docs/teachers.md` names the sources of their rules.
//!
//! A host would read an apostrophe as part of a number, so no cell gets one. What could be a formula is not written.

use robust_trees_core::table::quoted;

use super::class::{Class, Row, contact_of};
use super::sender::Sender;
use crate::export::data::csv_line;
use crate::practice::Contact;

/// Canvas's columns for the student. `ID` is Canvas's own number, and never a student number.
const CANVAS_COLUMNS: [&str; 5] = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"];
/// Canvas takes a row with this in its first cell to say what the assignment is worth.
const POINTS_POSSIBLE: &str = "Points Possible";
/// Canvas drops a column whose title has a word of the first list, and then one of the second.
const CANVAS_TOTALS: [[&str; 3]; 2] = [["Current", "Final", "Override"], ["Score", "Points", "Grade"]];
const PLAIN_TITLE: &str = "Homework";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gradebook {
    Canvas,
    Moodle,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Upload {
    /// Nothing, if it would have no student.
    pub csv: Option<String>,
    /// What the teacher has to do with it.
    pub steps: String,
    /// The places of the rows that are not in the file, each with the reason.
    pub left_out: Vec<(usize, String)>,
    /// The places of the rows that the host can match only by name.
    pub by_name: Vec<usize>,
}

impl Gradebook {
    pub const ALL: [Self; 2] = [Self::Canvas, Self::Moodle];

    pub fn name(self) -> &'static str {
        match self {
            Self::Canvas => "Canvas",
            Self::Moodle => "Moodle",
        }
    }

    pub fn upload(self, class: &Class) -> Upload {
        match self {
            Self::Canvas => for_canvas(class),
            Self::Moodle => for_moodle(class),
        }
    }
}

impl Upload {
    /// `rows` has the cells for each row of the class, or why it has none.
    fn new(head: &[Vec<String>], rows: Vec<Result<Vec<String>, String>>, steps: String) -> Self {
        let lines = head.iter().chain(rows.iter().flatten()).map(|cells| csv_line(cells));
        let csv = rows.iter().any(Result::is_ok).then(|| lines.collect());
        let left_out = rows.into_iter().enumerate().filter_map(|(at, row)| Some((at, row.err()?))).collect();
        Self { csv, steps, left_out, by_name: Vec::new() }
    }
}

/// Canvas finds a student by its own id, then by a student number or a login, and at last by name.
fn for_canvas(class: &Class) -> Upload {
    let (title, count) = (title(class), class.homework.count);
    let contacts = usable_contacts(class, None);
    let namesakes = class.twins(|row| vec![row.signature().folded().name]);
    let mut by_name = Vec::new();
    let cells = |(at, (row, contact)): (usize, (&Row, Result<&str, String>))| {
        let id = if let Some(Sender::Canvas(id)) = row.sender { id.to_string() } else { String::new() };
        let (name, has_only_a_name) = (plain_name(row), row.signature().contact.is_empty());
        let contact = match contact {
            Ok(contact) => contact,
            Err(_) if !id.is_empty() => "",
            Err(reason) if !has_only_a_name || name.is_empty() => return Err(reason),
            Err(reason) if namesakes.contains_key(&at) => {
                return Err(format!("{reason} Another student has this name."));
            }
            Err(_) => {
                by_name.push(at);
                ""
            }
        };
        let [number, login] = if contact.contains('@') { ["", contact] } else { [contact, ""] };
        Ok(owned(&[name, &id, number, login, "", &row.counted.total().to_string()]))
    };
    let rows = class.rows.iter().zip(contacts).enumerate().map(cells).collect();
    let head = [
        owned(&[&CANVAS_COLUMNS[..], &[&title]].concat()),
        owned(&[POINTS_POSSIBLE, "", "", "", "", &count.to_string()]),
    ];
    let steps = format!(
        "In Canvas, open Grades and choose Import. The marks go to the published assignment “{title}”, and make it \
         worth {count}. If it has another title, Canvas asks which assignment you mean."
    );
    Upload { by_name, ..Upload::new(&head, rows, steps) }
}

/// Moodle matches all rows on one field, and never on a name. One value that it does not know stops the import.
fn for_moodle(class: &Class) -> Upload {
    let emails = class.rows.iter().filter(|row| row.signature().contact.contains('@')).count();
    let numbers = class.rows.iter().flat_map(contact_of).count() - emails;
    let most_given = if emails >= numbers { Contact::Email } else { Contact::Number };
    let kind = class.homework.asks_for.unwrap_or(most_given);
    let field = match kind {
        Contact::Email => "Email address",
        Contact::Number => "ID number",
    };
    let cells = |(row, contact): (&Row, Result<&str, String>)| {
        Ok(owned(&[contact?, plain_name(row), &row.counted.total().to_string()]))
    };
    let rows = class.rows.iter().zip(usable_contacts(class, Some(kind))).map(cells).collect();
    let (title, count) = (title(class), class.homework.count);
    let steps = format!(
        "In Moodle, give the assignment a maximum grade of {count}. Then open Grades and choose Import. Map from \
         “{field}” to “{field}”, and map the last column to the assignment. If Moodle does not know one of the \
         students, it imports nothing and names that student."
    );
    Upload::new(&[owned(&[field, "Name", &format!("{title} (out of {count})")])], rows, steps)
}

/// Each row's number or email, or why a gradebook cannot have it. `kind` is the only kind that will do, if only one will.
fn usable_contacts(class: &Class, kind: Option<Contact>) -> Vec<Result<&str, String>> {
    let twins = class.twins(contact_of);
    let wanted =
        kind.map_or_else(|| "student number or email".to_owned(), |kind| kind.title().to_lowercase());
    let mut contacts = Vec::new();
    for (at, row) in class.rows.iter().enumerate() {
        let contact = row.signature().contact.as_str();
        let fits = Contact::of(contact).is_some_and(|found| kind.is_none_or(|kind| kind == found));
        contacts.push(match twins.get(&at) {
            _ if contact.is_empty() => Err(format!("There is no {wanted}.")),
            _ if !fits => Err(format!("{} is not a valid {wanted}.", quoted(contact))),
            Some(&twin) => {
                Err(format!("{} also gave {}.", quoted(&class.rows[twin].signature().name), quoted(contact)))
            }
            None => Ok(contact),
        });
    }
    contacts
}

/// The name, or nothing if a spreadsheet or Canvas could take it for something else.
fn plain_name(row: &Row) -> &str {
    let name = &row.signature().name;
    let is_plain = name.starts_with(char::is_alphabetic)
        && !name.contains(char::is_control)
        && !name.contains(POINTS_POSSIBLE);
    if is_plain { name } else { "" }
}

/// The homework's title, unless it could be taken for a formula, a number or one of Canvas's own columns.
fn title(class: &Class) -> String {
    let title = class.homework.heading();
    let [firsts, seconds] = CANVAS_TOTALS;
    let is_a_total =
        firsts.iter().any(|first| seconds.iter().any(|second| title.contains(&format!("{first} {second}"))));
    let is_text = title.starts_with(char::is_alphanumeric) && title.contains(char::is_alphabetic);
    if is_text && !is_a_total && !CANVAS_COLUMNS.contains(&title.as_str()) {
        title
    } else {
        PLAIN_TITLE.to_owned()
    }
}

fn owned(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.to_owned()).collect()
}
