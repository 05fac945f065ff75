//! Figures, names and lists as the page words them.

use robust_trees_core::TreeKind;
pub use robust_trees_core::table::listed;
use robust_trees_core::table::{clip, visible};

/// A figure with three decimals, or fewer when it is large.
pub fn figure(value: f64) -> String {
    match value.abs() {
        size if size >= 1e12 => format!("{value:.3e}"),
        size if size >= 1000.0 => format!("{value:.0}"),
        size if size < 5e-4 => "0.000".to_owned(),
        _ => format!("{value:.3}"),
    }
}

/// A number without trailing zeros, to at most three decimals.
pub fn short(value: f64) -> String {
    let text = figure(value);
    if text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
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

pub fn tree_noun(kind: TreeKind) -> &'static str {
    if kind == TreeKind::Bst { "tree" } else { "code" }
}

pub fn robust_name(kind: TreeKind) -> &'static str {
    if kind == TreeKind::Bst { "R-BST" } else { "R-HT" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_and_quotations_are_told_from_prose() {
        let sentence = format!("{} is not “the”.", key_name("“a\u{2069}"));
        let expected = [("", false), ("“aU+2069", true), (" is not ", false), ("“the”", true), (".", false)];
        assert_eq!(pieces(&sentence), expected.map(|(text, is_own)| (text.to_owned(), is_own)));
    }
}
