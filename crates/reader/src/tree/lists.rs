//! Two forms of a tree that the reader of tables does not know.

use regex::regex;
use robust_trees_core::table::{Table, byte_index};

use super::keys::Spellings;
use crate::grid::{Cell, Grid};

/// A codec's array, with one length for each byte and no keys.
pub(super) fn lengths_by_byte(text: &str, table: &Table) -> Option<Grid> {
    let list = regex!(r"[\[{(]([\d\s,]+)[\]})]\W*$").captures(text).and_then(|found| found.get(1));
    let lengths: Vec<&str> =
        list.map_or(text, |list| list.as_str()).split(is_separator).filter(|it| !it.is_empty()).collect();
    // 128 rows of a byte and its length have 256 numbers too.
    let has_pairs = list.is_none() && 2 * text.trim().lines().count() == lengths.len();
    let is_one_each = (256..=table.keys().len()).contains(&lengths.len()) && !has_pairs;
    let row = |key: &String| {
        // An array of 256 has none for the end of a string.
        let length = lengths.get(byte_index(key)?).unwrap_or(&"0").parse::<u32>().ok()?;
        Some(vec![Cell::name(key), Cell::number(length.into())])
    };
    let rows: Vec<Vec<Cell>> = table.keys().iter().map(row).collect::<Option<_>>().filter(|_| is_one_each)?;
    Grid::of_rows(Some(vec![Cell::name("key"), Cell::name("length")]), rows).ok()
}

fn is_separator(found: char) -> bool {
    found == ',' || found.is_whitespace()
}

/// Rows as the page writes them: a copy of its list, with tabs, or its form, with `e = 01`. Their keys can be any signs,
/// such as a quote or a dash. A row of the form that is still empty is left out.
pub(super) fn rows_of_the_page(text: &str, table: &Table) -> Option<Grid> {
    let spellings = Spellings::new(table.keys());
    let mut grid = Grid::default();
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
        let parts: Vec<&str> = line
            .rsplit_once(" =")
            .map_or_else(|| line.split('\t').collect(), |(key, entry)| vec![key, entry]);
        let is_title = grid.rows.is_empty() && line.starts_with("Length and codeword");
        let has_entries =
            parts[1..].iter().all(|part| part.trim().chars().all(|found| found.is_ascii_alphanumeric()));
        if !is_title
            && (parts.len() == 1 || !has_entries || spellings.place_of(&Cell::name(parts[0])).is_none())
        {
            return None;
        }
        let cells =
            std::iter::once(Cell::name(parts[0])).chain(parts[1..].iter().map(|part| Cell::text(part)));
        grid.push(number, cells.collect()).ok()?;
    }
    Some(grid).filter(|grid| grid.rows.len() > 1)
}
