//! Requests for the worker that reads files.

use std::sync::Arc;

use robust_trees_core::job::{Failure, Job, Progress};
use robust_trees_core::table::{MAX_KEYS, TableError};
use robust_trees_core::{Rules, Table, TreeKind};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

pub use crate::tree::Entries;
use crate::tree::{Wanted, read_tree_as};

use crate::{Counting, GivenTree, Imported, Options, Others, Reading, Unit};

/// A file's name and contents.
pub type File = Arc<(String, ByteBuf)>;

/// What is kept of a list that is too long for a table, unless the user says otherwise: as many keys as can still
/// be told apart in a tree, and searched well.
pub const USUAL_KEYS: usize = 200;

/// Files that together make one table, each with what the user has overruled in it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadTable {
    pub files: Vec<(File, Options)>,
    pub keep: Option<usize>,
    pub others: Others,
}

impl Job for ReadTable {
    const NAME: &'static str = "read";
    const READER: bool = true;
    type Response = Reading;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Self::Response, Failure> {
        let files: Vec<_> =
            self.files.iter().map(|(file, options)| (file.0.as_str(), &file.1[..], options)).collect();
        let keep = |keys: usize| self.keep.or((keys > MAX_KEYS).then_some(USUAL_KEYS));
        Ok(crate::read_with_accounts(&files, keep, self.others))
    }
}

/// A tree of the user's, on a table's keys.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadTree {
    pub file: File,
    pub table: Arc<Table>,
    pub kind: TreeKind,
    pub rules: Rules,
    /// If the user has said what they are.
    pub entries: Option<Entries>,
}

impl Job for ReadTree {
    const NAME: &'static str = "tree";
    const READER: bool = true;
    type Response = GivenTree;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<GivenTree, Failure> {
        let Self { kind, rules, entries, .. } = *self;
        Ok(read_tree_as(&self.file.1, Wanted { table: &self.table, kind, rules, entries })?)
    }
}

/// Text that was pasted into the editor.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Paste(pub String);

impl Job for Paste {
    const NAME: &'static str = "paste";
    const READER: bool = true;
    /// Its cells, unless it is a whole table.
    type Response = Option<Vec<Vec<String>>>;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Self::Response, Failure> {
        Ok(crate::block(&self.0))
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Count(pub Vec<File>, pub Counting);

impl Job for Count {
    const NAME: &'static str = "count";
    const READER: bool = true;
    type Response = Imported;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Imported, Failure> {
        let texts: Vec<(&str, &[u8])> = self.0.iter().map(|file| (file.0.as_str(), &file.1[..])).collect();
        let mut counted = crate::count(&texts, self.1)?;
        if self.1.unit == Unit::Bytes {
            counted.table = with_every_byte(&counted.table)?;
        }
        Ok(counted)
    }
}

/// A code for bytes must also spell those that the files happen to lack.
fn with_every_byte(table: &Table) -> Result<Table, TableError> {
    let keys: Vec<String> = (0..=u8::MAX).map(|byte| format!("0x{byte:02X}")).collect();
    let place = |key: &String| table.keys().iter().position(|known| known == key);
    let places: Vec<Option<usize>> = keys.iter().map(place).collect();
    let column = |all: &Vec<f64>| places.iter().map(|place| place.map_or(0.0, |at| all[at])).collect();
    Table::new(&keys, table.scenarios().iter().cloned().zip(table.weights().iter().map(column)))
}
