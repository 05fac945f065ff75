//! The cells of xlsx and ods workbooks.

use std::io::{self, BufReader, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Dimensions, ExcelDateTime, Ods, Reader, Sheet, SheetVisible, Xlsx};
use itertools::iproduct;
use robust_trees_core::table::quoted;
use zip::ZipArchive;

use super::{ods, xlsx};
use crate::grid::{Cell, Grid, check_cells};
use crate::{Account, CORNER, ImportError, MAX_BYTES, Result, check_size};

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// What a sheet holds. Rows and columns count from 0.
#[derive(Debug, Clone, Default)]
pub(super) struct Contents {
    pub cells: Vec<(usize, usize, Cell)>,
    /// Counted as well as the cells, because many cells can share one long text.
    bytes: usize,
    pub merged: Vec<Dimensions>,
    pub hidden_rows: Vec<std::ops::Range<usize>>,
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> ImportError {
    ImportError(format!("This is not a sound xlsx or ods workbook: {cause}."))
}

pub(crate) fn grid(bytes: &[u8], sheet: Option<usize>, account: &mut Account) -> Result<Grid> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let is_workbook = archive
        .file_names()
        .flatten()
        .any(|part| part == "content.xml" || part.to_lowercase().starts_with("xl"));
    if !is_workbook {
        refuse!("This file is a zip, but no xlsx or ods workbook. If it holds a table, unpack it first.");
    }
    check_unpacked_size(&mut archive)?;
    let surveyed = archive.by_name("content.xml").ok().map(BufReader::new).map(ods::survey).transpose()?;
    // calamine indexes by numbers that it reads from the file.
    let read = catch_unwind(AssertUnwindSafe(|| {
        if let Some(surveyed) = surveyed {
            let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
            let sheets = book.sheets_metadata().to_vec();
            choose(&sheets, sheet, account, |at| {
                ods::contents(&mut book, &sheets[at].name, surveyed.get(at).cloned().unwrap_or_default())
            })
        } else {
            let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
            let sheets = book.sheets_metadata().to_vec();
            choose(&sheets, sheet, account, |at| xlsx::contents(&mut book, &mut archive, &sheets[at].name))
        }
    }));
    read.unwrap_or_else(|_| Err(damaged("its parts contradict each other")))
}

/// Unpacks every part, since the sizes that an archive states may be false.
fn check_unpacked_size(archive: &mut Archive) -> Result<()> {
    let mut room = MAX_BYTES as u64 + 1;
    for part in 0..archive.len() {
        room -= io::copy(&mut archive.by_index(part).map_err(damaged)?.take(room), &mut io::sink())
            .map_err(damaged)?;
        if room == 0 {
            refuse!("The workbook unpacks to more than the limit of {} MB.", MAX_BYTES >> 20);
        }
    }
    Ok(())
}

/// The sheet that was asked for, or else the first visible one that has two rows with numbers, or any numbers.
fn choose(
    sheets: &[Sheet],
    asked: Option<usize>,
    account: &mut Account,
    mut contents_of: impl FnMut(usize) -> Result<Contents>,
) -> Result<Grid> {
    let is_hidden = |sheet: &Sheet| sheet.visible != SheetVisible::Visible;
    let name = |sheet: &Sheet| sheet.name.clone() + if is_hidden(sheet) { " (hidden)" } else { "" };
    account.sheets = sheets.iter().map(name).collect();
    let is_shown = |at: usize| !is_hidden(&sheets[at]) || sheets.iter().all(is_hidden);
    let mut best: Option<(usize, usize, Grid, usize)> = None;
    for sheet in (0..sheets.len()).filter(|&at| asked.map_or_else(|| is_shown(at), |asked| asked == at)) {
        let (grid, hidden) = contents_of(sheet)?.into_grid()?;
        let rows = grid.rows.iter().filter(|row| row.numbers() > 0).take(2).count();
        best = best.filter(|best| best.0 >= rows).or(Some((rows, sheet, grid, hidden)));
        if rows == 2 {
            break;
        }
    }
    let Some((_, sheet, grid, hidden)) = best else { refuse!("The workbook has no such sheet.") };
    account.chosen.sheet = Some(sheet);
    if sheets.len() > 1 {
        account.note(format!("Of {} sheets, {} was read.", sheets.len(), quoted(&account.sheets[sheet])));
    }
    match hidden {
        0 => {}
        1 => account.note("One row is hidden in the sheet, and was read like the others."),
        _ => account.note(format!("{hidden} rows are hidden in the sheet, and were read like the others.")),
    }
    Ok(grid.unguarded())
}

