//! The files that the gradebooks of Canvas and Moodle import. `docs/teachers.md` names the sources of their rules.
//!
//! A host would read an apostrophe as part of a number, so no cell gets one. What could be a formula is not written.

use robust_trees_core::table::quoted;

use super::class::{Class, Row, may_be_twice, same_contact};
use super::sender::Sender;
use crate::export::data::csv_line;
use crate::practice::Contact;

/// Canvas's columns for the student. `ID` is Canvas's own number, and never a student number.
const CANVAS_COLUMNS: [&str; 5] = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"];
/// Canvas takes a row with this in its first cell to say what the assignment is worth.
const POINTS_POSSIBLE: &str = "Points Possible";
/// Canvas drops a column whose title has a word of the first list, and then one of the second.
const CANVAS_TOTALS: [[&str; 3]; 2] = [["Current", "Final", "Override"], ["Score", "Points", "Grade"]];
const BY_NAME: &str = "Canvas must find this student by name, so it must be spelt as it is there.";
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
    /// Those that are in it, but that the teacher should look at first.
    pub to_check: Vec<(usize, String)>,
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

/// What becomes of one row: its cells and anything to check, or why it is left out.
type Line = Result<(Vec<String>, Option<&'static str>), String>;

impl Upload {
    fn new(class: &Class, head: &[Vec<String>], line: impl Fn(usize, &Row) -> Line, steps: String) -> Self {
        let mut upload = Self { csv: None, steps, left_out: Vec::new(), to_check: Vec::new() };
        for (at, row) in class.rows.iter().enumerate() {
            match line(at, row) {
                Err(reason) => upload.left_out.push((at, reason)),
                Ok((cells, caution)) => {
                    let csv =
                        upload.csv.get_or_insert_with(|| head.iter().map(|cells| csv_line(cells)).collect());
                    csv.push_str(&csv_line(&cells));
                    // In the list, two numbers are enough to make two students. But a host may know only one of them.
                    let namesake =
                        class.twin(at, Row::is_namesake_or_same).filter(|other| !row.may_be(other));
                    let mut doubts: Vec<String> = caution.map(str::to_owned).into_iter().collect();
                    doubts.extend(namesake.map(may_be_twice).into_iter().chain(row.doubts.clone()));
                    upload.to_check.extend((!doubts.is_empty()).then(|| (at, doubts.join(" "))));
                }
            }
        }
        upload
    }
}

fn for_canvas(class: &Class) -> Upload {
    let (title, count) = (title(class), class.homework.count);
    let head = [
        owned(&[&CANVAS_COLUMNS[..], &[&title]].concat()),
        owned(&[POINTS_POSSIBLE, "", "", "", "", &count.to_string()]),
    ];
    let steps = format!(
        "In Canvas, open Grades and choose Import. The marks go to the published assignment “{title}”, and make it \
         worth {count}. If it has another title, Canvas asks which assignment you mean."
    );
    Upload::new(class, &head, |at, row| canvas_line(class, at, row), steps)
}

/// Canvas finds a student by its own id, then by a student number or a login, and at last takes the first of that name.
fn canvas_line(class: &Class, at: usize, row: &Row) -> Line {
    let id = if let Some(Sender::Canvas(id)) = row.sender { id.to_string() } else { String::new() };
    let has_namesake = class.twin(at, Row::has_name_of).is_some();
    let name = if has_namesake && id.is_empty() { "" } else { plain_name(row) };
    let (contact, caution) = match usable_contact(class, at, None) {
        Ok(contact) => (contact, None),
        Err(_) if !id.is_empty() => ("", None),
        Err(reason) if !row.signature().contact.is_empty() => return Err(reason),
        Err(reason) if has_namesake => return Err(format!("{reason} Another row has this name.")),
        Err(reason) if name.is_empty() => return Err(reason),
        Err(_) => ("", Some(BY_NAME)),
    };
    let [number, login] = if contact.contains('@') { ["", contact] } else { [contact, ""] };
    Ok((owned(&[name, &id, number, login, "", &row.counted.total().to_string()]), caution))
}

/// Moodle matches all rows on one field, and never on a name. One value that it does not know stops the import.
fn for_moodle(class: &Class) -> Upload {
    let emails = class.rows.iter().filter(|row| row.signature().contact.contains('@')).count();
    let numbers = class.rows.iter().filter(|row| !row.signature().contact.is_empty()).count() - emails;
    let most_given = if emails >= numbers { Contact::Email } else { Contact::Number };
    let kind = class.homework.asks_for.unwrap_or(most_given);
    let field = match kind {
        Contact::Email => "Email address",
        Contact::Number => "ID number",
    };
    let line = |at: usize, row: &Row| {
        let contact = usable_contact(class, at, Some(kind))?;
        Ok((owned(&[contact, plain_name(row), &row.counted.total().to_string()]), None))
    };
    let (title, count) = (title(class), class.homework.count);
    let steps = format!(
        "In Moodle, give the assignment a maximum grade of {count}. Then open Grades and choose Import. Map from \
         “{field}” to “{field}”, and map the last column to the assignment. If Moodle does not know one of the \
         students, it imports nothing and names that student."
    );
    Upload::new(class, &[owned(&[field, "Name", &format!("{title} (out of {count})")])], line, steps)
}

/// A row's number or email, or why a gradebook cannot have it. `kind` is the only kind that will do, if only one will.
fn usable_contact(class: &Class, at: usize, kind: Option<Contact>) -> Result<&str, String> {
    let wanted =
        kind.map_or_else(|| "student number or email".to_owned(), |kind| kind.title().to_lowercase());
    let contact = class.rows[at].signature().contact.as_str();
    if contact.is_empty() {
        return Err(format!("No {wanted} was given."));
    }
    if !Contact::of(contact).is_some_and(|found| kind.is_none_or(|kind| kind == found)) {
        return Err(format!("{} is not a valid {wanted}.", quoted(contact)));
    }
    if let Some(other) = class.twin(at, Row::has_contact_of) {
        return Err(same_contact(other));
    }
    class.twin(at, Row::may_be).map_or(Ok(contact), |other| Err(may_be_twice(other)))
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
