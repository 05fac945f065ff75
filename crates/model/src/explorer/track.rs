//! The range of figures that the bars cover, and the round figures at which a handle stops.

use robust_trees_core::Metric;

use super::answer::Costed;
use super::scene::Scene;
use crate::wording::amounts::tidied;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Track {
    pub start: f64,
    pub end: f64,
}

impl Default for Track {
    fn default() -> Self {
        Self { start: 0.0, end: 1.0 }
    }
}

impl Track {
    /// It starts at zero, which for a ratio is 1, and holds the bars and their marks. It also leaves room for what
    /// a ceiling can do to the others, so that it stays the same while a handle moves. A ceiling far beyond all that
    /// would flatten the bars, so its handle waits at the end.
    pub fn of(scene: &Scene) -> Self {
        let (question, outcome) = (scene.question(), scene.outcome());
        let start = f64::from(question.metric() == Metric::Ratio);
        let worst = |tree: &Costed| question.worst_of_all(question.metric(), tree);
        let room = outcome.rivals().map_or(start, |rivals| {
            let in_own_trees = rivals.own.iter().map(|tree| worst(tree)).fold(start, f64::max);
            in_own_trees.min(start + 3.0 * (worst(&rivals.mean) - start))
        });
        let trees = std::iter::once(&scene.shown.tree).chain(outcome.free().map(|free| &free.tree));
        let figures = trees.flat_map(|tree| (0..tree.costs.len()).map(|at| question.figure(tree, at)));
        let end = figures.fold(room, f64::max);
        let ceilings = question.request.ceilings.iter().map(|&(_, most)| most);
        let end = ceilings.filter(|most| most - start <= 2.0 * (end - start)).fold(end, f64::max);
        // If one tree is best for all, every bar is empty.
        let least_length = if start == 0.0 { 0.1 * question.scenarios[0].optimum } else { 0.1 };
        Self { start, end: if end > start { end } else { start + least_length } }
    }

    /// A figure's place, from 0 to 1.
    pub fn share(self, figure: f64) -> f64 {
        ((figure - self.start) / (self.end - self.start)).clamp(0.0, 1.0)
    }

    /// A power of ten, of which the track has at least forty.
    pub fn step(self) -> f64 {
        10_f64.powf(((self.end - self.start) / 40.0).log10().floor())
    }

    /// The round figure that is nearest to a place.
    pub fn figure_at(self, share: f64) -> f64 {
        self.stepped(self.start + share.clamp(0.0, 1.0) * (self.end - self.start), 0.0)
    }

    /// The round figure this many steps on from another.
    pub fn stepped(self, figure: f64, steps: f64) -> f64 {
        tidied(((figure / self.step()).round() + steps) * self.step())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_handle_stops_at_round_figures() {
        let track = Track { start: 1.0, end: 1.17 };
        assert_eq!(
            [track.figure_at(0.06), track.stepped(1.047_83, -1.0), track.figure_at(7.0)],
            [1.01, 1.047, 1.17]
        );
    }
}
