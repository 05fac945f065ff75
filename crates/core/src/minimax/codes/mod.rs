//! Branch and bound over the lengths of a code.
//!
//! A node allows each key a range of lengths. With a mixture of the rows and a price on the code
//! space, each key can choose its length alone, which gives a bound and rules out lengths that cost
//! too much. The node branches on a key whose length is fractional in the relaxation, and the
//! search learns which keys move the bound.

mod branch;
mod dominance;
mod near;
mod relaxed;
mod weightless;

use std::cell::RefCell;

use dominance::Dominance;
use relaxed::{Length, Relaxed, Solution};
use weightless::{Lodged, Lodging};

use super::gains::{Fork, Gains};
use super::rows::{Goal, MARGIN, Rows, add, dot, emphasis};
use super::walk::{Node, Space, TooLarge};
use crate::draw::Draw;
use crate::huffman::PrefixCode;

/// A length in the relaxation counts as whole within this much.
const WHOLE: f64 = 1e-7;
/// The part of the code space that a bound gives away. It covers the rounding of the one sum of whole terms to an `f64`.
const ROUNDING: f64 = 1e-14;
/// The leeway of the order that a sample of the codes keeps to.
const LEEWAY: f64 = 0.07;

/// All prefix codes on the keys of `rows`.
pub(crate) struct CodeSpace<'a> {
    rows: &'a Rows,
    /// The number of keys that have weight. The others come last.
    weighty: usize,
    dominance: Dominance<'a>,
    /// Many keys nearly outweigh others, and good codes seldom need them in the other order.
    rough_dominance: Dominance<'a>,
    /// Each key's weight in a mixture that is hard for all codes.
    mixed: Vec<f64>,
    /// How much a step in each key's length upsets the rows that count in that mixture.
    leverage: Vec<f64>,
    solution: RefCell<Solution>,
    gains: RefCell<Gains>,
}

pub(crate) struct CodeNode {
    relaxed: Relaxed,
    part: Part,
    mixture: Vec<f64>,
    /// A lower bound on the total in `mixture`.
    least: f64,
    /// The rise to expect from making all lengths whole.
    outlook: f64,
    branching: Branching,
}

/// What a node's codes have in common, beside their ranges of lengths.
#[derive(Clone, Copy)]
struct Part {
    lodged: Lodged,
    /// Whether they keep to the rough dominance too.
    is_sample: bool,
}

enum Branching {
    /// One branch for each way to make room for the keys without weight.
    Lodgings(Vec<Lodging>),
    /// The lower side has the key's lengths up to `split`, and the upper side those above.
    Length { fork: Fork, split: u16 },
}

impl<'a> CodeSpace<'a> {
    pub fn new(rows: &'a Rows, mixture: &[f64]) -> Self {
        let has_weight = |&key: &usize| rows.of(key).iter().any(|&weight| weight > 0.0);
        let weighty = (0..rows.key_count()).filter(has_weight).count();
        let (mixed, emphasis) = (rows.mixed(mixture), emphasis(mixture));
        let leverage = |key: usize| {
            let squares =
                rows.of(key).iter().zip(&emphasis).map(|(weight, emphasis)| weight * weight * emphasis);
            squares.sum::<f64>().sqrt().max(1e-100)
        };
        Self {
            rows,
            weighty,
            dominance: Dominance::new(rows, &mixed[..weighty], 0.0),
            rough_dominance: Dominance::new(rows, &mixed[..weighty], LEEWAY),
            mixed,
            leverage: (0..rows.key_count()).map(leverage).collect(),
            solution: RefCell::default(),
            gains: RefCell::new(Gains::new(rows.key_count())),
        }
    }

    fn whole_space(&self, is_sample: bool, goal: &mut dyn Goal) -> Option<CodeNode> {
        let mut relaxed = Relaxed::new(self.rows, self.weighty);
        let lodged = self.first_lodging(&mut relaxed);
        self.bounded(relaxed, Part { lodged, is_sample }, goal)
    }

