//! Text with one row on each line: finding what parts its cells, and parting them.

use super::lines;
use crate::grid::{Cell, Grid, check_cells, mode};
use crate::{Account, CORNER, ImportError, refuse};

/// In order of preference, where several read a file equally well.
const SEPARATORS: [(u8, &str); 4] = [(b'\t', "tabs"), (b';', "semicolons"), (b'|', "bars"), (b',', "commas")];

pub(super) fn grid(text: &str, account: &mut Account) -> Result<Grid, ImportError> {
    if let Some(separator) = text
        .trim_start_matches('"')
        .strip_prefix(CORNER)
        .and_then(|rest| rest.trim_start_matches('"').bytes().next())
        && SEPARATORS.iter().any(|known| known.0 == separator)
    {
        return separated(text, separator, true);
    }
    let sample = &text[..(0..=text.len().min(1 << 16)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)];
    let mut best = (0, None);
    for ((separator, name), quoting) in
        SEPARATORS.into_iter().flat_map(|separator| [(separator, true), (separator, false)])
    {
        let fit = separated(sample, separator, quoting).map_or(0, |grid| fit(&grid));
        if fit > best.0 {
            best = (fit, Some((separator, name, quoting)));
        }
    }
    let spaced_fit = lines::spaced(sample).map_or(0, |grid| fit(&grid));
    // Prose is full of commas and seldom has tabs, semicolons or bars, so those are believed sooner.
    let wins = |separator: u8, fit: usize| match separator {
        b',' => fit >= spaced_fit && !cuts_numbers(sample),
        _ => 2 * fit >= spaced_fit,
    };
    match best {
        (best, Some((separator, name, quoting))) if wins(separator, best) => {
            account.note(format!("Cells are separated by {name}."));
            let grid = separated(text, separator, quoting)?;
            // Far down a word list, a lone quotation mark may be a key.
            if !quoting || !grid.rows.iter().flat_map(|row| &row.cells).any(|cell| cell.text.contains('\n')) {
                return Ok(grid);
            }
            let unquoted = separated(text, separator, false)?;
            Ok(if fit(&unquoted) > fit(&grid) { unquoted } else { grid })
        }
        _ => {
            account.note("Each line was read as a key and its numbers.");
            lines::spaced(text)
        }
    }
}

/// The text as a spreadsheet copies it. An empty line is an empty cell.
pub(super) fn tab_separated(text: &str) -> Result<Grid, ImportError> {
    let mut grid = Grid::separated_by(Some(b'\t'));
    for (line, number) in lines::numbered(text.trim_end_matches(['\r', '\n'])) {
        check_cells(line.matches('\t').count())?;
        grid.push(number, line.split('\t').map(Cell::text).collect())?;
    }
    Ok(grid)
}

/// How much the grid looks like a table: rows that have a number beside another cell, and one width.
fn fit(grid: &Grid) -> usize {
    let wide = || grid.rows.iter().filter(|row| row.cells.len() >= 2);
    let width = mode(wide().map(|row| row.cells.len()));
    wide()
        .map(|row| if row.numbers() > 0 { 2 + usize::from(Some(row.cells.len()) == width) } else { 0 })
        .sum()
}

/// Whether each line's first comma is inside a number that follows a space, as in `a 40,5`.
fn cuts_numbers(text: &str) -> bool {
    let in_number = |(before, after): (&str, &str)| {
        let rest = before.trim_end_matches(|c: char| c.is_ascii_digit());
        rest.len() < before.len()
            && rest.ends_with([' ', ':', '='])
            && after.starts_with(|c: char| c.is_ascii_digit())
    };
    lines::numbered(text).filter_map(|(line, _)| line.split_once(',')).all(in_number)
}

fn separated(text: &str, separator: u8, quoting: bool) -> Result<Grid, ImportError> {
    check_cells(text.bytes().filter(|&byte| byte == separator).count())?;
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .quoting(quoting)
        .from_reader(text.as_bytes());
    let mut grid = Grid::separated_by(Some(separator));
    let (mut line, mut counted) = (1, 0);
    for record in reader.records() {
        let record = record.or_else(|error| refuse(format!("The text cannot be read: {error}.")))?;
        // The reader's own count of lines misses empty ones, and those that end in a lone CR.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let start = start + text.bytes().skip(start).take_while(|byte| b"\r\n".contains(byte)).count();
        line += lines::numbered(&text[counted..start]).count() - 1;
        counted = start;
        let cell =
            |field: &str| Cell::text(if quoting && field.starts_with(' ') { unquoted(field) } else { field });
        grid.push(line, record.iter().map(cell).collect())?;
    }
    Ok(grid)
}

/// A field that is quoted after a space, as in `a, "b"`.
fn unquoted(field: &str) -> &str {
    field.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field)
}
