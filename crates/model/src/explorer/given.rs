//! The user's own tree.

use robust_trees_core::TreeKind;
use robust_trees_core::bst::SearchTree;
use robust_trees_core::project::sheet::Given;

use crate::wording::words::{name, tree_noun};

pub fn given_title(given: &Given, kind: TreeKind) -> String {
    if given.name.is_empty() { format!("Your {}", tree_noun(kind)) } else { name(&given.name) }
}

/// The levels after `key` is rotated above its parent.
pub fn rotated(levels: &[u32], key: usize) -> Option<Vec<u32>> {
    let rotated = SearchTree::from_levels(levels).ok()?.rotated(key).levels().to_vec();
    (rotated != levels).then_some(rotated)
}
