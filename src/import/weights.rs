//! From cells to weights, with one decimal mark for the numbers that do not show their own.

use super::columns::Numbers;
use super::frame::Frame;
use super::grid::Cell;
#[cfg(feature = "bindings")]
use super::grid::Grid;
use super::number::Written;
use super::{Account, DecimalMark, ImportError, Options};
use crate::table::{WeightError, check_weight, format_weight, quoted};

/// What decides between a decimal mark and a thousands mark.
pub(super) struct Marks {
    forced: Option<DecimalMark>,
    /// What the file's other numbers show.
    shown: Option<DecimalMark>,
    /// Whether `1.234` is refused when nothing shows what it means.
    strict: bool,
}

fn shown_mark<'a>(cells: impl Iterator<Item = &'a Cell>) -> Option<DecimalMark> {
    let written = cells
        .filter(|cell| cell.value.is_none() && cell.text.contains(['.', ',']))
        .filter_map(|cell| Written::new(&cell.text));
    let mut marks = written.filter_map(|written| written.shows);
    marks.next().filter(|&first| marks.all(|mark| mark == first))
}

impl Marks {
    pub fn new(
        frame: &Frame,
        columns: &[usize],
        options: &Options,
        separator: Option<u8>,
        exact: bool,
    ) -> Self {
        let strict = separator == Some(b';');
        let shown = if exact && !strict {
            Some(DecimalMark::Point)
        } else {
            shown_mark(columns.iter().flat_map(|&column| frame.column(column)))
        };
        Self { forced: options.decimal_mark, shown, strict }
    }

    fn weight(&self, cell: &Cell, shown: Option<DecimalMark>) -> Result<f64, String> {
        if let Some(value) = cell.value {
            return check_weight(value).map_err(|cause| cause.to_string());
        }
        if cell.is_blank() || cell.is_missing() {
            return Ok(0.0);
        }
        let text = quoted(cell.trimmed());
        let written = Written::new(&cell.text).ok_or_else(|| format!("{text} is not a number"))?;
        let mark = match self.forced.or(written.shows).or(shown) {
            Some(mark) => mark,
            None if !self.strict || !written.ambiguous => DecimalMark::Point,
            None if written.has(',') => DecimalMark::Comma,
            None => {
                return Err(format!(
                    "{text} may have a decimal point or a thousands mark. Choose the decimal mark"
                ));
            }
        };
        written.value(mark).map_err(|cause| match cause {
            WeightError::NotANumber(_) => format!("{text} does not fit the chosen decimal mark"),
            cause => cause.to_string(),
        })
    }
}

pub(super) fn read_columns(
    frame: &Frame,
    keys: &[String],
    columns: &[usize],
    marks: &Marks,
    account: &mut Account,
) -> Result<Vec<Numbers>, ImportError> {
    account.chosen.decimal_mark = marks.forced.or(marks.shown);
    let mut all = Vec::new();
    let (mut guessed, mut missing) = (None, None);
    for &column in columns {
        let shown = shown_mark(frame.column(column)).or(marks.shown);
        let mut values = Vec::with_capacity(keys.len());
        for (row, key) in frame.rows.iter().zip(keys) {
            let cell = row.cell(column);
            let place =
                || format!("{} (key {}), {}", frame.row_name(row), quoted(key), frame.column_name(column));
            let value = marks
                .weight(cell, shown)
                .map_err(|cause| ImportError(format!("In {}: {cause}.", place())))?;
            let is_guess = || {
                shown.or(marks.forced).is_none()
                    && cell.value.is_none()
                    && Written::new(&cell.text).is_some_and(|written| written.ambiguous)
            };
            if guessed.is_none() && is_guess() {
                guessed = Some(format!(
                    "{} was read as {}, and others like it in the same way. If that is wrong, choose the \
                     decimal mark.",
                    quoted(cell.trimmed()),
                    format_weight(value)
                ));
            }
            if missing.is_none() && (cell.is_blank() || cell.is_missing()) {
                missing = Some(format!("Cells without a figure count as 0. The first is in {}.", place()));
            }
            values.push(value);
        }
        all.push(Numbers {
            column,
            values,
            percent: frame.column(column).any(|cell| cell.text.contains('%')),
        });
    }
    if account.chosen.decimal_mark == Some(DecimalMark::Comma) {
        account.note("The comma is the decimal mark.");
    }
    account.notes.extend(guessed.into_iter().chain(missing));
    Ok(all)
}

/// The cells as the editor writes them, if all are numbers or empty.
#[cfg(feature = "bindings")]
pub(super) fn numbers(grid: &Grid) -> Option<Vec<Vec<String>>> {
    let cells = || grid.rows.iter().flat_map(|row| &row.cells);
    let marks = Marks { forced: None, shown: shown_mark(cells()), strict: false };
    let text = |cell: &Cell| {
        let weight = marks.weight(cell, marks.shown).ok()?;
        Some(if cell.is_blank() { String::new() } else { format_weight(weight) })
    };
    grid.rows.iter().map(|row| row.cells.iter().map(text).collect()).collect()
}
