//! One scenario against the worst of the others.

use robust_trees_core::Metric;
use robust_trees_core::job::Solve;
use robust_trees_core::job::fronts::AgainstTheRest;
use robust_trees_core::problem::Aim;

use crate::wording::amounts::{about, without_noise};
use crate::wording::terms::Terms;
use crate::wording::words::{listed, name};

#[derive(Debug, Clone, PartialEq)]
pub struct Rest {
    pub request: Solve,
    /// The scenarios that have weight, their optima, and the place of the one among them.
    names: Vec<String>,
    optima: Vec<f64>,
    one: usize,
    /// For each key, whether the one uses it more than the table's scenarios do on average.
    is_heavier: Vec<bool>,
}

impl Rest {
    pub(super) fn new(AgainstTheRest(request, scenario): &AgainstTheRest, optima: &[(String, f64)]) -> Self {
        let (names, optima): (Vec<String>, Vec<f64>) = optima.iter().cloned().unzip();
        let one = names.iter().position(|name| name == scenario).unwrap_or(0);
        let units = request.weighing(&request.table).units;
        let totals: Vec<f64> = units.iter().map(|units| units.counts.iter().sum()).collect();
        let is_heavier = |key: usize| {
            let share = |at: usize| units[at].counts[key] / totals[at];
            share(one) * units.len() as f64 > (0..units.len()).map(share).sum()
        };
        let is_heavier = (0..request.table.keys().len()).map(is_heavier).collect();
        Self { request: request.clone(), names, optima, one, is_heavier }
    }

    pub(super) fn is_heavier_in_the_one(&self, key: usize) -> bool {
        self.is_heavier[key]
    }

    /// The one's figure and the worst of the others' in a tree, and who has that worst.
    pub(super) fn figures(&self, levels: &[u32]) -> ([f64; 2], Vec<usize>) {
        let (metric, costs) = (self.request.metric, self.request.weighing(&self.request.table).costs(levels));
        let costs: Vec<f64> =
            costs.iter().zip(&self.optima).map(|(&cost, &best)| without_noise(cost, best)).collect();
        let mut aim = Aim::plain(metric, self.names.len());
        aim.counts[self.one] = false;
        let own = metric.of(costs[self.one], self.optima[self.one]);
        ([own, aim.figure(&costs, &self.optima)], aim.worst_off(&costs, &self.optima))
    }

    /// A ratio is plotted as the percentage above 1.
    pub(super) fn plotted(&self, figures: [f64; 2]) -> Vec<f64> {
        let is_ratio = self.request.metric == Metric::Ratio;
        figures.map(|figure| if is_ratio { 100.0 * (figure - 1.0) } else { figure }).to_vec()
    }

    pub(super) fn axis(&self, side: usize) -> String {
        let who = if side == 0 { name(&self.names[self.one]) } else { "Worst of the others".to_owned() };
        let metric = self.request.metric;
        format!("{who}: {}", if metric == Metric::Ratio { "% extra" } else { metric.name() })
    }

    pub(super) fn sentence(&self, levels: &[u32]) -> String {
        let (([own, others], worst), metric) = (self.figures(levels), self.request.metric);
        format!(
            "{} needs {}, and the worst of the others needs {} ({}).",
            name(&self.names[self.one]),
            Terms::of(&self.request).need(metric, own),
            about(metric, others),
            listed(worst.into_iter().map(|at| name(&self.names[at])).collect(), 2)
        )
    }

    /// The ceiling whose answer is a point with this tree.
    pub fn ceiling(&self, levels: &[u32]) -> (&str, f64) {
        (&self.names[self.one], self.figures(levels).0[0])
    }
}
