//! Which column holds a tree, and whether it holds codewords or levels.

use robust_trees_core::huffman::{Base, PrefixCode};
use robust_trees_core::problem::TreeKind;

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
    pub rows: &'a [&'a Row],
    pub base: Base,
    /// For each row, whether its key has no weight in any scenario.
    pub is_unused: Vec<bool>,
}

impl Columns<'_> {
    /// The column to read, and whether it holds codewords.
    pub fn values(&self, kind: TreeKind) -> (usize, bool) {
        let lengths = self.headed(&["length", "level", "depth"]);
        let named = self.headed(&["codeword"]).or(lengths).or_else(|| self.headed(&["code"]));
        match (kind, named) {
            (TreeKind::Bst, _) => (named.unwrap_or(1), false),
            (TreeKind::Huffman, Some(column)) => (column, Some(column) != lengths),
            (TreeKind::Huffman, None) => {
                // In `e 3 010` the codeword stands after its length, or after its weight.
                let last = self.rows.iter().map(|row| row.width() - 1).max().unwrap_or(1);
                let codewords = [last, 1].into_iter().find(|&column| self.has_codewords(column));
                (codewords.unwrap_or(1), codewords.is_some())
            }
        }
    }

    fn headed(&self, words: &[&str]) -> Option<usize> {
        let is_named = |cell: &Cell| words.iter().any(|word| cell.text.to_lowercase().contains(word));
        self.header?.cells.iter().skip(1).position(is_named).map(|place| place + 1)
    }

    fn texts(&self, column: usize) -> impl Iterator<Item = Option<&str>> {
        self.rows.iter().map(move |row| digits(row.cell(column), self.base))
    }

    /// Whether a column without a heading holds codewords. If they are in the wrong base, that is then the error.
    fn has_codewords(&self, column: usize) -> bool {
        let mut characters = self.texts(column).flatten().flat_map(str::chars);
        let is_in_base = characters.all(|digit| self.base.value_of(digit).is_some());
        self.has_leading_zeros(column)
            || self.follows_its_lengths(column)
            || is_in_base && self.has_no_length(column)
            || self.is_a_short_code(column)
    }

    /// No number is written as `02`.
    fn has_leading_zeros(&self, column: usize) -> bool {
        self.texts(column).flatten().any(|text| text.starts_with('0') && text.len() > 1)
    }

    /// As in the page's list, where a row is `e 3 110`.
    fn follows_its_lengths(&self, column: usize) -> bool {
        let mut pairs = self.texts(column - 1).zip(self.texts(column));
        column > 1
            && pairs.all(|(length, word)| {
                length.and_then(|text| text.parse().ok()) == Some(word.map_or(0, str::len))
            })
    }

    /// Whether some entry cannot be a length: it has a letter or three digits, or it is 0 for a key that is used.
    fn has_no_length(&self, column: usize) -> bool {
        self.texts(column).zip(&self.is_unused).any(|(text, is_unused)| match text {
            Some("0") => !is_unused,
            Some(text) => text.len() > 2 || text.parse::<u32>().is_err(),
            None => false,
        })
    }

    /// `1`, `20` and `21` are a prefix code in some base, and as lengths they would be absurd for three keys.
    fn is_a_short_code(&self, column: usize) -> bool {
        let words: Vec<&str> = self.texts(column).flatten().collect();
        let is_absurd =
            |word: &&str| word.len() > 1 && word.parse().is_ok_and(|length: usize| length > words.len());
        words.iter().any(is_absurd)
            && Base::new(16).is_ok_and(|any| PrefixCode::from_codewords(&words, any).is_ok())
    }
}
