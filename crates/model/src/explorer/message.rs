//! Spelling a message in the keys of a code.

use std::collections::HashMap;

use robust_trees_core::table::{byte_of, quoted, visible};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Symbol {
    Key(usize),
    /// Text that is no key.
    Unknown(String),
}

/// Cuts a message into keys, the longest first, ignoring case where it has no exact key. White space
/// that is no key only separates. A key may be written as the page prints it. One that is not `kept` is unknown.
/// Where keys are bytes, a character is its bytes in UTF-8.
pub fn symbols(message: &str, keys: &[String], kept: &[usize]) -> Vec<Symbol> {
    let exact: HashMap<&str, usize> = keys.iter().map(String::as_str).zip(0..).collect();
    let alike =
        |&key: &usize| [visible(&keys[key]), keys[key].clone()].map(|text| (text.to_lowercase(), key));
    let folded: HashMap<String, usize> = kept.iter().flat_map(alike).collect();
    let bytes: HashMap<u8, usize> =
        kept.iter().filter_map(|&key| Some((byte_of(&keys[key])?, key))).collect();
    let longest = folded.keys().map(String::len).max().unwrap_or(0).min(80) + 2;
    let (mut rest, mut symbols) = (message, Vec::new());
    while let Some(first) = rest.chars().next() {
        let starts = (1..=longest).rev().filter_map(|length| rest.get(..length));
        let found = starts.into_iter().find_map(|start| {
            let key = exact.get(start).or_else(|| folded.get(&start.to_lowercase()))?;
            kept.binary_search(key).is_ok().then_some((*key, start.len()))
        });
        let as_bytes = || {
            first.to_string().bytes().map(|byte| bytes.get(&byte).copied()).collect::<Option<Vec<usize>>>()
        };
        match (found, symbols.last_mut()) {
            (Some((key, _)), _) => symbols.push(Symbol::Key(key)),
            _ if as_bytes().is_some() => symbols.extend(as_bytes().into_iter().flatten().map(Symbol::Key)),
            _ if first.is_whitespace() => {}
            (None, Some(Symbol::Unknown(text))) => text.push(first),
            (None, _) => symbols.push(Symbol::Unknown(first.into())),
        }
        rest = &rest[found.map_or(first.len_utf8(), |found| found.1)..];
    }
    symbols
}

pub fn keys_in(spelled: &[Symbol]) -> impl Iterator<Item = usize> {
    spelled.iter().filter_map(|symbol| if let Symbol::Key(key) = symbol { Some(*key) } else { None })
}

/// What is no key, quoted and each once: single characters if the keys are, and otherwise whole runs.
pub fn unknown_in(spelled: &[Symbol], keys: &[String]) -> Vec<String> {
    let are_letters = keys.iter().all(|key| key.chars().count() <= 1);
    let mut unknown = Vec::new();
    for symbol in spelled {
        match symbol {
            Symbol::Unknown(text) if are_letters => {
                unknown.extend(text.chars().map(|c| quoted(&c.to_string())));
            }
            Symbol::Unknown(text) => unknown.push(quoted(text)),
            Symbol::Key(_) => {}
        }
    }
    unknown.sort_unstable();
    unknown.dedup();
    unknown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_is_cut_into_the_longest_keys() {
        let keys = ["A", "NA", "🌳", ""].map(String::from);
        assert_eq!(
            symbols("na a?!🌳", &keys, &[0, 1, 2, 3]),
            [Symbol::Key(1), Symbol::Key(0), Symbol::Unknown("?!".into()), Symbol::Key(2)]
        );
    }

    #[test]
    fn a_character_is_its_bytes() {
        let keys = ["0x20", "0xC3", "0xA9"].map(String::from);
        assert_eq!(keys_in(&symbols("é 0x20", &keys, &[0, 1, 2])).collect::<Vec<_>>(), [1, 2, 0, 0]);
    }

    #[test]
    fn a_printed_space_is_a_space_and_a_dropped_key_is_no_other_key() {
        let keys = [" ", "a", "A"].map(String::from);
        assert_eq!(
            symbols("␣aA", &keys, &[0, 1]),
            [Symbol::Key(0), Symbol::Key(1), Symbol::Unknown("A".into())]
        );
    }
}
