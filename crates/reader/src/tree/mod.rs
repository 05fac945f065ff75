//! A tree of the user's: on each row a key, and its level, length or codeword.

mod columns;
mod keys;
mod lists;

use columns::{Columns, digits, is_blank};
use keys::{Spellings, plain};
use robust_trees_core::huffman::{Base, CodewordError, PrefixCode};
use robust_trees_core::problem::given::{levels_of, some_of};
use robust_trees_core::problem::{Rules, TreeKind};
use robust_trees_core::project::sheet::Given;
use robust_trees_core::table::{Table, clip, quoted};
use serde::{Deserialize, Serialize};

use super::blocks::Block;
use super::formats::workbook;
use super::grid::{Cell, Grid, Row};
use super::source::Source;
use super::{Account, ImportError, Options, Result};

/// What [`read_tree`] read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GivenTree {
    /// Each key's level, in the table's order.
    pub levels: Vec<u32>,
    /// Each key's codeword, if the file has codewords and not only their lengths.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub codewords: Option<Vec<String>>,
    /// One sentence for each guess, and for what was left out.
    pub notes: Vec<String>,
}

/// Reads a tree on the keys of `table`, in any order, from any kind of file that [`read`](super::read) takes.
///
/// A code may have room to spare, and codewords for other keys too.
///
/// ```
/// use robust_trees::{Table, TreeKind, import::read_tree};
///
/// let table = Table::new(["a", "b", "c"], [("x", vec![1.0, 2.0, 3.0])])?;
/// assert_eq!(read_tree(b"c 0\na 110\nb 10", &table, TreeKind::Huffman)?.levels, [3, 2, 1]);
/// assert!(read_tree(b"a,1\nb,2\nc,2", &table, TreeKind::Bst).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When a key is missing or repeated, or the levels are those of no tree. The message names the keys.
pub fn read_tree(bytes: &[u8], table: &Table, kind: TreeKind) -> Result<GivenTree, ImportError> {
    read_tree_with_rules(bytes, table, kind, Rules::default())
}

/// As [`read_tree`], for a code in the base of `rules`. If they drop unused keys, such a key may have the length 0 or be
/// missing. The tree may break their limit on depth.
///
/// ```
/// use robust_trees::huffman::Base;
/// use robust_trees::{Rules, Table, TreeKind, Unused, import::read_tree_with_rules};
///
/// let table = Table::new(["a", "b", "c"], [("x", vec![1.0, 2.0, 0.0])])?;
/// let mut rules = Rules::default();
/// (rules.base, rules.unused) = (Base::new(3)?, Unused::Drop);
/// let code = read_tree_with_rules(b"a = 02\nb = 1", &table, TreeKind::Huffman, rules)?;
/// assert_eq!(code.codewords.unwrap(), ["02", "1", ""]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`read_tree`].
pub fn read_tree_with_rules(
    bytes: &[u8],
    table: &Table,
    kind: TreeKind,
    rules: Rules,
) -> Result<GivenTree, ImportError> {
    read_tree_as(bytes, Wanted { table, kind, rules, entries: None })
}

/// What the entries of a code are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Entries {
    /// Such as `010`.
    Codewords,
    /// Such as `3`.
    Lengths,
}

/// What a file is read as.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a> {
    pub table: &'a Table,
    pub kind: TreeKind,
    pub rules: Rules,
    /// If the user has said so, which overrules all guesses.
    pub entries: Option<Entries>,
}

pub(crate) fn read_tree_as(bytes: &[u8], wanted: Wanted) -> Result<GivenTree> {
    let Wanted { table, kind, .. } = wanted;
    let (options, account) = (&Options::default(), &mut Account::default());
    let Source::Text(text, tables) = Source::new(bytes, options, account)? else {
        return tree_in(&workbook::grid(bytes, None, account)?, wanted);
    };
    let by_byte = || lists::lengths_by_byte(&text, table).filter(|_| kind == TreeKind::Huffman);
    if let Some(grid) = lists::rows_of_the_page(&text, table).or_else(by_byte) {
        return tree_in(&grid, wanted);
    }
    let blocks: Vec<Block> = tables.into_iter().map(|it| it.block).chain([Block::whole(&text)]).collect();
    let grids = blocks.iter().flat_map(|block| block.grids(account)).map(|(grid, _)| grid);
    let (mut refusal, mut is_settled) = (None, false);
    for grid in grids {
        // Under the heading "codeword", a faulty code must not pass as lengths in some other reading of the text.
        let is_headed = grid.as_ref().is_ok_and(|grid| names_codewords(grid, table));
        if is_settled && !is_headed {
            continue;
        }
        match grid.and_then(|grid| tree_in(&grid, wanted)) {
            Ok(tree) => return Ok(tree),
            Err(error) if refusal.is_none() || is_headed && !is_settled => refusal = Some(error),
            Err(_) => {}
        }
        is_settled |= is_headed && kind == TreeKind::Huffman;
    }
    refusal.map_or_else(|| refuse!("The file is empty."), Err)
}

