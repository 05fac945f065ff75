//! A table made ready for the algorithms.

use serde::{Deserialize, Serialize};

use crate::bst::{self, Median};
use crate::huffman::{self, Reading};
use crate::log2::ceil_log2;
use crate::metric::{Metric, Score, cost};
use crate::table::{Table, TableError, Units};

/// Which kind of tree is wanted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TreeKind {
    /// A binary search tree. The root has level 1.
    #[default]
    Bst,
    /// A prefix code. A key's level is the length of its codeword.
    Huffman,
}

impl TreeKind {
    /// The levels of an optimal tree for one list of weights.
    pub(crate) fn optimal_levels(self, weights: &[f64]) -> Vec<u32> {
        match self {
            Self::Bst => bst::knuth(weights, &mut ()).levels().to_vec(),
            Self::Huffman => huffman::huffman(weights, &mut ()).lengths(),
        }
    }
}

/// Whether scenarios are scaled before they are compared.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scaling {
    /// Each scenario is scaled to sum 1, so a cost is an average.
    #[default]
    SumToOne,
    /// Weights count as written, so a cost is a total.
    Raw,
}

/// The scenarios that one tree must serve, each with its own optimal tree.
///
/// It has at least one key and one scenario. Scenarios whose weights are all zero are set aside,
/// and scenario numbers here count only those that remain.
///
/// ```
/// use robust_trees::{Problem, Scaling, Table, TreeKind};
///
/// let table = Table::new(
///     ["a", "b", "c"],
///     [("F1", vec![0.0, 1.0, 3.0]), ("F2", vec![4.0, 2.0, 3.0])],
/// )?;
/// let problem = Problem::new(&table, TreeKind::Bst, Scaling::SumToOne)?;
/// assert_eq!(problem.optima(), [5.0 / 4.0, 16.0 / 9.0]);
/// // With c at the root, a below it and b below that, nobody loses more than a quarter step.
/// assert_eq!(problem.score(&[2, 3, 1]).regret, 0.25);
/// # Ok::<(), robust_trees::table::TableError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Problem {
    kind: TreeKind,
    scaling: Scaling,
    names: Vec<String>,
    set_aside: Vec<String>,
    units: Vec<Units>,
    own_levels: Vec<Vec<u32>>,
    optima: Vec<f64>,
}

impl Problem {
    /// Finds each scenario's own optimal tree. A search tree takes the keys in the table's order.
    ///
    /// # Errors
    /// When the table has no key, or no scenario with a weight above zero.
    ///
    /// # Complexity
    /// O(kn²) for search trees and O(kn log n) for codes, with k scenarios and n keys.
    pub fn new(table: &Table, kind: TreeKind, scaling: Scaling) -> Result<Self, TableError> {
        Self::with_progress(table, kind, scaling, |_| ())
    }

    /// As [`Problem::new`], telling `progress` the share of the scenarios that is done.
    pub(crate) fn with_progress(
        table: &Table,
        kind: TreeKind,
        scaling: Scaling,
        mut progress: impl FnMut(f64),
    ) -> Result<Self, TableError> {
        if table.keys().is_empty() {
            return Err(TableError::NoKeys);
        }
        let mut problem = Self {
            kind,
            scaling,
            names: Vec::new(),
            set_aside: Vec::new(),
            units: Vec::new(),
            own_levels: Vec::new(),
            optima: Vec::new(),
        };
        for (done, (name, weights)) in table.scenarios().iter().zip(table.weights()).enumerate() {
            progress(done as f64 / table.scenarios().len() as f64);
            if weights.iter().all(|&weight| weight == 0.0) {
                problem.set_aside.push(name.clone());
                continue;
            }
            let mut units = Units::of(weights);
            if scaling == Scaling::SumToOne {
                units.divisor = units.counts.iter().sum();
            }
            let levels = kind.optimal_levels(&units.counts);
            problem.optima.push(cost(&units.counts, &levels) / units.divisor);
            problem.names.push(name.clone());
            problem.units.push(units);
            problem.own_levels.push(levels);
        }
        if problem.names.is_empty() {
            return Err(TableError::NoScenarios);
        }
        Ok(problem)
    }

    /// The kind of tree that is wanted.
    pub fn kind(&self) -> TreeKind {
        self.kind
    }

    /// The number of keys.
    pub fn key_count(&self) -> usize {
        self.own_levels[0].len()
    }

