//! Looking for a key in the tree that is shown.

use super::outcome::Outcome;
use super::words::{counted, key_name};
use crate::bst::SearchTree;
use crate::table::{clip, key_order};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Finding {
    /// The key at which the search ends.
    pub key: Option<usize>,
    pub sentence: String,
}

/// `sorted` says whether the keys are in their natural order.
pub(crate) fn find(outcome: &Outcome, query: &str, sorted: bool) -> Option<Finding> {
    let (keys, code) = (outcome.keys(), outcome.code(outcome.shown));
    let (path, is_there) = match code {
        Some(_) => search(&SearchTree::balanced(keys.len()), keys, query, false),
        None => search(&SearchTree::from_levels(outcome.levels()).ok()?, keys, query, sorted),
    };
    let names: Vec<String> = path.iter().map(|&key| key_name(&keys[key])).collect();
    let steps = format!("{}: {}", counted(path.len(), "comparison"), path_text(&names));
    let key = path.last().copied();
    let sentence = match (key, code) {
        (None, _) => format!("{} is not a key.", key_name(query)),
        (Some(key), Some(code)) => {
            let word = &code.codewords()[key];
            format!("{} is {}, {}.", key_name(&keys[key]), clip(word, 80), counted(word.len(), "bit"))
        }
        _ if is_there => format!("Found after {steps}."),
        _ => format!("{} is not a key, which shows after {steps}.", key_name(query)),
    };
    Some(Finding { key, sentence })
}

/// A long path loses its middle.
fn path_text(names: &[String]) -> String {
    match names {
        [first @ .., last] if first.len() > 14 => format!("{} → … → {last}", first[..12].join(" → ")),
        _ => names.join(" → "),
    }
}

/// The keys that a search for `sought` compares with, and whether the last of them is it.
///
/// A key that is not in the tree can be placed only if the keys are `sorted`.
fn search(tree: &SearchTree, keys: &[String], sought: &str, sorted: bool) -> (Vec<usize>, bool) {
    let alike = |key: &String| key.to_lowercase() == sought.to_lowercase();
    if let Some(key) = keys.iter().position(|key| key == sought).or_else(|| keys.iter().position(alike)) {
        return (tree.path(key), true);
    }
    let gap = keys.partition_point(|key| key_order(&[key.as_str(), sought])[0] == 0);
    // The search ends at the deeper of the two keys beside the gap.
    let last = (gap.saturating_sub(1)..keys.len().min(gap + 1)).max_by_key(|&key| tree.levels()[key]);
    (last.filter(|_| sorted).map(|last| tree.path(last)).unwrap_or_default(), false)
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
}
