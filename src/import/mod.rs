//! From the bytes of a file to a table, with a note on every guess.
//!
//! A file becomes a grid of cells, whatever its format. One set of rules then finds the table in the
//! grid: where it starts, which way it runs, which column has the keys and which are scenarios.

mod assemble;
mod columns;
mod count;
mod decode;
mod delimited;
mod frame;
mod grid;
mod json;
mod lines;
mod number;
mod ods_size;
mod tree;
mod weights;
mod words;
mod workbook;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use thiserror::Error;

pub use count::{Counting, Unit, count};
use grid::Grid;
pub use tree::{GivenTree, read_tree};

use crate::project::{Project, is_project};
use crate::table::{MAX_FILE_BYTES, Table, TableError};

/// The most bytes in a file, and in a workbook once it is unpacked: 32 MiB.
pub const MAX_BYTES: usize = MAX_FILE_BYTES;
/// The first cell of a table that this crate wrote. Such a table is read without any guess.
pub(crate) const CORNER: &str = "key / scenario";

/// Why a file gives no table. The message names the place and the cause.
#[derive(Debug, Clone, PartialEq, Eq, Error, Serialize, Deserialize)]
#[error("{0}")]
pub struct ImportError(String);

impl From<TableError> for ImportError {
    fn from(error: TableError) -> Self {
        Self(error.to_string())
    }
}

fn refuse<T>(message: impl Into<String>) -> Result<T, ImportError> {
    Err(ImportError(message.into()))
}

/// Refuses a file of more than [`MAX_BYTES`].
pub(crate) fn check_size(bytes: usize) -> Result<(), ImportError> {
    if bytes > MAX_BYTES {
        refuse(format!("The file is larger than the limit of {} MB.", MAX_BYTES >> 20))
    } else {
        Ok(())
    }
}

/// What separates a number's whole part from its decimals.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// Answers that overrule the reader's guesses. Whatever is `None` is guessed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// Whether each row of the file is a scenario. The other options apply once rows are keys.
    pub transpose: Option<bool>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// The column of keys, counted from 0 without the columns that are empty.
    pub key_column: Option<usize>,
    /// The columns that are scenarios, counted in the same way.
    pub columns: Option<Vec<usize>>,
    /// The decimal mark.
    pub decimal_mark: Option<DecimalMark>,
    /// A label of the WHATWG Encoding Standard, such as `windows-1251`.
    pub encoding: Option<String>,
    /// The sheet of a workbook, counted from 0.
    pub sheet: Option<usize>,
}

/// A table, with its keys in the order of the file, and how it was read.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Imported {
    /// The table.
    pub table: Table,
    /// One sentence for each guess, and for each part of the file that was left out.
    pub notes: Vec<String>,
}

/// What the reader decided, as far as it got.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Account {
    pub chosen: Options,
    pub notes: Vec<String>,
    pub sheets: Vec<String>,
    /// The name of each column that [`Options`] can refer to, and the first rows under them.
    pub columns: Vec<String>,
    pub sample: Vec<Vec<String>>,
}

impl Account {
    fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }
}

/// Reads a table from CSV, TSV, plain text, Markdown, JSON, xlsx or ods, in any common encoding.
///
/// ```
/// use robust_trees::import::{Options, read};
///
/// let file = "Letter;North;South;Total\na;40,5;10;50,5\nb;30;15,25;45,25\n";
/// let imported = read(file.as_bytes(), &Options::default())?;
/// assert_eq!(imported.table.weights(), [[40.5, 30.0], [10.0, 15.25]]);
/// assert!(imported.notes.iter().any(|note| note.contains("Total")));
/// # Ok::<(), robust_trees::import::ImportError>(())
/// ```
///
/// # Errors
/// When the file is too large, holds no table, or has a cell that is wrong or ambiguous.
pub fn read(bytes: &[u8], options: &Options) -> Result<Imported, ImportError> {
    let (table, account) = read_with_account(bytes, options);
    Ok(Imported { table: table?, notes: account.notes })
}

pub(crate) fn read_with_account(bytes: &[u8], options: &Options) -> (Result<Table, ImportError>, Account) {
    let mut account = Account::default();
    if is_project(bytes) {
        account.note("This is a project file, and only its table was read.");
        return (table_of_project(bytes), account);
    }
    let table =
        grid_of(bytes, options, &mut account).and_then(|grid| assemble::table(grid, options, &mut account));
    (table, account)
}

/// The ticked scenarios of a project file.
fn table_of_project(bytes: &[u8]) -> Result<Table, ImportError> {
    let project = Project::<IgnoredAny>::from_json(bytes).map_err(|error| ImportError(error.to_string()))?;
    project.sheet.table(true).map_err(|fault| ImportError(fault.message))
}

fn grid_of(bytes: &[u8], options: &Options, account: &mut Account) -> Result<Grid, ImportError> {
    check_size(bytes.len())?;
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::grid(bytes, options.sheet, account);
    }
    let text = decode::text(bytes, options.encoding.as_deref(), account)?;
    json::grid(&text, account).unwrap_or_else(|| delimited::grid(&text, account))
}

/// Pasted text as a block of cells for the editor, if it is all numbers or a single column. Anything
/// else is a table of its own.
#[cfg(feature = "bindings")]
pub(crate) fn block(text: &str) -> Option<Vec<Vec<String>>> {
    check_size(text.len()).ok()?;
    let grid = delimited::tab_separated(text).ok()?;
    if let Some(numbers) = weights::numbers(&grid) {
        return Some(numbers);
    }
    let is_list = grid.rows.iter().all(|row| row.cells.len() == 1) && {
        let mut account = Account::default();
        delimited::grid(text, &mut account)
            .is_ok_and(|grid| grid.rows.iter().all(|row| row.numbers() == 0 || row.cells.len() < 2))
    };
    let is_json = json::grid(text, &mut Account::default()).is_some();
    (is_list && !is_json).then(|| grid.rows.iter().map(|row| vec![row.cell(0).text.clone()]).collect())
}
