//! Where the table is in a grid, and which way it runs.

use super::grid::{Cell, Grid, Row, check_cells, mode};
use super::number::without_footnotes;
use super::words::Meaning;
use super::{Account, ImportError, Options, refuse};
use crate::table::{MAX_SCENARIOS, quoted};

/// The table alone, with a key on each row.
#[derive(Debug)]
pub(super) struct Frame {
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    pub width: usize,
    pub transposed: bool,
}

impl Frame {
    pub fn new(grid: Grid, options: &Options, account: &mut Account) -> Result<Self, ImportError> {
        let (named, separator) = (grid.named, grid.separator);
        let mut rows = grid.rows;
        if !named {
            rows.retain(|row| row.width() > 0);
            if rows.iter().all(|row| row.numbers() == 0)
                && !rows.first().is_some_and(|row| row.width() > 1 && names_keys(row))
            {
                return refuse(
                    "There are no numbers here. To count the letters or words of a text, use “Count from \
                     text”.",
                );
            }
            drop_text_around(&mut rows, account);
            drop_empty_columns(&mut rows)?;
        }
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let mut frame = Self { header: None, rows, width, transposed: false };
        if options.transpose.unwrap_or_else(|| !named && frame.runs_across()) {
            frame.transpose()?;
            account.note("Each row of the file was read as a scenario, and each column as a key.");
        }
        let has_header = options.header.unwrap_or_else(|| named || frame.starts_with_header());
        (account.chosen.transpose, account.chosen.header) = (Some(frame.transposed), Some(has_header));
        if has_header && !frame.rows.is_empty() {
            frame.take_header(named, separator, account)?;
            frame.stack_halves(account);
        } else {
            account.note("There is no header, so the scenarios were numbered.");
        }
        Ok(frame)
    }

