//! The course of an exact search: the hardest mixture, then rounds of growing effort that push the two
//! bounds together. A beam lowers the upper one. A probe asks for a tree below some figure between
//! the two, and raises the lower one to that figure when there is none.

use super::Best;
use super::codes::CodeSpace;
use super::mixture::hardest_mixture;
use super::polish::polish;
use super::rows::{Goal, MARGIN, Rows};
use super::trees::TreeSpace;
use super::walk::{Beam, Descent, Space, TooLarge, beam};
use crate::bst::Median;
use crate::budget::{Budget, Meter};
use crate::huffman::Reading;
use crate::listen::Listener;
use crate::metric::{Metric, TOLERANCE};
use crate::problem::{Linear, Problem, TreeKind};

const FIRST_REPORT_MILLIS: f64 = 40.0;
const REPORT_MILLIS: f64 = 200.0;
/// Nodes for the first probe, which goes straight for the proof.
const FIRST_PROBE: u64 = 1_500;

/// A bound has moved, or a mixture was tried.
#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Event {
    /// The mixture, and each scenario's figure in its optimal tree.
    pub round: Option<(Vec<f64>, Vec<f64>)>,
    /// The best tree so far.
    pub levels: Vec<u32>,
    pub lower: f64,
    pub upper: f64,
    pub steps: u64,
}

/// Figures here are the metric's divided by `scale`.
struct Search<'a, L> {
    problem: &'a Problem,
    rows: &'a Rows,
    lines: &'a [Linear],
    scale: f64,
    levels: Vec<u32>,
    lower: f64,
    upper: f64,
    /// The figure that the present walk asks for, if that is below `upper`.
    asked: f64,
    caps: Vec<f64>,
    mixture: Vec<f64>,
    mixture_bound: f64,
    meter: Meter,
    halted: bool,
    reported: f64,
    progress: &'a mut dyn FnMut(Best),
    listener: &'a mut L,
}

/// Searches, starting from the best of `starts` and the robust trees.
pub(crate) fn run(
    problem: &Problem,
    metric: Metric,
    budget: Budget,
    starts: &[Vec<u32>],
    progress: &mut dyn FnMut(Best),
    listener: &mut impl Listener<Event>,
) -> Best {
    let meter = budget.start();
    let score = problem.score(&starts[0]);
    // At most the best tree's size, whichever tree that is, and not far below it.
    let scale =
        if metric == Metric::Ratio { 1.0 } else { problem.optima().iter().copied().fold(0.0, f64::max) };
    let lines: Vec<Linear> = problem.objective(metric).into_iter().map(|line| line.over(scale)).collect();
    let weights: Vec<Vec<f64>> = lines.iter().map(|line| line.slopes.clone()).collect();
    let rows = Rows::new(problem.kind(), &weights);
    let own = |(&optimum, scenario): (&f64, usize)| (metric.of(optimum, optimum) / scale, scenario);
    let (lower, alone) =
        problem.optima().iter().zip(0..).map(own).fold((f64::MIN, 0), |a, b| if b.0 > a.0 { b } else { a });
    let mut search = Search {
        problem,
        rows: &rows,
        lines: &lines,
        scale,
        levels: starts[0].clone(),
        lower,
        upper: score.worst(metric) / scale,
        asked: f64::INFINITY,
        caps: Vec::new(),
        mixture: (0..lines.len()).map(|scenario| f64::from(scenario == alone)).collect(),
        mixture_bound: lower,
        meter,
        halted: false,
        reported: FIRST_REPORT_MILLIS - REPORT_MILLIS,
        progress,
        listener,
    };
    let robust = [(Median::Upper, Reading::Lengths), (Median::Lower, Reading::Codewords)];
    for levels in starts[1..]
        .iter()
        .cloned()
        .chain(robust.map(|(median, reading)| problem.robust_levels(median, reading)))
    {
        search.consider(levels);
    }
    search.ask(f64::INFINITY);
    search.mix();
    let mixture = search.mixture.clone();
    match problem.kind() {
        TreeKind::Bst => {
            search.close(&TreeSpace::new(&rows, &mixture, usize::MAX));
            for roots in [2, 3, 5] {
                search.sample(&TreeSpace::new(&rows, &mixture, roots));
            }
        }
        TreeKind::Huffman => search.close(&CodeSpace::new(&rows)),
    }
    if search.proved() && lines.len() > 1 {
        let grain = lines.iter().map(|line| line.grain).fold(f64::INFINITY, f64::min);
        let steps = FIRST_PROBE + search.meter.steps() / 4;
        let levels = std::mem::take(&mut search.levels);
        search.levels = polish(problem.kind(), weights, (&mixture, grain), levels, &mut search.meter, steps);
    }
    let mut best = search.best();
    let figure = best.score.worst(metric);
    best.lower_bound = if best.proved { figure } else { best.lower_bound.min(figure) };
    best
}

