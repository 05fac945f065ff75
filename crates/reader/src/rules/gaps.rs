//! Failed searches: in rows between the keys, or in a field of their own, as the textbooks' q.

use robust_trees_core::table::GAP;

use super::Meaning;
use crate::frame::Frame;
use crate::grid::Cell;
use crate::weights::loose_value;

/// Whether gaps and keys take turns, from a gap to a gap. A gap is named so, or as in Cormen et al. d0, d1 and so on.
pub(crate) fn take_turns(frame: &Frame, key: Option<usize>) -> bool {
    let is_gap = |(cell, number): (&Cell, usize)| match cell.trimmed() {
        _ if frame.grid.is_our_own() => cell.text == GAP,
        name => name.eq_ignore_ascii_case(GAP) || name == format!("d{number}"),
    };
    let count = frame.entries.len();
    count >= 3 && count % 2 == 1 && key.is_some_and(|key| frame.column(key).step_by(2).zip(0..).all(is_gap))
}

/// The entry that has a gap and no key, which is the first or the last.
pub(crate) fn spare_entry(frame: &Frame, key: Option<usize>, hits: &[usize]) -> Option<usize> {
    let is_spare = |&at: &usize| {
        let entry = frame.entries[at];
        let key = key.map(|key| frame.cell(entry, key));
        let has_no_key =
            key.is_none_or(|key| key.is_void() || key.trimmed().trim_start_matches(['k', 'K']) == "0");
        // A program pads its array of p with a 0 or a −1.
        let is_padding = |cell: &Cell| at == 0 && (loose_value(cell) == Some(0.0) || cell.trimmed() == "-1");
        let mut hits = hits.iter().map(|&field| frame.cell(entry, field));
        hits.all(|cell| {
            has_no_key && (cell.is_void() || is_padding(cell))
                || cell.is_void() && key.is_some_and(|key| key.is_number)
        })
    };
    [0, frame.entries.len().checked_sub(1).filter(|&last| last > 0)?].into_iter().find(is_spare)
}

/// The fields of gaps among `fields`. There is one for each scenario, headed as such; without headings, the second
/// of two may be one.
pub(crate) fn fields_of_gaps(frame: &Frame, key: Option<usize>, fields: &[usize]) -> Vec<usize> {
    let starts_void = |field: usize| frame.column(field).next().is_some_and(Cell::is_void);
    let (gaps, hits): (Vec<usize>, Vec<usize>) = match (frame.header, fields) {
        (None, &[first, second]) if starts_void(first) => (vec![second], vec![first]),
        _ => fields.iter().partition(|&&field| Meaning::Miss.fits(frame.heading(field))),
    };
    if gaps.len() == hits.len() && spare_entry(frame, key, &hits).is_some() { gaps } else { Vec::new() }
}
