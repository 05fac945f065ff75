//! A set of search trees, as the roots still allowed on each range of keys.
//!
//! A tree's total in a row is the sum, over its subtrees, of the weight of their keys. So each choice
//! of a root has a cost that does not depend on its depth, and the best tree for a mixture of the rows
//! takes one pass over the choices.

use std::ops::Range;
use std::rc::Rc;

use crate::bst::SearchTree;
use crate::bst::knuth::KnuthTable;
use crate::minimax::rows::{Rows, add, dot};
use crate::minimax::walk::TooLarge;

/// The most numbers that the costs of one set may hold.
const MAX_COSTS: usize = 1 << 20;
/// Stands for a side that is empty, or already counted in its parent's cost.
const SETTLED: u32 = 0;
/// In the renumbering that [`TreeSet::narrowed`] returns: the choice is no longer allowed.
pub(super) const DROPPED: u32 = u32::MAX;
/// In the same: the choice is the only one left on its range, and has no number of its own.
pub(super) const FORCED: u32 = u32::MAX - 1;

/// A root for a range of keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pick {
    start: u16,
    end: u16,
    root: u16,
}

#[derive(Debug, Clone, Copy)]
struct Choice {
    pick: Pick,
    sides: [u32; 2],
}

#[derive(Debug, Clone)]
pub(super) struct TreeSet {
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
    /// The least mixed cost on each range, and the choice that has it.
    by_range: Vec<(f64, u32)>,
}

impl Priced {
    /// How much the least mixed total rises if `range` takes `choice`.
    pub fn rise(&self, range: usize, choice: usize) -> f64 {
        self.by_choice[choice] - self.by_range[range].0
    }
}

/// One tree of the set.
#[derive(Debug, Clone)]
pub(super) struct Member {
    pub choices: Vec<u32>,
    pub totals: Vec<f64>,
}

impl TreeSet {
    fn empty(base: Vec<f64>, settled: Vec<Rc<[Pick]>>, room: usize) -> Self {
        let (width, mut ends) = (base.len(), Vec::with_capacity(room + 1));
        ends.push(0);
        let (choices, costs) = (Vec::with_capacity(room), Vec::with_capacity(room * width));
        Self { width, ends, choices, costs, open: Vec::new(), base, settled }
    }

    /// A set that holds every tree whose cost in `table` is within `slack` of the least, as far as
    /// `most_roots` roots on each range allow.
    pub fn within(rows: &Rows, table: &KnuthTable, slack: f64, most_roots: usize) -> Result<Self, TooLarge> {
        let (count, width) = (rows.key_count(), rows.width());
        // The least rise that any tree needs to have a range as a subtree, by length and start.
        let mut rises: Vec<Vec<f64>> = vec![Vec::new(); count + 1];
        rises[count].push(0.0);
        let (mut picks, mut roots) = (Vec::new(), Vec::new());
        for length in (1..=count).rev() {
            for (start, above) in std::mem::take(&mut rises[length]).into_iter().enumerate() {
                if above > slack {
                    continue;
                }
                let keys = start..start + length;
                let least = keys
                    .clone()
                    .fold(f64::INFINITY, |least, root| least.min(table.sides(keys.clone(), root)));
                roots.clear();
                roots.extend(
                    keys.clone()
                        .map(|root| (above + (table.sides(keys.clone(), root) - least), root))
                        .filter(|root| root.0 <= slack),
                );
                if roots.len() > most_roots {
                    let rank = |&(rise, root): &(f64, usize)| {
                        ((rise * 1e12) as u64, root.abs_diff(start + length / 2))
                    };
                    roots.sort_by_key(rank);
                    roots.truncate(most_roots);
                }
                for &(rise, root) in &roots {
                    picks.push(Pick { start: start as u16, end: keys.end as u16, root: root as u16 });
                    for side in [start..root, root + 1..keys.end] {
                        let row = &mut rises[side.len()];
                        row.resize(count + 1 - side.len(), f64::INFINITY);
                        row[side.start] = row[side.start].min(rise);
                    }
                }
                if picks.len() * (width + 4) > MAX_COSTS {
                    return Err(TooLarge);
                }
            }
        }
        Ok(Self::of_picks(rows, &picks))
    }

    /// The set with these picks, which are grouped by range, longest first.
    fn of_picks(rows: &Rows, picks: &[Pick]) -> Self {
        let (count, width) = (rows.key_count(), rows.width());
        let mut before = vec![0.0; width];
        for key in 0..count {
            before.extend_from_within(key * width..);
            add(&mut before[(key + 1) * width..], 1.0, rows.of(key));
        }
        let mut set = Self::empty(vec![0.0; width], Vec::new(), picks.len());
        let mut numbers = vec![SETTLED; (count + 1) * (count + 2) / 2];
        let place = |start: u16, end: u16| usize::from(end) * (usize::from(end) + 1) / 2 + usize::from(start);
        for range in picks.chunk_by(|a, b| (a.start, a.end) == (b.start, b.end)).rev() {
            let Pick { start, end, .. } = range[0];
            let [low, high] = [start, end].map(|key| &before[usize::from(key) * width..][..width]);
            for &pick in range {
                let sides = [numbers[place(start, pick.root)], numbers[place(pick.root + 1, end)]];
                set.choices.push(Choice { pick, sides });
                set.costs.extend(high.iter().zip(low).map(|(high, low)| high - low));
            }
            numbers[place(start, end)] = set.ends.len() as u32;
            set.ends.push(set.choices.len() as u32);
        }
        set.open.push(set.ends.len() as u32 - 1);
        set
    }

