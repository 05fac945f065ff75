//! What makes one tree better than another: a metric, and ceilings on some scenarios.

use crate::metric::{Metric, TOLERANCE};

/// The least worst figure over the scenarios that count, among the trees that meet all ceilings. This is the
/// ε-constraint method.
#[derive(Debug, Clone, PartialEq)]
pub struct Aim {
    pub metric: Metric,
    /// For each scenario, the most that its figure may be.
    pub ceilings: Vec<Option<f64>>,
    /// For each scenario, whether its figure is minimised. If none is, any tree that meets the ceilings is best.
    pub counts: Vec<bool>,
}

impl Aim {
    /// Without ceilings.
    pub fn plain(metric: Metric, scenarios: usize) -> Self {
        Self::under(metric, vec![None; scenarios])
    }

    /// A scenario with a ceiling does not count, unless all have one.
    pub fn under(metric: Metric, ceilings: Vec<Option<f64>>) -> Self {
        let all_have_one = ceilings.iter().all(Option::is_some);
        let counts = ceilings.iter().map(|ceiling| all_have_one || ceiling.is_none()).collect();
        Self { metric, ceilings, counts }
    }

    /// As [`Self::under`], by name. Of two ceilings for one scenario, the lower holds.
    pub fn named(metric: Metric, scenarios: &[String], ceilings: &[(String, f64)]) -> Self {
        let of = |scenario: &String| {
            ceilings.iter().filter(|(name, _)| name == scenario).map(|&(_, most)| most).reduce(f64::min)
        };
        Self::under(metric, scenarios.iter().map(of).collect())
    }

    /// The least figure of one scenario alone, under the others' ceilings.
    #[must_use]
    pub fn only_for(mut self, scenario: usize) -> Self {
        self.ceilings[scenario] = None;
        self.counts = (0..self.counts.len()).map(|other| other == scenario).collect();
        self
    }

    pub fn is_plain(&self) -> bool {
        self.ceilings.iter().all(Option::is_none) && !self.counts.contains(&false)
    }

    /// What the tolerance is relative to. It is at most the best tree's size, whichever tree that is, and not far
    /// below it.
    pub(crate) fn scale(&self, optima: &[f64]) -> f64 {
        match self.metric {
            Metric::Ratio => 1.0,
            Metric::Cost | Metric::Regret => optima.iter().copied().fold(0.0, f64::max),
        }
    }

    /// The worst figure over the scenarios that count, in a tree with these costs.
    pub fn figure(&self, costs: &[f64], optima: &[f64]) -> f64 {
        let counted = (0..costs.len()).filter(|&scenario| self.counts[scenario]);
        let worst = counted.map(|at| self.metric.of(costs[at], optima[at])).reduce(f64::max).unwrap_or(0.0);
        // Only a tree that breaks a limit on depth truly does better than the optima.
        if worst > -TOLERANCE * self.scale(optima) { worst.max(0.0) } else { worst }
    }

    /// Whether a tree with these costs has a lower figure than one with the `others`, beyond the tolerance.
    pub fn prefers(&self, costs: &[f64], others: &[f64], optima: &[f64]) -> bool {
        self.figure(costs, optima) < self.figure(others, optima) - TOLERANCE * self.scale(optima)
    }

    /// The scenarios that count and have that figure.
    pub fn worst_off(&self, costs: &[f64], optima: &[f64]) -> Vec<usize> {
        let least = self.figure(costs, optima) - TOLERANCE * self.scale(optima);
        (0..costs.len())
            .filter(|&at| self.counts[at] && self.metric.of(costs[at], optima[at]) >= least)
            .collect()
    }

    /// The scenarios that are above their ceilings in a tree with these costs.
    pub fn broken(&self, costs: &[f64], optima: &[f64]) -> Vec<usize> {
        let slack = 1.01 * TOLERANCE * self.scale(optima);
        let is_above = |&at: &usize| {
            self.ceilings[at].is_some_and(|most| self.metric.of(costs[at], optima[at]) > most + slack)
        };
        (0..costs.len()).filter(is_above).collect()
    }
}
