//! The front of a string of zeros and ones, through the staircases of all its substrings.

use std::ops::Range;

pub use super::stairs::corners;
use super::stairs::{Arena, Counts, Cut, Stairs};
use crate::bst::SearchTree;

#[derive(Debug)]
pub struct Fronts {
    arena: Arena,
    /// By start, then by length.
    stairs: Vec<Vec<Stairs>>,
    ones_before: Vec<usize>,
}

impl Fronts {
    /// `bits` has at most 400 entries, each 0 or 1.
    pub fn new(bits: &[u8], mut progress: impl FnMut(f64)) -> Self {
        let mut ones_before = vec![0];
        for (key, &bit) in bits.iter().enumerate() {
            ones_before.push(ones_before[key] + usize::from(bit));
        }
        let mut fronts =
            Self { arena: Arena::new(), stairs: vec![vec![Stairs::EMPTY]; bits.len() + 1], ones_before };
        for end in 1..=bits.len() {
            progress((end as f64 / bits.len() as f64).powi(3));
            // The substrings that stop at `end`, by their start.
            let mut tails = vec![Stairs::EMPTY; end + 1];
            for start in (0..end).rev() {
                let counts = fronts.counts(&(start..end));
                tails[start] = fronts.arena.combine(&counts, &fronts.stairs[start], &tails[start + 1..]);
                fronts.stairs[start].push(tails[start]);
            }
        }
        fronts
    }

    fn counts(&self, keys: &Range<usize>) -> Counts {
        let ones = self.ones_before[keys.end] - self.ones_before[keys.start];
        Counts::new(keys.len() - ones, ones)
    }

    fn of(&self, keys: Range<usize>) -> &Stairs {
        &self.stairs[keys.start][keys.len()]
    }

    /// f(s, α) of a substring, for α from 0 to its α*.
    pub fn staircase(&self, keys: Range<usize>) -> Vec<u32> {
        self.arena.steps(self.of(keys)).iter().map(|&beta| beta as u32).collect()
    }

    /// The levels of a tree for each point of the front. Each keeps what roots it can from the one
    /// before, so that few nodes move from one point to the next.
    pub fn trees(&self) -> Vec<Vec<u32>> {
        let count = self.stairs.len() - 1;
        let mut before = SearchTree::balanced(count).levels().to_vec();
        let next = |[alpha, _]: [u32; 2]| {
            before = self.tree(alpha as usize, &before, None).levels().to_vec();
            before.clone()
        };
        corners(&self.staircase(0..count)).into_iter().map(next).collect()
    }

    /// The undominated points of the trees with this root.
    pub fn under_root(&self, root: usize) -> Vec<[u32; 2]> {
        let count = self.stairs.len() - 1;
        self.arena.corners_under(&Cut::new(
            &self.counts(&(0..count)),
            self.of(0..root),
            self.of(root + 1..count),
        ))
    }

    /// A tree for one of the points of [`Fronts::under_root`].
    pub fn tree_under(&self, root: usize, alpha: usize) -> SearchTree {
        self.tree(alpha, SearchTree::balanced(self.stairs.len() - 1).levels(), Some(root))
    }

    fn tree(&self, alpha: usize, like: &[u32], mut top: Option<usize>) -> SearchTree {
        // The 0-regret granted to each range that waits for its root, by its start.
        let mut granted = vec![alpha; like.len() + 1];
        SearchTree::from_roots(like.len(), |keys, _| {
            let (alpha, counts) = (granted[keys.start], self.counts(&keys));
            let cut = |root: usize| Cut::new(&counts, self.of(keys.start..root), self.of(root + 1..keys.end));
            let root = top.take().unwrap_or_else(|| {
                let beta = self.arena.steps(self.of(keys.clone()))[alpha];
                let roots = keys.clone().filter(|&root| self.arena.allows(&cut(root), alpha, beta));
                roots.min_by_key(|&root| like[root]).expect("each step of a staircase comes from some root")
            });
            let [left, right] = self.arena.shares(&cut(root), alpha);
            granted[keys.start] = left;
            if root + 1 < keys.end {
                granted[root + 1] = right;
            }
            root
        })
    }
}