    /// Solves the relaxation and gives its [`Self::bound`], unless that passes the caps.
    ///
    /// Pivots on keys of very different weights can spoil a basis, and all nodes below would inherit it and branch
    /// blindly. So a relaxation that gets stuck, or ends well above its bound, is solved again from the start.
    fn solved(
        &self,
        relaxed: &mut Relaxed,
        solution: &mut Solution,
        goal: &mut dyn Goal,
    ) -> Option<(f64, Vec<u16>)> {
        let (width, mut is_fresh) = (self.rows.width(), false);
        loop {
            let pivots = relaxed.solve(self.rows, goal.caps(), solution);
            let each_pivot = solution.weights.len() * (12 + width) + 3 * width * width;
            goal.spend(600 + relaxed.lengths.len() + (2 + pivots) * each_pivot);
            let (least, cheapest) = self.bound(relaxed, solution);
            let excess = least - dot(&solution.mixture, goal.caps());
            if excess > MARGIN {
                return None;
            }
            if is_fresh || solution.excess.is_some_and(|claimed| claimed <= 0.9 * excess + 4.0 * MARGIN) {
                return Some((least, cheapest));
            }
            relaxed.restart(self.rows);
            is_fresh = true;
        }
    }

    /// The node for these lengths, unless no code with them meets the caps or only one is left.
    fn bounded(&self, mut relaxed: Relaxed, part: Part, goal: &mut dyn Goal) -> Option<CodeNode> {
        relaxed.reserve_for_dummies(self.rows);
        if !relaxed.has_room() {
            return None;
        }
        let (solution, lodged) = (&mut *self.solution.borrow_mut(), part.lodged);
        let (least, cheapest) = self.solved(&mut relaxed, solution, goal)?;
        self.offer_rounded(&relaxed, lodged, solution, goal);
        // The offer may have lowered the caps.
        let slack = dot(&solution.mixture, goal.caps()) + MARGIN - least;
        if slack < 0.0 {
            return None;
        }
        self.drop_dear_lengths(&mut relaxed, solution, cheapest, slack);
        let is_whole = solution.fractions.iter().all(|&(_, past)| past.min(1.0 - past) <= WHOLE);
        let is_host_due = lodged == Lodged::NotYet && (is_whole || self.are_hosts_dear(solution, slack));
        let by_host =
            || (lodged == Lodged::NotYet).then(|| Branching::Lodgings(self.lodgings(&solution.mixture)));
        let Some(branching) = self.branching(&relaxed, solution).filter(|_| !is_host_due).or_else(by_host)
        else {
            if goal.wants(&relaxed.least_totals(self.rows)) {
                self.offer(relaxed.lengths.iter().map(|length| length.least.into()).collect(), lodged, goal);
            }
            return None;
        };
        let gains = self.gains.borrow();
        let outlook = solution.fractions.iter().map(|&(key, past)| gains.least(self.fork(key, past))).sum();
        Some(CodeNode { relaxed, part, mixture: solution.mixture.clone(), least, outlook, branching })
    }

    /// Drops each free key's lengths that cost over `slack` more than its `cheapest`.
    fn drop_dear_lengths(&self, relaxed: &mut Relaxed, solution: &Solution, cheapest: Vec<u16>, slack: f64) {
        let kraft = self.rows.kraft();
        for (place, (&weight, cheapest)) in solution.weights.iter().zip(cheapest).enumerate() {
            let key = relaxed.free_at(place).expect("each weight is a free key's");
            let dear = |length: u16| {
                let more_space = kraft.term(length) - kraft.term(cheapest);
                weight * (f64::from(length) - f64::from(cheapest)) + solution.price * more_space > slack
            };
            let Length { least, most, .. } = relaxed.lengths[key];
            if dear(least) || dear(most) {
                let too_short = (least..cheapest).rev().find(|&length| dear(length));
                let too_long = (cheapest + 1..=most).find(|&length| dear(length));
                let least = too_short.map_or(least, |length| length + 1);
                let most = too_long.map_or(most, |length| length - 1);
                relaxed.restrict(self.rows, key, least, most);
            }
        }
    }

