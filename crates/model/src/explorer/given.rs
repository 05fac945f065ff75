//! The user's own tree.

use robust_trees_core::bst::SearchTree;
use robust_trees_core::project::sheet::Given;
use robust_trees_core::table::visible;
use robust_trees_core::{Rules, Table, TreeKind};

use super::scene::Scene;
use crate::wording::words::{name, tree_noun};

pub fn given_title(given: &Given, kind: TreeKind) -> String {
    if given.name.is_empty() { format!("Your {}", tree_noun(kind)) } else { name(&given.name) }
}

/// A row for each key, for the user to fill in. It holds their present answer if that fits. A large table has none.
pub fn form(table: &Table, kind: TreeKind, rules: Rules, given: Option<&Given>) -> Option<String> {
    const MOST_KEYS: usize = 40;
    let given = given.and_then(|given| Some((given, given.on(table, kind, rules).ok()?)));
    let entries: Option<Vec<String>> = given.and_then(|(given, levels)| match kind {
        TreeKind::Bst => Some(levels.iter().map(u32::to_string).collect()),
        TreeKind::Huffman => Some(given.code_on(table, rules)?.codewords()),
    });
    let row = |key: usize| {
        format!("{} = {}\n", visible(&table.keys()[key]), entries.as_ref().map_or("", |all| &all[key]))
    };
    let kept = rules.kept_keys(kind, table);
    (kept.len() <= MOST_KEYS).then(|| kept.into_iter().map(row).collect())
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