    /// A column's heading, or nothing.
    pub fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| {
            let cell = header.cell(column);
            if cell.is_name { &cell.text } else { without_footnotes(cell.trimmed()) }
        })
    }

    /// A column as messages name it.
    pub fn column_name(&self, column: usize) -> String {
        let heading = self.heading(column);
        let name = if heading.is_empty() { (column + 1).to_string() } else { quoted(heading) };
        format!("{} {name}", if self.transposed { "row" } else { "column" })
    }

    /// A row as messages name it.
    pub fn row_name(&self, row: &Row) -> String {
        format!("{} {}", if self.transposed { "column" } else { "row" }, row.line)
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &Cell> + Clone {
        self.rows.iter().map(move |row| row.cell(column))
    }

    fn transpose(&mut self) -> Result<(), ImportError> {
        check_cells(self.width.saturating_mul(self.rows.len()))?;
        let turned = |column: usize| Row { line: column + 1, cells: self.column(column).cloned().collect() };
        (self.rows, self.width, self.transposed) =
            ((0..self.width).map(turned).collect(), self.rows.len(), true);
        Ok(())
    }

    fn runs_across(&self) -> bool {
        let [first, rest @ ..] = &self.rows[..] else { return false };
        let (corner, across, down) = (first.cell(0).trimmed(), self.width.saturating_sub(1), rest.len());
        let is_letter = |cell: &Cell| cell.trimmed().chars().count() == 1 && !cell.is_number;
        let labelled = rest.iter().all(|row| row.cell(0).is_word());
        let letters_across = across > 1
            && (1..self.width).all(|column| {
                is_letter(first.cell(column)) || Meaning::Total.fits(first.cell(column).trimmed())
            });
        if rest.iter().any(|row| row.cells.iter().skip(1).any(Cell::is_word)) || down > MAX_SCENARIOS {
            return false;
        }
        if !labelled {
            let numbers_only = rest.iter().all(|row| !row.cell(0).is_word());
            let keys_only =
                first.numbers() == self.width || letters_across && is_letter(first.cell(0)) || down == 1;
            return numbers_only
                && keys_only
                && self.width > down + 1
                && !Meaning::Key.fits(corner)
                && (down > 0 || first.numbers() == self.width);
        }
        let letters_down = rest.iter().all(|row| is_letter(row.cell(0)));
        if down == 0 || letters_down && across <= MAX_SCENARIOS && !Meaning::Scenario.fits(corner) {
            return false;
        }
        let weights_down =
            rest.iter().all(|row| Meaning::Weight.fits(row.cell(0).trimmed())) && Meaning::Key.fits(corner);
        let is_header = first.numbers() == 0;
        weights_down
            || across > MAX_SCENARIOS
            || is_header && across > 1 && Meaning::Scenario.fits(corner) && (letters_across || across > down)
            || letters_across && across > down
            || is_header && across >= 6.max(3 * down) && !Meaning::Key.fits(corner)
    }

    fn starts_with_header(&self) -> bool {
        let [first, rest @ ..] = &self.rows[..] else { return false };
        let over_numbers = |column: usize| {
            let count = |is: fn(&Cell) -> bool| rest.iter().filter(|row| is(row.cell(column))).count();
            count(|cell| cell.is_number) > 4 * count(Cell::is_word)
        };
        let (words, numbers) = (first.cells.iter().filter(|cell| cell.is_word()).count(), first.numbers());
        let is_year =
            |cell: &Cell| cell.trimmed().parse().is_ok_and(|year: u32| (1900..2100).contains(&year));
        let years = numbers > 1
            && first.cells.iter().skip(1).all(is_year)
            && !rest.iter().any(|row| is_year(row.cell(1)));
        let corner = first.cell(0);
        let word_over_numbers =
            (0..self.width).any(|column| first.cell(column).is_word() && over_numbers(column));
        // One word among numbers, under an ordinary key, is a bad cell and not a heading.
        let is_bad_row = corner.is_word() && !over_numbers(0) && words == 2 && numbers > 0;
        numbers == 0 && (words > 1 || word_over_numbers || corner.is_blank())
            || names_keys(first) && (!rest.is_empty() || numbers == 0)
            || years
            || word_over_numbers && !is_bad_row
    }

    /// A long list may be printed in parts side by side, each under the same headings.
    fn stack_halves(&mut self, account: &mut Account) {
        let repeats = |&part: &usize| {
            let is_same = |column: usize| {
                !self.heading(column).is_empty() && self.heading(column) == self.heading(column % part)
            };
            self.width.is_multiple_of(part) && (0..self.width).all(is_same)
        };
        let Some(part) = (2..=(self.width / 2).min(8)).find(repeats) else { return };
        let parts =
            (0..self.width).step_by(part).flat_map(|start| self.rows.iter().map(move |row| (row, start)));
        let cut = |(row, start): (&Row, usize)| Row {
            line: row.line,
            cells: row.cells.iter().skip(start).take(part).cloned().collect(),
        };
        account.note(format!("The {} parts side by side were read as one list.", self.width / part));
        (self.rows, self.width) = (parts.map(cut).filter(|row| row.width() > 0).collect(), part);
    }

    fn take_header(
        &mut self,
        named: bool,
        separator: Option<u8>,
        account: &mut Account,
    ) -> Result<(), ImportError> {
        let mut header = self.rows.remove(0);
        let lacks_corner =
            !self.rows.is_empty() && self.rows.iter().all(|row| row.width() == header.cells.len() + 1);
        if lacks_corner && !named && !names_keys(&header) {
            header.cells.insert(0, Cell::default());
            account.note(
                "The header has no cell above the keys, so its names were moved one column to the right.",
            );
        }
        if let Some(row) =
            self.rows.iter().find(|row| row.width() > header.cells.len()).filter(|_| separator.is_some())
        {
            let advice = if separator == Some(b',') {
                " A key or number with a comma in it needs quotes."
            } else {
                ""
            };
            return refuse(format!(
                "Row {} has {} cells, and the header has {}.{advice}",
                row.line,
                row.width(),
                header.cells.len()
            ));
        }
        if !named {
            let is_header = |row: &Row| {
                (0..self.width).all(|column| row.cell(column).trimmed() == header.cell(column).trimmed())
            };
            let before = self.rows.len();
            self.rows.retain(|row| !is_header(row));
            if self.rows.len() < before {
                account.note("The header is repeated further down, and was read once.");
            }
            if self.rows.first().is_some_and(|row| {
                row.numbers() == 0 && (0..self.width).all(|column| is_unit(row.cell(column)))
            }) {
                let units = self.rows.remove(0);
                account.note(format!("Left out {}, which gives units.", self.row_name(&units)));
            }
            if header.numbers() > 0 {
                account.note(format!("The numbers in {} were read as names.", self.row_name(&header)));
            }
        }
        self.width = self.width.max(header.width());
        self.header = Some(header);
        Ok(())
    }
}

fn is_unit(cell: &Cell) -> bool {
    !cell.is_word()
        || cell.trimmed() == "%"
        || cell.trimmed().len() > 2 && cell.trimmed().starts_with(['(', '['])
}

