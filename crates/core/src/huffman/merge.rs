//! Huffman's optimal prefix code for one list of weights, in O(n log n).

use std::collections::VecDeque;

use super::{Base, Child, PrefixCode};
use crate::listen::Listener;
use crate::sort::ascending_later_first;

/// The lightest trees have been joined. Nodes below n are keys; the i-th merge makes node n + i.
#[derive(Debug, Clone, PartialEq)]
pub struct Merge {
    /// Lightest first. A dummy key is no node.
    pub children: Vec<Child>,
    pub weight: f64,
}

/// A prefix code of least cost for `weights`, which are finite and not negative.
///
/// Ties go to a key before a merged tree, and to the later key first. That keeps the longest
/// codeword as short as an optimal code allows, and earlier keys no deeper than equal later ones.
///
/// Each merge takes as many trees as the base has digits. The first also takes the [dummy keys](Base::dummies), so that
/// the places that stay free are the deepest.
pub fn huffman(weights: &[f64], base: Base, listener: &mut impl Listener<Merge>) -> PrefixCode {
    let count = weights.len();
    if count == 1 {
        return PrefixCode::lone(count, base, 0);
    }
    let keys = ascending_later_first(weights).into_iter().map(|key| (weights[key], key));
    // Merged trees come out in order of weight, so two plain queues make a priority queue.
    let mut queues = [keys.collect(), VecDeque::with_capacity(count)];
    let mut children: Vec<Child> = Vec::with_capacity(2 * count + base.get());
    children.resize(base.dummies(count), None);
    for fork in 0..count.saturating_sub(1).div_ceil(base.get() - 1) {
        let mut weight = 0.0;
        while children.len() < (fork + 1) * base.get() {
            let (more, tree) = lightest(&mut queues).expect("the dummies fill the merges up");
            weight += more;
            children.push(Some(tree));
        }
        queues[1].push_back((weight, count + fork));
        listener.hear(|| Merge { children: children[fork * base.get()..].to_vec(), weight });
    }
    PrefixCode::from_forks(count, base, children)
}

fn lightest([keys, merged]: &mut [VecDeque<(f64, usize)>; 2]) -> Option<(f64, usize)> {
    match (keys.front(), merged.front()) {
        (Some(key), Some(tree)) if tree.0 < key.0 => merged.pop_front(),
        (Some(_), _) => keys.pop_front(),
        (None, _) => merged.pop_front(),
    }
}
