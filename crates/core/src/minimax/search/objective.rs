//! A metric as rows of weights, and the way between a tree's figure and its totals in those rows.

use crate::metric::TOLERANCE;
use crate::minimax::rows::{MARGIN, Rows};
use crate::problem::{Aim, Linear, Problem};

/// A tree's figure is the largest, over the rows that count, of its total less the row's offset. It is the
/// metric's figure divided by `scale`, so that totals are about 1. A tree that breaks a ceiling has no figure.
pub(super) struct Objective {
    pub aim: Aim,
    pub scale: f64,
    /// One row for each scenario.
    pub rows: Rows,
    lines: Vec<Linear>,
    /// Above the figure of any tree in any row. It is the upper bound until a tree meets the ceilings.
    pub beyond: f64,
    /// The most that each row's total may be, whatever the figure.
    ceilings: Vec<f64>,
}

impl Objective {
    pub fn new(problem: &Problem, aim: &Aim) -> Self {
        let scale = aim.scale(problem.optima());
        let lines: Vec<Linear> =
            problem.objective(aim.metric).into_iter().map(|line| line.over(scale)).collect();
        let deepest = problem.key_count() as f64;
        let most = |line: &Linear| deepest * line.slopes.iter().sum::<f64>() - line.offset;
        let beyond = 1.0 + lines.iter().map(most).fold(0.0, f64::max);
        let ceiling = |(line, ceiling): (&Linear, &Option<f64>)| {
            cap(line, ceiling.map_or(beyond, |most| (most / scale + TOLERANCE).max(-1.0).min(beyond)))
        };
        Self {
            aim: aim.clone(),
            scale,
            rows: Rows::new(problem.shape(), &slopes(&lines)),
            ceilings: lines.iter().zip(&aim.ceilings).map(ceiling).collect(),
            lines,
            beyond,
        }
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

    /// The figure of a tree with these totals. It is infinite if the tree breaks a ceiling.
    pub fn figure(&self, totals: &[f64]) -> f64 {
        let mut worst = 0.0_f64;
        for (row, &total) in totals.iter().enumerate() {
            if total > self.ceilings[row] + MARGIN {
                return f64::INFINITY;
            }
            if self.aim.counts[row] {
                worst = worst.max(total - self.lines[row].offset);
            }
        }
        worst
    }

    /// Each scenario's figure in a tree with these totals, in the metric's own units.
    pub fn unscaled_figures(&self, totals: &[f64]) -> Vec<f64> {
        totals.iter().zip(&self.lines).map(|(total, line)| (total - line.offset) * self.scale).collect()
    }

    /// The most that each row's total can be in a tree that reaches `figure`.
    pub fn caps(&self, figure: f64) -> Vec<f64> {
        let of_row = |(row, line): (usize, &Linear)| {
            if self.aim.counts[row] { self.ceilings[row].min(cap(line, figure)) } else { self.ceilings[row] }
        };
        self.lines.iter().enumerate().map(of_row).collect()
    }

    /// As [`Self::caps`] but not rounded, each with how fast it rises with the figure: 1, or 0 at a ceiling.
    pub fn rising_caps(&self, figure: f64) -> (Vec<f64>, Vec<f64>) {
        let of_row = |(row, line): (usize, &Linear)| match figure + line.offset {
            cap if self.aim.counts[row] && cap < self.ceilings[row] => (cap, 1.0),
            _ => (self.ceilings[row], 0.0),
        };
        self.lines.iter().enumerate().map(of_row).unzip()
    }

    /// Of the scenarios that count, the first whose figure is largest in their own optimal trees, and that figure.
    /// No tree is below it.
    pub fn hardest_alone(&self, optima: &[f64]) -> (usize, f64) {
        let figures = optima.iter().map(|&optimum| self.aim.metric.of(optimum, optimum) / self.scale);
        let counted = figures.enumerate().filter(|&(row, _)| self.aim.counts[row]);
        counted.reduce(|hardest, own| if own.1 > hardest.1 { own } else { hardest }).unwrap_or((0, 0.0))
    }
}

/// The most that a row's total can be at this figure. Where weights are whole, it rounds down to a total that a tree
/// can have, which settles most ties at once.
fn cap(line: &Linear, figure: f64) -> f64 {
    let cap = figure + line.offset;
    if line.grain > 16.0 * MARGIN { ((cap + MARGIN) / line.grain).floor() * line.grain } else { cap }
}

fn slopes(lines: &[Linear]) -> Vec<Vec<f64>> {
    lines.iter().map(|line| line.slopes.clone()).collect()
}
