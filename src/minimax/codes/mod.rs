//! Branch and bound over the lengths of a code.
//!
//! A node allows each key a range of lengths. With a mixture of the rows and a price on the code
//! space, each key can choose its length alone, which gives a bound and rules out lengths that cost
//! too much. The node branches on a heavy key whose length is fractional in the relaxation.
//!
//! Keys without weight need next to no room in the relaxation, though in a code they cost some key a
//! whole bit. So the root first chooses that key, their *host*, and the rest goes on without them.

mod relaxed;

use std::cell::RefCell;

use super::rows::{Goal, MARGIN, Rows, add, dot};
use super::walk::{Node, Space, TooLarge};
use crate::huffman::PrefixCode;
use relaxed::{Length, Relaxed, Solution, share};

pub(crate) struct CodeSpace<'a> {
    rows: &'a Rows,
    /// Each key's weight over all rows, but for the last if it stands for the keys without weight.
    sizes: Vec<f64>,
    solution: RefCell<Solution>,
}

pub(crate) struct CodeNode {
    relaxed: Relaxed,
    host: Option<usize>,
    mixture: Vec<f64>,
    /// A lower bound on the total in `mixture`.
    least: f64,
    branching: Branching,
}

enum Branching {
    Hosts(Vec<usize>),
    /// One branch has the key's lengths up to `split`, and the other those above.
    Length {
        key: usize,
        split: u16,
        longer_first: bool,
    },
}

impl<'a> CodeSpace<'a> {
    pub fn new(rows: &'a Rows) -> Self {
        let sizes =
            (0..rows.key_count()).map(|key| rows.of(key).iter().sum()).filter(|&size| size > 0.0).collect();
        Self { rows, sizes, solution: RefCell::default() }
    }

    /// Whether `heavy` weighs at least as much as `light` in every row; of equal keys, the earlier is
    /// the heavier. Swapping lengths shows that some best code gives it the shorter codeword.
    fn outweighs(&self, heavy: usize, light: usize) -> bool {
        let (a, b) = (self.rows.of(heavy), self.rows.of(light));
        self.sizes[heavy] >= self.sizes[light]
            && a.iter().zip(b).all(|(a, b)| a >= b)
            && (heavy < light || a != b)
    }

