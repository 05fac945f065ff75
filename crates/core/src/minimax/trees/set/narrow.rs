//! From a set of trees to the part of it that one branch keeps, in three passes.
//!
//! 1. [`TreeSet::repriced`] drops the choices that the branch rules out, and prices the ranges above them again.
//! 2. [`Narrowing::drop_dear_choices`] goes from the longest ranges down, and drops each choice whose
//!    rise is above the slack. Where every tree has a range and one choice is left, that is forced.
//! 3. [`Narrowing::copy_kept_choices`] goes from the shortest ranges up, and builds the new set. A range
//!    with one subtree left is folded into that subtree's cost.

use super::{Member, NOTHING, Pick, Priced, TreeSet};
use crate::minimax::rows::add;
use crate::minimax::trees::branch::Branch;

/// In place of a choice's new number: it is no longer allowed.
const DROPPED: u32 = u32::MAX;
/// The same: it is the only one left on its range, and has no number of its own.
const FORCED: u32 = u32::MAX - 1;
/// The same, between the passes: it stays, and has no number yet.
const KEPT: u32 = 0;

/// What became of each choice when a set was narrowed.
pub(in crate::minimax::trees) struct Renumbering(Vec<u32>);

impl Renumbering {
    /// A tree of the old set as one of the new, if it is still there.
    pub fn of(&self, member: &Member) -> Option<Member> {
        let choices = member.choices.iter().map(|&choice| self.0[choice as usize]);
        choices.clone().all(|choice| choice != DROPPED).then(|| Member {
            choices: choices.filter(|&choice| choice != FORCED).collect(),
            totals: member.totals.clone(),
        })
    }
}

/// What becomes of a range of the old set.
#[derive(Debug, Clone, Copy)]
struct Fate {
    /// The least rise that leads to it. Infinite if it has no place in the new set.
    rise: f64,
    /// Whether every tree has it.
    certain: bool,
    /// Its number in the new set. A folded one gets that only when a choice needs it as a side.
    number: u32,
    /// If it is folded, where the cost of its one subtree starts among the folded costs.
    folded: Option<u32>,
}

struct Narrowing<'a> {
    old: &'a TreeSet,
    slack: f64,
    fates: Vec<Fate>,
    /// For each choice of the old set, its new number.
    numbers: Vec<u32>,
    /// The picks that have become the only ones on their ranges.
    settled: Vec<Pick>,
    folded_costs: Vec<f64>,
}

impl TreeSet {
    /// The trees of a branch, less the choices that would raise the mixed total by more than `slack`. Gives nothing if
    /// the branch itself does.
    pub fn narrowed(&self, branch: &Branch, priced: &Priced, slack: f64) -> Option<(Self, Renumbering)> {
        let mut numbers = vec![KEPT; self.sides.len()];
        let repriced = self.repriced(branch, priced, &mut numbers);
        let rise = |&range: &u32| repriced.costs[range as usize] - priced.costs[range as usize];
        let slack = slack - self.open.iter().map(rise).sum::<f64>();
        if slack < 0.0 {
            return None;
        }
        let mut narrowing = Narrowing::new(self, slack, numbers);
        let mut set = narrowing.drop_dear_choices(&repriced);
        narrowing.copy_kept_choices(&mut set);
        set.settled.push(narrowing.settled.into());
        Some((set, Renumbering(narrowing.numbers)))
    }

    /// The first pass. The highest of the branch's keys is the root of a range that has them all, so only such ranges
    /// change. One that has no subtree left costs infinitely much.
    fn repriced(&self, branch: &Branch, priced: &Priced, numbers: &mut [u32]) -> Priced {
        let Priced { points, mut costs, mut cheapest } = priced.clone();
        for (range, span) in self.ranges.iter().enumerate().filter(|(_, span)| !span.choices.is_empty()) {
            let keys = self.keys_of(range);
            if keys.start > branch.keys.start || keys.end < branch.keys.end {
                continue;
            }
            let mut least = f64::INFINITY;
            for choice in self.on(range) {
                let (root, [left, right]) = (self.root_of(choice), self.sides[choice]);
                let cost = costs[left as usize] + costs[right as usize];
                if branch.keys.contains(&root) && !branch.highest.contains(&root) {
                    numbers[choice] = DROPPED;
                } else if cost < least {
                    (least, cheapest[range]) = (cost, choice as u32);
                }
            }
            costs[range] = least + (points[span.high as usize] - points[span.low as usize]);
        }
        Priced { points, costs, cheapest }
    }
}

impl<'a> Narrowing<'a> {
    fn new(old: &'a TreeSet, slack: f64, numbers: Vec<u32>) -> Self {
        let mut fates = vec![
            Fate { rise: f64::INFINITY, certain: false, number: NOTHING, folded: None };
            old.ranges.len()
        ];
        for &open in &old.open {
            fates[open as usize].rise = 0.0;
            fates[open as usize].certain = true;
        }
        fates[NOTHING as usize].folded = Some(0);
        Self { old, slack, fates, numbers, settled: Vec::new(), folded_costs: vec![0.0; old.width] }
    }

