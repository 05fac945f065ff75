//! Rows of cells, which every format is read into.

use super::number::Written;
use super::{ImportError, refuse};
use crate::table::{MAX_KEYS, MAX_SCENARIOS};

/// Enough for the largest table in long form, with a spare column.
const MAX_CELLS: usize = 5 * MAX_KEYS * MAX_SCENARIOS;

const MISSING: [&str; 13] =
    ["-", "–", "—", "--", ".", "..", "n/a", "na", "n.a.", "nan", "null", "none", "#n/a"];

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Cell {
    pub text: String,
    /// Set where the format itself says that this is a number.
    pub value: Option<f64>,
    pub is_number: bool,
    /// Whether the cell is known to be a name, even if it is empty or has digits.
    pub is_name: bool,
}

static EMPTY: Cell = Cell { text: String::new(), value: None, is_number: false, is_name: false };

impl Cell {
    pub fn text(text: &str) -> Self {
        Self { text: text.to_owned(), is_number: Written::new(text).is_some(), ..Self::default() }
    }

    pub fn name(text: &str) -> Self {
        Self { text: text.to_owned(), is_name: true, ..Self::default() }
    }

    pub fn number(value: f64) -> Self {
        Self { text: value.to_string(), value: Some(value), is_number: true, is_name: false }
    }

    pub fn trimmed(&self) -> &str {
        self.text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'))
    }

    pub fn is_blank(&self) -> bool {
        !self.is_name && self.trimmed().is_empty()
    }

    /// Whether this is one of the ways to write that there is no figure, or one too small to print.
    pub fn is_missing(&self) -> bool {
        let text = self.trimmed();
        let is_trace = || text.strip_prefix('<').and_then(Written::new).is_some();
        !self.is_name && (MISSING.iter().any(|missing| text.eq_ignore_ascii_case(missing)) || is_trace())
    }

    /// Whether this is neither a number nor the lack of one.
    pub fn is_word(&self) -> bool {
        !self.is_number && !self.is_blank() && !self.is_missing()
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Row {
    /// Its number in the file, from 1.
    pub line: usize,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&EMPTY)
    }

    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| cell.is_number).count()
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.is_blank())
    }

    /// The number of cells up to the last that is not blank.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1)
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Grid {
    pub rows: Vec<Row>,
    /// What parts the cells, where that is one character.
    pub separator: Option<u8>,
    /// Whether the format settles that the first row is a header, and that keys are as they stand.
    pub named: bool,
    cells: usize,
}

impl Grid {
    pub fn separated_by(separator: Option<u8>) -> Self {
        Self { separator, ..Self::default() }
    }

    pub fn push(&mut self, line: usize, cells: Vec<Cell>) -> Result<(), ImportError> {
        self.cells += cells.len().max(1);
        check_cells(self.cells)?;
        self.rows.push(Row { line, cells });
        Ok(())
    }
}

pub(super) fn check_cells(cells: usize) -> Result<(), ImportError> {
    if cells > MAX_CELLS {
        return refuse(format!(
            "The file has too many cells: a table has at most {MAX_KEYS} keys and {MAX_SCENARIOS} scenarios."
        ));
    }
    Ok(())
}

/// The most common of `values`; of equally common ones, the largest.
pub(super) fn mode(values: impl Iterator<Item = usize>) -> Option<usize> {
    let mut values: Vec<usize> = values.collect();
    values.sort_unstable();
    values.chunk_by(PartialEq::eq).max_by_key(|run| run.len()).map(|run| run[0])
}
