//! What a search knows: its two bounds, the caps that follow from them, and how it tells of them.

use super::{Event, Objective, Search};
use crate::budget::Meter;
use crate::listen::Listener;
use crate::metric::TOLERANCE;
use crate::minimax::Best;
use crate::minimax::rows::{Goal, MARGIN};
use crate::problem::Problem;

const FIRST_REPORT_MILLIS: f64 = 40.0;
const REPORT_MILLIS: f64 = 200.0;

impl<'a, L: Listener<Event>> Search<'a, L> {
    /// A search whose upper bound is from the tree `start`, and whose lower is from one scenario alone.
    pub fn new(
        problem: &'a Problem,
        objective: &'a Objective,
        start: &[u32],
        meter: Meter,
        progress: &'a mut dyn FnMut(Best),
        listener: &'a mut L,
    ) -> Self {
        let (alone, lower) = objective.hardest_alone(problem.optima());
        let meets_ceilings = objective.figure(&objective.rows.totals_of_whole(start)).is_finite();
        let figure = objective.aim.figure(&problem.score(start).costs, problem.optima()) / objective.scale;
        Self {
            problem,
            objective,
            levels: start.to_vec(),
            upper: if meets_ceilings { figure } else { objective.beyond },
            lower,
            asked: f64::INFINITY,
            caps: Vec::new(),
            mixture: (0..objective.rows.width()).map(|scenario| f64::from(scenario == alone)).collect(),
            mixture_bound: lower,
            meter,
            work: 0,
            pause_at: u64::MAX,
            halted: false,
            reported: FIRST_REPORT_MILLIS - REPORT_MILLIS,
            progress,
            listener,
        }
    }

    pub fn proved(&self) -> bool {
        self.lower >= self.upper - TOLERANCE
    }

    /// Whether `levels` meets the ceilings. If not, a proof shows that no tree does.
    pub fn has_tree(&self) -> bool {
        self.upper < self.objective.beyond
    }

    /// Sets the caps for trees that reach `figure` and improve on the best.
    pub fn ask(&mut self, figure: f64) {
        self.asked = figure;
        self.caps = self.objective.caps(figure.min(self.upper - TOLERANCE));
    }

    /// Lowers the upper bound if this tree on all keys is the best so far, and says whether it is.
    pub fn consider(&mut self, levels: Vec<u32>) -> bool {
        let figure = self.objective.figure(&self.objective.rows.totals_of_whole(&levels));
        let better = figure < self.upper - MARGIN && self.problem.rules().allows(&levels);
        if better {
            self.levels = levels;
            self.upper = figure;
            self.ask(self.asked);
        }
        better
    }

    /// Raises the lower bound: the present walk has ended, so nothing that it asked for is left.
    pub fn exhausted(&mut self) {
        let asked_for_less = self.asked < self.upper - TOLERANCE;
        self.lower = if asked_for_less { self.lower.max(self.asked) } else { self.upper };
        self.tell(None);
    }

    /// The state of the search, in the metric's own units.
    pub fn best(&self) -> Best {
        Best {
            levels: self.levels.clone(),
            score: self.problem.score(&self.levels),
            lower_bound: self.lower * self.objective.scale,
            proved: self.proved(),
            mixture: self.mixture.clone(),
            mixture_bound: self.mixture_bound * self.objective.scale,
            steps: self.meter.steps(),
            millis: self.meter.millis(),
            work: self.work,
            lacks_tree: !self.has_tree(),
        }
    }

    /// Tells the listener the bounds, and any mixture that was just tried with its tree's totals.
    pub fn tell(&mut self, round: Option<(&[f64], &[f64])>) {
        let objective = self.objective;
        self.listener.hear(|| Event {
            round: round.map(|(mixture, totals)| (mixture.to_vec(), objective.unscaled_figures(totals))),
            levels: self.levels.clone(),
            lower: self.lower * objective.scale,
            upper: self.upper * objective.scale,
            steps: self.meter.steps(),
        });
    }
}

impl<L: Listener<Event>> Goal for Search<'_, L> {
    fn caps(&self) -> &[f64] {
        &self.caps
    }

    fn wants(&self, totals: &[f64]) -> bool {
        self.objective.figure(totals) < self.upper - MARGIN
    }

    fn take(&mut self, levels: &[u32]) {
        if self.consider(self.objective.rows.whole(levels)) {
            self.tell(None);
        }
    }

    fn go_on(&mut self) -> bool {
        self.halted = self.halted || !self.meter.step();
        if self.meter.last_millis() > self.reported + REPORT_MILLIS {
            self.reported = self.meter.last_millis();
            let best = self.best();
            (self.progress)(best);
        }
        !self.halted && self.work < self.pause_at
    }

    fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }
}
