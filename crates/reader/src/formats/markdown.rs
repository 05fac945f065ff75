//! Tables in Markdown, and those that programs draw with bars.

use super::lines::{is_rule, numbered};
use crate::grid::{Cell, Grid, check_cells};
use crate::{Account, ImportError};

/// The place of the first line that underlines a header of cells.
pub(super) fn rule_in(text: &str) -> Option<usize> {
    numbered(text).take(1000).position(|(line, _)| line.contains('|') && line.contains('-') && is_rule(line))
}

/// The first table in the text.
pub(super) fn grid(text: &str, account: &mut Account) -> Result<Grid, ImportError> {
    account.note("The text was read as a Markdown table.");
    let from_header = numbered(text).skip(rule_in(text).unwrap_or(0).saturating_sub(1));
    let lines = from_header.take_while(|(line, _)| line.contains('|') || is_rule(line));
    let mut grid = Grid::default();
    for (line, number) in lines.filter(|(line, _)| !is_rule(line)) {
        check_cells(line.matches('|').count())?;
        let line = line.trim().replace("\\|", "\0");
        let line = line.strip_prefix('|').unwrap_or(&line);
        let cells = line.strip_suffix('|').unwrap_or(line).split('|');
        grid.push(number, cells.map(|cell| Cell::text(&unmarked(cell.trim()).replace('\0', "|"))).collect())?;
    }
    Ok(grid)
}

/// A cell's text without emphasis, link or escape.
fn unmarked(mut text: &str) -> &str {
    if let Some((label, _)) =
        text.strip_prefix('[').filter(|_| text.ends_with(')')).and_then(|rest| rest.split_once("]("))
    {
        text = label;
    }
    for mark in ["**", "__", "*", "`"] {
        text = text
            .strip_prefix(mark)
            .and_then(|rest| rest.strip_suffix(mark))
            .filter(|rest| !rest.is_empty())
            .unwrap_or(text);
    }
    text.strip_prefix('\\').filter(|rest| rest.len() == 1).unwrap_or(text)
}
