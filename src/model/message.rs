//! Using a tree: searching it for a key, and spelling a message in a code.

use std::collections::HashMap;

use crate::bst::SearchTree;
use crate::table::key_order;

/// The keys that a search for `sought` compares with, and whether the last of them is it.
///
/// A key that is not in the tree can be placed only if the keys are `sorted`.
pub(crate) fn search(tree: &SearchTree, keys: &[String], sought: &str, sorted: bool) -> (Vec<usize>, bool) {
    let alike = |key: &String| key.to_lowercase() == sought.to_lowercase();
    if let Some(key) = keys.iter().position(|key| key == sought).or_else(|| keys.iter().position(alike)) {
        return (tree.path(key), true);
    }
    let gap = keys.partition_point(|key| key_order(&[key.as_str(), sought])[0] == 0);
    // The search ends at the deeper of the two keys beside the gap.
    let last = (gap.saturating_sub(1)..keys.len().min(gap + 1)).max_by_key(|&key| tree.levels()[key]);
    (last.filter(|_| sorted).map(|last| tree.path(last)).unwrap_or_default(), false)
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Symbol {
    Key(usize),
    /// Text that is no key.
    Unknown(String),
}

/// Cuts a message into keys, the longest first, ignoring case where it has no exact key. White space
/// that is no key only separates.
pub(crate) fn symbols(message: &str, keys: &[String]) -> Vec<Symbol> {
    let exact: HashMap<&str, usize> = keys.iter().map(String::as_str).zip(0..).collect();
    let folded: HashMap<String, usize> = keys.iter().map(|key| key.to_lowercase()).zip(0..).collect();
    let longest = keys.iter().map(String::len).max().unwrap_or(0).min(80) + 2;
    let (mut rest, mut symbols) = (message, Vec::new());
    while let Some(first) = rest.chars().next() {
        let starts = (1..=longest).rev().filter_map(|length| rest.get(..length));
        let found = starts.into_iter().find_map(|start| {
            Some((*exact.get(start).or_else(|| folded.get(&start.to_lowercase()))?, start.len()))
        });
        match (found, symbols.last_mut()) {
            (Some((key, _)), _) => symbols.push(Symbol::Key(key)),
            _ if first.is_whitespace() => {}
            (None, Some(Symbol::Unknown(text))) => text.push(first),
            (None, _) => symbols.push(Symbol::Unknown(first.into())),
        }
        rest = &rest[found.map_or(first.len_utf8(), |found| found.1)..];
    }
    symbols
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_ends_at_the_key_or_beside_its_gap() {
        let (tree, keys) = (SearchTree::from_levels(&[2, 3, 1]).unwrap(), ["b", "d", "f"].map(String::from));
        assert_eq!(search(&tree, &keys, "D", true), (vec![2, 0, 1], true));
        assert_eq!(search(&tree, &keys, "a", true), (vec![2, 0], false));
        assert_eq!(search(&tree, &keys, "e", true), (vec![2, 0, 1], false));
        assert_eq!(search(&tree, &keys, "z", true), (vec![2], false));
    }

    #[test]
    fn a_message_is_cut_into_the_longest_keys() {
        let keys = ["A", "NA", "🌳", ""].map(String::from);
        assert_eq!(
            symbols("na a?!🌳", &keys),
            [Symbol::Key(1), Symbol::Key(0), Symbol::Unknown("?!".into()), Symbol::Key(2)]
        );
    }
}
