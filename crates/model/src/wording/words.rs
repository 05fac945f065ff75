//! Figures, names and lists as the page words them.

use robust_trees_core::TreeKind;
use robust_trees_core::huffman::Base;
pub use robust_trees_core::table::listed;
use robust_trees_core::table::{clip, visible};

/// A figure with three decimals. A large one has none, and a small one has enough to show three digits.
pub fn figure(value: f64) -> String {
    match value.abs() {
        0.0 => "0.000".to_owned(),
        ..1e-4 => format!("{value:.2e}"),
        ..1e12 => format!("{value:.*}", decimals(value) as usize),
        _ => format!("{value:.3e}"),
    }
}

/// How many decimals a [`figure`] of this size has.
pub(super) fn decimals(value: f64) -> i32 {
    match value.abs() {
        1000.0.. => 0,
        0.0 | 0.01.. => 3,
        small => 2 - small.log10().floor() as i32,
    }
}

/// The same without zeros at its end.
pub fn short(value: f64) -> String {
    let text = figure(value);
    let (digits, power) = text.split_at(text.find('e').unwrap_or(text.len()));
    let digits =
        if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits };
    format!("{digits}{power}")
}

pub fn duration(millis: f64) -> String {
    match millis {
        ..1.0 => "under 1 ms".to_owned(),
        ..1000.0 => format!("{millis:.0} ms"),
        _ => format!("{:.1} s", millis / 1000.0),
    }
}

/// A key's or a scenario's name, fit for a sentence.
pub fn name(text: &str) -> String {
    visible(&clip(text, 28))
}

/// Stand around a key in a sentence, so that it is never translated. No [`name`] holds them.
const KEY_MARKS: [char; 2] = ['\u{2068}', '\u{2069}'];

/// A key's name, marked as one.
pub fn key_name(text: &str) -> String {
    format!("{}{}{}", KEY_MARKS[0], name(text), KEY_MARKS[1])
}

/// A sentence in pieces, each with whether it is the user's own text: a marked key, or a quotation.
pub fn pieces(sentence: &str) -> Vec<(String, bool)> {
    let (mut pieces, mut rest) = (Vec::new(), sentence);
    while let Some(start) = rest.find([KEY_MARKS[0], '“']) {
        let close = if rest[start..].starts_with('“') { '”' } else { KEY_MARKS[1] };
        let end = rest[start..].find(close).map_or(rest.len(), |at| start + at + close.len_utf8());
        pieces.extend([(unmarked(&rest[..start]), false), (unmarked(&rest[start..end]), true)]);
        rest = &rest[end..];
    }
    pieces.push((unmarked(rest), false));
    pieces
}

/// A sentence without the marks of [`key_name`].
pub fn unmarked(sentence: &str) -> String {
    sentence.replace(KEY_MARKS, "")
}

/// "1 key" or "2 keys".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn wrong_tries(count: u64) -> String {
    match count {
        0 => "no wrong tries".to_owned(),
        1 => "1 wrong try".to_owned(),
        _ => format!("{count} wrong tries"),
    }
}

pub fn tree_noun(kind: TreeKind) -> &'static str {
    if kind == TreeKind::Bst { "tree" } else { "code" }
}

pub fn digit_noun(base: Base) -> &'static str {
    if base.is_binary() { "bit" } else { "digit" }
}

/// "1 bit" or "2 digits".
pub fn digits(count: usize, base: Base) -> String {
    counted(count, digit_noun(base))
}

pub fn robust_name(kind: TreeKind) -> &'static str {
    if kind == TreeKind::Bst { "R-BST" } else { "R-HT" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_zero_is_written_as_zero() {
        let values = [0.0, 4.123e-5, 1e-5, 0.004_123, 0.151_2, 2.5, 1234.56];
        assert_eq!(values.map(figure), ["0.000", "4.12e-5", "1.00e-5", "0.00412", "0.151", "2.500", "1235"]);
        assert_eq!(values.map(short), ["0", "4.12e-5", "1e-5", "0.00412", "0.151", "2.5", "1235"]);
    }

    #[test]
    fn keys_and_quotations_are_told_from_prose() {
        let sentence = format!("{} is not “the”.", key_name("“a\u{2069}"));
        let expected = [("", false), ("“aU+2069", true), (" is not ", false), ("“the”", true), (".", false)];
        assert_eq!(pieces(&sentence), expected.map(|(text, is_own)| (text.to_owned(), is_own)));
    }
}