/// "Code" counts only after a word for the keys, since "Huffman code" is a title.
fn names_codewords(grid: &Grid, table: &Table) -> bool {
    let is_one_of = |cell: &Cell, words: &[&str]| {
        words.contains(&plain(cell).to_lowercase().as_str()) && !table.keys().contains(&plain(cell))
    };
    grid.rows.iter().take(4).any(|row| {
        let names_keys = is_one_of(row.cell(0), &["key", "symbol", "letter", "character", "char"]);
        row.cells.iter().any(|cell| {
            is_one_of(cell, &["codeword", "codewords"]) || names_keys && is_one_of(cell, &["code"])
        })
    })
}

fn tree_in(grid: &Grid, wanted: Wanted) -> Result<GivenTree> {
    let Wanted { table, kind, rules, .. } = wanted;
    let base = if kind == TreeKind::Huffman { rules.base } else { Base::BINARY };
    let spellings = Spellings::new(table.keys());
    let rows = spellings.keys_down(grid);
    let header = rows
        .first()
        .filter(|row| row.cells[1..].iter().all(|cell| digits(cell, base).is_none() && !cell.is_number));
    let rows = &rows[usize::from(header.is_some())..];
    if rows.is_empty() {
        refuse!("Each row needs a key and then its level, length or codeword.");
    }
    let places = spellings.places_in(rows);
    let key_of = |(row, place): (&Row, &Option<usize>)| {
        place.map_or_else(|| plain(row.cell(0)), |key| table.keys()[key].clone())
    };
    let keys: Vec<String> = rows.iter().zip(&places).map(key_of).collect();
    let mut others: Vec<String> =
        keys.iter().zip(&places).filter(|(_, place)| place.is_none()).map(|(key, _)| key.clone()).collect();
    others.sort_unstable();
    others.dedup();
    let mut notes = Vec::new();
    let (column, are_codewords) =
        Columns { header, rows, base, table, places }.values(kind, wanted.entries, &mut notes);
    let entries = entries(rows, keys, |row| match digits(row.cell(column), base) {
        None if are_codewords && is_blank(row.cell(column)) => Ok(""),
        value => value.ok_or(&row.cell(column).text),
    })?;
    let mut given =
        if are_codewords { of_codewords(entries, base, &mut notes)? } else { of_numbers(&entries) };
    if kind == TreeKind::Bst && given.levels.iter().any(|&(_, level)| level == 0) {
        notes.push("The root has depth 0 in the file, so 1 was added to each level.".to_owned());
        for (_, level) in &mut given.levels {
            *level = level.saturating_add(1);
        }
    }
    let others = (!others.is_empty()).then(|| format!("The table has no key {}.", some_of(&others)));
    match (levels_of(table, kind, rules, &given.levels), others) {
        (Err(fault), None) => refuse!("{fault}"),
        (Err(fault), Some(others)) => refuse!("{fault} {others}"),
        (Ok(_), Some(others)) if kind == TreeKind::Bst => refuse!("{others}"),
        (Ok(levels), others) => {
            notes.extend(others.map(|others| format!("{others} Those codewords stay unused.")));
            Ok(GivenTree { levels, codewords: given.codewords_on(table.keys()), notes })
        }
    }
}

/// Each key once, with its value. `value` gives a row's digits, or else the text that stands in their place.
fn entries<'a>(
    rows: &'a [Row],
    keys: Vec<String>,
    value: impl Fn(&'a Row) -> Result<&'a str, &'a String>,
) -> Result<Vec<(String, String)>> {
    let mut entries = Vec::new();
    for (row, key) in rows.iter().zip(keys) {
        match value(row) {
            Ok(value) => entries.push((key, value.to_ascii_lowercase())),
            Err(text) => {
                let (key, text) = (quoted(&key), quoted(text));
                refuse!("Row {} gives {key} {text}, which is no level, length or codeword.", row.line);
            }
        }
    }
    entries.sort_unstable();
    entries.dedup();
    if let Some(pair) = entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        refuse!("{} appears twice, with {} and {}.", quoted(&pair[0].0), pair[0].1, pair[1].1);
    }
    Ok(entries)
}

fn of_numbers(entries: &[(String, String)]) -> Given {
    let level = |(key, number): &(String, String)| (key.clone(), number.parse().unwrap_or(u32::MAX));
    Given { levels: entries.iter().map(level).collect(), ..Given::default() }
}

fn of_codewords(entries: Vec<(String, String)>, base: Base, notes: &mut Vec<String>) -> Result<Given> {
    let (keys, words): (Vec<String>, Vec<String>) = entries.into_iter().unzip();
    let named = |key: usize| format!("{} ({})", quoted(&keys[key]), clip(&words[key], 40));
    match PrefixCode::from_codewords(&words, base) {
        Ok(_) => Ok(Given::of_codewords(&keys, words, base)),
        Err(CodewordError::NotADigit(key)) => {
            refuse!(
                "The codeword of {} is not in base {base}, whose digits are {}.",
                named(key),
                base.range()
            )
        }
        Err(CodewordError::Prefix(first, second)) if words[first] == words[second] => {
            refuse!("{} and {} have the same codeword.", named(first), named(second))
        }
        Err(CodewordError::Prefix(short, long)) => {
            refuse!("The codeword of {} is the start of that of {}.", named(short), named(long))
        }
        Err(_) => {
            notes.push("These codewords are too long to draw, so only their lengths are kept.".to_owned());
            Ok(Given { codewords: Vec::new(), ..Given::of_codewords(&keys, words, base) })
        }
    }
}
