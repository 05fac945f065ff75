//! A tree of the user's, given by each key's level, and what is wrong with it if it is none.

use std::collections::HashMap;

use super::TreeKind;
use crate::bst::{LevelError, SearchTree};
use crate::huffman::{LengthError, PrefixCode};
use crate::table::{listed, quoted};

/// A few of these keys by name, and the number of the others.
pub fn some_of<'a>(keys: impl IntoIterator<Item = &'a String>) -> String {
    listed(keys.into_iter().map(|key| quoted(key)).collect(), 6)
}

/// The levels of `keys`, in their order, or a sentence that names the keys at fault. A code may have room
/// to spare.
pub fn levels_of(keys: &[String], kind: TreeKind, given: &[(String, u32)]) -> Result<Vec<u32>, String> {
    let by_key: HashMap<&String, u32> = given.iter().map(|(key, level)| (key, *level)).collect();
    let missing: Vec<&String> = keys.iter().filter(|key| !by_key.contains_key(key)).collect();
    if !missing.is_empty() {
        let what = if kind == TreeKind::Bst { "level" } else { "codeword" };
        return Err(format!("There is no {what} for {}.", some_of(missing)));
    }
    let levels: Vec<u32> = keys.iter().map(|key| by_key[key]).collect();
    let fault = match kind {
        TreeKind::Bst => SearchTree::from_levels(&levels).err().map(|error| in_a_tree(keys, &levels, &error)),
        TreeKind::Huffman => {
            PrefixCode::from_lengths(&levels).err().map(|error| in_a_code(keys, &levels, &error))
        }
    };
    fault.map_or(Ok(levels), Err)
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

fn in_a_code(keys: &[String], lengths: &[u32], error: &LengthError) -> String {
    if let LengthError::OutOfRange(key) = *error {
        return format!(
            "{} has the length {}, and lengths go from 1 to 65,536.",
            quoted(&keys[key]),
            lengths[key]
        );
    }
    let mut shortest_first: Vec<usize> = (0..keys.len()).collect();
    shortest_first.sort_by_key(|&key| lengths[key]);
    // The codewords of the last length that are still free. More than there are keys need no counting.
    let (mut free, mut length) = (1_u64, 0);
    let fits = |&&key: &&usize| {
        free = (free << (lengths[key] - length).min(32)).min(keys.len() as u64);
        length = lengths[key];
        free.checked_sub(1).inspect(|&left| free = left).is_some()
    };
    let (placed, left) = shortest_first.split_at(shortest_first.iter().take_while(fits).count());
    let names = |some: &[usize]| some_of(some.iter().map(|&key| &keys[key]));
    format!("The codewords of {} are so short that they leave no room for {}.", names(placed), names(left))
}
