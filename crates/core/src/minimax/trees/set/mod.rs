//! A set of search trees, as the roots still allowed on each range of keys.
//!
//! A tree's total in a row is the sum, over its subtrees, of the weight of their keys and gaps. That weight is the
//! difference of two running sums, here called *points*. So to price a mixture of the rows takes one inner product for
//! each point and one addition for each choice. Under a limit on depth, the same keys are another range for each
//! number of levels that is left to them.
//!
//! A choice's *rise* is how much the least mixed total grows if a tree must have that choice. The
//! *slack* is how much it may grow before it passes the caps. [`within`] builds the first set and
//! [`narrow`] each later one, and both leave out the choices whose rise is above the slack.

mod narrow;
mod within;

use std::ops::Range;
use std::rc::Rc;

pub(super) use within::{Breadth, Opening};

use crate::bst::SearchTree;
use crate::minimax::rows::dot;
use crate::problem::Shape;

/// The number of the range without keys, and of the point that is 0 in each row.
const NOTHING: u32 = 0;

/// A root for a range of keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pick {
    start: u16,
    end: u16,
    /// The levels that the range may take up. It never has use for more than it has keys.
    room: u16,
    root: u16,
}

/// A range of keys that some tree of a set has as a subtree.
#[derive(Debug, Clone)]
struct Span {
    /// Its weight is the point `high` less the point `low`.
    low: u32,
    high: u32,
    /// Its choices, by rising root. It has none if only one subtree is left on it, whose cost is then its weight.
    choices: Range<u32>,
}

#[derive(Debug, Clone)]
pub(super) struct TreeSet {
    /// The number of rows.
    width: usize,
    /// `width` numbers for each point.
    points: Vec<f64>,
    /// A range comes after its sides.
    ranges: Vec<Span>,
    /// For each choice, its pick and the ranges to the left and right of its root.
    picks: Vec<Pick>,
    sides: Vec<[u32; 2]>,
    /// The ranges that every tree of the set has, and that are below no other choice. They ascend.
    open: Vec<u32>,
    /// The cost of all that is outside the open ranges.
    base: Vec<f64>,
    /// The picks on ranges that have one subtree left.
    settled: Vec<Rc<[Pick]>>,
}

/// The result of one pass, for one mixture.
#[derive(Debug, Clone, Default)]
pub(super) struct Priced {
    points: Vec<f64>,
    /// For each range, the least mixed cost of a subtree on it, and the first choice that has it.
    costs: Vec<f64>,
    cheapest: Vec<u32>,
}

impl Priced {
    pub fn cheapest(&self, range: usize) -> usize {
        self.cheapest[range] as usize
    }
}

/// One tree of the set.
#[derive(Debug, Clone)]
pub(super) struct Member {
    pub choices: Vec<u32>,
    pub totals: Vec<f64>,
}

impl TreeSet {
    /// A set without ranges, with room for so many of them and of choices.
    fn empty(base: Vec<f64>, settled: Vec<Rc<[Pick]>>, [ranges, choices]: [usize; 2]) -> Self {
        let mut spans = Vec::with_capacity(ranges + 1);
        spans.push(Span { low: NOTHING, high: NOTHING, choices: 0..0 });
        let mut points = Vec::with_capacity(base.len() * (2 * ranges + 1).min(64));
        points.resize(base.len(), 0.0);
        Self {
            width: base.len(),
            points,
            ranges: spans,
            picks: Vec::with_capacity(choices),
            sides: Vec::with_capacity(choices),
            open: Vec::new(),
            base,
            settled,
        }
    }

    #[inline]
    fn add_point(&mut self, point: &[f64]) -> u32 {
        self.points.extend_from_slice(point);
        (self.points.len() / self.width - 1) as u32
    }

    /// Makes a range of the choices from `first` on, and gives its number.
    #[inline]
    fn add_range(&mut self, [low, high]: [u32; 2], first: usize) -> u32 {
        self.ranges.push(Span { low, high, choices: first as u32..self.sides.len() as u32 });
        self.ranges.len() as u32 - 1
    }

    #[inline]
    fn point(&self, point: u32) -> &[f64] {
        &self.points[point as usize * self.width..][..self.width]
    }

    /// Adds so many `times` a range's weight in each row to `totals`.
    #[inline]
    pub fn add_weight(&self, totals: &mut [f64], times: f64, range: usize) {
        let Span { low, high, .. } = self.ranges[range];
        for ((total, high), low) in totals.iter_mut().zip(self.point(high)).zip(self.point(low)) {
            *total += times * (high - low);
        }
    }

    pub fn choice_count(&self) -> usize {
        self.sides.len()
    }

