//! The paper's R-BST (its Algorithms 1 and 2).

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::SearchTree;
use crate::listen::Listener;

/// Which of the two middle candidates R-BST takes when their number is even.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Median {
    /// The later key. It is the default because saved work depends on it.
    #[default]
    Upper,
    /// The earlier key, as in the paper's proof of the running time. The tree of the paper's experiment is
    /// nearest to this one.
    Lower,
}

/// One call of the paper's procedure A.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Call {
    pub keys: Range<usize>,
    /// The paper's v.
    pub least_level: u32,
    /// The paper's S.
    pub candidates: Vec<usize>,
    /// The paper's m.
    pub root: usize,
}

/// Merges the level vectors of k trees, k ≥ 1, into one tree in which no key lies more than
/// ⌈log₂(k + 1)⌉ times as deep as in any of them.
///
/// Takes O(kn + n²), within the O(kn²) of finding the k trees.
pub fn r_bst(own_levels: &[Vec<u32>], median: Median, listener: &mut impl Listener<Call>) -> SearchTree {
    let count = own_levels[0].len();
    let least: Vec<u32> =
        (0..count).map(|key| own_levels.iter().fold(u32::MAX, |least, own| least.min(own[key]))).collect();
    SearchTree::from_roots(count, |keys, _| {
        let least_level = keys.clone().fold(u32::MAX, |level, key| level.min(least[key]));
        let candidates: Vec<usize> = keys.clone().filter(|&key| least[key] == least_level).collect();
        let root = match median {
            Median::Upper => candidates[candidates.len() / 2],
            Median::Lower => candidates[(candidates.len() - 1) / 2],
        };
        listener.hear(|| Call { keys, least_level, candidates, root });
        root
    })
}
