//! The tables of a web page.

use unicode_normalization::char::compose;

use crate::grid::{Cell, Grid, check_cells};
use crate::{Account, ImportError, refuse};

/// Browsers know no wider span.
const MOST_SPANNED: usize = 1000;
/// What is in these is no part of a cell's text.
const UNSEEN: [&str; 3] = ["script", "style", "sup"];

pub(super) fn is_meant(text: &str) -> bool {
    text.contains('<')
        && ["<td", "<TD"].iter().any(|tag| text.contains(tag))
        && ["<tr", "<TR"].iter().any(|tag| text.contains(tag))
}

/// A table while it is being read.
#[derive(Default)]
struct Table {
    rows: Vec<Vec<String>>,
    /// For each column, the rows that a cell from above still spans.
    spanned: Vec<usize>,
    /// The open cell's text, and its spans across and down.
    cell: Option<(String, [usize; 2])>,
    cells: usize,
}

impl Table {
    /// Copies the cells that reach down to the end of the last row.
    fn fill_from_above(&mut self) {
        while let [.., above, row] = &mut self.rows[..]
            && self.spanned.get(row.len()).is_some_and(|&rows| rows > 0)
        {
            self.spanned[row.len()] -= 1;
            row.push(above.get(row.len()).cloned().unwrap_or_default());
            self.cells += 1;
        }
    }

    fn close_cell(&mut self) {
        let Some((text, [across, down])) = self.cell.take() else { return };
        let text = unescaped(&text.split_ascii_whitespace().collect::<Vec<_>>().join(" "));
        let Some(row) = self.rows.last_mut() else { return };
        // A cell across the whole table is a title, and fills no columns.
        let is_title = row.is_empty() && across > 1;
        for copy in 0..across {
            self.spanned.resize(self.spanned.len().max(row.len() + 1), 0);
            self.spanned[row.len()] = down - 1;
            row.push(if is_title && copy > 0 {
                String::new()
            } else {
                robust_trees_core::table::clip(&text, 400)
            });
        }
        self.cells += across;
        self.fill_from_above();
    }

    fn take_tag(&mut self, name: &str, tag: &str) {
        match name {
            "tr" => {
                self.close_cell();
                self.rows.push(Vec::new());
                self.fill_from_above();
            }
            "td" | "th" => {
                self.close_cell();
                self.cell =
                    Some((String::new(), ["colspan", "rowspan"].map(|attribute| span(tag, attribute))));
            }
            "/td" | "/th" | "/tr" => self.close_cell(),
            "br" | "p" => self.cell.iter_mut().for_each(|cell| cell.0.push(' ')),
            _ => {}
        }
    }
}

fn span(tag: &str, attribute: &str) -> usize {
    let value =
        tag.split_once(attribute).map_or("", |(_, rest)| rest.trim_start_matches(['=', '"', '\'', ' ']));
    value
        .split(|c: char| !c.is_ascii_digit())
        .next()
        .and_then(|digits| digits.parse().ok())
        .unwrap_or(1)
        .clamp(1, MOST_SPANNED)
}

/// The table with the most numbers.
pub(super) fn grid(text: &str, account: &mut Account) -> Result<Grid, ImportError> {
    let (mut open, mut closed, mut rest) = (vec![Table::default()], Vec::new(), text);
    let mut cells = 0;
    while let Some((before, from_tag)) = rest.split_once('<') {
        let (tag, after) = from_tag
            .split_once(if from_tag.starts_with("!--") { "-->" } else { ">" })
            .unwrap_or((from_tag, ""));
        let tag = tag.to_ascii_lowercase();
        let name =
            tag.split(|c: char| c.is_ascii_whitespace()).next().unwrap_or_default().trim_end_matches('/');
        rest = if UNSEEN.contains(&name) {
            after
                .split_once(&format!("</{name}"))
                .map_or("", |(_, rest)| rest.split_once('>').map_or("", |parts| parts.1))
        } else {
            after
        };
        let depth = open.len();
        let table = &mut open[depth - 1];
        table.cell.iter_mut().for_each(|cell| cell.0 += before);
        table.take_tag(name, &tag);
        cells += std::mem::take(&mut table.cells) + 1;
        check_cells(cells)?;
        match name {
            "table" => open.push(Table::default()),
            "/table" if depth > 1 => closed.extend(open.pop()),
            _ => {}
        }
    }
    if let Some((text, _)) = open.last_mut().and_then(|table| table.cell.as_mut()) {
        *text += rest;
    }
    let as_grid = |mut table: Table| {
        table.close_cell();
        Grid::of_rows(None, table.rows.iter().map(|row| row.iter().map(|text| Cell::text(text)).collect()))
    };
    let grids = closed
        .into_iter()
        .chain(open)
        .filter(|table| !table.rows.is_empty())
        .map(as_grid)
        .collect::<Result<Vec<_>, _>>()?;
    account.note(match grids.len() {
        1 => "The text was read as an HTML table.".to_owned(),
        count => format!("Of {count} HTML tables, the one with the most numbers was read."),
    });
    let most = grids
        .into_iter()
        .rev()
        .max_by_key(|grid| grid.rows.iter().map(crate::grid::Row::numbers).sum::<usize>());
    most.map_or_else(|| refuse("The HTML has no table with rows."), Ok)
}

fn unescaped(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => plain.extend(std::iter::once(character).chain(rest.chars())),
            None => plain.extend(std::iter::once('&').chain(part.chars())),
        }
    }
    plain
}

/// The entities that tables of letters use. An accented letter is named by its base and its accent.
fn entity(name: &str) -> Option<char> {
    const SIGNS: &str = "amp& lt< gt> quot\" apos' nbsp\u{a0} thinsp\u{2009} minus− ndash– mdash— szligß aeligæ AEligÆ oeligœ OEligŒ oslashø OslashØ ethð thornþ";
    const ACCENTS: &str =
        "grave\u{300} acute\u{301} circ\u{302} tilde\u{303} uml\u{308} ring\u{30a} caron\u{30c} cedil\u{327}";
    let named = |list: &str, name: &str| {
        list.split(' ').find_map(|entry| entry.strip_prefix(name)?.parse::<char>().ok())
    };
    if let Some(number) = name.strip_prefix('#') {
        let code = number
            .strip_prefix(['x', 'X'])
            .map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16));
        return char::from_u32(code.ok()?);
    }
    named(SIGNS, name).or_else(|| compose(name.chars().next()?, named(ACCENTS, name.get(1..)?)?))
}
