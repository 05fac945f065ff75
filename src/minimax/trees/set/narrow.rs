//! From a set of trees to the part of it that one branch keeps, in two passes.
//!
//! 1. [`Narrowing::drop_dear_choices`] goes from the longest ranges down, and drops each choice whose
//!    rise is above the slack. Where every tree has a range and one choice is left, that is forced.
//! 2. [`Narrowing::copy_kept_choices`] goes from the shortest ranges up, and builds the new set. A range
//!    with one subtree left is folded into the costs of the choices above it.

use super::{Choice, Member, Pick, Priced, SETTLED, TreeSet};
use crate::minimax::rows::add;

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

/// How the trees that are kept come to have a range as a subtree.
#[derive(Debug, Clone, Copy)]
struct Reach {
    /// The least rise that leads to it. Infinite if it has no place in the new set.
    rise: f64,
    /// Whether every tree has it.
    certain: bool,
}

/// Where a range of the old set went.
#[derive(Debug, Clone, Copy)]
struct Moved {
    /// Its number in the new set.
    range: u32,
    /// If it was folded, where the cost of its one subtree starts among the folded costs.
    folded: Option<usize>,
}

struct Narrowing<'a> {
    old: &'a TreeSet,
    slack: f64,
    /// For each range of the old set.
    reach: Vec<Reach>,
    /// For each choice of the old set, its new number.
    numbers: Vec<u32>,
    /// The picks that have become the only ones on their ranges.
    settled: Vec<Pick>,
}

impl TreeSet {
    /// The trees in which the open `range` takes `choice`, less the choices that would raise the
    /// mixed total by more than `slack` beyond that.
    pub fn narrowed(&self, range: usize, choice: usize, priced: &Priced, slack: f64) -> (Self, Renumbering) {
        let mut narrowing = Narrowing::new(self, slack);
        let mut set = narrowing.drop_dear_choices(range, choice, priced);
        narrowing.copy_kept_choices(&mut set);
        set.settled.push(narrowing.settled.into());
        (set, Renumbering(narrowing.numbers))
    }
}

impl<'a> Narrowing<'a> {
    fn new(old: &'a TreeSet, slack: f64) -> Self {
        let mut reach = vec![Reach { rise: f64::INFINITY, certain: false }; old.ends.len()];
        for &open in &old.open {
            reach[open as usize] = Reach { rise: 0.0, certain: true };
        }
        Self { old, slack, reach, numbers: vec![DROPPED; old.choices.len()], settled: Vec::new() }
    }

    /// The first pass, in which the range `branched` takes `taken` at no further rise. Gives an empty
    /// set with the forced choices in its base, and room for the others.
    fn drop_dear_choices(&mut self, branched: usize, taken: usize, priced: &Priced) -> TreeSet {
        let old = self.old;
        let mut base = old.base.clone();
        let mut room = 0;
        for range in (1..old.ends.len()).rev() {
            let Reach { rise: above, certain } = self.reach[range];
            if above > self.slack {
                continue;
            }
            let (mut kept, mut last) = (0, 0);
            for choice in if range == branched { taken..taken + 1 } else { old.on(range) } {
                let rise = if range == branched { 0.0 } else { above + priced.rise(range, choice) };
                if rise <= self.slack {
                    self.keep(choice, rise);
                    kept += 1;
                    last = choice;
                }
            }
            if certain && kept == 1 {
                add(&mut base, 1.0, old.cost(last));
                self.force(range, last);
            } else {
                room += kept;
            }
        }
        TreeSet::empty(base, old.settled.clone(), room)
    }

    /// Keeps a choice, so that its sides are reached at its rise.
    fn keep(&mut self, choice: usize, rise: f64) {
        self.numbers[choice] = KEPT;
        for side in self.old.choices[choice].sides {
            let reach = &mut self.reach[side as usize];
            reach.rise = reach.rise.min(rise);
        }
    }

    /// Takes out a range on which every tree has this choice, and so has its sides too.
    fn force(&mut self, range: usize, choice: usize) {
        self.settled.push(self.old.choices[choice].pick);
        self.numbers[choice] = FORCED;
        self.reach[range].rise = f64::INFINITY;
        for side in self.old.choices[choice].sides {
            self.reach[side as usize].certain = true;
        }
    }

    /// The second pass.
    fn copy_kept_choices(&mut self, set: &mut TreeSet) {
        let old = self.old;
        let mut moved = vec![Moved { range: SETTLED, folded: None }; old.ends.len()];
        let mut folded_costs: Vec<f64> = Vec::new();
        for range in (1..old.ends.len()).filter(|&range| self.reach[range].rise <= self.slack) {
            let first = set.choices.len();
            let mut last = 0;
            for choice in old.on(range) {
                if self.numbers[choice] != DROPPED {
                    self.numbers[choice] = copy_choice(old, choice, set, &moved, &folded_costs);
                    last = choice;
                }
            }
            if let [Choice { pick, sides: [SETTLED, SETTLED] }] = set.choices[first..] {
                // One root with nothing to choose below it: fold the range.
                self.settled.push(pick);
                self.numbers[last] = FORCED;
                moved[range].folded = Some(folded_costs.len());
                folded_costs.extend(set.costs.drain(first * old.width..));
                set.choices.pop();
            } else {
                moved[range].range = set.end_range();
                if self.reach[range].certain {
                    set.open.push(moved[range].range);
                }
            }
        }
    }
}

/// Adds a choice of `old` to `set`, with the cost of any folded side in its own. Gives its new number.
#[inline]
fn copy_choice(
    old: &TreeSet,
    choice: usize,
    set: &mut TreeSet,
    moved: &[Moved],
    folded_costs: &[f64],
) -> u32 {
    let Choice { pick, sides } = old.choices[choice];
    let sides = sides.map(|side| moved[side as usize]);
    let place = set.costs.len();
    set.costs.extend_from_slice(old.cost(choice));
    for folded in sides.iter().filter_map(|side| side.folded) {
        add(&mut set.costs[place..], 1.0, &folded_costs[folded..]);
    }
    set.choices.push(Choice { pick, sides: sides.map(|side| side.range) });
    set.choices.len() as u32 - 1
}
