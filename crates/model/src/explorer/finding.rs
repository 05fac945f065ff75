//! Looking for a key in the tree that is shown.

use robust_trees_core::bst::SearchTree;
use robust_trees_core::table::{byte_index, byte_of, character_of, clip, key_order, visible};

use super::scene::Scene;
use crate::wording::words::{counted, digits, key_name};

#[derive(Debug, Clone, PartialEq)]
pub struct Finding {
    /// The key at which the search ends.
    pub key: Option<usize>,
    /// The gap in which it fails.
    pub gap: Option<usize>,
    pub sentence: String,
}

pub fn find(scene: &Scene, query: &str) -> Option<Finding> {
    let (keys, code) = (scene.question().keys(), scene.code());
    let found = key_like(keys, query);
    let gap = gap_of(keys, query).filter(|_| found.is_none() && code.is_none());
    let levels = scene.levels();
    // A search that fails ends at the deeper of the two keys beside its gap.
    let beside =
        gap.and_then(|gap| (gap.saturating_sub(1)..keys.len().min(gap + 1)).max_by_key(|&key| levels[key]));
    let sentence = match (found.or(beside), code) {
        (None, _) => format!("{} is not a key.", key_name(query)),
        (Some(key), Some(_)) if levels[key] == 0 => {
            format!("{} is unused, and has no codeword.", key_name(&keys[key]))
        }
        (Some(key), Some(code)) => {
            let word = &code.codewords()[key];
            format!("{} is {}, {}.", key_name(&keys[key]), clip(word, 80), digits(word.len(), code.base()))
        }
        (Some(key), None) => {
            let path = SearchTree::from_levels(levels).ok()?.path(key);
            let names: Vec<String> = path.iter().map(|&key| key_name(&keys[key])).collect();
            let steps = format!("{}: {}", counted(path.len(), "comparison"), path_text(&names));
            match gap.map(|gap| scene.question().request.table.name_of_gap(gap, key_name)) {
                Some(gap) => format!(
                    "{} is not a key. The search fails after {steps}. It ends in the gap {gap}.",
                    key_name(query)
                ),
                None => format!("Found after {steps}."),
            }
        }
    };
    Some(Finding { key: found.or(beside).filter(|&key| levels[key] > 0), gap, sentence })
}

/// A long path loses its middle.
fn path_text(names: &[String]) -> String {
    match names {
        [first @ .., last] if first.len() > 14 => format!("{} → … → {last}", first[..12].join(" → ")),
        _ => names.join(" → "),
    }
}

/// The key that is `sought`, or else one that is printed so or differs only in case.
fn key_like(keys: &[String], sought: &str) -> Option<usize> {
    let byte = byte_of(sought).filter(|_| keys.len() >= 256).map(usize::from);
    let of_byte = || keys.iter().position(|key| byte.is_some() && byte_index(key) == byte);
    let alike = |key: &String| {
        key.to_lowercase() == sought.to_lowercase()
            || character_of(key).unwrap_or_else(|| visible(key)) == visible(sought)
    };
    keys.iter().position(|key| key == sought).or_else(|| keys.iter().position(alike)).or_else(of_byte)
}

/// The gap in which `sought` falls, if the keys are in their natural order or in that of their bytes.
fn gap_of(keys: &[String], sought: &str) -> Option<usize> {
    if key_order(keys).is_sorted() {
        return Some(keys.partition_point(|key| key_order(&[key.as_str(), sought])[0] == 0));
    }
    keys.is_sorted().then(|| keys.partition_point(|key| key.as_str() < sought))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_ends_at_the_key_or_in_its_gap() {
        let keys = |keys: [&str; 3]| keys.map(String::from);
        assert_eq!(key_like(&keys(["b", "d", "f"]), "D"), Some(1));
        assert_eq!(
            ["a", "E", "z"].map(|sought| gap_of(&keys(["b", "d", "f"]), sought)),
            [Some(0), Some(2), Some(3)]
        );
        assert_eq!(gap_of(&keys(["B", "Z", "a"]), "C"), Some(1));
        assert_eq!(gap_of(&keys(["d", "b", "f"]), "c"), None);
    }
}
