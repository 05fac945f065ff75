//! A metric as rows of weights, and the way between a tree's figure and its totals in those rows.

use crate::metric::Metric;
use crate::minimax::rows::{MARGIN, Rows};
use crate::problem::{Linear, Problem};

/// A tree's figure is the largest, over the rows, of its total less the row's offset. It is the
/// metric's figure divided by `scale`, so that totals are about 1.
pub(super) struct Objective {
    pub metric: Metric,
    pub scale: f64,
    /// One row for each scenario.
    pub rows: Rows,
    lines: Vec<Linear>,
}

impl Objective {
    pub fn new(problem: &Problem, metric: Metric) -> Self {
        // At most the best tree's size, whichever tree that is, and not far below it.
        let scale = match metric {
            Metric::Ratio => 1.0,
            Metric::Cost | Metric::Regret => problem.optima().iter().copied().fold(0.0, f64::max),
        };
        let lines: Vec<Linear> = problem.objective(metric).into_iter().map(|line| line.over(scale)).collect();
        Self { metric, scale, rows: Rows::new(problem.shape(), &slopes(&lines)), lines }
    }

    /// Each row's weights, on all slots.
    pub fn weights(&self) -> Vec<Vec<f64>> {
        slopes(&self.lines)
    }

    pub fn offsets(&self) -> Vec<f64> {
        self.lines.iter().map(|line| line.offset).collect()
    }

    /// No row's total can fall by less than this.
    pub fn grain(&self) -> f64 {
        self.lines.iter().map(|line| line.grain).fold(f64::INFINITY, f64::min)
    }

    /// The figure of a tree with these totals.
    pub fn figure(&self, totals: &[f64]) -> f64 {
        totals.iter().zip(&self.lines).fold(f64::MIN, |worst, (total, line)| worst.max(total - line.offset))
    }

    /// Each scenario's figure in a tree with these totals, in the metric's own units.
    pub fn unscaled_figures(&self, totals: &[f64]) -> Vec<f64> {
        totals.iter().zip(&self.lines).map(|(total, line)| (total - line.offset) * self.scale).collect()
    }

    /// The most that each row's total can be in a tree that reaches `figure`. Where weights are whole,
    /// a cap rounds down to a total that a tree can have, which settles most ties at once.
    pub fn caps(&self, figure: f64) -> Vec<f64> {
        let cap = |line: &Linear| {
            let cap = figure + line.offset;
            if line.grain > 16.0 * MARGIN { ((cap + MARGIN) / line.grain).floor() * line.grain } else { cap }
        };
        self.lines.iter().map(cap).collect()
    }

    /// The first of the scenarios whose figure is largest in their own optimal trees, and that figure.
    /// No tree is below it.
    pub fn hardest_alone(&self, optima: &[f64]) -> (usize, f64) {
        let figures = optima.iter().map(|&optimum| self.metric.of(optimum, optimum) / self.scale);
        figures.enumerate().fold((0, f64::MIN), |hardest, own| if own.1 > hardest.1 { own } else { hardest })
    }
}

fn slopes(lines: &[Linear]) -> Vec<Vec<f64>> {
    lines.iter().map(|line| line.slopes.clone()).collect()
}
