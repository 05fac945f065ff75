//! How a set of codes is split: by the length of one key.

use super::relaxed::{Length, Relaxed, Solution};
use super::weightless::Lodged;
use super::{Branching, CodeNode, CodeSpace, WHOLE};
use crate::minimax::gains::Fork;

impl CodeSpace<'_> {
    pub(super) fn fork(&self, key: usize, past: f64) -> Fork {
        Fork { key, size: self.leverage[key], past }
    }

    /// Splits the lengths of a key that has several left, where the relaxation has it. That is the most promising key
    /// of fractional length, or else the heaviest in the mixture: one that weighs nothing there cannot move the bound.
    pub(super) fn branching(&self, relaxed: &Relaxed, solution: &Solution) -> Option<Branching> {
        let gains = self.gains.borrow();
        let first_open = |ranked: &mut dyn Iterator<Item = (f64, usize, f64)>| {
            let open = ranked.filter(|&(_, key, _)| relaxed.lengths[key].least < relaxed.lengths[key].most);
            open.max_by(|a, b| a.0.total_cmp(&b.0))
        };
        let fractional = solution.fractions.iter().filter(|&&(_, past)| past.min(1.0 - past) > WHOLE);
        let mut promises = fractional.map(|&(key, past)| (gains.promise(self.fork(key, past)), key, past));
        let whole = relaxed.free().zip(&solution.weights);
        let mut weights = whole.map(|(key, weight)| (weight + 1e-6 * self.leverage[key], key, 0.0));
        let (_, key, past) = first_open(&mut promises).or_else(|| first_open(&mut weights))?;
        let Length { least, most, at, .. } = relaxed.lengths[key];
        let position = f64::from(at) + past;
        let split = (position as u16).clamp(least, most - 1);
        Some(Branching::Length { fork: self.fork(key, position - f64::from(split)), split })
    }

    /// Makes `chosen` longer than `split`, and with it each key that it outweighs; or else no longer
    /// than `split`, and with it each key that outweighs it. Gives nothing if a key has no length left.
    pub(super) fn split(&self, node: &CodeNode, chosen: usize, split: u16, longer: bool) -> Option<Relaxed> {
        // Under a limit the host has a cap of its own, so it cannot swap lengths with another key.
        let is_pinned =
            |key: usize| node.part.lodged == Lodged::Beside(key) && self.rows.shape().limit.is_some();
        let dominance = if node.part.is_sample { &self.rough_dominance } else { &self.dominance };
        let followers =
            dominance.of(chosen, longer).filter(|&key| !is_pinned(if longer { key } else { chosen }));
        let (least, most) = if longer { (split + 1, u16::MAX) } else { (1, split) };
        let mut relaxed = node.relaxed.clone();
        let fits = std::iter::once(chosen).chain(followers).all(|key| {
            let length = relaxed.lengths[key];
            (least <= length.least && length.most <= most) || relaxed.restrict(self.rows, key, least, most)
        });
        fits.then_some(relaxed)
    }
}