    /// The numbers of the choices on a range.
    #[inline]
    pub fn on(&self, range: usize) -> Range<usize> {
        self.ends[range - 1] as usize..self.ends[range] as usize
    }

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

    pub fn bytes(&self) -> usize {
        (self.costs.capacity() + 6 * self.choices.capacity() + 2 * self.settled.len()) * 8
    }

    /// Prices every choice for a mixture of the rows.
    pub fn price(&self, mixture: &[f64], priced: &mut Priced) {
        let Priced { by_choice, by_range } = priced;
        by_choice.clear();
        by_choice.extend(self.costs.chunks_exact(self.width).map(|cost| dot(cost, mixture)));
        by_range.clear();
        by_range.push((0.0, 0));
        for range in 1..self.ends.len() {
            let mut best = (f64::INFINITY, 0);
            for choice in self.on(range) {
                let [left, right] = self.choices[choice].sides;
                by_choice[choice] += by_range[left as usize].0 + by_range[right as usize].0;
                if by_choice[choice] < best.0 {
                    best = (by_choice[choice], choice as u32);
                }
            }
            by_range.push(best);
        }
    }

    /// The best tree at these prices.
    pub fn best(&self, priced: &Priced) -> Member {
        let best = |range: &u32| priced.by_range[*range as usize].1;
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

    pub fn tree(&self, member: &Member, count: usize) -> SearchTree {
        let chosen = member.choices.iter().map(|&choice| self.choices[choice as usize].pick);
        let mut picks: Vec<Pick> =
            self.settled.iter().flat_map(|picks| picks.iter().copied()).chain(chosen).collect();
        picks.sort_unstable();
        SearchTree::from_roots(count, |keys, _| {
            let sought = (keys.start as u16, keys.end as u16);
            picks[picks.partition_point(|pick| (pick.start, pick.end) < sought)].root.into()
        })
    }

    /// The trees in which the open `range` takes `choice`, less the choices that would raise the
    /// mixed total by more than `slack` beyond that. Also gives each choice's new number.
    pub fn narrowed(&self, (range, choice): (usize, usize), priced: &Priced, slack: f64) -> (Self, Vec<u32>) {
        let mut numbers = vec![DROPPED; self.choices.len()];
        // For each range: the least rise that leads to it, and whether every tree has it.
        let mut reach = vec![(f64::INFINITY, false); self.ends.len()];
        self.open.iter().for_each(|&open| reach[open as usize] = (0.0, true));
        let (mut base, mut picks, mut room) = (self.base.clone(), Vec::new(), 0);
        for at in (1..self.ends.len()).rev() {
            let (above, certain) = reach[at];
            if above > slack {
                continue;
            }
            let (mut kept, mut last) = (0, 0);
            for other in if at == range { choice..choice + 1 } else { self.on(at) } {
                let rise = if at == range { 0.0 } else { above + priced.rise(at, other) };
                if rise <= slack {
                    (numbers[other], kept, last) = (0, kept + 1, other);
                    for side in self.choices[other].sides {
                        reach[side as usize].0 = reach[side as usize].0.min(rise);
                    }
                }
            }
            if certain && kept == 1 {
                add(&mut base, 1.0, self.cost(last));
                picks.push(self.choices[last].pick);
                self.choices[last].sides.iter().for_each(|&side| reach[side as usize].1 = true);
                (numbers[last], reach[at].0) = (FORCED, f64::INFINITY);
            } else {
                room += kept;
            }
        }
        let mut set = Self::empty(base, self.settled.clone(), room);
        // For each range: its new number, or else where its one subtree's cost is in `fixed`.
        let mut moved = vec![(SETTLED, None); self.ends.len()];
        let mut fixed: Vec<f64> = Vec::new();
        for at in (1..self.ends.len()).filter(|&at| reach[at].0 <= slack) {
            let (first, mut last) = (set.choices.len(), 0);
            for other in self.on(at) {
                if numbers[other] == DROPPED {
                    continue;
                }
                let Choice { pick, sides } = self.choices[other];
                let (sides, place) = (sides.map(|side| moved[side as usize]), set.costs.len());
                set.costs.extend_from_slice(self.cost(other));
                for cost in sides.iter().filter_map(|side| side.1) {
                    add(&mut set.costs[place..], 1.0, &fixed[cost..]);
                }
                (numbers[other], last) = (set.choices.len() as u32, other);
                set.choices.push(Choice { pick, sides: sides.map(|side| side.0) });
            }
            if let [Choice { pick, sides: [SETTLED, SETTLED] }] = set.choices[first..] {
                picks.push(pick);
                (numbers[last], moved[at].1) = (FORCED, Some(fixed.len()));
                fixed.extend(set.costs.drain(first * self.width..));
                set.choices.pop();
                continue;
            }
            moved[at].0 = set.ends.len() as u32;
            set.ends.push(set.choices.len() as u32);
            set.open.extend(reach[at].1.then_some(moved[at].0));
        }
        set.settled.push(picks.into());
        (set, numbers)
    }
}
