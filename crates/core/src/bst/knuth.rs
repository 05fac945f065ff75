//! Knuth's optimal binary search tree for one list of weights, in O(n²).
//!
//! `gaps` is empty, or has the weights of the n + 1 gaps. A miss costs its comparisons, so a range
//! weighs its keys and the gaps from before its first key to after its last.

use std::ops::Range;

use super::SearchTree;
use crate::listen::Listener;

/// One cell of the table has been filled.
#[derive(Debug, Clone, PartialEq)]
pub struct Cell {
    pub keys: Range<usize>,
    /// The roots that were tried.
    pub tried: Range<usize>,
    /// The first of the best roots.
    pub root: usize,
    pub cost: f64,
}

/// The least cost of a tree on every range of keys.
#[derive(Debug, Clone, PartialEq)]
pub struct KnuthTable {
    count: usize,
    /// The row for `start` holds the ranges `start..start` to `start..count`. Rows follow each
    /// other from `start == count` down to 0, the order in which they are filled.
    costs: Vec<f64>,
}

impl KnuthTable {
    pub fn new(keys: &[f64], gaps: &[f64], listener: &mut impl Listener<Cell>) -> Self {
        let mut table = Self { count: keys.len(), costs: vec![0.0; Self::cells(keys.len())] };
        table.fill(keys, gaps, keys.len(), Self::sides, listener);
        table
    }

    pub fn cells(count: usize) -> usize {
        (count + 1) * (count + 2) / 2
    }

    /// The table of trees without any level, in which only empty ranges have a finite cost.
    pub(super) fn without_levels(count: usize) -> Self {
        let mut table = Self { count, costs: vec![f64::INFINITY; Self::cells(count)] };
        for start in 0..=count {
            let at = table.index(start..start);
            table.costs[at] = 0.0;
        }
        table
    }

    /// Fills the ranges of up to `longest` keys, taking the cost under a root from `sides`. A best root of
    /// a range lies between those of the range without its last key and without its first, so the roots
    /// tried add up to O(n²).
    pub(super) fn fill(
        &mut self,
        keys: &[f64],
        gaps: &[f64],
        longest: usize,
        sides: impl Fn(&Self, Range<usize>, usize) -> f64,
        listener: &mut impl Listener<Cell>,
    ) {
        let gap = |gap: usize| gaps.get(gap).copied().unwrap_or(0.0);
        let with_next_gap: Vec<f64> = keys.iter().zip(1..).map(|(key, next)| key + gap(next)).collect();
        // `roots[end]` belongs to the row before until this row overwrites it.
        let mut roots = vec![0; self.count + 1];
        for start in (0..self.count).rev() {
            let (mut weight, mut root) = (gap(start), start);
            roots[start + 1] = start;
            for end in start + 1..=self.count.min(start + longest) {
                weight += with_next_gap[end - 1];
                // Rounding can cross the two ends when weights are not whole.
                let tried = root.min(roots[end])..root.max(roots[end]) + 1;
                let mut least = f64::INFINITY;
                for candidate in tried.clone() {
                    let sides = sides(self, start..end, candidate);
                    if sides < least {
                        (least, root) = (sides, candidate);
                    }
                }
                let (at, cost) = (self.index(start..end), least + weight);
                self.costs[at] = cost;
                roots[end] = root;
                listener.hear(|| Cell { keys: start..end, tried, root, cost });
            }
        }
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

    /// The root with the cheapest sides. Of equally good ones it takes the one nearest the middle, so
    /// that keys of weight zero form a balanced tree and not a path.
    pub fn best_root(&self, keys: Range<usize>) -> usize {
        let rank =
            |root: usize| (self.sides(keys.clone(), root), (2 * root + 1).abs_diff(keys.start + keys.end));
        keys.clone()
            .reduce(|best, root| if rank(root) < rank(best) { root } else { best })
            .unwrap_or(keys.start)
    }

    /// An optimal tree on `keys`, renumbered from 0.
    pub fn tree(&self, keys: Range<usize>) -> SearchTree {
        SearchTree::from_roots(keys.len(), |part, _| {
            self.best_root(keys.start + part.start..keys.start + part.end) - keys.start
        })
    }
}

/// A search tree of least cost for these weights, which are finite and not negative.
pub fn knuth(keys: &[f64], gaps: &[f64]) -> SearchTree {
    KnuthTable::new(keys, gaps, &mut ()).tree(0..keys.len())
}
