//! Finding the table's keys in a file.

use std::collections::{HashMap, HashSet};

use robust_trees_core::table::{byte_of, character_of, visible};
use unicode_normalization::UnicodeNormalization;

use crate::grid::{Cell, Grid, Row};

/// Keys that run across have at most their weights, lengths and codewords under them.
const MOST_ROWS_ACROSS: usize = 4;

/// The ways in which a file may write the table's keys.
pub(super) struct Spellings<'a> {
    keys: &'a [String],
    /// Each key's place, by its own text or as the page prints it, such as `␣` for a space.
    exact: HashMap<String, usize>,
}

impl<'a> Spellings<'a> {
    pub fn new(keys: &'a [String]) -> Self {
        let printed = keys.iter().map(|key| visible(key)).zip(0..);
        Self { keys, exact: printed.chain(keys.iter().cloned().zip(0..)).collect() }
    }

    /// The place of the key that a cell spells exactly.
    pub fn place_of(&self, cell: &Cell) -> Option<usize> {
        // Our CSV files put an apostrophe before any key that starts with one, so that spelling goes first.
        let unguarded = cell.text.strip_prefix('\'').filter(|rest| !cell.is_name && !rest.is_empty());
        let mut spellings = unguarded.into_iter().chain([cell.text.as_str()]);
        spellings.find_map(|text| self.exact.get(text)).or_else(|| self.exact.get(&plain(cell))).copied()
    }

    /// The place of each row's key. A key that no row spells exactly may be written in other capitals. A byte may be
    /// written as its character, or as a decimal number if all the rows' keys are.
    pub fn places_in(&self, rows: &[Row]) -> Vec<Option<usize>> {
        let exact: Vec<Option<usize>> = rows.iter().map(|row| self.place_of(row.cell(0))).collect();
        let are_numbers = rows.iter().all(|row| row.cell(0).trimmed().parse::<u8>().is_ok());
        let spelled: HashSet<usize> = exact.iter().flatten().copied().collect();
        let mut others: HashMap<String, usize> = HashMap::new();
        for (place, key) in self.keys.iter().enumerate().filter(|(place, _)| !spelled.contains(place)) {
            let texts = match byte_of(key) {
                Some(byte) if are_numbers => vec![byte.to_string()],
                Some(_) => character_of(key).into_iter().chain([key.to_lowercase()]).collect(),
                None => vec![key.to_lowercase(), key.to_uppercase()],
            };
            others.extend(texts.into_iter().map(|text| (text, place)));
        }
        rows.iter()
            .zip(exact)
            .map(|(row, exact)| exact.or_else(|| others.get(&plain(row.cell(0))).copied()))
            .collect()
    }

    /// The rows with their keys first. They are turned if the first row has more of the keys than the first column.
    pub fn keys_down(&self, grid: &Grid) -> Vec<Row> {
        let rows: Vec<Row> = grid.rows.iter().filter(|row| row.width() > 1).cloned().collect();
        if !(1..=MOST_ROWS_ACROSS).contains(&rows.len()) {
            return rows;
        }
        let turned = |column: usize| Row {
            line: column + 1,
            cells: rows.iter().map(|row| row.cell(column).clone()).collect(),
        };
        let columns: Vec<Row> = (0..rows[0].width()).map(turned).collect();
        let keys_in = |rows: &[Row]| self.places_in(rows).into_iter().flatten().collect::<HashSet<_>>().len();
        if keys_in(&columns) > keys_in(&rows) { columns } else { rows }
    }
}

/// A cell's text, as it is compared with the keys.
pub(super) fn plain(cell: &Cell) -> String {
    cell.trimmed().nfc().collect()
}