    /// The ranges beside a choice's root that have keys.
    #[inline]
    pub fn sides_of(&self, choice: usize) -> impl Iterator<Item = usize> + use<> {
        self.sides[choice].into_iter().filter(|&side| side != NOTHING).map(|side| side as usize)
    }

    pub fn root_of(&self, choice: usize) -> usize {
        self.picks[choice].root.into()
    }

    /// The keys of a range that has choices.
    pub fn keys_of(&self, range: usize) -> Range<usize> {
        let Pick { start, end, .. } = self.picks[self.on(range).start];
        start.into()..end.into()
    }

    /// The numbers of the choices on a range.
    #[inline]
    pub fn on(&self, range: usize) -> Range<usize> {
        self.ranges[range].choices.start as usize..self.ranges[range].choices.end as usize
    }

    /// The open ranges, each with its mixed weight.
    pub fn open(&self, priced: &Priced) -> impl Iterator<Item = (usize, f64)> {
        let weight =
            |Span { low, high, .. }: &Span| priced.points[*high as usize] - priced.points[*low as usize];
        self.open.iter().map(move |&range| (range as usize, weight(&self.ranges[range as usize])))
    }

    /// About how much memory the set and its prices take.
    pub fn bytes(&self) -> usize {
        8 * self.points.capacity()
            + 32 * self.ranges.capacity()
            + 16 * (self.sides.capacity() + self.settled.len())
    }

    /// The work of pricing it once.
    pub fn work(&self) -> usize {
        self.points.len() / 2 + 6 * self.ranges.len() + 2 * self.sides.len()
    }

    /// Prices every range for a mixture of the rows, by Knuth's recurrence over the choices left.
    pub fn price(&self, mixture: &[f64], priced: &mut Priced) {
        let Priced { points, costs, cheapest } = priced;
        points.clear();
        points.extend(self.points.chunks_exact(self.width).map(|point| dot(point, mixture)));
        costs.resize(self.ranges.len(), 0.0);
        cheapest.resize(self.ranges.len(), 0);
        let (points, costs, cheapest) = (&points[..], &mut costs[..], &mut cheapest[..]);
        for (range, Span { low, high, choices }) in self.ranges.iter().enumerate() {
            let (mut least, mut best) = (if choices.is_empty() { 0.0 } else { f64::INFINITY }, choices.start);
            for (&[left, right], choice) in
                self.sides[choices.start as usize..choices.end as usize].iter().zip(choices.clone())
            {
                let cost = costs[left as usize] + costs[right as usize];
                best = std::hint::select_unpredictable(cost < least, choice, best);
                least = if cost < least { cost } else { least };
            }
            costs[range] = least + (points[*high as usize] - points[*low as usize]);
            cheapest[range] = best;
        }
    }

    /// For each choice on a range, how much the least mixed total rises if the range takes it.
    #[inline]
    fn rises(&self, range: usize, priced: &Priced) -> impl Fn(usize) -> f64 {
        let sides = |choice: usize| {
            priced.costs[self.sides[choice][0] as usize] + priced.costs[self.sides[choice][1] as usize]
        };
        let least = sides(priced.cheapest[range] as usize);
        move |choice| sides(choice) - least
    }

    /// The best tree at these prices.
    pub fn best(&self, priced: &Priced) -> Member {
        let mut member =
            Member { choices: Vec::with_capacity(self.ranges.len().min(64)), totals: self.base.clone() };
        let visit = |member: &mut Member, range: u32| {
            if range != NOTHING {
                self.add_weight(&mut member.totals, 1.0, range as usize);
                if !self.on(range as usize).is_empty() {
                    member.choices.push(priced.cheapest[range as usize]);
                }
            }
        };
        self.open.iter().for_each(|&range| visit(&mut member, range));
        let mut next = 0;
        while let Some(&choice) = member.choices.get(next) {
            for side in self.sides[choice as usize] {
                visit(&mut member, side);
            }
            next += 1;
        }
        member
    }

    /// A member as a tree on all keys, with the picks that are settled.
    pub fn tree(&self, member: &Member, shape: Shape) -> SearchTree {
        let chosen = member.choices.iter().map(|&choice| self.picks[choice as usize]);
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

impl Pick {
    fn new(keys: &Range<usize>, room: usize, root: usize) -> Self {
        Self { start: keys.start as u16, end: keys.end as u16, room: room as u16, root: root as u16 }
    }
}

/// The levels that the whole tree may take up.
pub(super) fn whole_room(shape: Shape) -> usize {
    shape.limit.map_or(shape.keys, |limit| limit as usize)
}
