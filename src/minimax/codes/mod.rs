//! Branch and bound over the lengths of a code.
//!
//! A node allows each key a range of lengths. With a mixture of the rows and a price on the code
//! space, each key can choose its length alone, which gives a bound and rules out lengths that cost
//! too much. The node branches on a key whose length is fractional in the relaxation, and the
//! search learns which keys move the bound.

mod gains;
mod near;
mod relaxed;
mod weightless;

use std::cell::RefCell;

use super::rows::{Goal, MARGIN, Rows, add, dot};
use super::walk::{Node, Space, TooLarge};
use crate::draw::Draw;
use crate::huffman::PrefixCode;
use gains::Gains;
use relaxed::{Length, Relaxed, Solution, share};
use weightless::{Lodged, Lodging};

/// A length in the relaxation counts as whole within this much.
const WHOLE: f64 = 1e-7;

/// All prefix codes on the keys of `rows`.
pub(crate) struct CodeSpace<'a> {
    rows: &'a Rows,
    /// Each key's weight over all rows, but for those at the end that have none.
    sizes: Vec<f64>,
    /// Each key's weight in a mixture that is hard for all codes.
    mixed: Vec<f64>,
    /// How much a step in each key's length upsets the rows that count in that mixture.
    leverage: Vec<f64>,
    solution: RefCell<Solution>,
    gains: RefCell<Gains>,
}

pub(crate) struct CodeNode {
    relaxed: Relaxed,
    lodged: Lodged,
    mixture: Vec<f64>,
    /// A lower bound on the total in `mixture`.
    least: f64,
    branching: Branching,
}

enum Branching {
    /// One branch for each way to make room for the keys without weight.
    Lodgings(Vec<Lodging>),
    /// One branch has the key's lengths up to `split`, and the other those above. The relaxation has it `past` the split.
    Length { key: usize, split: u16, past: f64 },
}

impl<'a> CodeSpace<'a> {
    pub fn new(rows: &'a Rows, mixture: &[f64]) -> Self {
        let sizes =
            (0..rows.key_count()).map(|key| rows.of(key).iter().sum()).filter(|&size| size > 0.0).collect();
        let floor = 0.2 / mixture.len() as f64;
        let leverage = |key: usize| {
            rows.of(key)
                .iter()
                .zip(mixture)
                .map(|(weight, share)| weight * weight * (share + floor))
                .sum::<f64>()
                .sqrt()
                .max(f64::MIN_POSITIVE)
        };
        Self {
            rows,
            sizes,
            mixed: rows.mixed(mixture),
            leverage: (0..rows.key_count()).map(leverage).collect(),
            solution: RefCell::default(),
            gains: RefCell::new(Gains::new(rows.key_count())),
        }
    }

    /// Whether `heavy` weighs at least as much as `light` in every row; of equal keys, the earlier is
    /// the heavier. Swapping lengths shows that some best code gives it the shorter codeword.
    fn outweighs(&self, heavy: usize, light: usize) -> bool {
        let (a, b) = (self.rows.of(heavy), self.rows.of(light));
        self.sizes[heavy] >= self.sizes[light]
            && a.iter().zip(b).all(|(a, b)| a >= b)
            && (heavy < light || a != b)
    }

