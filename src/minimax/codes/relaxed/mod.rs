//! The linear relaxation of the search for a code, solved by the dual simplex method.
//!
//! A key's length may be fractional: between two whole lengths, its share 2^−length of the code space
//! falls along the chord. There is a row for each scenario and one for Kraft's inequality. Each key
//! rests at a whole length, or is basic on the one segment above it, so lengths need no cap.

mod pivot;

use crate::minimax::inverse::Inverse;
use crate::minimax::rows::{MARGIN, Rows, add, dot};
use pivot::Breakpoint;

/// 2^−length, or 0 where that is too small for an `f64`. Rounding down keeps every bound true.
#[inline]
pub(super) fn share(length: u16) -> f64 {
    f64::from_bits(u64::from(1023_u16.saturating_sub(length)) << 52)
}

/// The lengths that a key may still have, and where it is now.
#[derive(Debug, Clone, Copy)]
pub(super) struct Length {
    pub least: u16,
    pub most: u16,
    pub at: u16,
    pub basic: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Variable {
    Worst,
    Slack(usize),
    Key(usize),
}

#[derive(Debug, Clone)]
pub(super) struct Relaxed {
    pub lengths: Vec<Length>,
    /// Each row's total at the lengths `at`, and last their share of the code space.
    used: Vec<f64>,
    /// The part of that share which is kept for other keys.
    reserved: f64,
    inverse: Inverse,
    /// Row 0 holds [`Variable::Worst`].
    basis: Vec<Variable>,
}

/// What solving leaves behind. Kept between nodes only to save allocations.
#[derive(Debug, Default)]
pub(super) struct Solution {
    /// The keys that are basic or can move.
    pub free: Vec<usize>,
    /// Their weights in `mixture`.
    pub weights: Vec<f64>,
    pub mixture: Vec<f64>,
    /// The price of the code space.
    pub price: f64,
    /// The basic keys, each with how far it is past its length `at`.
    pub fractions: Vec<(usize, f64)>,
    /// What is left of each cap and of the code space. A pivot reuses it for the entering column.
    room: Vec<f64>,
    /// The value of each basic variable.
    values: Vec<f64>,
    product: Vec<f64>,
    /// How fast each free key's weight falls along a dual step.
    slopes: Vec<f64>,
    breakpoints: Vec<Breakpoint>,
}

impl Relaxed {
    /// The relaxation for the first `count` keys.
    pub fn new(rows: &Rows, count: usize) -> Self {
        let width = rows.width();
        let mut used = rows.totals(&vec![1; count]);
        used.push(count as f64 / 2.0);
        let mut inverse = Inverse::identity(width + 1);
        inverse.pivot(0, &[vec![-1.0; width], vec![0.0]].concat());
        let basis = std::iter::once(Variable::Worst).chain((1..=width).map(Variable::Slack)).collect();
        // A code that wastes nothing has no codeword longer than n − 1.
        let most = rows.shape().limit.map_or((count as u16 - 1).max(1), |limit| limit as u16);
        let length = Length { least: 1, most, at: 1, basic: false };
        Self { lengths: vec![length; count], used, reserved: 0.0, inverse, basis }
    }

    /// Keeps a share of the code space free.
    pub fn reserve(&mut self, space: f64) {
        self.reserved += space;
        *self.used.last_mut().expect("the code space comes last") += space;
    }

    /// Whether the keys fit in the code space at their longest. The sum is exact, since very long codewords overfill
    /// the space by less than the simplex method can see.
    pub fn has_room(&self) -> bool {
        const WHOLE: u128 = 1 << 100;
        let shares = self.lengths.iter().map(|length| WHOLE >> length.most.min(101));
        let used = (self.reserved * WHOLE as f64) as u128 + shares.clone().sum::<u128>();
        used < WHOLE || used == WHOLE && shares.min() != Some(0)
    }

    /// Adds a fixed amount to each row's total.
    pub fn charge(&mut self, amounts: &[f64]) {
        add(&mut self.used, 1.0, amounts);
    }

    pub fn used(&self) -> &[f64] {
        &self.used
    }

    pub fn bytes(&self) -> usize {
        8 * self.lengths.len() + 8 * self.used.len() * (self.used.len() + 3)
    }

    fn move_to(&mut self, rows: &Rows, key: usize, length: u16) {
        let before = std::mem::replace(&mut self.lengths[key].at, length);
        if before != length {
            add(&mut self.used, f64::from(length) - f64::from(before), rows.of(key));
            self.used[rows.width()] += share(length) - share(before);
        }
    }

    /// Narrows a key's lengths, and says whether any is left.
    pub fn restrict(&mut self, rows: &Rows, key: usize, least: u16, most: u16) -> bool {
        let length = &mut self.lengths[key];
        length.least = length.least.max(least);
        length.most = length.most.min(most);
        let Length { least, most, at, basic } = *length;
        if least <= most && !basic {
            self.move_to(rows, key, at.clamp(least, most));
        }
        least <= most
    }

    /// Pivots until the relaxation is solved, or is above the caps, or no pivot is safe. Whichever it
    /// is, `solution` gets a true mixture and price. Gives the number of pivots.
    pub fn solve(&mut self, rows: &Rows, caps: &[f64], solution: &mut Solution) -> usize {
        solution.free.clear();
        let free =
            |(key, length): (usize, &Length)| (length.basic || length.least < length.most).then_some(key);
        solution.free.extend(self.lengths.iter().enumerate().filter_map(free));
        self.price(rows, solution);
        let mut pivots = 0;
        loop {
            solution.room.clear();
            solution.room.extend(caps.iter().chain(&[1.0]).zip(&self.used).map(|(cap, used)| cap - used));
            self.inverse.times(&solution.room, &mut solution.values);
            let hopeless = solution.values[0] > 4.0 * MARGIN;
            if hopeless || pivots > 50 + 10 * caps.len() || !self.pivot(rows, solution) {
                break;
            }
            pivots += 1;
        }
        if pivots > 0 {
            self.price(rows, solution);
        }
        solution.fractions.clear();
        for (variable, &value) in self.basis.iter().zip(&solution.values) {
            if let Variable::Key(key) = *variable {
                solution.fractions.push((key, value));
            }
        }
        pivots
    }

    /// Reads the mixture and the price off the basis, and weighs the free keys.
    fn price(&self, rows: &Rows, solution: &mut Solution) {
        let scale = self.inverse.mixture(0, &mut solution.mixture);
        solution.price = (-self.inverse.row(0)[rows.width()] * scale).max(0.0);
        solution.weights.clear();
        solution.weights.extend(solution.free.iter().map(|&key| dot(rows.of(key), &solution.mixture)));
    }
}
