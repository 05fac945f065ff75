//! The user's own tree.

use robust_trees_core::bst::SearchTree;
use robust_trees_core::huffman::PrefixCode;
use robust_trees_core::project::sheet::Given;
use robust_trees_core::table::visible;
use robust_trees_core::{Rules, Table, TreeKind};

use super::scene::Scene;
use crate::wording::words::{name, tree_noun};

pub fn given_title(given: &Given, kind: TreeKind) -> String {
    if given.name.is_empty() { format!("Your {}", tree_noun(kind)) } else { name(&given.name) }
}

/// A row for each key, for the user to fill in. It has what their present answer says of that key. A large table has none.
pub fn form(table: &Table, kind: TreeKind, rules: Rules, given: Option<&Given>) -> Option<String> {
    const MOST_KEYS: usize = 40;
    let (keys, kept) =
        (table.keys(), Some(rules.kept_keys(kind, table)).filter(|kept| kept.len() <= MOST_KEYS)?);
    let entries = given.filter(|given| given.base == rules.base).and_then(|given| match kind {
        TreeKind::Bst => {
            let level =
                |key: &String| Some(given.levels.iter().find(|(other, _)| other == key)?.1.to_string());
            Some(keys.iter().map(|key| level(key).unwrap_or_default()).collect())
        }
        TreeKind::Huffman => given.codewords_on(keys).or_else(|| {
            let (own_keys, lengths): (Vec<String>, Vec<u32>) = given.levels.iter().cloned().unzip();
            let words = PrefixCode::canonical(&lengths, given.base).ok()?.codewords();
            Given::of_codewords(&own_keys, words, given.base).codewords_on(keys)
        }),
    });
    let row = |key: usize| {
        format!("{} = {}\n", visible(&keys[key]), entries.as_ref().map_or("", |all: &Vec<String>| &all[key]))
    };
    Some(kept.into_iter().map(row).collect())
}

/// Where the next row of the form ends, if the caret is at the end of a row. Both count UTF-16 units, as a browser does.
pub fn end_of_next_row(form: &str, caret: usize) -> Option<usize> {
    let (mut end, mut is_next) = (0, false);
    for row in form.split('\n') {
        end += row.encode_utf16().count();
        if is_next {
            return row.contains(" =").then_some(end);
        }
        is_next = end == caret;
        end += 1;
    }
    None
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
