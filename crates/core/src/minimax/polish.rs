//! Replacing a best tree by one that is no worse in any scenario and better in some.

use super::exhaust::exhaust;
use super::rows::{Goal, MARGIN, Rows};
use crate::budget::Meter;
use crate::metric::TOLERANCE;
use crate::problem::Shape;

/// Wants every row held where it is, and a last row, their mean, lowered.
struct Dominate<'a> {
    rows: &'a Rows,
    caps: Vec<f64>,
    /// The least fall in the mean that counts.
    gain: f64,
    levels: Vec<u32>,
    meter: &'a mut Meter,
}

impl Dominate<'_> {
    fn hold(&mut self, levels: Vec<u32>) {
        self.caps = self.rows.totals_of_whole(&levels);
        self.caps[self.rows.width() - 1] -= self.gain;
        self.levels = levels;
    }
}

impl Goal for Dominate<'_> {
    fn caps(&self) -> &[f64] {
        &self.caps
    }

    fn wants(&self, totals: &[f64]) -> bool {
        totals.iter().zip(&self.caps).all(|(&total, cap)| total <= cap + MARGIN / 16.0)
    }

    fn take(&mut self, levels: &[u32]) {
        self.hold(self.rows.whole(levels));
    }

    fn go_on(&mut self) -> bool {
        self.meter.step()
    }
}

/// A tree that is at least as good as `levels` in each row of `weights`, and that no tree beats in all
/// of them if `steps` nodes suffice to tell. No row's total can fall by less than `grain`.
pub(super) fn polish(
    shape: Shape,
    mut weights: Vec<Vec<f64>>,
    mixture: &[f64],
    grain: f64,
    levels: Vec<u32>,
    meter: &mut Meter,
    steps: u64,
) -> Vec<u32> {
    let width = weights.len() as f64;
    let mean = |slot: usize| weights.iter().map(|row| row[slot]).sum::<f64>() / width;
    weights.push((0..weights[0].len()).map(mean).collect());
    let rows = Rows::new(shape, &weights);
    let gain = (0.999 * grain / width).max(TOLERANCE);
    let mut goal = Dominate { rows: &rows, caps: Vec::new(), gain, levels: Vec::new(), meter };
    goal.hold(levels);
    exhaust(&rows, &[mixture, &[0.0]].concat(), &mut goal, steps);
    goal.levels
}
