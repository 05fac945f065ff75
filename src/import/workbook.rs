//! The cells of xlsx and ods workbooks.

use std::io::{self, BufReader, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Ods, Reader, Xlsx};
use zip::ZipArchive;

use super::grid::{Cell, Grid, check_cells};
use super::{Account, ImportError, MAX_BYTES, ods_size, refuse};
use crate::table::quoted;

/// A cell with its row and column, from 0.
type Placed = (usize, usize, Cell);

pub(super) fn damaged(cause: impl std::fmt::Display) -> ImportError {
    ImportError(format!("This is not a sound xlsx or ods workbook: {cause}."))
}

pub(super) fn grid(bytes: &[u8], sheet: Option<usize>, account: &mut Account) -> Result<Grid, ImportError> {
    let is_ods = unpacks_within_limit(bytes)?;
    // calamine indexes by numbers that it reads from the file.
    let read = catch_unwind(AssertUnwindSafe(|| {
        if is_ods {
            let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
            choose(book.sheet_names(), sheet, account, |name| ods_cells(&mut book, name))
        } else {
            let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
            choose(book.sheet_names(), sheet, account, |name| xlsx_cells(&mut book, name))
        }
    }));
    read.unwrap_or_else(|_| Err(damaged("its parts contradict each other")))
}

/// Unpacks every part, since the sizes that an archive states may be false. Says whether it is ods.
fn unpacks_within_limit(bytes: &[u8]) -> Result<bool, ImportError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = MAX_BYTES as u64 + 1;
    for part in 0..archive.len() {
        room -= io::copy(&mut archive.by_index(part).map_err(damaged)?.take(room), &mut io::sink())
            .map_err(damaged)?;
        if room == 0 {
            return refuse(format!("The workbook unpacks to more than the limit of {} MB.", MAX_BYTES >> 20));
        }
    }
    let Ok(content) = archive.by_name("content.xml") else { return Ok(false) };
    ods_size::check(BufReader::new(content)).map(|()| true)
}

/// The sheet that was asked for, or else the first that has two rows with numbers, or else any numbers.
fn choose(
    names: Vec<String>,
    asked: Option<usize>,
    account: &mut Account,
    mut cells_of: impl FnMut(&str) -> Result<Vec<Placed>, ImportError>,
) -> Result<Grid, ImportError> {
    account.sheets = names;
    let mut best: Option<(usize, usize, Grid)> = None;
    for (sheet, name) in
        account.sheets.iter().enumerate().filter(|(sheet, _)| asked.is_none_or(|asked| asked == *sheet))
    {
        let grid = arranged(cells_of(name)?)?;
        let rows = grid.rows.iter().filter(|row| row.numbers() > 0).take(2).count();
        if best.as_ref().is_none_or(|best| rows > best.0) {
            best = Some((rows, sheet, grid));
        }
        if rows == 2 {
            break;
        }
    }
    let Some((_, sheet, grid)) = best else { return refuse("The workbook has no such sheet.") };
    account.chosen.sheet = Some(sheet);
    if account.sheets.len() > 1 {
        account.note(format!(
            "Of {} sheets, {} was read.",
            account.sheets.len(),
            quoted(&account.sheets[sheet])
        ));
    }
    Ok(grid)
}

fn arranged(mut cells: Vec<Placed>) -> Result<Grid, ImportError> {
    cells.sort_by_key(|cell| (cell.0, cell.1));
    let first_column = cells.iter().map(|cell| cell.1).min().unwrap_or(0);
    let mut grid = Grid::separated_by(None);
    for row in cells.chunk_by_mut(|a, b| a.0 == b.0) {
        let width = row[row.len() - 1].1 + 1 - first_column;
        check_cells(width)?;
        let mut cells = vec![Cell::default(); width];
        for (_, column, cell) in &mut *row {
            cells[*column - first_column] = std::mem::take(cell);
        }
        grid.push(row[0].0.saturating_add(1), cells)?;
    }
    Ok(grid)
}

/// Reads cell by cell, because one stray cell far away would make the sheet's rectangle huge.
fn xlsx_cells(book: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Vec<Placed>, ImportError> {
    let mut reader = match book.worksheet_cells_reader(name) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
        reader => reader.map_err(damaged)?,
    };
    let (mut cells, mut bytes) = (Vec::new(), 0);
    while let Some(found) = reader.next_cell().map_err(damaged)? {
        let (row, column) = found.get_position();
        keep(&mut cells, &mut bytes, (row as usize, column as usize), &found.get_value().clone().into())?;
    }
    Ok(cells)
}

fn ods_cells(book: &mut Ods<Cursor<&[u8]>>, name: &str) -> Result<Vec<Placed>, ImportError> {
    let range = book.worksheet_range(name).map_err(damaged)?;
    let (mut cells, mut bytes, top) = (Vec::new(), 0, range.start().map_or(0, |start| start.0 as usize));
    range
        .used_cells()
        .try_for_each(|(row, column, data)| keep(&mut cells, &mut bytes, (top + row, column), data))?;
    Ok(cells)
}

/// Counts bytes as well as cells, because many cells can share one long text.
fn keep(
    cells: &mut Vec<Placed>,
    bytes: &mut usize,
    (row, column): (usize, usize),
    data: &Data,
) -> Result<(), ImportError> {
    let cell = match data {
        Data::Empty => return Ok(()),
        Data::Int(value) => Cell::number(*value as f64),
        // A spreadsheet shows 15 digits, and the rest is noise from its formulas.
        Data::Float(value) => Cell::number(format!("{value:.14e}").parse().unwrap_or(*value)),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::name(&format!("{year}-{month:02}-{day:02}"))
        }
        other => Cell::text(&other.to_string()),
    };
    *bytes += cell.text.len();
    cells.push((row, column, cell));
    super::check_size(*bytes).and(check_cells(cells.len()))
}
