//! Huffman's optimal prefix code for one list of weights, in O(n log n).

use std::collections::VecDeque;

use super::PrefixCode;
use crate::listen::Listener;

/// The two lightest trees have been joined. Nodes below n are keys; the i-th merge makes node n + i.
#[derive(Debug, Clone, PartialEq)]
pub struct Merge {
    pub children: [usize; 2],
    pub weight: f64,
}

/// A prefix code of least cost for `weights`, which are finite and not negative.
///
/// Ties go to a key before a merged tree, and to the later key first. That keeps the longest
/// codeword as short as an optimal code allows, and earlier keys no deeper than equal later ones.
pub fn huffman(weights: &[f64], listener: &mut impl Listener<Merge>) -> PrefixCode {
    let count = weights.len();
    let mut keys: Vec<(f64, usize)> = weights.iter().copied().zip(0..).collect();
    keys.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
    // Merged trees come out in order of weight, so two plain queues make a priority queue.
    let mut queues = [VecDeque::from(keys), VecDeque::with_capacity(count)];
    let mut forks = Vec::with_capacity(count);
    while let (Some(zero), Some(one)) = (lightest(&mut queues), lightest(&mut queues)) {
        let weight = zero.0 + one.0;
        queues[1].push_back((weight, count + forks.len()));
        forks.push([Some(zero.1), Some(one.1)]);
        listener.hear(|| Merge { children: [zero.1, one.1], weight });
    }
    PrefixCode::from_forks(count, forks)
}

fn lightest([keys, merged]: &mut [VecDeque<(f64, usize)>; 2]) -> Option<(f64, usize)> {
    match (keys.front(), merged.front()) {
        (Some(key), Some(tree)) if tree.0 < key.0 => merged.pop_front(),
        (Some(_), _) => keys.pop_front(),
        (None, _) => merged.pop_front(),
    }
}
