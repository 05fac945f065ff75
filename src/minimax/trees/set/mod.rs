//! A set of search trees, as the roots still allowed on each range of keys.
//!
//! A tree's total in a row is the sum, over its subtrees, of the weight of their keys and gaps. So each choice
//! of a root has a cost that does not depend on its depth, and the best tree for a mixture of the rows
//! takes one pass over the choices. Under a limit on depth, the same keys are another range for each
//! number of levels that is left to them.
//!
//! A choice's *rise* is how much the least mixed total grows if a tree must have that choice. The
//! *slack* is how much it may grow before it passes the caps. [`within`] builds the first set and
//! [`narrow`] each later one, and both leave out the choices whose rise is above the slack.

mod narrow;
mod within;

use std::ops::Range;
use std::rc::Rc;

use crate::bst::SearchTree;
use crate::minimax::rows::{add, dot};
use crate::problem::Shape;

/// Stands for a side that is empty, or already counted in its parent's cost.
const SETTLED: u32 = 0;

/// A root for a range of keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pick {
    start: u16,
    end: u16,
    /// The levels that the range may take up. It never has use for more than it has keys.
    room: u16,
    root: u16,
}

/// A pick that a set allows.
#[derive(Debug, Clone, Copy)]
struct Choice {
    pick: Pick,
    /// The numbers of the ranges to the left and right of the root.
    sides: [u32; 2],
}

#[derive(Debug, Clone)]
pub(super) struct TreeSet {
    /// The number of rows.
    width: usize,
    /// Range `r` has the choices `ends[r - 1]..ends[r]`. A range comes after its sides, and range 0 is
    /// [`SETTLED`].
    ends: Vec<u32>,
    choices: Vec<Choice>,
    /// `width` numbers for each choice.
    costs: Vec<f64>,
    /// The ranges that every tree of the set has, and that are below no other choice.
    open: Vec<u32>,
    /// The cost of all that is outside the open ranges.
    base: Vec<f64>,
    /// The picks on ranges that have one subtree left.
    settled: Vec<Rc<[Pick]>>,
}

/// The result of one pass, for one mixture.
#[derive(Debug, Clone, Default)]
pub(super) struct Priced {
    /// The least mixed cost of a subtree that starts with each choice.
    by_choice: Vec<f64>,
    by_range: Vec<Cheapest>,
}

/// The least mixed cost on a range, and the first choice that has it.
#[derive(Debug, Clone, Copy)]
struct Cheapest {
    cost: f64,
    choice: u32,
}

impl Priced {
    /// How much the least mixed total rises if `range` takes `choice`.
    pub fn rise(&self, range: usize, choice: usize) -> f64 {
        self.by_choice[choice] - self.by_range[range].cost
    }
}

/// One tree of the set.
#[derive(Debug, Clone)]
pub(super) struct Member {
    pub choices: Vec<u32>,
    pub totals: Vec<f64>,
}

impl TreeSet {
    /// A set without ranges, with room for this many choices.
    fn empty(base: Vec<f64>, settled: Vec<Rc<[Pick]>>, room: usize) -> Self {
        let width = base.len();
        let mut ends = Vec::with_capacity(room + 1);
        ends.push(0);
        Self {
            width,
            ends,
            choices: Vec::with_capacity(room),
            costs: Vec::with_capacity(room * width),
            open: Vec::new(),
            base,
            settled,
        }
    }

    /// Makes a range of the choices that were added since the last one, and gives its number.
    #[inline]
    fn end_range(&mut self) -> u32 {
        self.ends.push(self.choices.len() as u32);
        self.ends.len() as u32 - 1
    }

    /// The numbers of the choices on a range.
    #[inline]
    pub fn on(&self, range: usize) -> Range<usize> {
        self.ends[range - 1] as usize..self.ends[range] as usize
    }

    /// What a choice adds to the total in each row.
    #[inline]
    fn cost(&self, choice: usize) -> &[f64] {
        &self.costs[choice * self.width..][..self.width]
    }

    /// The open ranges, each with its keys.
    pub fn open(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        self.open.iter().map(|&range| {
            let pick = self.choices[self.on(range as usize).start].pick;
            (range as usize, pick.start.into()..pick.end.into())
        })
    }

    /// About how much memory the set and its prices take.
    pub fn bytes(&self) -> usize {
        (self.costs.capacity() + 6 * self.choices.capacity() + 2 * self.settled.len()) * 8
    }

    /// Prices every choice for a mixture of the rows, by Knuth's recurrence over the choices left.
    pub fn price(&self, mixture: &[f64], priced: &mut Priced) {
        let Priced { by_choice, by_range } = priced;
        by_choice.clear();
        by_choice.extend(self.costs.chunks_exact(self.width).map(|cost| dot(cost, mixture)));
        by_range.clear();
        by_range.push(Cheapest { cost: 0.0, choice: 0 });
        for range in 1..self.ends.len() {
            let mut cheapest = Cheapest { cost: f64::INFINITY, choice: 0 };
            for choice in self.on(range) {
                let [left, right] = self.choices[choice].sides;
                by_choice[choice] += by_range[left as usize].cost + by_range[right as usize].cost;
                if by_choice[choice] < cheapest.cost {
                    cheapest = Cheapest { cost: by_choice[choice], choice: choice as u32 };
                }
            }
            by_range.push(cheapest);
        }
    }

    /// The best tree at these prices.
    pub fn best(&self, priced: &Priced) -> Member {
        let best = |range: &u32| priced.by_range[*range as usize].choice;
        let mut member =
            Member { choices: Vec::with_capacity(self.ends.len().min(64)), totals: self.base.clone() };
        member.choices.extend(self.open.iter().map(best));
        let mut next = 0;
        while let Some(&choice) = member.choices.get(next) {
            add(&mut member.totals, 1.0, self.cost(choice as usize));
            let sides = self.choices[choice as usize].sides;
            member.choices.extend(sides.iter().filter(|&&side| side != SETTLED).map(best));
            next += 1;
        }
        member
    }

    /// A member as a tree on all keys, with the picks that are settled.
    pub fn tree(&self, member: &Member, shape: Shape) -> SearchTree {
        let chosen = member.choices.iter().map(|&choice| self.choices[choice as usize].pick);
        let mut picks: Vec<Pick> =
            self.settled.iter().flat_map(|picks| picks.iter().copied()).chain(chosen).collect();
        picks.sort_unstable();
        let mut rooms = vec![0; shape.keys];
        SearchTree::from_roots(shape.keys, |keys, parent| {
            let room = parent.map_or(whole_room(shape), |parent| rooms[parent] - 1).min(keys.len());
            let sought = (keys.start as u16, keys.end as u16, room as u16);
            let root =
                picks[picks.partition_point(|pick| (pick.start, pick.end, pick.room) < sought)].root.into();
            rooms[root] = room;
            root
        })
    }
}

/// The levels that the whole tree may take up.
pub(super) fn whole_room(shape: Shape) -> usize {
    shape.limit.map_or(shape.keys, |limit| limit as usize)
}