impl Contents {
    pub fn put(&mut self, (row, column): (usize, usize), cell: Cell) -> Result<()> {
        self.bytes += cell.text.len();
        self.cells.push((row, column, cell));
        check_size(self.bytes).and(check_cells(self.cells.len()))
    }

    pub fn put_data(&mut self, place: (usize, usize), data: &Data) -> Result<()> {
        let is_our_own = self.cells.first().is_some_and(|first| first.2.text == CORNER);
        let cell = match data {
            Data::Empty => return Ok(()),
            Data::Int(value) => Cell::number(*value as f64),
            Data::Float(value) if is_our_own => Cell::number(*value),
            // A spreadsheet shows 15 digits, and the rest is noise from its formulas.
            Data::Float(value) => Cell::number(format!("{value:.14e}").parse().unwrap_or(*value)),
            Data::DateTime(moment) => Cell::name(&moment_text(moment)),
            Data::DateTimeIso(moment) => Cell::name(&moment.trim_end_matches("T00:00:00").replace('T', " ")),
            Data::DurationIso(span) => Cell::name(&ods::seconds(span).map_or_else(|| span.clone(), clock)),
            other => Cell::text(&other.to_string()),
        };
        self.put(place, cell)
    }

    /// Copies each merged cell over its range. One that has its row to itself is a title, and stays one cell.
    fn fill_merged(&mut self) -> Result<()> {
        let count = self.cells.len();
        for Dimensions { start, end } in std::mem::take(&mut self.merged) {
            let (top, left) = (start.0 as usize, start.1 as usize);
            let cells = &self.cells[..count];
            let Ok(at) = cells.binary_search_by_key(&(top, left), |cell| (cell.0, cell.1)) else { continue };
            let is_beside = |other: usize| cells.get(other).is_some_and(|cell| cell.0 == top);
            if is_beside(at.wrapping_sub(1)) || is_beside(at + 1) {
                for place in
                    iproduct!(top..=cells[count - 1].0.min(end.0 as usize), left..=end.1 as usize).skip(1)
                {
                    self.put(place, self.cells[at].2.clone())?;
                }
            }
        }
        Ok(())
    }

    /// The grid, and the number of its rows that are hidden.
    fn into_grid(mut self) -> Result<(Grid, usize)> {
        self.cells.sort_by_key(|cell| (cell.0, cell.1));
        self.fill_merged()?;
        self.cells.sort_by_key(|cell| (cell.0, cell.1));
        let first_column = self.cells.iter().map(|cell| cell.1).min().unwrap_or(0);
        let (mut grid, mut hidden) = (Grid::default(), 0);
        for row in self.cells.chunk_by_mut(|a, b| a.0 == b.0) {
            let (place, width) = (row[0].0, row[row.len() - 1].1 + 1 - first_column);
            check_cells(width)?;
            let mut cells = vec![Cell::default(); width];
            for (_, column, cell) in row {
                cells[*column - first_column] = std::mem::take(cell);
            }
            grid.push(place.saturating_add(1), cells)?;
            let next_hidden =
                self.hidden_rows.get(self.hidden_rows.partition_point(|rows| rows.end <= place));
            hidden += usize::from(next_hidden.is_some_and(|rows| rows.contains(&place)));
        }
        Ok((grid, hidden))
    }
}

/// Hours and minutes, and seconds if there are any.
fn clock(seconds: f64) -> String {
    let (sign, millis) = (if seconds < 0.0 { "-" } else { "" }, (seconds.abs() * 1000.0).round() as u64);
    let (hours, minutes) = (millis / 3_600_000, millis / 60_000 % 60);
    let rest = format!(":{:02}.{:03}", millis / 1000 % 60, millis % 1000);
    format!("{sign}{hours:02}:{minutes:02}{}", rest.trim_end_matches(".000").trim_end_matches(":00"))
}

/// A date, a time of day, both, or a duration.
fn moment_text(moment: &ExcelDateTime) -> String {
    const DAY: f64 = 86_400.0;
    if moment.is_duration() || moment.as_f64() < 1.0 {
        return clock(moment.as_f64() * DAY);
    }
    let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
    let minutes = f64::from(hour) * 60.0 + f64::from(minute);
    let time = clock(minutes * 60.0 + f64::from(second) + f64::from(milli) / 1000.0);
    format!("{year}-{month:02}-{day:02} {time}").trim_end_matches(" 00:00").to_owned()
}
