//! LaTeX's `tabular` and its kin.

use unicode_normalization::UnicodeNormalization;

use crate::grid::{Cell, Grid, check_cells};
use crate::{Account, ImportError};

const STARTS: [&str; 3] = [r"\begin{tabular", r"\begin{array", r"\begin{longtable"];
/// Commands whose first groups are no text, each with the number of those.
const SETTINGS: [(&str, usize); 9] = [
    ("cline", 1),
    ("cmidrule", 1),
    ("rowcolor", 1),
    ("cellcolor", 1),
    ("textcolor", 1),
    ("caption", 1),
    ("label", 1),
    ("multicolumn", 2),
    ("multirow", 2),
];
const ACCENTS: [(char, char); 5] =
    [('`', '\u{300}'), ('\'', '\u{301}'), ('^', '\u{302}'), ('~', '\u{303}'), ('"', '\u{308}')];

pub(super) fn is_meant(text: &str) -> bool {
    let is_row = |line: &str| line.contains(" & ") && line.contains(r"\\");
    STARTS.iter().any(|start| text.contains(start))
        || text.lines().take(20).filter(|line| is_row(line)).count() > 1
}

/// The first table in the text.
pub(super) fn grid(text: &str, account: &mut Account) -> Result<Grid, ImportError> {
    account.note("The text was read as a LaTeX table.");
    // Private characters stand for the escaped signs while the table is cut up.
    let text = text.replace(r"\\", "\u{e000}").replace(r"\%", "\u{e001}").replace(r"\&", "\u{e002}");
    let text: Vec<&str> = text.lines().map(|line| line.split('%').next().unwrap_or_default()).collect();
    let text = text.join(" ");
    let mut body = text.as_str();
    if let Some((_, rest)) = STARTS.iter().find_map(|start| text.split_once(start)) {
        body = rest.split_once('}').map_or("", |(_, rest)| rest).split(r"\end{").next().unwrap_or_default();
        while body.trim_start().starts_with(['{', '[']) {
            body = group(body).1;
        }
    }
    check_cells(body.matches(['&', '\u{e000}']).count())?;
    let cells = |row: &str| {
        let row = if row.starts_with('[') { group(row).1 } else { row };
        let spanned = |cell: &str| {
            cell.split_once(r"\multicolumn")
                .and_then(|(_, rest)| group(rest).0.parse().ok())
                .unwrap_or(1_usize)
                .clamp(1, 64)
        };
        row.split('&')
            .flat_map(|cell| {
                std::iter::once(Cell::text(&plain(cell))).chain(vec![Cell::default(); spanned(cell) - 1])
            })
            .collect()
    };
    Grid::of_rows(
        None,
        body.split('\u{e000}').map(cells).filter(|cells: &Vec<Cell>| !cells.iter().all(Cell::is_blank)),
    )
}

/// What is in the braces or brackets that a text starts with, and what follows them.
fn group(text: &str) -> (&str, &str) {
    let (text, mut depth) = (text.trim_start(), 0);
    for (at, c) in text.char_indices() {
        depth += i32::from("{[(".contains(c)) - i32::from("}])".contains(c));
        if depth <= 0 {
            return if at == 0 { ("", text) } else { (&text[1..at], &text[at + 1..]) };
        }
    }
    ("", "")
}

/// A cell's text without its commands, braces and dollars.
fn plain(mut rest: &str) -> String {
    let (mut text, mut accent) = (String::new(), None);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '{' | '}' | '$' => {}
            '\\' => {
                let name_length = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
                let (name, after) = rest.split_at(if name_length > 0 {
                    name_length
                } else {
                    rest.chars().next().map_or(0, char::len_utf8)
                });
                accent = ACCENTS.iter().find(|accent| name.parse() == Ok(accent.0)).map(|accent| accent.1);
                rest = command(name, after, &mut text);
            }
            '\u{e001}' => text.push('%'),
            '\u{e002}' => text.push('&'),
            '~' => text.push(' '),
            _ => text.extend(std::iter::once(c).chain(accent.take())),
        }
    }
    text.trim().nfc().collect()
}

/// Writes what a command stands for, if anything, and gives the text after it.
fn command<'a>(name: &str, mut rest: &'a str, text: &mut String) -> &'a str {
    match name {
        "_" | "#" | "$" | "{" | "}" => *text += name,
        "ss" => text.push('ß'),
        "textvisiblespace" => text.push('␣'),
        "frac" | "tfrac" | "dfrac" => {
            let (above, after) = group(rest);
            let (below, after) = group(after);
            text.extend([above, "/", below]);
            rest = after;
        }
        "cmidrule" if rest.starts_with('(') => rest = group(rest).1,
        _ => {}
    }
    let settings = SETTINGS.iter().find(|setting| setting.0 == name).map_or(0, |setting| setting.1);
    (0..settings).fold(rest, |rest, _| group(rest).1)
}