    /// The names of the scenarios.
    pub fn scenarios(&self) -> &[String] {
        &self.names
    }

    /// The names of the table's scenarios whose weights are all zero.
    pub fn set_aside(&self) -> &[String] {
        &self.set_aside
    }

    /// The cost of each scenario's own optimal tree.
    pub fn optima(&self) -> &[f64] {
        &self.optima
    }

    /// The levels of each scenario's own optimal tree.
    pub fn own_levels(&self) -> &[Vec<u32>] {
        &self.own_levels
    }

    /// The levels of the optimal tree for the mean of the scenarios.
    pub fn mean_levels(&self) -> Vec<u32> {
        // Counted in the first scenario's units, so that scenarios of equal total keep exact ties.
        let mut sum = vec![0.0; self.key_count()];
        for units in &self.units {
            let factor = self.units[0].divisor / units.divisor;
            for (total, count) in sum.iter_mut().zip(&units.counts) {
                *total += count * factor;
            }
        }
        self.kind.optimal_levels(&sum)
    }

    /// The levels of the paper's robust tree: R-BST with `median` for a search tree, R-HT in
    /// `reading` for a code.
    pub fn robust_levels(&self, median: Median, reading: Reading) -> Vec<u32> {
        match self.kind {
            TreeKind::Bst => bst::r_bst(&self.own_levels, median, &mut ()).levels().to_vec(),
            TreeKind::Huffman => huffman::r_ht(&self.own_codes(), reading, &mut ()).lengths(),
        }
    }

    /// What the robust tree promises on any table with this many scenarios: a metric, and a figure
    /// that it cannot exceed.
    pub fn guarantee(&self) -> (Metric, f64) {
        let k = self.names.len();
        match (self.kind, self.scaling) {
            (TreeKind::Bst, _) => (Metric::Ratio, f64::from(ceil_log2(k + 1))),
            (TreeKind::Huffman, Scaling::SumToOne) => (Metric::Regret, f64::from(ceil_log2(k))),
            // The bound on regret needs scenarios of sum 1; the one on the ratio does not.
            (TreeKind::Huffman, Scaling::Raw) => (Metric::Ratio, f64::from(ceil_log2(k) + 1)),
        }
    }

    /// Measures the tree with these levels in every scenario.
    ///
    /// # Panics
    /// When `levels` does not have one entry for each key.
    pub fn score(&self, levels: &[u32]) -> Score {
        assert_eq!(levels.len(), self.key_count(), "one level for each key");
        let costs = self.units.iter().map(|units| cost(&units.counts, levels) / units.divisor);
        Score::new(costs.collect(), &self.optima)
    }

    /// A scenario's weights, scaled as asked.
    pub(crate) fn weights(&self, scenario: usize) -> Vec<f64> {
        let units = &self.units[scenario];
        units.counts.iter().map(|count| count / units.divisor).collect()
    }

    /// Each scenario's weights as whole numbers, where they fit.
    pub(crate) fn units(&self) -> &[Units] {
        &self.units
    }

    /// Each scenario's Huffman code.
    pub(crate) fn own_codes(&self) -> Vec<huffman::PrefixCode> {
        self.units.iter().map(|units| huffman::huffman(&units.counts, &mut ())).collect()
    }

    /// Writes `metric` as the largest, over the scenarios, of `slopes · levels − offset`.
    pub(crate) fn objective(&self, metric: Metric) -> Vec<Linear> {
        let row = |(scenario, &optimum): (usize, &f64)| {
            let (divisor, offset) = match metric {
                Metric::Cost => (1.0, 0.0),
                Metric::Ratio => (optimum, 0.0),
                Metric::Regret => (1.0, optimum),
            };
            let slopes = self.weights(scenario).iter().map(|weight| weight / divisor).collect();
            let units = &self.units[scenario];
            Linear { slopes, offset, grain: units.grain() / units.divisor / divisor }
        };
        self.optima.iter().enumerate().map(row).collect()
    }
}

/// One scenario's figure as a function of the levels: `slopes · levels − offset`.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Linear {
    pub slopes: Vec<f64>,
    pub offset: f64,
    /// `slopes · levels` is always a multiple of this, unless it is 0.
    pub grain: f64,
}

impl Linear {
    /// The same figure divided by `scale`.
    pub fn over(self, scale: f64) -> Self {
        let slopes = self.slopes.iter().map(|slope| slope / scale).collect();
        Self { slopes, offset: self.offset / scale, grain: self.grain / scale }
    }
}
