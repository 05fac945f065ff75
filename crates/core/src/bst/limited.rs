//! Optimal search trees of limited depth, by one of Knuth's tables for each number of levels left.
//!
//! Itai and Wessner showed in 1976 that Knuth's bounds on the root still hold, so each table takes O(n²).

use super::knuth::{KnuthTable, knuth};

/// The most keys that fit on this many levels.
pub(crate) fn capacity(levels: u32) -> usize {
    1_usize.checked_shl(levels).map_or(usize::MAX, |power| power - 1)
}

/// The table for trees of at most `levels` levels, from the one for a level less.
fn one_deeper(below: &KnuthTable, keys: &[f64], gaps: &[f64], levels: u32) -> KnuthTable {
    let mut table = KnuthTable::without_levels(keys.len());
    let longest = capacity(levels).min(keys.len());
    table.fill(keys, gaps, longest, |_, range, root| below.sides(range, root), &mut ());
    table
}

/// The levels of a search tree of least cost with no key below `limit`, which leaves room for all.
///
/// It holds two tables at a time and so finds one root at a time, which about doubles its O(n² · limit).
pub(crate) fn limited_levels(keys: &[f64], gaps: &[f64], limit: u32) -> Vec<u32> {
    let mut levels = vec![0; keys.len()];
    let mut open = vec![(0..keys.len(), 0)];
    while let Some((range, above)) = open.pop() {
        let (keys, gaps) = (&keys[range.clone()], gaps.get(range.start..=range.end).unwrap_or_default());
        let free = knuth(keys, gaps);
        if free.levels().iter().all(|level| above + level <= limit) {
            levels[range].iter_mut().zip(free.levels()).for_each(|(level, own)| *level = above + own);
            continue;
        }
        let deeper = |below: KnuthTable, levels: u32| one_deeper(&below, keys, gaps, levels);
        let below = (1..limit - above).fold(KnuthTable::without_levels(keys.len()), deeper);
        let root = range.start + below.best_root(0..keys.len());
        levels[root] = above + 1;
        open.extend([(range.start..root, above + 1), (root + 1..range.end, above + 1)]);
    }
    levels
}

/// The least cost of every range of keys, for every number of levels up to a limit.
pub(crate) struct DepthTables {
    /// By the number of levels, for as long as that makes a difference.
    limited: Vec<KnuthTable>,
    free: KnuthTable,
}

impl DepthTables {
    /// Gives nothing if the limit takes more than `most_cells` cells.
    pub fn new(keys: &[f64], gaps: &[f64], limit: Option<u32>, most_cells: usize) -> Option<Self> {
        let free = KnuthTable::new(keys, gaps, &mut ());
        let Some(limit) = limit else { return Some(Self { limited: Vec::new(), free }) };
        let mut limited = vec![KnuthTable::without_levels(keys.len())];
        for levels in 1..=limit {
            if (limited.len() + 1) * KnuthTable::cells(keys.len()) > most_cells {
                return None;
            }
            let table = one_deeper(&limited[limited.len() - 1], keys, gaps, levels);
            if table == free {
                break;
            }
            limited.push(table);
        }
        Some(Self { limited, free })
    }

    /// The table for trees of at most this many levels.
    #[inline]
    pub fn within(&self, levels: usize) -> &KnuthTable {
        self.limited.get(levels).unwrap_or(&self.free)
    }
}