impl<L: Listener<Event>> Search<'_, L> {
    fn figure(&self, totals: &[f64]) -> f64 {
        totals.iter().zip(self.lines).fold(f64::MIN, |worst, (total, line)| worst.max(total - line.offset))
    }

    fn proved(&self) -> bool {
        self.lower >= self.upper - TOLERANCE
    }

    fn best(&self) -> Best {
        Best {
            levels: self.levels.clone(),
            score: self.problem.score(&self.levels),
            lower_bound: self.lower * self.scale,
            proved: self.proved(),
            mixture: self.mixture.clone(),
            mixture_bound: self.mixture_bound * self.scale,
            steps: self.meter.steps(),
            millis: self.meter.millis(),
        }
    }

    fn tell(&mut self, round: Option<(&[f64], &[f64])>) {
        let (lines, scale) = (self.lines, self.scale);
        let figures = |totals: &[f64]| {
            totals.iter().zip(lines).map(|(total, line)| (total - line.offset) * scale).collect()
        };
        self.listener.hear(|| Event {
            round: round.map(|(mixture, totals)| (mixture.to_vec(), figures(totals))),
            levels: self.levels.clone(),
            lower: self.lower * scale,
            upper: self.upper * scale,
            steps: self.meter.steps(),
        });
    }

    fn consider(&mut self, levels: Vec<u32>) -> bool {
        let figure = self.figure(&self.rows.totals_of_whole(&levels));
        let better = figure < self.upper - MARGIN;
        if better {
            (self.levels, self.upper) = (levels, figure);
            self.ask(self.asked);
        }
        better
    }

    /// Sets the caps for trees that reach `figure` and improve on the best. Where weights are whole,
    /// a cap rounds down to a total that a tree can have, which settles most ties at once.
    fn ask(&mut self, figure: f64) {
        self.asked = figure;
        let figure = figure.min(self.upper - TOLERANCE);
        let cap = |line: &Linear| {
            let cap = figure + line.offset;
            if line.grain > 16.0 * MARGIN { ((cap + MARGIN) / line.grain).floor() * line.grain } else { cap }
        };
        self.caps = self.lines.iter().map(cap).collect();
    }

    /// The present walk has ended, so nothing that it asked for is left.
    fn exhausted(&mut self) {
        self.lower =
            if self.asked < self.upper - TOLERANCE { self.lower.max(self.asked) } else { self.upper };
        self.tell(None);
    }

    fn mix(&mut self) {
        let offsets: Vec<f64> = self.lines.iter().map(|line| line.offset).collect();
        hardest_mixture(self.rows, &offsets, self, |search, game, tried, totals| {
            if game.lower > search.mixture_bound {
                search.mixture.clone_from(&game.hardest);
                (search.mixture_bound, search.lower) = (game.lower, game.lower);
            }
            search.tell(Some((tried, totals)));
        });
    }

    /// Whether a walk that stays below `ceiling` could narrow the gap noticeably.
    fn has_room(&self, ceiling: f64) -> bool {
        ceiling - self.lower > (self.upper - self.lower) / 100.0
    }

    fn close<S: Space>(&mut self, space: &S) {
        // Walks that ask for more than this do not fit in memory.
        let mut ceiling = f64::INFINITY;
        let (mut width, mut stride) = (1, f64::INFINITY);
        let mut probe: Option<Probe<S>> = None;
        while !self.proved() && !self.halted && self.has_room(ceiling) {
            let before = self.meter.steps();
            let mut outcome = Ok(());
            if width > 0 {
                self.ask(ceiling);
                outcome = beam(space, self, width).map(|beam| {
                    width = if beam == Beam::Full { 0 } else { 4 * width };
                    if beam == Beam::Complete {
                        self.exhausted();
                    }
                });
            }
            let spent = self.meter.steps() - before;
            let steps = if width == 0 { u64::MAX } else { (4 * spent).max(FIRST_PROBE) };
            if outcome.and_then(|()| self.probe(space, &mut probe, &mut stride, ceiling, steps)).is_err() {
                ceiling = self.lower.midpoint(self.asked.min(self.upper));
                probe = None;
            }
        }
    }

    /// Looks for better trees in a part of the space, for when the whole does not fit in memory.
    fn sample(&mut self, part: &impl Space) {
        let mut reach = 1.0;
        while !self.proved() && reach > 0.01 && self.go_on() {
            self.ask(self.lower + reach * (self.upper - self.lower));
            if beam(part, self, 4).is_ok() {
                break;
            }
            reach /= 4.0;
        }
    }

    /// Spends about `steps` nodes on probes, and leaves the last in `paused`. Each asks for `stride`
    /// above the lower bound, and the stride adapts so that each costs a few times the one before.
    fn probe<S: Space>(
        &mut self,
        space: &S,
        paused: &mut Option<Probe<S>>,
        stride: &mut f64,
        ceiling: f64,
        steps: u64,
    ) -> Result<(), TooLarge> {
        let end = self.meter.steps().saturating_add(steps);
        let mut last_cost = 0;
        while !self.proved() && !self.halted && self.meter.steps() < end && self.has_room(ceiling) {
            let mut probe = if let Some(probe) = paused.take() {
                probe
            } else {
                let near = self.upper - self.lower < 1.5 * *stride;
                self.ask(ceiling.min(if near { f64::INFINITY } else { self.lower + *stride }));
                Probe { asked: self.asked, descent: Descent::new(space, self)?, cost: 0, last_cost }
            };
            self.ask(probe.asked);
            let before = self.meter.steps();
            let ended = self.go_on() && probe.descent.run(space, self, end - before)?;
            probe.cost += self.meter.steps() - before;
            if ended {
                self.exhausted();
                let growth = (probe.cost as f64 / probe.last_cost.max(1) as f64).max(1.1);
                if probe.last_cost > 0 {
                    *stride *= (3_f64.ln() / growth.ln()).clamp(0.5, 2.0);
                }
                last_cost = probe.cost;
            } else if stride.is_infinite() {
                *stride = ((self.upper.min(ceiling) - self.lower) / 16.0).max(TOLERANCE);
            } else {
                *paused = Some(probe);
            }
        }
        Ok(())
    }
}

struct Probe<S: Space> {
    asked: f64,
    descent: Descent<S::Node>,
    /// The nodes that it has visited, and that the probe before it did.
    cost: u64,
    last_cost: u64,
}

impl<L: Listener<Event>> Goal for Search<'_, L> {
    fn caps(&self) -> &[f64] {
        &self.caps
    }

    fn wants(&self, totals: &[f64]) -> bool {
        self.figure(totals) < self.upper - MARGIN
    }

    fn take(&mut self, levels: &[u32]) {
        if self.consider(self.rows.whole(levels)) {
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
        !self.halted
    }
}
