//! The variables that a dual step may meet, nearest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Most steps end at one of the first few, which a scan finds sooner than a heap is built.
const SCANS: usize = 3;

/// A variable whose reduced cost reaches zero after `ratio` of a dual step.
#[derive(Debug, Clone, Copy)]
pub(super) struct Breakpoint {
    pub ratio: f64,
    /// How much of the leaving variable's violation a whole move of this one repairs.
    pub repair: f64,
    /// A place among the free keys, or past their end for a slack.
    pub place: usize,
    /// The length from which a key would move.
    pub from: u16,
    pub longer: bool,
}

#[derive(Debug, Default)]
pub(super) struct Breakpoints {
    /// Those that were taken have an infinite ratio.
    all: Vec<Breakpoint>,
    taken: usize,
    /// The ratios and places in `all` of its first `heaped`.
    heap: BinaryHeap<Reverse<(u64, usize)>>,
    heaped: usize,
}

impl Breakpoints {
    pub fn clear(&mut self) {
        self.all.clear();
        self.heap.clear();
        (self.taken, self.heaped) = (0, 0);
    }

    #[inline]
    pub fn add(&mut self, point: Option<Breakpoint>) {
        if let Some(point) = point {
            self.all.push(point);
        }
    }

    /// Removes the first of those of least ratio.
    pub fn take_nearest(&mut self) -> Option<Breakpoint> {
        // The bits of numbers without a sign are in the order of their values.
        let ranks = self
            .all
            .iter()
            .enumerate()
            .skip(self.heaped)
            .map(|(at, point)| (point.ratio.abs().to_bits(), at));
        self.taken += 1;
        let (_, nearest) = if self.taken <= SCANS {
            ranks.reduce(|least, rank| std::hint::select_unpredictable(rank.0 < least.0, rank, least))?
        } else {
            self.heap.extend(ranks.map(Reverse));
            self.heaped = self.all.len();
            self.heap.pop()?.0
        };
        let point = self.all[nearest];
        self.all[nearest].ratio = f64::INFINITY;
        point.ratio.is_finite().then_some(point)
    }
}
