//! From the bytes of a file to a table, with a note on every guess.
//!
//! 1. A text that is more than one table is cut into blocks.
//! 2. Each format yields a grid of cells.
//! 3. A few named rules propose what each row and column is.
//! 4. A last check asks whether that reading accounts for the file. If not, the next format is tried.
//!
//! Programs use this as `robust_trees::import`, which re-exports all that is meant to last.

/// Returns an [`ImportError`] with this message, which is written as for `format!`.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::ImportError(format!($($message)*)))
    };
}

mod account;
mod assemble;
mod blocks;
mod check;
mod count;
mod decode;
mod formats;
mod frame;
mod grid;
#[doc(hidden)]
pub mod job;
mod list;
mod merge;
mod number;
mod rules;
mod source;
mod tree;
mod weights;

pub use account::{Account, Correction, Doubt, Line, Mark, Role, Sample};
pub use count::{Counting, Unit, count};
pub use decode::ENCODINGS;
pub(crate) use formats::block;
use list::List;
use robust_trees_core::project::{Project, is_project};
use robust_trees_core::table::{CORNER, MAX_FILE_BYTES, Table, TableError, quoted};
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use source::Source;
use thiserror::Error;
pub use tree::{GivenTree, read_tree, read_tree_with_rules};

/// The most bytes in a file, and in a workbook once it is unpacked: 32 MiB.
pub const MAX_BYTES: usize = MAX_FILE_BYTES;

/// Why a file gives no table. The message names the place and the cause.
#[derive(Debug, Clone, PartialEq, Eq, Error, Serialize, Deserialize)]
#[error("{0}")]
pub struct ImportError(String);

type Result<T, E = ImportError> = std::result::Result<T, E>;

impl From<TableError> for ImportError {
    fn from(error: TableError) -> Self {
        Self(error.to_string())
    }
}

/// Refuses a file of more than [`MAX_BYTES`].
#[doc(hidden)]
pub fn check_size(bytes: usize) -> Result<(), ImportError> {
    if bytes > MAX_BYTES {
        refuse!("The file is larger than the limit of {} MB.", MAX_BYTES >> 20);
    }
    Ok(())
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

/// What becomes of the keys that [`Options::keep`] leaves out.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Others {
    /// They count for nothing.
    #[default]
    Drop,
    /// They are searches that fail, in the gaps between the kept keys in key order.
    Gaps,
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
    /// The sheet of a workbook, or the table of a text that has several, counted from 0.
    pub sheet: Option<usize>,
    /// Whether the file's other tables with the same kind of keys are taken too, as further scenarios.
    #[serde(default)]
    pub together: bool,
    /// Keeps only this many keys, those with the largest mean share. Without it, a list that is longer than a
    /// table is refused.
    pub keep: Option<usize>,
    /// What becomes of the others.
    #[serde(default)]
    pub others: Others,
    /// What the user has said of single rows and columns of the file.
    #[serde(default)]
    #[doc(hidden)]
    pub roles: Vec<(Line, Role)>,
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

/// Reads a table from CSV, TSV, plain text, source code, Markdown, HTML, LaTeX, JSON, YAML, xlsx or ods,
/// in any common encoding.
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
    read_several(&[("", bytes)], options)
}

/// As [`read`], for several named files. Each is a scenario, or several, named after it.
///
/// ```
/// use robust_trees::import::{Options, read_several};
///
/// let files = [("en.csv", "the,9\nhat,2".as_bytes()), ("de.csv", "hat,5\ndie,8".as_bytes())];
/// let table = read_several(&files, &Options::default())?.table;
/// assert_eq!(table.scenarios(), ["en", "de"]);
/// assert_eq!(table.weights(), [[9.0, 2.0, 0.0], [0.0, 5.0, 8.0]]);
/// # Ok::<(), robust_trees::import::ImportError>(())
/// ```
///
/// # Errors
/// When any of the files is refused, or together they pass a limit.
pub fn read_several(files: &[(&str, &[u8])], options: &Options) -> Result<Imported, ImportError> {
    let files: Vec<_> = files.iter().map(|&(name, bytes)| (name, bytes, options)).collect();
    let Reading { table, accounts, notes, .. } = read_with_accounts(&files, |_| options.keep, options.others);
    let of_file = |(account, &(name, ..)): (Account, &(&str, _, _))| {
        let all = account.notes.into_iter().chain(account.doubts.into_iter().map(|doubt| doubt.question));
        all.map(|note| about_file(name, files.len(), &note)).collect::<Vec<_>>()
    };
    let notes = accounts.into_iter().zip(&files).flat_map(of_file).chain(notes).collect();
    Ok(Imported { table: table?, notes })
}

/// A table or a refusal, and all that led to it.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Reading {
    pub table: Result<Table, ImportError>,
    /// One for each file.
    pub accounts: Vec<Account>,
    /// The number of keys before any were left out.
    pub keys: usize,
    /// On what concerns all files.
    pub notes: Vec<String>,
}

/// `keep` is told the number of keys, and says how many to keep.
pub(crate) fn read_with_accounts(
    files: &[(&str, &[u8], &Options)],
    keep: impl Fn(usize) -> Option<usize>,
    others: Others,
) -> Reading {
    let read = |&(name, bytes, options): &(&str, _, _)| {
        let mut account = Account::default();
        let list = list_of(bytes, options, &mut account).map(|list| (stem(name).to_owned(), list));
        (list.map_err(|error| ImportError(about_file(name, files.len(), &error.0))), account)
    };
    let (lists, accounts): (Vec<_>, _) = files.iter().map(read).unzip();
    let mut notes = Vec::new();
    let list = Result::from_iter(lists).and_then(|lists| List::joined(lists, &mut notes));
    let keys = list.as_ref().map_or(0, |list| list.keys.len());
    let table = list.and_then(|list| list.into_table(keep(keys), others, &mut notes));
    Reading { table, accounts, keys, notes }
}

fn about_file(name: &str, files: usize, sentence: &str) -> String {
    if files > 1 { format!("{}: {sentence}", quoted(name)) } else { sentence.to_owned() }
}

/// A file's name without its folders and its ending.
fn stem(name: &str) -> &str {
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    name.rsplit_once('.').map_or(name, |(stem, _)| if stem.is_empty() { name } else { stem })
}

fn list_of(bytes: &[u8], options: &Options, account: &mut Account) -> Result<List> {
    if !is_project(bytes) {
        return Source::new(bytes, options, account)?.list(options, account);
    }
    account.note("This is a project file, and only its table was read.");
    let project = Project::<IgnoredAny>::from_json(bytes).map_err(|error| ImportError(error.to_string()))?;
    Ok(List::from(&project.sheet.table(true).map_err(|fault| ImportError(fault.message))?))
}
