//! The linear relaxation of the search for a code, solved by the dual simplex method.
//!
//! A key's length may be fractional: between two whole lengths, its term in Kraft's sum
//! falls along the chord. There is a row for each scenario and one for Kraft's inequality. Each key
//! rests at a whole length, or is basic on the one segment above it, so lengths need no cap.

mod breakpoints;
mod pivot;

use breakpoints::Breakpoints;

use crate::minimax::inverse::Inverse;
use crate::minimax::rows::{MARGIN, Rows, add, dot};
use crate::problem::Shape;

/// A variable may be this far outside its bounds.
const FEASIBLE: f64 = 1e-10;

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
    /// Each row's total at the lengths `at`.
    used: Vec<f64>,
    /// The code space that is left at those lengths, and with all keys at their longest. Both are in whole terms.
    spare: i128,
    most_spare: i128,
    /// The space that is kept free beside the keys. It is no part of those two.
    reserved: i128,
    /// The keys that were basic or could move when it was last solved.
    free: Vec<u16>,
    inverse: Inverse,
    /// Row 0 holds [`Variable::Worst`].
    basis: Vec<Variable>,
}

/// What solving leaves behind. Kept between nodes only to save allocations.
#[derive(Debug, Default)]
pub(super) struct Solution {
    /// The weights of [`Relaxed::free`] in `mixture`.
    pub weights: Vec<f64>,
    pub mixture: Vec<f64>,
    /// The price of the code space.
    pub price: f64,
    /// The worst excess over the caps, unless the pivots got stuck.
    pub excess: Option<f64>,
    /// The basic keys, each with how far it is past its length `at`.
    pub fractions: Vec<(usize, f64)>,
    /// What is left of each cap and of the code space. A pivot reuses it for the entering column.
    room: Vec<f64>,
    /// The value of each basic variable.
    values: Vec<f64>,
    product: Vec<f64>,
    /// How fast each free key's weight falls along a dual step.
    slopes: Vec<f64>,
    breakpoints: Breakpoints,
}

/// The basis without keys. It prices the first row alone, and the code space not at all, so each key is best at its
/// shortest.
fn first_basis(width: usize) -> (Inverse, Vec<Variable>) {
    let mut inverse = Inverse::identity(width + 1);
    inverse.pivot(0, &[vec![-1.0; width], vec![0.0]].concat());
    (inverse, std::iter::once(Variable::Worst).chain((1..=width).map(Variable::Slack)).collect())
}

impl Relaxed {
    /// The relaxation for the first `count` keys.
    pub fn new(rows: &Rows, count: usize) -> Self {
        let (inverse, basis) = first_basis(rows.width());
        let shape = Shape { keys: count, ..rows.shape() };
        let most = shape.limit.unwrap_or(shape.most_depth()) as u16;
        let length = Length { least: 1, most, at: 1, basic: false };
        Self {
            lengths: vec![length; count],
            used: rows.totals(&vec![1; count]),
            spare: rows.kraft().left_by(count, 1),
            most_spare: rows.kraft().left_by(count, most),
            reserved: 0,
            free: (0..count as u16).collect(),
            inverse,
            basis,
        }
    }

    /// Goes back to the first basis, and so drops all the rounding that pivots have piled up.
    pub fn restart(&mut self, rows: &Rows) {
        (self.inverse, self.basis) = first_basis(rows.width());
        for key in self.free.clone().into_iter().map(usize::from) {
            self.lengths[key].basic = false;
            self.move_to(rows, key, self.lengths[key].least);
        }
    }

    /// Keeps room for `count` more codewords of this length, unless as much is kept already.
    pub fn reserve(&mut self, rows: &Rows, count: usize, length: u32) {
        let more = (count as i128 * rows.kraft().whole_term(length as u16) - self.reserved).max(0);
        self.reserved += more;
        self.spare -= more;
        self.most_spare -= more;
    }

    /// Every code leaves the dummies' places free on its deepest level. Fractional lengths could fill them, so keeping
    /// them free raises the bound.
    pub fn reserve_for_dummies(&mut self, rows: &Rows) {
        let dummies = rows.shape().base.dummies(self.lengths.len());
        if dummies > 0 {
            let deepest = self.lengths.iter().map(|length| length.most).max().unwrap_or(1);
            self.reserve(rows, dummies, deepest.into());
        }
    }

    /// Whether the keys fit in the code space at their longest. The sum is exact, since very long codewords overfill
    /// the space by less than the simplex method can see.
    pub fn has_room(&self) -> bool {
        self.most_spare >= 0
    }

    /// Adds a fixed amount to each row's total.
    pub fn charge(&mut self, amounts: &[f64]) {
        add(&mut self.used, 1.0, amounts);
    }

    pub fn used(&self) -> &[f64] {
        &self.used
    }

    pub fn spare(&self) -> i128 {
        self.spare
    }

    /// Each row's total with all keys at their shortest.
    pub fn least_totals(&self, rows: &Rows) -> Vec<f64> {
        let mut totals = self.used.clone();
        for key in self.free.iter().map(|&key| usize::from(key)) {
            let Length { least, at, .. } = self.lengths[key];
            add(&mut totals, f64::from(least) - f64::from(at), rows.of(key));
        }
        totals
    }

