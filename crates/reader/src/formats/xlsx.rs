//! One sheet of an xlsx workbook.

use std::io::{BufReader, Cursor};

use calamine::{DataRef, Xlsx, XlsxError};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::ods::attribute;
use super::workbook::{Contents, damaged};
use crate::ImportError;
use crate::grid::Cell;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Reads cell by cell, because one stray cell far away would make the sheet's rectangle huge.
pub(super) fn contents(
    book: &mut Xlsx<Cursor<&[u8]>>,
    archive: &mut Archive,
    name: &str,
) -> Result<Contents, ImportError> {
    let mut contents = Contents::default();
    let mut reader = match book.worksheet_cells_reader(name) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(contents),
        reader => reader.map_err(damaged)?,
    };
    while let Some(cell) = reader.next_cell_with_formula().map_err(damaged)? {
        let place = (cell.pos.0 as usize, cell.pos.1 as usize);
        match (cell.value, cell.formula) {
            (DataRef::Empty, Some(formula)) => contents.put(place, Cell::formula(&formula))?,
            (value, _) => contents.put_data(place, &value.into())?,
        }
    }
    drop(reader);
    contents.merged = book.merge_cells_by_sheet_name(name).map_err(damaged)?;
    contents.hidden_rows = hidden_rows(archive, name).into_iter().map(|row| row - 1..row).collect();
    Ok(contents)
}

/// What `pick` finds in the tags of this name in one part of the archive.
fn in_tags<T>(
    archive: &mut Archive,
    part: &str,
    name: &str,
    pick: impl Fn(&BytesStart) -> Option<T>,
) -> Vec<T> {
    let (mut found, mut buffer) = (Vec::new(), Vec::new());
    let Ok(part) = archive.by_name(part) else { return found };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) if tag.name().0.rsplit(':').next() == Some(name) => {
                found.extend(pick(&tag));
            }
            Ok(Event::Eof) | Err(_) => return found,
            Ok(_) => {}
        }
    }
}

/// The numbers of the hidden rows, from 1. calamine does not tell them.
fn hidden_rows(archive: &mut Archive, sheet: &str) -> Vec<usize> {
    let is =
        |tag: &BytesStart, name: &str, value: &str| attribute(tag, name).is_some_and(|found| found == value);
    let ids = in_tags(archive, "xl/workbook.xml", "sheet", |tag| {
        attribute(tag, "r:id").filter(|_| is(tag, "name", sheet))
    });
    let target =
        |tag: &BytesStart| attribute(tag, "Target").filter(|_| ids.iter().any(|id| is(tag, "Id", id)));
    let Some(target) = in_tags(archive, "xl/_rels/workbook.xml.rels", "Relationship", target).pop() else {
        return Vec::new();
    };
    let part = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
    let number = |tag: &BytesStart| {
        attribute(tag, "r")?
            .parse()
            .ok()
            .filter(|&row| row > 0 && (is(tag, "hidden", "1") || is(tag, "hidden", "true")))
    };
    in_tags(archive, &part, "row", number)
}
