//! The three ways to say how badly a tree serves a scenario.

use serde::{Deserialize, Serialize};

/// Figures from different scenarios count as equal within this much, relative to the size of the
/// costs they come from.
pub const TOLERANCE: f64 = 1e-9;

/// What to measure in each scenario. A tree's figure is the largest over the scenarios.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Metric {
    /// The weighted sum of levels.
    Cost,
    /// The competitive ratio: the cost divided by the scenario's optimum.
    #[default]
    Ratio,
    /// The cost minus the scenario's optimum.
    Regret,
}

impl Metric {
    /// All three, in the paper's order.
    pub const ALL: [Self; 3] = [Self::Cost, Self::Ratio, Self::Regret];

    /// `cost`, `ratio` or `regret`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Cost => "cost",
            Self::Ratio => "ratio",
            Self::Regret => "regret",
        }
    }

    /// The figure for one scenario, from a tree's cost in it and the cost of its own best tree.
    pub fn of(self, cost: f64, optimum: f64) -> f64 {
        match self {
            Self::Cost => cost,
            Self::Ratio => cost / optimum,
            Self::Regret => cost - optimum,
        }
    }
}

/// How one tree does across the scenarios, from [`Problem::score`](crate::Problem::score).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Score {
    /// The cost in each scenario.
    pub costs: Vec<f64>,
    /// The worst cost.
    pub cost: f64,
    /// The worst competitive ratio.
    pub ratio: f64,
    /// The worst regret.
    pub regret: f64,
}

impl Score {
    pub(crate) fn new(costs: Vec<f64>, optima: &[f64]) -> Self {
        let [cost, ratio, regret] = Metric::ALL.map(|metric| {
            let figures = costs.iter().zip(optima).map(|(&cost, &best)| metric.of(cost, best));
            figures.fold(f64::MIN, f64::max)
        });
        // Only a tree that breaks a limit on depth truly does better than the optima.
        let regret = if regret > -TOLERANCE * cost { regret.max(0.0) } else { regret };
        Self { costs, cost, ratio, regret }
    }

    /// The worst figure under `metric`.
    pub fn worst(&self, metric: Metric) -> f64 {
        match metric {
            Metric::Cost => self.cost,
            Metric::Ratio => self.ratio,
            Metric::Regret => self.regret,
        }
    }

    /// The scenarios in which the worst figure is reached, to [`TOLERANCE`].
    pub fn binding(&self, metric: Metric, optima: &[f64]) -> Vec<usize> {
        let size = if metric == Metric::Ratio { self.ratio } else { self.cost };
        let least = self.worst(metric) - TOLERANCE * size;
        (0..self.costs.len()).filter(|&s| metric.of(self.costs[s], optima[s]) >= least).collect()
    }
}

/// The inner product of weights and levels.
pub fn cost(weights: &[f64], levels: &[u32]) -> f64 {
    weights.iter().zip(levels).map(|(weight, &level)| weight * f64::from(level)).sum()
}
