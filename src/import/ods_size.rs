//! How large an ods workbook becomes. A few bytes can repeat a cell millions of times, and calamine
//! expands them all, so they are counted first.

use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::grid::check_cells;
use super::workbook::damaged;
use super::{ImportError, check_size};

fn repeats(tag: &BytesStart, attribute: &str) -> usize {
    let value = tag.try_get_attribute(attribute).ok().flatten();
    value.map_or(1, |value| value.value.parse().unwrap_or(usize::MAX))
}

#[derive(Default)]
struct Tally {
    /// The cells in the sheets before this one, and the bytes of text so far.
    cells: usize,
    bytes: usize,
    /// The rows and columns passed, how often the last of each repeats, and the furthest filled.
    at: [usize; 2],
    times: [usize; 2],
    filled: [usize; 2],
}

impl Tally {
    fn advance(&mut self, axis: usize, times: usize) {
        (self.at[axis], self.times[axis]) = (self.at[axis].saturating_add(times), times);
    }

    fn fill(&mut self, bytes: usize) {
        self.filled = [0, 1].map(|axis| self.filled[axis].max(self.at[axis]));
        self.bytes =
            self.bytes.saturating_add(bytes.saturating_mul(self.times[0]).saturating_mul(self.times[1]));
    }

    fn all_cells(&self) -> usize {
        self.cells.saturating_add(self.filled[0].saturating_mul(self.filled[1]))
    }

    fn open(&mut self, tag: &BytesStart) {
        match tag.name().0 {
            "table:table" => *self = Self { cells: self.all_cells(), bytes: self.bytes, ..Self::default() },
            "table:table-row" => {
                self.advance(0, repeats(tag, "table:number-rows-repeated"));
                self.at[1] = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.advance(1, repeats(tag, "table:number-columns-repeated"));
                for attribute in tag.attributes().flatten() {
                    let name = attribute.key.0;
                    if name.starts_with("office:") || name == "table:formula" {
                        self.fill(attribute.value.len());
                    }
                }
            }
            "text:s" => self.fill(repeats(tag, "text:c")),
            "text:p" => self.fill(1),
            _ => {}
        }
    }
}

/// Refuses a `content.xml` that is damaged or passes the limits.
pub(super) fn check(content: impl BufRead) -> Result<(), ImportError> {
    let (mut reader, mut buffer, mut tally) = (Reader::from_reader(content), Vec::new(), Tally::default());
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => tally.open(&tag),
            Event::Text(text) if !text.trim().is_empty() => tally.fill(text.len()),
            Event::Eof => return Ok(()),
            _ => {}
        }
        check_cells(tally.all_cells()).and(check_size(tally.bytes))?;
    }
}