    /// The second pass. Gives an empty set with the forced choices in its base, and room for the others.
    fn drop_dear_choices(&mut self, priced: &Priced) -> TreeSet {
        let old = self.old;
        let (mut base, mut ranges, mut choices) = (old.base.clone(), 0, 0);
        for range in (1..old.ranges.len()).rev() {
            let Fate { rise: above, certain, .. } = self.fates[range];
            if above > self.slack {
                self.numbers[old.on(range)].fill(DROPPED);
                continue;
            }
            let allowed = old.on(range);
            let (mut kept, mut last) = (0, None);
            if !allowed.is_empty() {
                let rise = old.rises(range, priced);
                for choice in allowed {
                    if self.keep(choice, above + rise(choice)) {
                        kept += 1;
                        last = Some(choice);
                    }
                }
            }
            if certain && kept <= 1 {
                old.add_weight(&mut base, 1.0, range);
                self.force(range, last);
            } else {
                ranges += 1;
                choices += kept;
            }
        }
        TreeSet::empty(base, old.settled.clone(), [ranges, choices])
    }

    /// Keeps a choice if it is allowed and its rise is within the slack, so that its sides are reached at that rise.
    #[inline]
    fn keep(&mut self, choice: usize, rise: f64) -> bool {
        let is_kept = rise <= self.slack && self.numbers[choice] == KEPT;
        if is_kept {
            for side in self.old.sides[choice] {
                let least = &mut self.fates[side as usize].rise;
                *least = if rise < *least { rise } else { *least };
            }
        } else {
            self.numbers[choice] = DROPPED;
        }
        is_kept
    }

    /// Takes out a range on which every tree has the same choice, if any, and so has its sides too.
    fn force(&mut self, range: usize, choice: Option<usize>) {
        self.fates[range].rise = f64::INFINITY;
        let Some(choice) = choice else { return };
        self.settled.push(self.old.picks[choice]);
        self.numbers[choice] = FORCED;
        for side in self.old.sides[choice] {
            self.fates[side as usize].certain = true;
        }
    }

    /// The third pass.
    fn copy_kept_choices(&mut self, set: &mut TreeSet) {
        let old = self.old;
        let mut points = vec![NOTHING; old.points.len() / old.width];
        for range in 1..old.ranges.len() {
            if self.fates[range].rise > self.slack || self.fold(range) {
                continue;
            }
            let first = set.sides.len();
            for choice in old.on(range) {
                if self.numbers[choice] != DROPPED {
                    let [left, right] = old.sides[choice];
                    let sides = [self.number_of(left, set), self.number_of(right, set)];
                    self.numbers[choice] = set.sides.len() as u32;
                    set.sides.push(sides);
                    set.picks.push(old.picks[choice]);
                }
            }
            let ends = [old.ranges[range].low, old.ranges[range].high].map(|point| {
                if points[point as usize] == NOTHING {
                    points[point as usize] = set.add_point(old.point(point));
                }
                points[point as usize]
            });
            self.fates[range].number = set.add_range(ends, first);
            if self.fates[range].certain {
                set.open.push(self.fates[range].number);
            }
        }
    }

    /// Folds a range that has at most one root and nothing to choose below it, and says whether it did.
    #[inline]
    fn fold(&mut self, range: usize) -> bool {
        let old = self.old;
        let mut kept = old.on(range).filter(|&choice| self.numbers[choice] != DROPPED);
        let only = kept.next();
        let sides = only
            .map_or([NOTHING; 2], |choice| old.sides[choice])
            .map(|side| self.fates[side as usize].folded);
        let ([Some(left), Some(right)], None) = (sides, kept.next()) else { return false };
        let start = self.folded_costs.len();
        self.folded_costs.extend_from_within(left as usize..left as usize + old.width);
        let (earlier, cost) = self.folded_costs.split_at_mut(start);
        add(cost, 1.0, &earlier[right as usize..]);
        old.add_weight(cost, 1.0, range);
        self.fates[range].folded = Some(start as u32);
        if let Some(choice) = only {
            self.settled.push(old.picks[choice]);
            self.numbers[choice] = FORCED;
        }
        true
    }

    /// A side's number in the new set.
    #[inline]
    fn number_of(&mut self, side: u32, set: &mut TreeSet) -> u32 {
        let fate = &mut self.fates[side as usize];
        if let Some(start) = fate.folded.filter(|_| fate.number == NOTHING && side != NOTHING) {
            let cost = set.add_point(&self.folded_costs[start as usize..][..set.width]);
            fate.number = set.add_range([NOTHING, cost], set.sides.len());
        }
        fate.number
    }
}
