//! Knuth's optimal binary search tree for one list of weights, in O(n²).

use std::ops::Range;

use super::SearchTree;
use crate::listen::Listener;

/// One cell of the table has been filled.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Cell {
    pub keys: Range<usize>,
    /// The roots that were tried.
    pub tried: Range<usize>,
    /// The first of the best roots.
    pub root: usize,
    pub cost: f64,
}

/// The least cost of a tree on every range of keys.
#[derive(Debug, Clone)]
pub(crate) struct KnuthTable {
    count: usize,
    /// The row for `start` holds the ranges `start..start` to `start..count`. Rows follow each
    /// other from `start == count` down to 0, the order in which they are filled.
    costs: Vec<f64>,
}

impl KnuthTable {
    /// Fills the table. A best root of a range lies between those of the range without its last key
    /// and without its first, so the roots tried add up to O(n²).
    pub fn new(weights: &[f64], listener: &mut impl Listener<Cell>) -> Self {
        let count = weights.len();
        let mut table = Self { count, costs: vec![0.0; (count + 1) * (count + 2) / 2] };
        // `roots[end]` belongs to the row before until this row overwrites it.
        let mut roots = vec![0; count + 1];
        for start in (0..count).rev() {
            let (mut weight, mut root) = (0.0, start);
            roots[start + 1] = start;
            for end in start + 1..=count {
                weight += weights[end - 1];
                // Rounding can cross the two ends when weights are not whole.
                let tried = root.min(roots[end])..root.max(roots[end]) + 1;
                let mut least = f64::INFINITY;
                for candidate in tried.clone() {
                    let sides = table.sides(start..end, candidate);
                    if sides < least {
                        (least, root) = (sides, candidate);
                    }
                }
                let (at, cost) = (table.index(start..end), least + weight);
                table.costs[at] = cost;
                roots[end] = root;
                listener.hear(|| Cell { keys: start..end, tried, root, cost });
            }
        }
        table
    }

    #[inline]
    fn index(&self, keys: Range<usize>) -> usize {
        let row = self.count - keys.start;
        row * (row + 1) / 2 + (keys.end - keys.start)
    }

    /// The least cost of a tree on `keys`, with its root on level 1.
    #[inline]
    pub fn cost(&self, keys: Range<usize>) -> f64 {
        self.costs[self.index(keys)]
    }

    /// The least costs of the two sides of `root`, together.
    #[inline]
    pub fn sides(&self, keys: Range<usize>, root: usize) -> f64 {
        self.cost(keys.start..root) + self.cost(root + 1..keys.end)
    }

    /// An optimal tree on `keys`, renumbered from 0. Of equally good roots it takes the one nearest
    /// the middle, so that keys of weight zero form a balanced tree and not a path.
    pub fn tree(&self, keys: Range<usize>) -> SearchTree {
        SearchTree::from_roots(keys.len(), |part, _| {
            let part = keys.start + part.start..keys.start + part.end;
            let rank = |root: usize| {
                (self.sides(part.clone(), root), (2 * root + 1).abs_diff(part.start + part.end))
            };
            let best = part.clone().reduce(|best, root| if rank(root) < rank(best) { root } else { best });
            best.unwrap_or(part.start) - keys.start
        })
    }
}

/// A search tree of least cost for `weights`, which are finite and not negative.
pub(crate) fn knuth(weights: &[f64], listener: &mut impl Listener<Cell>) -> SearchTree {
    KnuthTable::new(weights, listener).tree(0..weights.len())
}
