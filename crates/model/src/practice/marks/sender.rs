//! Who handed a file in, as Canvas and Moodle write it into the paths of their zips.

use serde::{Deserialize, Serialize};

/// A host's number for a student.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sender {
    /// The user's id, which Canvas's gradebook takes.
    Canvas(u64),
    /// The participant's number in one assignment. It is not the user's id, so Moodle's gradebook does not take it.
    Moodle(u64),
}

impl Sender {
    pub(super) fn of(path: &str) -> Option<Self> {
        let file = path.rsplit('/').next()?;
        path.split('/')
            .find_map(moodle_number)
            .map(Self::Moodle)
            .or_else(|| canvas_id(file).map(Self::Canvas))
    }
}

fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A longer one would not pass between the page and its worker, where numbers are doubles.
fn number(word: &str) -> Option<u64> {
    word.parse().ok().filter(|_| is_digits(word) && !word.starts_with('0') && word.len() <= 15)
}

/// Such as `Jo Doe_123_assignsubmission_file`, which is a folder or the start of a file's name.
fn moodle_number(part: &str) -> Option<u64> {
    number(part.split_once("_assignsubmission_")?.0.rsplit_once('_')?.1)
}

/// Such as `doejo_LATE_123_456_result.json`, where 456 is the file's id. Typed text ends in `_123_text.html`, and an
/// address in `_123_link.html`. Anonymous marking writes `anon_` and a code, which is no id even if it is all digits.
fn canvas_id(file: &str) -> Option<u64> {
    let words: Vec<&str> = file.split('_').filter(|&word| word != "LATE").collect();
    let (name, id) = match words[..] {
        [name, id, "text.html" | "link.html"] => (name, id),
        [name, id, file_id, _, ..] if is_digits(file_id) => (name, id),
        _ => return None,
    };
    let is_as_canvas_writes_it = name == name.to_lowercase() && !name.contains([' ', '-', '.']);
    number(id).filter(|_| is_as_canvas_writes_it && name != "anon")
}

/// The student's name in a path: all that stands before the first number between underscores.
pub(super) fn name_in(path: &str) -> Option<&str> {
    path.split('/').find_map(|part| {
        let before_number = |&(at, _): &(usize, &str)| {
            part[at + 1..].split_once('_').is_some_and(|(word, _)| is_digits(word))
        };
        let (end, _) = part.match_indices('_').find(before_number)?;
        Some(part[..end].trim_end_matches("_LATE"))
    })
}
