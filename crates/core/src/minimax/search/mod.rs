//! The course of an exact search. [`run`] takes the steps of `docs/algorithms.md` in order.

mod bounds;
mod close;
mod objective;

use objective::Objective;

use super::Best;
use super::codes::CodeSpace;
use super::mixture::hardest_mixture;
use super::polish::polish;
use super::rows::{MARGIN, dot};
use super::trees::TreeSpace;
use crate::bst::Median;
use crate::budget::{Budget, Meter};
use crate::huffman::Reading;
use crate::listen::Listener;
use crate::problem::{Aim, Problem, TreeKind};

/// The polish gets this many nodes, and a quarter of those spent before it.
const POLISH_STEPS: u64 = 1_500;

/// Dinkelbach's method needs only a few rounds, and the branch and bound makes up for any more.
const MOST_RISES: usize = 6;

/// A bound has moved, or a mixture was tried.
#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[doc(hidden)]
pub struct Event {
    /// The mixture, and each scenario's figure in its optimal tree.
    pub round: Option<(Vec<f64>, Vec<f64>)>,
    /// The best tree so far.
    pub levels: Vec<u32>,
    pub lower: f64,
    pub upper: f64,
    pub steps: u64,
}

/// A search under way. Its figures are the [`Objective`]'s.
struct Search<'a, L> {
    problem: &'a Problem,
    objective: &'a Objective,
    /// The best tree so far, whose figure is `upper`.
    levels: Vec<u32>,
    upper: f64,
    /// No tree has a figure below this.
    lower: f64,
    /// The figure that the present walk asks for, if that is below `upper`.
    asked: f64,
    /// The most that each row's total may be in a tree that the present walk asks for.
    caps: Vec<f64>,
    /// The hardest mixture so far, and the lower bound that it gives.
    mixture: Vec<f64>,
    mixture_bound: f64,
    meter: Meter,
    /// The work done so far, and that at which the present walk must pause.
    work: u64,
    pause_at: u64,
    /// Whether the budget has run out.
    halted: bool,
    /// When `progress` was last told, in milliseconds from the start.
    reported: f64,
    progress: &'a mut dyn FnMut(Best),
    listener: &'a mut L,
}

/// Searches, starting from the best of `starts` and the robust trees. The first start meets the limit on depth.
/// Given an `earlier` search of the same problem, it goes on from that one's mixture and lower bound.
pub(crate) fn run(
    problem: &Problem,
    aim: &Aim,
    budget: Budget,
    starts: &[Vec<u32>],
    earlier: Option<&Best>,
    progress: &mut dyn FnMut(Best),
    listener: &mut impl Listener<Event>,
) -> Best {
    let meter = budget.start();
    let objective = Objective::new(problem, aim);
    let mut search = Search::new(problem, &objective, &starts[0], meter, progress, listener);
    search.consider_known_trees(&starts[1..]);
    match earlier.filter(|earlier| earlier.work > 0) {
        Some(earlier) => search.resume(earlier),
        None if aim.is_plain() => search.find_hardest_mixture(),
        None => search.find_hardest_mixture_under_ceilings(),
    }
    search.branch_and_bound();
    search.polish();
    search.finish()
}

impl<L: Listener<Event>> Search<'_, L> {
    /// Takes the best of `starts` and the robust trees, and asks for any that is better.
    fn consider_known_trees(&mut self, starts: &[Vec<u32>]) {
        for levels in starts {
            self.consider(levels.clone());
        }
        for (median, reading) in [(Median::Upper, Reading::Lengths), (Median::Lower, Reading::Codewords)] {
            self.consider(self.problem.robust_levels(median, reading));
        }
        if !self.objective.aim.is_plain() {
            for levels in self.problem.own_levels() {
                self.consider(levels.clone());
            }
        }
        self.ask(f64::INFINITY);
    }

    fn resume(&mut self, earlier: &Best) {
        self.mixture.clone_from(&earlier.mixture);
        self.mixture_bound = earlier.mixture_bound / self.objective.scale;
        self.lower = earlier.lower_bound / self.objective.scale;
        self.work = earlier.work;
    }

    /// Raises the lower bound as far as a mixture can.
    fn find_hardest_mixture(&mut self) {
        let objective = self.objective;
        hardest_mixture(&objective.rows, &objective.offsets(), self, |search, game, tried, totals| {
            if game.lower > search.mixture_bound {
                search.mixture.clone_from(&game.hardest);
                search.mixture_bound = game.lower;
                search.lower = game.lower;
            }
            search.tell(Some((tried, totals)));
        });
    }

    /// The same under ceilings, by Dinkelbach's method. At the lower bound, the hardest mixture exceeds the caps. The
    /// bound can then rise until the rows that rise with it have made up that excess.
    fn find_hardest_mixture_under_ceilings(&mut self) {
        let objective = self.objective;
        for _ in 0..MOST_RISES {
            if self.proved() || self.halted {
                return;
            }
            let (caps, slopes) = objective.rising_caps(self.lower);
            let game = hardest_mixture(&objective.rows, &caps, self, |_, _, _, _| ());
            if game.lower <= MARGIN {
                return;
            }
            let rise = (game.lower - MARGIN) / dot(&game.hardest, &slopes).max(f64::MIN_POSITIVE);
            self.lower = self.upper.min(self.lower + rise);
            self.mixture = game.hardest;
            self.mixture_bound = self.lower;
        }
    }

    /// Pushes the two bounds together, until they meet or the budget runs out.
    fn branch_and_bound(&mut self) {
        let rows = &self.objective.rows;
        let mixture = self.mixture.clone();
        match self.problem.kind() {
            TreeKind::Bst => self.close(&TreeSpace::new(rows, &mixture)),
            TreeKind::Huffman => self.close(&CodeSpace::new(rows, &mixture)),
        }
    }

    /// Once the figure is proved, looks for a tree that is no worse in any scenario and better in some.
    fn polish(&mut self) {
        let objective = self.objective;
        if !self.proved() || !self.has_tree() || objective.rows.width() == 1 {
            return;
        }
        let steps = POLISH_STEPS + self.meter.steps() / 4;
        self.levels = polish(
            self.problem.shape(),
            objective.weights(),
            &self.mixture,
            objective.grain(),
            std::mem::take(&mut self.levels),
            &mut self.meter,
            steps,
        );
    }

    /// The result, with a lower bound that rounding has not lifted above the tree's own figure.
    fn finish(&self) -> Best {
        let mut best = self.best();
        let figure = self.objective.aim.figure(&best.score.costs, self.problem.optima());
        best.lower_bound = if best.proved { figure } else { best.lower_bound.min(figure) };
        best
    }
}
