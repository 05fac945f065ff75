//! Each format yields a grid of cells, and says nothing of what they mean.

mod delimited;
mod html;
mod json;
mod latex;
mod lines;
mod lists;
mod markdown;
mod ods;
mod stream;
mod tokens;
mod workbook;
mod xlsx;

use super::grid::Grid;
use super::{Account, CORNER, ImportError, Options, check_size, decode, refuse};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Workbook,
    Json,
    Html,
    Latex,
    Markdown,
    /// A few lines that each hold a list, as courses give them.
    Lists,
    /// One row on each line.
    Lines,
    /// Labels and numbers, however they are punctuated.
    Stream,
}

/// A file, and its text unless it is a workbook.
pub(super) struct Source<'a> {
    bytes: &'a [u8],
    text: Option<String>,
}

impl<'a> Source<'a> {
    pub fn new(bytes: &'a [u8], options: &Options, account: &mut Account) -> Result<Self, ImportError> {
        check_size(bytes.len())?;
        if bytes.starts_with(b"PK\x03\x04") {
            return Ok(Self { bytes, text: None });
        }
        let text = decode::text(bytes, options.encoding.as_deref(), account)?;
        if text.trim().is_empty() {
            return refuse("The file is empty.");
        }
        Ok(Self { bytes, text: Some(lists::without_r_indices(text)) })
    }

    /// The formats to try, likeliest first.
    pub fn formats(&self) -> Vec<Format> {
        match self.text.as_deref() {
            None => vec![Format::Workbook],
            Some(text) if text.trim_start_matches('"').starts_with(CORNER) => vec![Format::Lines],
            Some(text) if json::is_meant(text) => vec![Format::Json, Format::Stream],
            Some(text) if html::is_meant(text) => vec![Format::Html],
            Some(text) if latex::is_meant(text) => vec![Format::Latex],
            Some(text) if markdown::rule_in(text).is_some() => vec![Format::Markdown],
            Some(text) if stream::is_nested(text) => vec![Format::Stream, Format::Lines],
            Some(text) if lists::of_lines(text).is_some() => vec![Format::Lists],
            Some(_) => vec![Format::Lines, Format::Stream],
        }
    }

    pub fn grid(
        &self,
        format: Format,
        options: &Options,
        account: &mut Account,
    ) -> Result<Grid, ImportError> {
        let text = self.text.as_deref().unwrap_or_default();
        let grid = match format {
            Format::Workbook => workbook::grid(self.bytes, options.sheet, account),
            // No spreadsheet has had its names, so an apostrophe is part of one.
            Format::Json => return json::grid(text, account),
            Format::Html => html::grid(text, account),
            Format::Latex => latex::grid(text, account),
            Format::Markdown => markdown::grid(text, account),
            Format::Lists => lists::grid(lists::of_lines(text).unwrap_or_default(), false, account),
            Format::Lines => delimited::grid(text, account),
            Format::Stream => stream::grid(text, account),
        };
        grid.map(Grid::unguarded)
    }
}

/// How many numbers a text holds, apart from the digits in a word such as "k1".
pub(super) fn numbers_in(text: &str) -> usize {
    text.split(|c: char| !c.is_alphanumeric() && c != '.')
        .filter(|part| part.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit()))
        .count()
}

/// Pasted text as a block of cells for the editor, if it is all numbers or a single column. Anything
/// else is a table of its own.
pub(crate) fn block(text: &str) -> Option<Vec<Vec<String>>> {
    check_size(text.len()).ok()?;
    let grid = delimited::tab_separated(text).ok()?;
    if let Some(numbers) = super::weights::numbers(&grid) {
        return Some(numbers);
    }
    let is_column = grid.rows.iter().all(|row| row.cells.len() == 1);
    let is_list =
        is_column && super::read(text.as_bytes(), &Options::default()).is_err() && !json::is_meant(text) && {
            let lines = delimited::grid(text, &mut Account::default());
            lines.is_ok_and(|grid| grid.rows.iter().all(|row| row.numbers() == 0 || row.cells.len() < 2))
        };
    is_list.then(|| grid.rows.iter().map(|row| vec![row.cell(0).text.clone()]).collect())
}
