//! Which column holds a tree, and whether it holds codewords or levels.

use robust_trees_core::huffman::{Base, PrefixCode};
use robust_trees_core::problem::TreeKind;
use robust_trees_core::table::{MAX_SCENARIOS, Table, parse_weight};

use super::Entries;
use crate::grid::{Cell, Row};

/// The cell's digits, without the apostrophe that keeps a codeword text in a spreadsheet. Above base 10, some letters
/// are digits too.
pub(super) fn digits(cell: &Cell, base: Base) -> Option<&str> {
    let text = cell.trimmed().trim_matches(['\'', '"']);
    let text = text.strip_prefix("0b").filter(|_| base.value_of('b').is_none()).unwrap_or(text);
    let is_digit = |found: char| found.is_ascii_digit() || base.value_of(found).is_some();
    (!text.is_empty() && text.chars().all(is_digit)).then_some(text)
}

/// Whether a cell says that a key has no codeword.
pub(super) fn is_blank(cell: &Cell) -> bool {
    ["", "-", "–", "—"].contains(&cell.trimmed())
}

pub(super) struct Columns<'a> {
    pub header: Option<&'a Row>,
    pub rows: &'a [Row],
    pub base: Base,
    pub table: &'a Table,
    /// For each row, the place of its key in the table.
    pub places: Vec<Option<usize>>,
}

impl Columns<'_> {
    /// The column to read, and whether it holds codewords.
    pub fn values(&self, kind: TreeKind, told: Option<Entries>, notes: &mut Vec<String>) -> (usize, bool) {
        let is_code = kind == TreeKind::Huffman;
        let told = told.map(|entries| is_code && entries == Entries::Codewords);
        let lengths = self.headed(&["length", "level", "depth"]);
        let words = self.headed(&["codeword"]).filter(|_| told != Some(false) || lengths.is_none());
        if let Some(column) = words.or(lengths).or_else(|| self.headed(&["code"])) {
            return (column, told.unwrap_or(is_code && Some(column) != lengths));
        }
        let width = self.rows.iter().map(Row::width).max().unwrap_or(0).min(MAX_SCENARIOS + 3);
        let last = (1..width).rfind(|&column| self.texts(column).any(|text| !text.is_empty())).unwrap_or(1);
        let column = (1..last).find(|&column| !self.has_weights(column)).unwrap_or(last);
        if is_code && told != Some(false) && self.has_words_of_these_lengths(column) {
            return (column + 1, true);
        }
        if last > 1 {
            notes.push(format!("Each key has several entries, and entry number {column} was read."));
        }
        (column, told.unwrap_or_else(|| is_code && self.has_codewords(column)))
    }

    fn headed(&self, words: &[&str]) -> Option<usize> {
        let is_named = |cell: &Cell| words.iter().any(|word| cell.text.to_lowercase().contains(word));
        self.header?.cells.iter().skip(1).position(is_named).map(|place| place + 1)
    }

    fn texts(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| digits(row.cell(column), self.base).unwrap_or_default())
    }

    /// Whether a column repeats a scenario of the table, has decimals as probabilities do,
    /// or has large numbers before a code.
    fn has_weights(&self, column: usize) -> bool {
        let is_before_a_code =
            self.is_a_prefix_code(column + 1, self.base) && self.starts_with_zero(column + 1);
        if is_before_a_code && self.has_an_absurd_length(column) && !self.is_a_prefix_code(column, self.base)
        {
            return true;
        }
        let numbers: Vec<Option<f64>> =
            self.rows.iter().map(|row| parse_weight(row.cell(column).trimmed()).ok()).collect();
        let repeats = |weights: &Vec<f64>| {
            self.places
                .iter()
                .zip(&numbers)
                .all(|(place, &number)| place.is_none_or(|key| number == Some(weights[key])))
        };
        self.table.weights().iter().any(repeats)
            || numbers.iter().flatten().any(|number| number.fract() > 0.0)
    }

    /// As in the page's list, where a row is `e 3 110`.
    fn has_words_of_these_lengths(&self, column: usize) -> bool {
        let mut pairs = self.texts(column).zip(self.texts(column + 1));
        pairs.all(|(length, word)| length.parse() == Ok(word.len()))
            && (self.is_a_prefix_code(column + 1, self.base)
                || self.is_in_base(column + 1) && self.starts_with_zero(column + 1))
    }

    /// Whether some entry does, as in nearly every code.
    fn starts_with_zero(&self, column: usize) -> bool {
        self.texts(column).any(|text| text.starts_with('0'))
    }

    /// Whether a column without a heading holds codewords, be they right or wrong.
    fn has_codewords(&self, column: usize) -> bool {
        if !self.is_in_base(column) {
            // Then it is a code in the wrong base, or lengths such as `01`, `02` and `02`.
            return self.texts(column).any(|text| text.len() > 1)
                && !self.texts(column).all(|text| text.len() == 2 && text.starts_with('0'))
                && self.has_no_length(column)
                && Base::new(16).is_ok_and(|any| self.is_a_prefix_code(column, any));
        }
        // In base 3, `1`, `2`, `20` and `21` are a faulty code. In base 2, `1`, `10` and `11` are lengths.
        self.has_no_length(column)
            || self.is_a_prefix_code(column, self.base)
            || !self.base.is_binary() && self.has_an_absurd_length(column)
    }

    fn is_in_base(&self, column: usize) -> bool {
        self.texts(column).flat_map(str::chars).all(|digit| self.base.value_of(digit).is_some())
    }

    /// A good code has two longest codewords, so a list of its lengths has a repeat, and is no prefix code.
    fn is_a_prefix_code(&self, column: usize, base: Base) -> bool {
        PrefixCode::from_codewords(&self.texts(column).collect::<Vec<_>>(), base).is_ok()
    }

    /// Whether some entry is not written as a length is: `01`, `110`, `f`, or `0` for a key that is used.
    fn has_no_length(&self, column: usize) -> bool {
        self.texts(column).zip(&self.places).any(|(text, place)| match text {
            "0" => place.is_some_and(|key| self.table.is_used(key)),
            _ => {
                text.starts_with('0')
                    || text.len() > 2
                    || text.contains(|found: char| found.is_ascii_alphabetic())
            }
        })
    }

    /// Whether an entry of two digits or more is larger than the number of keys.
    fn has_an_absurd_length(&self, column: usize) -> bool {
        let is_absurd =
            |text: &str| text.len() > 1 && text.parse().is_ok_and(|length: usize| length > self.rows.len());
        self.texts(column).any(is_absurd)
    }
}
