//! Whether a reading accounts for the file. One that does not is refused, and the next format is tried.

use robust_trees_core::table::quoted;

use super::formats::numbers_in;
use super::frame::Frame;
use super::grid::Cell;
use super::rules::margins::BY_PLACE;
use super::{Account, Line};

/// The keys that are looked at.
const SAMPLE: usize = 200;

/// A reading, before its weights are read.
pub(super) struct Proposal<'a> {
    pub frame: &'a Frame<'a>,
    pub keys: &'a [String],
    pub account: &'a Account,
}

/// What the reading fails to account for, if anything.
pub(super) fn objection(proposal: &Proposal) -> Option<String> {
    [one_key_has_all, is_a_wrapped_list, keys_hold_lists, keys_hold_brackets, most_is_left_out]
        .iter()
        .find_map(|rule| rule(proposal))
}

/// The first of the keys for which something holds, if it holds for most. A format that names its keys is believed.
fn most_keys<'a>(proposal: &Proposal<'a>, holds: impl Fn(&str) -> bool) -> Option<&'a String> {
    let sample = &proposal.keys[..proposal.keys.len().min(SAMPLE)];
    let found: Vec<&String> = sample.iter().filter(|key| holds(key)).collect();
    found.first().copied().filter(|_| 2 * found.len() >= sample.len() && !proposal.frame.grid.named)
}

fn one_key_has_all(Proposal { frame, keys, .. }: &Proposal) -> Option<String> {
    let [key] = keys else { return None };
    let count = |is: fn(&Cell) -> bool| frame.cells(frame.entries[0]).filter(|cell| is(cell)).count();
    let (numbers, words) = (count(|cell| cell.is_number), count(Cell::is_word));
    (frame.header.is_none() && numbers + words > 3)
        .then(|| format!("This reads as one key, {}, with all the rest beside it.", quoted(key)))
}

/// Rows of nothing but numbers, of which the last is shorter.
fn is_a_wrapped_list(Proposal { frame, .. }: &Proposal) -> Option<String> {
    let rows = &frame.grid.rows;
    let (last, others) = rows.split_last()?;
    let is_bare = frame.header.is_none() && rows.iter().all(|row| row.numbers() == row.width());
    let is_wrapped = last.width() > 0 && others.iter().all(|row| row.width() > last.width().max(3));
    (is_bare && is_wrapped && !others.is_empty())
        .then(|| "These rows are one list of numbers, and no table.".to_owned())
}

/// "Route 66" and "10 to 19" are keys, and "a 7, b" is not.
fn keys_hold_lists(proposal: &Proposal) -> Option<String> {
    let is_list = |key: &str| {
        // A colon parts a name from its number, and not hours from minutes.
        let has_names =
            key.match_indices(':').any(|(at, _)| !key[..at].ends_with(|c: char| c.is_ascii_digit()));
        let parts = key.split(|c: char| " ,;=".contains(c) || c == ':' && has_names);
        let is_number: Vec<bool> =
            parts.filter(|part| !part.is_empty()).map(|part| numbers_in(part) > 0).collect();
        let word_number_word = is_number.iter().skip_while(|&&is| is).skip_while(|&&is| !is).any(|&is| !is);
        word_number_word || is_number.iter().filter(|&&is| is).count() > 2
    };
    most_keys(proposal, is_list).map(|key| format!("The key {} holds a list of its own.", quoted(key)))
}

fn keys_hold_brackets(proposal: &Proposal) -> Option<String> {
    let is_unbalanced = |key: &str| {
        key.len() > 2 && key.matches(['(', '[', '{']).count() != key.matches([')', ']', '}']).count()
    };
    let is_code = |key: &str| is_unbalanced(key) || key.contains("['") || key.contains("[\"");
    most_keys(proposal, is_code).map(|key| format!("The key {} is a piece of a program.", quoted(key)))
}

fn most_is_left_out(Proposal { frame, account, .. }: &Proposal) -> Option<String> {
    let left_out = account.roles.iter().filter_map(|(line, (_, reason))| match line {
        Line::Row(row) if BY_PLACE.contains(&reason.as_str()) => Some(&frame.grid.rows[*row]),
        _ => None,
    });
    let rows = left_out.clone().count();
    let numbers: usize = left_out.flat_map(|row| &row.cells).map(|cell| numbers_in(&cell.text)).sum();
    let is_mostly_other =
        rows > 30 + 2 * frame.entries.len() || numbers > 8 + frame.entries.len() * frame.width;
    is_mostly_other
        .then(|| format!("Only {} of the file’s rows form a table, and {rows} do not.", frame.entries.len()))
}
