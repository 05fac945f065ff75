//! Making room in a code for the keys without weight.
//!
//! They need next to no room in the relaxation, though in a code they cost some key a whole digit. So a
//! node chooses that key, their *host*, and the rest goes on without them. Under a limit on depth they may
//! not fit beside any key. They then take the longest length, and their space is kept free.
//!
//! Above base 2, the other keys may be too few to fill a tree exactly. Then any code of theirs has a free place on its
//! deepest level, and no host is needed.

use super::CodeSpace;
use super::relaxed::{Relaxed, Solution};
use crate::sort::ascending;

#[derive(Debug, Clone, Copy)]
pub(super) enum Lodging {
    /// This key is one digit longer than the search has it, and they fill the subtrees beside it.
    Beside(usize),
    /// Their space is kept free. If a key is named, it is too deep to be their host.
    Reserved(Option<usize>),
}

/// Where they are in a node's codes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Lodged {
    /// All keys have weight.
    Nowhere,
    /// The node's lengths are those of the other keys' code, before any of them is made a host.
    NotYet,
    Beside(usize),
    /// In the free place on the deepest level.
    Deepest,
    /// At this length, in space that is kept free.
    At(u32),
}

impl CodeSpace<'_> {
    pub(super) fn weightless(&self) -> usize {
        self.rows.key_count() - self.weighty
    }

    /// Where they are at the root of the search.
    pub(super) fn first_lodging(&self, relaxed: &mut Relaxed) -> Lodged {
        let shape = self.rows.shape();
        match shape.limit {
            _ if self.weightless() == 0 => Lodged::Nowhere,
            _ if shape.base.dummies(self.weighty) == 0 => Lodged::NotYet,
            None => Lodged::Deepest,
            Some(limit) => {
                relaxed.reserve(self.rows, self.weightless(), limit);
                Lodged::At(limit)
            }
        }
    }

    /// The deepest level on which the subtrees beside one key hold them all.
    fn deepest_host(&self) -> Option<u32> {
        let shape = self.rows.shape();
        Some(shape.limit? - shape.base.ceil_log(self.weightless().div_ceil(shape.base.get() - 1)))
    }

    /// Whether to choose a host now. Where one costs next to nothing, each would only repeat the search of the others,
    /// so the choice is put off. Under a limit it decides the room, and comes first.
    pub(super) fn are_hosts_dear(&self, solution: &Solution, slack: f64) -> bool {
        self.rows.shape().limit.is_some() || solution.weights.iter().all(|&weight| weight > slack / 100.0)
    }

    /// Ways that together include a best code: some key that outweighs no other is its deepest, and is
    /// either high enough to be a host or too deep. The lightest in `mixture` comes first.
    pub(super) fn lodgings(&self, mixture: &[f64]) -> Vec<Lodging> {
        let keys = 0..self.weighty;
        let is_too_deep = |level: &u32| self.deepest_host().is_some_and(|deepest| *level > deepest);
        // Keeping space free alone includes every code, and bounds well where the limit is tight.
        if self.deepest_host().is_some()
            && self.rows.optimal_levels(mixture)[keys.clone()].iter().any(is_too_deep)
        {
            return vec![Lodging::Reserved(None)];
        }
        let outweighs_none = |&key: &usize| !keys.clone().any(|other| self.dominance.outweighs(key, other));
        let lightest_first = ascending(self.rows.mixed(mixture).into_iter().take(self.weighty));
        let hosts: Vec<usize> = lightest_first.into_iter().filter(outweighs_none).collect();
        let deep =
            hosts.iter().filter(|_| self.deepest_host().is_some()).map(|&key| Lodging::Reserved(Some(key)));
        hosts.iter().copied().map(Lodging::Beside).chain(deep).collect()
    }

    /// The relaxation with this lodging. Gives nothing if a key has no length left.
    pub(super) fn lodged(&self, mut relaxed: Relaxed, lodging: Lodging) -> Option<(Relaxed, Lodged)> {
        let deepest = self.deepest_host().map_or(u16::MAX, |level| level as u16);
        match lodging {
            Lodging::Beside(host) => {
                relaxed.charge(self.rows.of(host));
                relaxed
                    .restrict(self.rows, host, 1, deepest.saturating_sub(1))
                    .then_some((relaxed, Lodged::Beside(host)))
            }
            Lodging::Reserved(deep) => {
                let limit = self.rows.shape().limit?;
                relaxed.reserve(self.rows, self.weightless(), limit);
                deep.is_none_or(|key| relaxed.restrict(self.rows, key, deepest + 1, u16::MAX))
                    .then_some((relaxed, Lodged::At(limit)))
            }
        }
    }

    /// Completes the lengths of the keys that have weight.
    pub(super) fn add_weightless(&self, lengths: &mut Vec<u32>, lodged: Lodged) {
        let deepest = || (0..lengths.len()).max_by_key(|&key| lengths[key]).unwrap_or(0);
        let host = match lodged {
            Lodged::Nowhere => return,
            Lodged::At(length) => return lengths.resize(self.rows.key_count(), length),
            Lodged::Beside(host) => host,
            Lodged::Deepest => return lengths.push(lengths[deepest()]),
            Lodged::NotYet => deepest(),
        };
        lengths[host] += 1;
        lengths.resize(self.rows.key_count(), self.rows.shape().limit.unwrap_or(lengths[host]));
    }
}
