//! How a set of trees is split: by which of some keys is the highest.
//!
//! A set's bound is that of a lottery over trees. Where those trees first differ, they have different roots on one
//! range. One cut between those roots rules the lottery out on both sides.

use std::ops::Range;

use super::set::{Member, Priced, TreeSet};
use crate::minimax::gains::{Fork, Gains};
use crate::minimax::rows::emphasis;

/// A smaller share of the lottery is rounding.
const LEAST_SHARE: f64 = 1e-9;

/// The trees in which the highest of `keys` is one of `highest`. The branches of a set have the same `keys`.
#[derive(Debug, Clone)]
pub(super) struct Branch {
    pub keys: Range<usize>,
    pub highest: Range<usize>,
    /// The fork, if there is one, and whether this is its upper side.
    pub side: Option<(Fork, bool)>,
}

/// The trees of a lottery, which are at most as many as the rows.
struct Drawn<'a> {
    set: &'a TreeSet,
    shares: Vec<f64>,
    /// For each choice of the set, a bit for each tree that has it.
    owners: Vec<u64>,
    /// Kept only to save allocations.
    below: Vec<usize>,
}

impl<'a> Drawn<'a> {
    fn new(set: &'a TreeSet, lottery: &[(Member, f64)]) -> Self {
        let (mut shares, mut owners) = (Vec::new(), vec![0; set.choice_count()]);
        for (member, share) in lottery.iter().filter(|(_, share)| *share > LEAST_SHARE).take(64) {
            member.choices.iter().for_each(|&choice| owners[choice as usize] |= 1 << shares.len());
            shares.push(*share);
        }
        Self { set, shares, owners, below: Vec::new() }
    }

    /// Adds the cost in each row of the subtrees that have a choice, each times its tree's share. Gives their share.
    fn add_costs(&mut self, choice: usize, totals: &mut [f64]) -> f64 {
        let (owners, mut sum) = (self.owners[choice], 0.0);
        for (tree, &share) in self.shares.iter().enumerate().filter(|(tree, _)| owners >> tree & 1 == 1) {
            sum += share;
            self.below.extend(self.set.sides_of(choice));
            while let Some(range) = self.below.pop() {
                self.set.add_weight(totals, share, range);
                if let Some(own) = self.set.on(range).find(|&choice| self.owners[choice] >> tree & 1 == 1) {
                    self.below.extend(self.set.sides_of(own));
                }
            }
        }
        sum
    }

    /// The most promising fork between two of these `choices` on one range, with its promise. Its key is the first
    /// of its upper side.
    fn best_fork(&mut self, choices: &[usize], emphasis: &[f64], gains: &Gains) -> Option<(f64, Fork)> {
        let width = emphasis.len();
        // Running sums over the choices: the costs in each row, and then the share.
        let mut sums = Vec::with_capacity(choices.len() * (width + 1));
        sums.resize(width + 1, 0.0);
        for (at, &choice) in choices.iter().enumerate() {
            if at > 0 {
                sums.extend_from_within(sums.len() - width - 1..);
            }
            let (costs, share) = sums[at * (width + 1)..].split_at_mut(width);
            share[0] += self.add_costs(choice, costs);
        }
        let all = &sums[sums.len() - width - 1..];
        let fork = |(pair, lower): (&[usize], &[f64])| {
            let before = lower[width] / all[width];
            let apart =
                (0..width).map(|row| (lower[row] - before * all[row]).abs() * emphasis[row]).sum::<f64>();
            let size = (apart / (before * (1.0 - before))).max(1e-15);
            let cut = (self.set.root_of(pair[0]) + self.set.root_of(pair[1])).div_ceil(2);
            let fork = Fork { key: cut, size, past: 1.0 - before };
            (gains.promise(fork), fork)
        };
        choices.windows(2).zip(sums.chunks_exact(width + 1)).map(fork).max_by(|a, b| a.0.total_cmp(&b.0))
    }
}

/// A set's branches, most promising first. It has none if it is one tree.
pub(super) fn branches(
    set: &TreeSet,
    priced: &Priced,
    mixture: &[f64],
    lottery: &[(Member, f64)],
    gains: &Gains,
) -> Option<Vec<Branch>> {
    let (mut drawn, emphasis) = (Drawn::new(set, lottery), emphasis(mixture));
    // The ranges that all trees of the lottery have, and whether all of the set do.
    let mut shared: Vec<(usize, bool)> = set.open(priced).map(|(range, _)| (range, true)).collect();
    let (mut best, mut choices) = (None::<(f64, Fork, Range<usize>)>, Vec::new());
    while let Some((range, is_open)) = shared.pop() {
        choices.clear();
        choices.extend(set.on(range).filter(|&choice| drawn.owners[choice] != 0));
        match choices[..] {
            [] => {}
            [only] => shared.extend(set.sides_of(only).map(|side| (side, false))),
            [first, .., last] => {
                let (promise, fork) = drawn.best_fork(&choices, &emphasis, gains)?;
                if best.as_ref().is_none_or(|best| promise > best.0) {
                    // Other trees have other ends to the range, but all have some highest key between these roots.
                    let keys =
                        if is_open { set.keys_of(range) } else { set.root_of(first)..set.root_of(last) + 1 };
                    best = Some((promise, fork, keys));
                }
            }
        }
    }
    let Some((_, fork, keys)) = best else { return around_a_root(set, priced) };
    let branch = |upper: bool| {
        let highest = if upper { fork.key..keys.end } else { keys.start..fork.key };
        Branch { keys: keys.clone(), highest, side: Some((fork, upper)) }
    };
    Some(vec![branch(fork.past > 0.5), branch(fork.past <= 0.5)])
}

/// For a lottery of one tree: the cheapest root of the heaviest open range, the roots before it and those after.
fn around_a_root(set: &TreeSet, priced: &Priced) -> Option<Vec<Branch>> {
    let (range, _) = set.open(priced).max_by(|a, b| a.1.total_cmp(&b.1))?;
    let (keys, root) = (set.keys_of(range), set.root_of(priced.cheapest(range)));
    let parts =
        [root..root + 1, keys.start..root, root + 1..keys.end].into_iter().filter(|part| !part.is_empty());
    Some(parts.map(|highest| Branch { keys: keys.clone(), highest, side: None }).collect())
}