    /// The least total in the solution's mixture with the code space priced, and each free key's
    /// cheapest length. It holds for any mixture and price, however well the relaxation was solved.
    fn bound(&self, relaxed: &Relaxed, solution: &Solution) -> (f64, Vec<u16>) {
        let kraft = self.rows.kraft();
        let (mut total, mut spare) = (dot(&solution.mixture, relaxed.used()), relaxed.spare());
        let cheapest = relaxed.free().zip(&solution.weights).map(|(key, &weight)| {
            let length = relaxed.lengths[key];
            let mut best = length.at.clamp(length.least, length.most);
            while best < length.most && solution.price * kraft.freed_at(best + 1) > weight {
                best += 1;
            }
            while best > length.least && solution.price * kraft.freed_at(best) < weight {
                best -= 1;
            }
            if best != length.at {
                total += weight * (f64::from(best) - f64::from(length.at));
                spare += kraft.whole_term(length.at) - kraft.whole_term(best);
            }
            best
        });
        let cheapest = cheapest.collect();
        (total - solution.price * (kraft.part(spare) + ROUNDING), cheapest)
    }

    /// Offers the code that rounds every fractional length up.
    fn offer_rounded(&self, relaxed: &Relaxed, lodged: Lodged, solution: &Solution, goal: &mut dyn Goal) {
        let longer = || solution.fractions.iter().filter(|(_, past)| *past > WHOLE).map(|(key, _)| *key);
        let mut totals = relaxed.used().to_vec();
        longer().for_each(|key| add(&mut totals, 1.0, self.rows.of(key)));
        if goal.wants(&totals) {
            let mut lengths: Vec<u32> = relaxed.lengths.iter().map(|length| length.at.into()).collect();
            longer().for_each(|key| lengths[key] += 1);
            self.offer(lengths, lodged, goal);
        }
    }

    /// Building the code checks Kraft's inequality exactly.
    fn offer(&self, mut lengths: Vec<u32>, lodged: Lodged, goal: &mut dyn Goal) {
        self.add_weightless(&mut lengths, lodged);
        if goal.wants(&self.rows.totals(&lengths))
            && let Ok(code) = PrefixCode::canonical(&lengths, self.rows.shape().base)
        {
            goal.take(&code.tight_lengths());
        }
    }
}

impl Space for CodeSpace<'_> {
    type Node = CodeNode;

    const SUITS_BEAMS: bool = true;

    fn root(&self, _: u64, goal: &mut dyn Goal) -> Result<Option<CodeNode>, TooLarge> {
        Ok(self.whole_space(false, goal))
    }

    fn sample(&self, _: u64, goal: &mut dyn Goal) -> Option<CodeNode> {
        self.whole_space(true, goal)
    }

    fn near(&self, levels: &[u32], free: usize, draw: &mut Draw, goal: &mut dyn Goal) -> Option<CodeNode> {
        goal.spend(levels.len() * (100 + 4 * self.rows.width()));
        let (relaxed, lodged) = self.relaxed_near(levels, free, draw);
        self.bounded(relaxed, Part { lodged, is_sample: false }, goal)
    }

    fn child(&self, node: &CodeNode, branch: usize, goal: &mut dyn Goal) -> Option<CodeNode> {
        match node.branching {
            Branching::Lodgings(ref lodgings) => {
                let (relaxed, lodged) = self.lodged(node.relaxed.clone(), lodgings[branch])?;
                self.bounded(relaxed, Part { lodged, ..node.part }, goal)
            }
            Branching::Length { fork, split } => {
                let longer = (branch == 0) == (fork.past > 0.5);
                let before = node.bound(goal.caps());
                let child = self.bounded(self.split(node, fork.key, split, longer)?, node.part, goal);
                let after = child.as_ref().map(|child| child.bound(goal.caps()));
                self.gains.borrow_mut().learn(fork, longer, before, after);
                child
            }
        }
    }
}

impl Node for CodeNode {
    fn branches(&self) -> usize {
        match &self.branching {
            Branching::Lodgings(lodgings) => lodgings.len(),
            Branching::Length { .. } => 2,
        }
    }

    fn bound(&self, caps: &[f64]) -> f64 {
        self.least - dot(&self.mixture, caps)
    }

    fn outlook(&self) -> f64 {
        self.outlook
    }

    fn bytes(&self) -> usize {
        256 + self.relaxed.bytes()
    }
}
