//! The user's own tree.

use robust_trees_core::TreeKind;
use robust_trees_core::bst::SearchTree;
use robust_trees_core::project::sheet::Given;

use super::scene::Scene;
use crate::wording::words::{name, tree_noun};

pub fn given_title(given: &Given, kind: TreeKind) -> String {
    if given.name.is_empty() { format!("Your {}", tree_noun(kind)) } else { name(&given.name) }
}

/// The levels after `key` is rotated above its parent.
pub fn rotated(levels: &[u32], key: usize) -> Option<Vec<u32>> {
    let rotated = SearchTree::from_levels(levels).ok()?.rotated(key).levels().to_vec();
    (rotated != levels).then_some(rotated)
}

/// The shown tree, as one of the user's.
pub fn copy_of(scene: &Scene) -> Given {
    match scene.code() {
        Some(code) => Given::of_codewords(scene.question().keys(), code.codewords(), code.base()),
        None => Given::new(scene.question().keys(), scene.levels()),
    }
}

/// The shown code, with the codewords of two keys swapped.
pub fn swapped(scene: &Scene, first: usize, second: usize) -> Option<Given> {
    let code = scene.code().filter(|_| first != second)?;
    let mut words = code.codewords();
    words.swap(first, second);
    Some(Given::of_codewords(scene.question().keys(), words, code.base()))
}
