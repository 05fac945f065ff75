//! A tree of the user's, given by each key's level, and what is wrong with it if it is none.

use std::collections::HashMap;

use super::{Rules, TreeKind, Unused};
use crate::bst::{LevelError, SearchTree};
use crate::huffman::{Base, LengthError, PrefixCode};
use crate::sort::ascending;
use crate::table::{Table, listed, quoted};

/// A few of these keys by name, and the number of the others.
pub fn some_of<'a>(keys: impl IntoIterator<Item = &'a String>) -> String {
    listed(keys.into_iter().map(|key| quoted(key)).collect(), 6)
}

/// The levels of the table's keys, in their order, or a sentence that names the keys at fault. A code may have room
/// to spare. It may lack the keys that the rules drop, which then have the length 0.
pub fn levels_of(
    table: &Table,
    kind: TreeKind,
    rules: Rules,
    given: &[(String, u32)],
) -> Result<Vec<u32>, String> {
    let (keys, kept) = (table.keys(), rules.kept_keys(kind, table));
    let by_key: HashMap<&String, u32> = given.iter().map(|(key, level)| (key, *level)).collect();
    let missing: Vec<&String> =
        kept.iter().map(|&key| &keys[key]).filter(|key| !by_key.contains_key(key)).collect();
    if !missing.is_empty() {
        let what = if kind == TreeKind::Bst { "level" } else { "codeword" };
        return Err(format!("There is no {what} for {}.", some_of(missing)));
    }
    let levels: Vec<u32> = keys.iter().map(|key| by_key.get(key).copied().unwrap_or(0)).collect();
    let fault = match kind {
        TreeKind::Bst => SearchTree::from_levels(&levels).err().map(|error| in_a_tree(keys, &levels, &error)),
        TreeKind::Huffman => without_a_codeword(table, rules, &levels).or_else(|| {
            let error = PrefixCode::canonical(&levels, rules.base).err()?;
            Some(in_a_code(keys, &levels, rules.base, &error))
        }),
    };
    fault.map_or(Ok(levels), Err)
}

/// Names the keys that have the length 0 and need a codeword.
fn without_a_codeword(table: &Table, rules: Rules, lengths: &[u32]) -> Option<String> {
    let lacking = || (0..lengths.len()).filter(|&key| lengths[key] == 0);
    if let Some(key) = lacking().find(|&key| table.is_used(key)) {
        return Some(match rules.unused {
            Unused::Keep => out_of_range(&table.keys()[key], 0),
            Unused::Drop => format!(
                "{} has the length 0, but it is used, so it needs a codeword.",
                quoted(&table.keys()[key])
            ),
        });
    }
    (rules.unused == Unused::Keep && lacking().next().is_some()).then(|| {
        let names = some_of(lacking().map(|key| &table.keys()[key]));
        format!("There is no codeword for {names}. That is allowed only if unused keys are dropped.")
    })
}

fn out_of_range(key: &str, length: u32) -> String {
    format!("{} has the length {length}, and lengths go from 1 to 65,536.", quoted(key))
}

fn in_a_tree(keys: &[String], levels: &[u32], error: &LevelError) -> String {
    match *error {
        LevelError::NotSeparated(first, second) => format!(
            "{} are both on level {}, with no higher key between them.",
            some_of([&keys[first], &keys[second]]),
            levels[first]
        ),
        LevelError::SkipsLevel(key) => {
            let parent = SearchTree::closing_gaps(levels).ok().and_then(|tree| tree.parents()[key]);
            let reason = parent.map_or_else(
                || "it is the root, which has level 1".to_owned(),
                |parent| format!("its parent {} is on level {}", quoted(&keys[parent]), levels[parent]),
            );
            format!("{} is on level {}, but {reason}.", quoted(&keys[key]), levels[key])
        }
    }
}

fn in_a_code(keys: &[String], lengths: &[u32], base: Base, error: &LengthError) -> String {
    if let LengthError::OutOfRange(key) = *error {
        return out_of_range(&keys[key], lengths[key]);
    }
    let mut shortest_first = ascending(lengths.iter().copied().map(f64::from));
    shortest_first.retain(|&key| lengths[key] > 0);
    // The codewords of the last length that are still free. More than there are keys need no counting.
    let (mut free, mut length) = (1_usize, 0);
    let fits = |&&key: &&usize| {
        free = free.saturating_mul(base.get().saturating_pow(lengths[key] - length)).min(keys.len());
        length = lengths[key];
        free.checked_sub(1).inspect(|&left| free = left).is_some()
    };
    let (placed, left) = shortest_first.split_at(shortest_first.iter().take_while(fits).count());
    let names = |some: &[usize]| some_of(some.iter().map(|&key| &keys[key]));
    format!("The codewords of {} are so short that they leave no room for {}.", names(placed), names(left))
}