/// Whether the row starts as a header does: with nothing, or a word such as "letter".
fn names_keys(row: &Row) -> bool {
    row.cell(0).text.is_empty() || !row.cell(0).is_name && Meaning::Key.fits(row.cell(0).trimmed())
}

/// The cells that hold something. Beside a number, white space may be a key.
fn filled(row: &Row) -> usize {
    let has_space = row.cells.iter().any(|cell| cell.is_blank() && !cell.text.is_empty());
    row.filled().count() + usize::from(has_space && row.filled().all(|cell| cell.is_number))
}

fn first_text(row: &Row) -> &str {
    row.filled().next().map_or("", Cell::trimmed)
}

fn is_remark(row: &Row) -> bool {
    let starts = |starts: &[&str]| starts.iter().any(|start| first_text(row).starts_with(start));
    starts(&["# ", "//", "sep="]) && row.numbers() == 0 || starts(&["Source: ", "Note: ", "Notes: "])
}

/// Whether there is an empty line above this row.
fn is_apart(rows: &[Row], at: usize) -> bool {
    at > 0 && rows[at].line > rows[at - 1].line + 1
}

/// The table's first row, where its rows usually have `usual` cells.
fn first_row(rows: &[Row], usual: usize) -> usize {
    let is_data = |row: &Row| row.numbers() > 0 && filled(row) >= usual;
    let is_header = |row: &Row| {
        row.numbers() == 0
            && filled(row) + 1 >= usual
            && (filled(row) > 1 || row.cell(0).is_blank())
            && !is_remark(row)
    };
    let is_slight = |row: &Row| filled(row) < usual && !is_header(row) || is_remark(row);
    let follows_titles = |at: usize| {
        let (titles, data) = (&rows[..at], rows[..at].iter().filter(|row| is_data(row)).count());
        let is_repeat = titles.iter().any(|row| {
            is_header(row)
                && filled(row) >= filled(&rows[at])
                && (names_keys(row) || row.cells == rows[at].cells)
        });
        titles.iter().all(is_slight)
            || !is_repeat && data < 2 && (is_apart(rows, at) || names_keys(&rows[at]))
    };
    let header =
        (0..rows.len().saturating_sub(1).min(30)).rfind(|&at| is_header(&rows[at]) && follows_titles(at));
    header.or_else(|| rows.iter().position(|row| filled(row) > 1 && !is_remark(row))).unwrap_or(0)
}

/// Removes titles above the table, notes below it, and headings between its rows.
fn drop_text_around(rows: &mut Vec<Row>, account: &mut Account) {
    let usual = mode(rows.iter().filter(|row| row.numbers() > 0).map(filled)).unwrap_or(0);
    if usual < 2 {
        return;
    }
    let start = first_row(rows, usual);
    let last = rows
        .iter()
        .rposition(|row| filled(row) > 1 && row.numbers() > 0 && row.cells.len() >= usual)
        .unwrap_or(0);
    let footer = (last + 1..rows.len()).find(|&at| is_apart(rows, at)).unwrap_or(rows.len());
    let longest_key = rows[start..]
        .iter()
        .filter(|row| row.numbers() > 0)
        .map(|row| row.cell(0).text.len())
        .max()
        .unwrap_or(0);
    let mut dropped = Vec::new();
    for (at, row) in std::mem::take(rows).into_iter().enumerate() {
        // A short word with empty cells after it is a key that has no weight.
        let is_key = row.cells.len() >= usual
            && row.cell(0).is_word()
            && row.cell(0).text.len() <= longest_key + 3
            && !row.cell(0).text.ends_with(':');
        let is_aside = filled(&row) == 1 && row.numbers() == 0 && !is_key && at > start || is_remark(&row);
        if at < start || at >= footer || is_aside { dropped.push(row) } else { rows.push(row) }
    }
    if let Some(first) = dropped.first() {
        let more = if dropped.len() > 1 { format!(" and {} more", dropped.len() - 1) } else { String::new() };
        account.note(format!(
            "Left out as not part of the table: row {} ({}){more}.",
            first.line,
            quoted(first_text(first))
        ));
    }
}

fn drop_empty_columns(rows: &mut [Row]) -> Result<(), ImportError> {
    let mut used = vec![false; rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
    for row in &*rows {
        used.iter_mut().zip(&row.cells).for_each(|(used, cell)| *used |= !cell.is_blank());
    }
    check_cells(rows.len().saturating_mul(used.iter().filter(|&&used| used).count()))?;
    for row in rows {
        let mut used = used.iter();
        row.cells.retain(|_| used.next() == Some(&true));
    }
    Ok(())
}