    fn bounded(&self, mut relaxed: Relaxed, host: Option<usize>, goal: &mut dyn Goal) -> Option<CodeNode> {
        if relaxed.lengths.iter().map(|length| share(length.most)).sum::<f64>() > 1.0 + MARGIN {
            return None;
        }
        let solution = &mut *self.solution.borrow_mut();
        relaxed.solve(self.rows, goal.caps(), solution);
        let (least, cheapest) = self.bound(&relaxed, solution);
        if least - dot(&solution.mixture, goal.caps()) > MARGIN {
            return None;
        }
        self.offer_rounded(&relaxed, host, solution, goal);
        let slack = dot(&solution.mixture, goal.caps()) + MARGIN - least;
        if slack < 0.0 {
            return None;
        }
        for ((&key, &weight), cheapest) in solution.free.iter().zip(&solution.weights).zip(cheapest) {
            let cost = |length: u16| weight * f64::from(length) + solution.price * share(length);
            let dear = |length: u16| cost(length) - cost(cheapest) > slack;
            let Length { least, most, .. } = relaxed.lengths[key];
            if dear(least) || dear(most) {
                let least =
                    (least..cheapest).rev().find(|&length| dear(length)).map_or(least, |dear| dear + 1);
                let most = (cheapest + 1..=most).find(|&length| dear(length)).map_or(most, |dear| dear - 1);
                relaxed.restrict(self.rows, key, least, most);
            }
        }
        let Some((key, position)) = self.branching_key(&relaxed, solution) else {
            self.offer(relaxed.lengths.iter().map(|length| length.least.into()).collect(), host, goal);
            return None;
        };
        let Length { least: shortest, most, .. } = relaxed.lengths[key];
        let split = (position as u16).clamp(shortest, most - 1);
        let longer_first = position > f64::from(split) + 0.5;
        let branching = Branching::Length { key, split, longer_first };
        Some(CodeNode { relaxed, host, mixture: solution.mixture.clone(), least, branching })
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
    fn offer_rounded(
        &self,
        relaxed: &Relaxed,
        host: Option<usize>,
        solution: &Solution,
        goal: &mut dyn Goal,
    ) {
        let longer = || solution.fractions.iter().filter(|(_, past)| *past > 1e-7).map(|(key, _)| *key);
        let mut totals = relaxed.used()[..self.rows.width()].to_vec();
        longer().for_each(|key| add(&mut totals, 1.0, self.rows.of(key)));
        if goal.wants(&totals) {
            let mut lengths: Vec<u32> = relaxed.lengths.iter().map(|length| length.at.into()).collect();
            longer().for_each(|key| lengths[key] += 1);
            self.offer(lengths, host, goal);
        }
    }

    /// Building the code checks Kraft's inequality exactly.
    fn offer(&self, mut lengths: Vec<u32>, host: Option<usize>, goal: &mut dyn Goal) {
        if let Some(host) = host {
            lengths[host] += 1;
            lengths.push(lengths[host]);
        }
        if goal.wants(&self.rows.totals(&lengths))
            && let Ok(code) = PrefixCode::from_lengths(&lengths)
        {
            goal.take(&code.contracted().lengths());
        }
    }

    /// A key that has several lengths left, with its length in the relaxation.
    fn branching_key(&self, relaxed: &Relaxed, solution: &Solution) -> Option<(usize, f64)> {
        let open = |key: usize| relaxed.lengths[key].least < relaxed.lengths[key].most;
        let fractional = solution
            .fractions
            .iter()
            .copied()
            .filter(|&(key, past)| open(key) && past.min(1.0 - past) > 1e-7);
        let promise = |&(key, past): &(usize, f64)| self.sizes[key] * (0.5 + past.min(1.0 - past));
        let by_promise = |a: &(usize, f64), b: &(usize, f64)| promise(a).total_cmp(&promise(b));
        let any = || solution.free.iter().filter(|&&key| open(key)).map(|&key| (key, 0.0)).max_by(by_promise);
        let (key, past) = fractional.max_by(by_promise).or_else(any)?;
        Some((key, f64::from(relaxed.lengths[key].at) + past))
    }
}

impl Space for CodeSpace<'_> {
    type Node = CodeNode;

    fn root(&self, goal: &mut dyn Goal) -> Result<Option<CodeNode>, TooLarge> {
        let count = self.sizes.len();
        let mut relaxed = Relaxed::new(self.rows, count);
        if count == self.rows.key_count() {
            return Ok(self.bounded(relaxed, None, goal));
        }
        let solution = &mut *self.solution.borrow_mut();
        relaxed.solve(self.rows, goal.caps(), solution);
        let mut hosts: Vec<usize> =
            (0..count).filter(|&key| !(0..count).any(|other| self.outweighs(key, other))).collect();
        let weights = self.rows.mixed(&solution.mixture);
        hosts.sort_by(|&a, &b| weights[a].total_cmp(&weights[b]));
        let (mixture, least) = (solution.mixture.clone(), self.bound(&relaxed, solution).0);
        Ok(Some(CodeNode { relaxed, host: None, mixture, least, branching: Branching::Hosts(hosts) }))
    }

    fn child(&self, node: &CodeNode, branch: usize, goal: &mut dyn Goal) -> Option<CodeNode> {
        let mut relaxed = node.relaxed.clone();
        let (chosen, split, longer) = match node.branching {
            Branching::Hosts(ref hosts) => {
                relaxed.charge(self.rows.of(hosts[branch]));
                return self.bounded(relaxed, Some(hosts[branch]), goal);
            }
            Branching::Length { key, split, longer_first } => (key, split, (branch == 0) == longer_first),
        };
        let (least, most) = if longer { (split + 1, u16::MAX) } else { (1, split) };
        for (key, length) in node.relaxed.lengths.iter().enumerate() {
            let (heavy, light) = if longer { (chosen, key) } else { (key, chosen) };
            let follows = (length.least < least || length.most > most)
                && (key == chosen || self.outweighs(heavy, light));
            if follows && !relaxed.restrict(self.rows, key, least, most) {
                return None;
            }
        }
        self.bounded(relaxed, node.host, goal)
    }
}

impl Node for CodeNode {
    fn branches(&self) -> usize {
        match &self.branching {
            Branching::Hosts(hosts) => hosts.len(),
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
