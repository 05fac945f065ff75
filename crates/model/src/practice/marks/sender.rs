//! Who handed a file in, as Canvas and Moodle write it into the paths of their zips.

use serde::{Deserialize, Serialize};

use crate::practice::Progress;

/// A host's number for a student.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sender {
    /// The user's id, which Canvas's gradebook takes.
    Canvas(u64),
    /// The participant's number in one assignment. It is not the user's id, so Moodle's gradebook does not take it.
    Moodle(u64),
}

/// What Canvas has written into a file's name.
#[derive(Clone, Copy)]
struct CanvasName<'a> {
    user: u64,
    /// Each uploaded file has an id of its own. Typed text has none.
    file: Option<&'a str>,
}

/// The sender of each of some results that came together: in one zip, or as loose files. Each comes with its path.
pub(super) fn senders(results: &[(&str, &Progress)], is_zip: bool) -> Vec<Option<Sender>> {
    let moodle = |path: &str| path.split('/').find_map(moodle_number);
    let others: Vec<_> = results.iter().copied().filter(|(path, _)| moodle(path).is_none()).collect();
    let is_from_canvas = is_download_from_canvas(&others, is_zip);
    let canvas =
        |path: &str| canvas_name(path).filter(|_| is_from_canvas).map(|name| Sender::Canvas(name.user));
    results.iter().map(|(path, _)| moodle(path).map(Sender::Moodle).or_else(|| canvas(path))).collect()
}

/// Nobody but Moodle writes its kind of path. But `result_2025_10_07.json` and `doe_20231234_1_result.json` look like
/// Canvas's names, and a false id can mark the wrong student. So the files are judged together.
fn is_download_from_canvas(results: &[(&str, &Progress)], is_zip: bool) -> bool {
    let named: Vec<(CanvasName, &Progress)> =
        results.iter().filter_map(|&(path, result)| Some((canvas_name(path)?, result))).collect();
    let Some(&(first_name, first_result)) = named.first() else { return false };
    let are_most_so_named = 2 * named.len() > results.len();
    let has_several_users = named.iter().any(|(name, _)| name.user != first_name.user);
    let is_one_students_zip = is_zip && named.iter().all(|(_, result)| result.name == first_result.name);
    let share_a_file_id = named.iter().any(|(one, _)| {
        one.file.is_some() && named.iter().any(|(other, _)| other.file == one.file && other.user != one.user)
    });
    let ids_are_student_numbers =
        named.iter().all(|(name, result)| result.contact.trim() == name.user.to_string());
    are_most_so_named
        && (has_several_users || is_one_students_zip)
        && !share_a_file_id
        && !ids_are_student_numbers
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
fn canvas_name(path: &str) -> Option<CanvasName<'_>> {
    // Of several links in one text, each has its number after the file's name.
    let file = path.rsplit('/').next()?.split(", link ").next()?;
    let words: Vec<&str> = file.split('_').filter(|&word| word != "LATE").collect();
    let (name, user, file) = match words[..] {
        [name, user, "text.html" | "link.html"] => (name, user, None),
        [name, user, file, _, ..] if is_digits(file) => (name, user, Some(file)),
        _ => return None,
    };
    let is_as_canvas_writes_it =
        name == name.to_lowercase() && !name.contains([' ', '-', '.']) && name != "anon";
    is_as_canvas_writes_it.then_some(CanvasName { user: number(user)?, file })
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