    pub fn bytes(&self) -> usize {
        8 * self.lengths.len() + 2 * self.free.len() + 8 * self.basis.len() * (self.basis.len() + 3)
    }

    fn move_to(&mut self, rows: &Rows, key: usize, length: u16) {
        let before = std::mem::replace(&mut self.lengths[key].at, length);
        if before != length {
            add(&mut self.used, f64::from(length) - f64::from(before), rows.of(key));
            self.spare += rows.kraft().whole_term(before) - rows.kraft().whole_term(length);
        }
    }

    /// Narrows a key's lengths, and says whether any is left.
    pub fn restrict(&mut self, rows: &Rows, key: usize, least: u16, most: u16) -> bool {
        let length = &mut self.lengths[key];
        length.least = length.least.max(least);
        if most < length.most {
            self.most_spare += rows.kraft().whole_term(length.most) - rows.kraft().whole_term(most);
            length.most = most;
        }
        let Length { least, most, at, basic } = *length;
        if least <= most && !basic {
            self.move_to(rows, key, at.clamp(least, most));
        }
        least <= most
    }

    /// The keys that were basic or could move when it was last solved.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        self.free.iter().map(|&key| usize::from(key))
    }

    /// The key at this place among the free ones. Places past them are slacks.
    pub fn free_at(&self, place: usize) -> Option<usize> {
        self.free.get(place).map(|&key| usize::from(key))
    }

    /// Pivots until the relaxation is solved, or is above the caps, or no pivot is safe. Whichever it
    /// is, `solution` gets a true mixture and price. Gives the number of pivots.
    pub fn solve(&mut self, rows: &Rows, caps: &[f64], solution: &mut Solution) -> usize {
        self.free.retain(|&key| {
            let Length { least, most, basic, .. } = self.lengths[usize::from(key)];
            basic || least < most
        });
        self.price(rows, solution);
        let mut pivots = 0;
        solution.excess = loop {
            solution.room.clear();
            solution.room.extend(caps.iter().zip(&self.used).map(|(cap, used)| cap - used));
            solution.room.push(rows.kraft().part(self.spare));
            self.inverse.times(&solution.room, &mut solution.values);
            let excess = solution.values[0];
            if excess > 4.0 * MARGIN {
                break Some(excess);
            }
            let Some((row, violation)) = self.most_violated(&solution.values) else {
                break Some(self.true_excess(rows, solution) - 10.0 * FEASIBLE);
            };
            if pivots > 50 + 10 * caps.len() || !self.pivot(rows, row, violation, solution) {
                break None;
            }
            pivots += 1;
        };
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

    /// The worst excess at the basic keys' values, worked out without the inverse.
    fn true_excess(&self, rows: &Rows, Solution { room, values, .. }: &mut Solution) -> f64 {
        for (variable, &value) in self.basis.iter().zip(&*values) {
            if let Variable::Key(key) = *variable {
                add(room, -value, rows.of(key));
            }
        }
        -room[..rows.width()].iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// Reads the mixture and the price off the basis, and weighs the free keys.
    fn price(&self, rows: &Rows, solution: &mut Solution) {
        let scale = self.inverse.mixture(0, &mut solution.mixture);
        solution.price = (-self.inverse.row(0)[rows.width()] * scale).max(0.0);
        solution.weights.clear();
        solution.weights.extend(self.free().map(|key| dot(rows.of(key), &solution.mixture)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::minimax::codes::CodeSpace;
    use crate::minimax::rows::Goal;
    use crate::{Problem, Scaling, Table, TreeKind};

    struct Caps([f64; 3]);

    impl Goal for Caps {
        fn caps(&self) -> &[f64] {
            &self.0
        }
        fn wants(&self, _: &[f64]) -> bool {
            false
        }
        fn take(&mut self, _: &[u32]) {}
        fn go_on(&mut self) -> bool {
            true
        }
    }

    #[test]
    fn a_spoiled_basis_does_not_weaken_the_bound() {
        let column = |step: u32| (0..20).map(|key| f64::from(1 + key * step % 23).powi(2) / 4000.0).collect();
        let weights: [Vec<f64>; 3] = [3, 7, 11].map(column);
        let table = Table::new((0..20).map(|key| key.to_string()), [("x", weights[0].clone())]).unwrap();
        let rows =
            Rows::new(Problem::new(&table, TreeKind::Huffman, Scaling::Raw).unwrap().shape(), &weights);
        let space = CodeSpace::new(&rows, &[1.0 / 3.0; 3]);
        let bound = |relaxed: &mut Relaxed, caps: f64| {
            space.solved(relaxed, &mut Solution::default(), &mut Caps([caps; 3])).unwrap().0
        };
        let mut sound = Relaxed::new(&rows, 20);
        let least = bound(&mut sound, 20.0);
        for row in 1..4 {
            let mut spoiled = sound.clone();
            spoiled.inverse.pivot(row, &[-0.01, 1.0, 1.0, 1.0]);
            assert!((bound(&mut spoiled, least + 1e-6) - least).abs() < 1e-7, "row {row}");
        }
    }
}