    /// The node for these lengths, unless no code with them meets the caps or only one is left.
    fn bounded(&self, mut relaxed: Relaxed, lodged: Lodged, goal: &mut dyn Goal) -> Option<CodeNode> {
        if !relaxed.has_room() {
            return None;
        }
        let solution = &mut *self.solution.borrow_mut();
        let pivots = relaxed.solve(self.rows, goal.caps(), solution);
        let width = self.rows.width();
        goal.spend(
            600 + 6 * relaxed.lengths.len()
                + (2 + pivots) * (solution.free.len() * (12 + width) + 3 * width * width),
        );
        let (least, cheapest) = self.bound(&relaxed, solution);
        if least - dot(&solution.mixture, goal.caps()) > MARGIN {
            return None;
        }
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
            self.offer(relaxed.lengths.iter().map(|length| length.least.into()).collect(), lodged, goal);
            return None;
        };
        Some(CodeNode { relaxed, lodged, mixture: solution.mixture.clone(), least, branching })
    }

    /// Drops each free key's lengths that cost over `slack` more than its `cheapest`.
    fn drop_dear_lengths(&self, relaxed: &mut Relaxed, solution: &Solution, cheapest: Vec<u16>, slack: f64) {
        for ((&key, &weight), cheapest) in solution.free.iter().zip(&solution.weights).zip(cheapest) {
            let cost = |length: u16| weight * f64::from(length) + solution.price * share(length);
            let dear = |length: u16| cost(length) - cost(cheapest) > slack;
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
        let overflow = relaxed.used()[self.rows.width()] - 1.0;
        // The running sum of shares is exact only down to 2⁻⁵³, and the price multiplies its error.
        let mut least = dot(&solution.mixture, relaxed.used()) + solution.price * (overflow - 1e-14);
        let cheapest = solution.free.iter().zip(&solution.weights).map(|(&key, &weight)| {
            let length = relaxed.lengths[key];
            let mut best = length.at.clamp(length.least, length.most);
            while best < length.most && solution.price * share(best + 1) > weight {
                best += 1;
            }
            while best > length.least && solution.price * share(best) < weight {
                best -= 1;
            }
            least += weight * (f64::from(best) - f64::from(length.at))
                + solution.price * (share(best) - share(length.at));
            best
        });
        let cheapest = cheapest.collect();
        (least, cheapest)
    }

    /// Offers the code that rounds every fractional length up.
    fn offer_rounded(&self, relaxed: &Relaxed, lodged: Lodged, solution: &Solution, goal: &mut dyn Goal) {
        let longer = || solution.fractions.iter().filter(|(_, past)| *past > WHOLE).map(|(key, _)| *key);
        let mut totals = relaxed.used()[..self.rows.width()].to_vec();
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
            && let Ok(code) = PrefixCode::from_lengths(&lengths)
        {
            goal.take(&code.contracted().lengths());
        }
    }

    /// Splits a key's lengths where the relaxation has it.
    fn branching(&self, relaxed: &Relaxed, solution: &Solution) -> Option<Branching> {
        let (key, past) = self.branching_key(relaxed, solution)?;
        let Length { least, most, at, .. } = relaxed.lengths[key];
        let position = f64::from(at) + past;
        let split = (position as u16).clamp(least, most - 1);
        Some(Branching::Length { key, split, past: position - f64::from(split) })
    }

    /// A key that has several lengths left, and how far the relaxation has it past a whole one. Keys
    /// with fractional lengths come first, and of those the one that promises to raise the bound most on both sides.
    fn branching_key(&self, relaxed: &Relaxed, solution: &Solution) -> Option<(usize, f64)> {
        let open = |key: usize| relaxed.lengths[key].least < relaxed.lengths[key].most;
        let gains = self.gains.borrow();
        let from_whole = |past: f64| past.min(1.0 - past);
        let promise = |&(key, past): &(usize, f64)| {
            let gain =
                (1e-9 + (past * (1.0 - past)).abs()) * gains.expected(key, false) * gains.expected(key, true);
            self.leverage[key] * gain.sqrt()
        };
        let by_promise = |a: &(usize, f64), b: &(usize, f64)| promise(a).total_cmp(&promise(b));
        let fractional =
            solution.fractions.iter().copied().filter(|&(key, past)| open(key) && from_whole(past) > WHOLE);
        let whole = solution.free.iter().filter(|&&key| open(key)).map(|&key| (key, 0.0));
        fractional.max_by(by_promise).or_else(|| whole.max_by(by_promise))
    }

    /// Makes `chosen` longer than `split`, and with it each key that it outweighs; or else no longer
    /// than `split`, and with it each key that outweighs it. Gives nothing if a key has no length left.
    fn split(&self, node: &CodeNode, chosen: usize, split: u16, longer: bool) -> Option<Relaxed> {
        let parent = &node.relaxed;
        // Under a limit the host has a cap of its own, so it cannot swap lengths with another key.
        let is_pinned = |key: usize| node.lodged == Lodged::Beside(key) && self.rows.shape().limit.is_some();
        let mut relaxed = parent.clone();
        let (least, most) = if longer { (split + 1, u16::MAX) } else { (1, split) };
        for (key, length) in parent.lengths.iter().enumerate() {
            let (heavy, light) = if longer { (chosen, key) } else { (key, chosen) };
            let would_narrow = length.least < least || length.most > most;
            let follows =
                would_narrow && (key == chosen || !is_pinned(light) && self.outweighs(heavy, light));
            if follows && !relaxed.restrict(self.rows, key, least, most) {
                return None;
            }
        }
        Some(relaxed)
    }
}

impl Space for CodeSpace<'_> {
    type Node = CodeNode;

    fn root(&self, _: u64, goal: &mut dyn Goal) -> Result<Option<CodeNode>, TooLarge> {
        let lodged = if self.weightless() == 0 { Lodged::Nowhere } else { Lodged::NotYet };
        Ok(self.bounded(Relaxed::new(self.rows, self.sizes.len()), lodged, goal))
    }

    fn near(&self, levels: &[u32], free: usize, draw: &mut Draw, goal: &mut dyn Goal) -> Option<CodeNode> {
        goal.spend(levels.len() * (100 + 4 * self.rows.width()));
        let (relaxed, lodged) = self.relaxed_near(levels, free, draw);
        self.bounded(relaxed, lodged, goal)
    }

    fn child(&self, node: &CodeNode, branch: usize, goal: &mut dyn Goal) -> Option<CodeNode> {
        match node.branching {
            Branching::Lodgings(ref lodgings) => {
                let (relaxed, lodged) = self.lodged(node.relaxed.clone(), lodgings[branch])?;
                self.bounded(relaxed, lodged, goal)
            }
            Branching::Length { key, split, past } => {
                let longer = (branch == 0) == (past > 0.5);
                let before = node.bound(goal.caps());
                let child = self.bounded(self.split(node, key, split, longer)?, node.lodged, goal);
                let gain = child.as_ref().map_or(0.0, |child| child.bound(goal.caps())) - before;
                self.gains.borrow_mut().learn(
                    key,
                    longer,
                    if longer { 1.0 - past } else { past },
                    gain / self.leverage[key],
                );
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

    fn bytes(&self) -> usize {
        256 + self.relaxed.bytes()
    }
}
