//! Finding the table's keys in a file.

use std::collections::{HashMap, HashSet};

use robust_trees_core::table::{byte_of, visible};
use unicode_normalization::UnicodeNormalization;

use crate::grid::{Cell, Grid, Row};

/// Keys that run across have at most their weights, lengths and codewords under them.
const MOST_ROWS_ACROSS: usize = 4;

/// The ways in which a file may write the table's keys.
pub(super) struct Spellings<'a> {
    /// Each with its place in the table.
    keys: HashMap<&'a str, usize>,
    /// In small letters: as the page prints them, such as `␣` for a space, and a byte also as a decimal number. A text
    /// that could mean two keys means neither.
    others: HashMap<String, Option<&'a str>>,
}

impl<'a> Spellings<'a> {
    pub fn new(keys: &'a [String]) -> Self {
        let mut others = HashMap::new();
        for key in keys {
            for text in [Some(visible(key).to_lowercase()), byte_of(key).map(|byte| byte.to_string())]
                .into_iter()
                .flatten()
            {
                others.entry(text).and_modify(|meant| *meant = None).or_insert(Some(key.as_str()));
            }
        }
        Self { keys: keys.iter().map(String::as_str).zip(0..).collect(), others }
    }

    pub fn is_key(&self, text: &str) -> bool {
        self.keys.contains_key(text)
    }

    pub fn place_of(&self, key: &str) -> Option<usize> {
        self.keys.get(key).copied()
    }

    /// The key that a cell spells, or else its text.
    pub fn key_of(&self, cell: &Cell) -> String {
        let plain: String = cell.trimmed().nfc().collect();
        // Our CSV files put an apostrophe before any key that starts with one, so that spelling goes first.
        let unguarded = cell.text.strip_prefix('\'').filter(|rest| !cell.is_name && !rest.is_empty());
        let exact = unguarded.into_iter().chain([cell.text.as_str(), &plain]).find(|text| self.is_key(text));
        exact.or_else(|| *self.others.get(&plain.to_lowercase())?).unwrap_or(&plain).to_owned()
    }

    /// The rows with their keys first. They are turned if the first row has more of the keys than the first column.
    pub fn keys_down(&self, grid: &Grid) -> Vec<Row> {
        let rows: Vec<&Row> = grid.rows.iter().filter(|row| row.width() > 1).collect();
        let count = |cells: Vec<&Cell>| {
            cells
                .into_iter()
                .filter_map(|cell| self.place_of(&self.key_of(cell)))
                .collect::<HashSet<_>>()
                .len()
        };
        let is_across = (1..=MOST_ROWS_ACROSS).contains(&rows.len())
            && count(rows[0].cells.iter().collect()) > count(rows.iter().map(|row| row.cell(0)).collect());
        if !is_across {
            return rows.into_iter().cloned().collect();
        }
        let turned = |column: usize| Row {
            line: column + 1,
            cells: rows.iter().map(|row| row.cell(column).clone()).collect(),
        };
        (0..rows[0].width()).map(turned).collect()
    }
}
