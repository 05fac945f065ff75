//! A table made ready for the algorithms.

mod aim;
pub mod given;
mod rules;
mod weighing;

pub use aim::Aim;
pub use rules::{Misses, Rules, Scaling, Shape, TreeKind, Unused};
pub use weighing::Weighing;

use crate::bst::{self, Median};
use crate::huffman::{self, Base, PrefixCode, Reading};
use crate::log2::ceil_log2;
use crate::metric::{Metric, Score};
use crate::table::{Table, TableError, Units};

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
    scaling: Scaling,
    rules: Rules,
    weighing: Weighing,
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
        Self::with_rules(table, kind, scaling, Rules::default())
    }

    /// As [`Problem::new`], with a limit on depth, another cost of a miss, another base, or no codewords for unused keys.
    ///
    /// ```
    /// use robust_trees::{Problem, Rules, Scaling, Table, TreeKind};
    ///
    /// let table = Table::new(["a", "b", "c", "d"], [("x", vec![8.0, 4.0, 2.0, 1.0])])?;
    /// let mut rules = Rules::default();
    /// rules.max_level = Some(2);
    /// let problem = Problem::with_rules(&table, TreeKind::Huffman, Scaling::Raw, rules)?;
    /// assert_eq!(problem.own_levels(), [[2, 2, 2, 2]]);
    /// # Ok::<(), robust_trees::table::TableError>(())
    /// ```
    ///
    /// # Errors
    /// Also when no tree meets the limit.
    ///
    /// # Complexity
    /// A limit that binds multiplies the time for search trees by about twice that limit, and adds
    /// O(kn · limit) for codes.
    pub fn with_rules(
        table: &Table,
        kind: TreeKind,
        scaling: Scaling,
        rules: Rules,
    ) -> Result<Self, TableError> {
        Self::with_progress(table, kind, scaling, rules, |_| ())
    }

    /// As [`Problem::with_rules`], telling `progress` the share of the scenarios that is done.
    pub(crate) fn with_progress(
        table: &Table,
        kind: TreeKind,
        scaling: Scaling,
        rules: Rules,
        mut progress: impl FnMut(f64),
    ) -> Result<Self, TableError> {
        if table.keys().is_empty() {
            return Err(TableError::NoKeys);
        }
        let weighing = Weighing::new(table, kind, scaling, rules);
        let (keys, base, least) = (weighing.shape.kept(), weighing.shape.base, weighing.shape.least_depth());
        if let Some(limit) = rules.max_level.filter(|&limit| limit < least) {
            return Err(match base {
                Base::BINARY => TableError::TooShallow { keys, limit, least },
                _ => TableError::TooShallowInBase { keys, base: base.get(), limit, least },
            });
        }
        if weighing.names.is_empty() {
            return Err(TableError::NoScenarios);
        }
        let own = |(scenario, units): (usize, &Units)| {
            progress(scenario as f64 / weighing.names.len() as f64);
            let levels = weighing.optimal_levels(&units.counts);
            (weighing.cost(scenario, &weighing.shape.depths(&levels)), levels)
        };
        let (optima, own_levels) = weighing.units.iter().enumerate().map(own).unzip();
        Ok(Self { scaling, rules, weighing, own_levels, optima })
    }

    /// The rules that it was made with.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The kind of tree that is wanted.
    pub fn kind(&self) -> TreeKind {
        self.shape().kind
    }

    /// The number of keys.
    pub fn key_count(&self) -> usize {
        self.own_levels[0].len()
    }

    /// The names of the scenarios.
    pub fn scenarios(&self) -> &[String] {
        &self.weighing.names
    }

    /// The names of the table's scenarios whose weights are all zero.
    pub fn set_aside(&self) -> &[String] {
        &self.weighing.set_aside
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
        let mut sum = vec![0.0; self.units()[0].counts.len()];
        for units in self.units() {
            let factor = self.units()[0].divisor / units.divisor;
            for (total, count) in sum.iter_mut().zip(&units.counts) {
                *total += count * factor;
            }
        }
        self.weighing.optimal_levels(&sum)
    }

    /// The levels of the paper's robust tree: R-BST with `median` for a search tree, R-HT in
    /// `reading` for a code. Neither knows a limit on depth, so the tree may break it.
    pub fn robust_levels(&self, median: Median, reading: Reading) -> Vec<u32> {
        match self.kind() {
            TreeKind::Bst => bst::r_bst(&self.own_levels, median, &mut ()).levels().to_vec(),
            TreeKind::Huffman => {
                self.weighing.spread(huffman::r_ht(&self.own_codes(), reading, &mut ()).lengths())
            }
        }
    }

    /// What the robust tree promises on any table with this many scenarios: a metric, and a figure
    /// that it cannot exceed.
    pub fn guarantee(&self) -> (Metric, f64) {
        let (k, base) = (self.scenarios().len(), self.shape().base);
        match (self.kind(), self.scaling) {
            (TreeKind::Bst, _) => (Metric::Ratio, f64::from(ceil_log2(k + 1))),
            (TreeKind::Huffman, Scaling::SumToOne) => (Metric::Regret, f64::from(base.ceil_log(k))),
            // The bound on regret needs scenarios of sum 1; the one on the ratio does not.
            (TreeKind::Huffman, Scaling::Raw) => (Metric::Ratio, f64::from(base.ceil_log(k) + 1)),
        }
    }

    /// Measures the tree with these levels in every scenario.
    ///
    /// # Panics
    /// When `levels` does not have one entry for each key.
    pub fn score(&self, levels: &[u32]) -> Score {
        Score::new(self.weighing.costs(levels), &self.optima)
    }

    #[doc(hidden)]
    pub fn shape(&self) -> Shape {
        self.weighing.shape
    }

    pub(crate) fn weighing(&self) -> &Weighing {
        &self.weighing
    }

    /// Each scenario's weights as whole numbers, where they fit.
    pub(crate) fn units(&self) -> &[Units] {
        &self.weighing.units
    }

    /// Each scenario's Huffman code, or where that breaks the limit, its best code that does not. They have only the
    /// kept keys.
    #[doc(hidden)]
    pub fn own_codes(&self) -> Vec<PrefixCode> {
        let (weighing, base) = (&self.weighing, self.shape().base);
        let code = |(units, lengths): (&Units, &Vec<u32>)| {
            let (free, lengths) = (
                huffman::huffman(&weighing.of_kept(&units.counts), base, &mut ()),
                weighing.of_kept(lengths),
            );
            if self.rules.max_level.is_none() || free.lengths() == lengths {
                return free;
            }
            PrefixCode::canonical(&lengths, base).expect("a code's lengths fit a code")
        };
        self.units().iter().zip(&self.own_levels).map(code).collect()
    }

    /// Writes `metric` as the largest, over the scenarios, of `slopes · depths − offset`.
    pub(crate) fn objective(&self, metric: Metric) -> Vec<Linear> {
        let row = |(scenario, &optimum): (usize, &f64)| {
            let (divisor, offset) = match metric {
                Metric::Cost => (1.0, 0.0),
                Metric::Ratio => (optimum, 0.0),
                Metric::Regret => (1.0, optimum),
            };
            let units = &self.units()[scenario];
            let slopes = units.counts.iter().map(|count| count / units.divisor / divisor).collect();
            let offset = offset - self.weighing.leaves(scenario) / units.divisor / divisor;
            Linear { slopes, offset, grain: units.grain() / units.divisor / divisor }
        };
        self.optima.iter().enumerate().map(row).collect()
    }
}

/// One scenario's figure as a function of the slots' depths: `slopes · depths − offset`.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Linear {
    pub slopes: Vec<f64>,
    pub offset: f64,
    /// `slopes · depths` is always a multiple of this, unless it is 0.
    pub grain: f64,
}

impl Linear {
    /// The same figure divided by `scale`.
    pub fn over(self, scale: f64) -> Self {
        let slopes = self.slopes.iter().map(|slope| slope / scale).collect();
        Self { slopes, offset: self.offset / scale, grain: self.grain / scale }
    }
}
