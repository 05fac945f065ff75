//! The search for the best tree as a mixed integer linear program.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::TheoryError;
use crate::metric::Metric;
use crate::problem::{Aim, Linear, Problem, Shape, TreeKind};

/// How a model describes a tree.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Formulation {
    /// The paper's, with a binary for each key and level. For codes it counts inner nodes level by
    /// level, which says what the paper's Kraft rows say without their coefficients of up to 2ⁿ.
    #[default]
    Paper,
    /// For search trees only, with a binary for each range of keys and root. It is far stronger.
    Interval,
}

impl Formulation {
    /// The most keys for which the model is built. Files then stay below some tens of megabytes.
    #[doc(hidden)]
    pub fn most_keys(self, kind: TreeKind) -> usize {
        match (self, kind) {
            (Self::Paper, TreeKind::Bst) => 32,
            (Self::Paper, TreeKind::Huffman) => 300,
            (Self::Interval, _) => 130,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Domain {
    Binary,
    /// A whole number from 0 to this one.
    Whole(usize),
    NotNegative,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sense {
    AtMost,
    Equal,
}

#[derive(Debug, Clone)]
pub(super) struct Constraint {
    pub name: String,
    pub terms: Vec<(usize, f64)>,
    pub sense: Sense,
    pub bound: f64,
}

/// Solvers drop a coefficient of this size or less.
const NEGLIGIBLE: f64 = 1e-9;
/// Coefficients that solvers take well.
const ORDINARY: RangeInclusive<f64> = 1e-6..=1e4;

/// 1 for ordinary weights. For others, the power of ten that puts the largest between 1,000 and 10,000.
fn unit_for(lines: &[Linear]) -> f64 {
    let slopes = || lines.iter().flat_map(|line| &line.slopes).filter(|&&slope| slope > 0.0);
    if slopes().all(|slope| ORDINARY.contains(slope)) {
        return 1.0;
    }
    let exponent = slopes().copied().fold(0.0, f64::max).log10().floor() - 3.0;
    format!("1e{exponent}").parse().unwrap_or(1.0)
}

/// A program that minimises its first variable, the worst figure.
///
/// ```
/// use robust_trees::theory::{Formulation, Model};
/// use robust_trees::{Metric, Problem, Scaling, Table, TreeKind};
///
/// let table = Table::new(["a", "b"], [("x", vec![3.0, 1.0])])?;
/// let problem = Problem::new(&table, TreeKind::Bst, Scaling::Raw)?;
/// let model = Model::new(&problem, Metric::Cost, Formulation::Paper)?;
/// assert!(model.to_lp().contains("key_1: + x_1_1 + x_2_1 = 1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Model {
    pub(super) shape: Shape,
    pub(super) about: Vec<String>,
    /// What the first variable counts.
    pub(super) unit: f64,
    pub(super) variables: Vec<(String, Domain)>,
    pub(super) constraints: Vec<Constraint>,
    /// Each key's level and then each gap's, as a sum of variables.
    pub(super) levels: Vec<Vec<(usize, f64)>>,
}

impl Model {
    /// Builds the model. Names hold only numbers, counted from 1, and never a key's own text.
    ///
    /// # Errors
    /// When the formulation is not for this kind of tree, or there are too many keys: 32 in the
    /// paper's model for search trees, 130 in the interval model and 300 for codes.
    pub fn new(problem: &Problem, metric: Metric, formulation: Formulation) -> Result<Self, TheoryError> {
        Self::with_ceilings(problem, metric, formulation, &[])
    }

    /// As [`Model::new`], under the ceilings of [`Solve::ceilings`](crate::job::Solve::ceilings). A name that is not
    /// among the problem's scenarios counts for nothing.
    ///
    /// # Errors
    /// As for [`Model::new`].
    pub fn with_ceilings(
        problem: &Problem,
        metric: Metric,
        formulation: Formulation,
        ceilings: &[(String, f64)],
    ) -> Result<Self, TheoryError> {
        let (shape, kind, keys) = (problem.shape(), problem.kind(), problem.key_count());
        if (formulation, kind) == (Formulation::Interval, TreeKind::Huffman) {
            return Err(TheoryError::NotASearchTree);
        }
        let most = formulation.most_keys(kind);
        if shape.kept() > most {
            return Err(TheoryError::TooManyKeys { keys: shape.kept(), most });
        }
        let about = vec![format!(
            "Robust Trees: least worst {} for {keys} keys, numbered from 1 in key order.",
            metric.name()
        )];
        let variables = vec![("worst".to_owned(), Domain::NotNegative)];
        let mut model = Self {
            shape,
            about,
            unit: 1.0,
            variables,
            constraints: Vec::new(),
            levels: vec![Vec::new(); problem.units()[0].counts.len()],
        };
        model.about.extend(shape.limit.map(|limit| format!("No key is below level {limit}.")));
        model.about.extend((!shape.base.is_binary()).then(|| format!("The code is in base {}.", shape.base)));
        model.about.extend(
            (shape.dropped > 0).then(|| "An unused key has no codeword, and no variables.".to_owned()),
        );
        let kept = &problem.weighing().kept;
        match (formulation, kind) {
            (Formulation::Interval, _) => model.intervals(shape),
            (Formulation::Paper, TreeKind::Bst) => model.separators(shape, kept),
            (Formulation::Paper, TreeKind::Huffman) => model.inner_nodes(shape, kept),
        }
        let lines = problem.objective(metric);
        model.count_in(unit_for(&lines));
        let aim = Aim::named(metric, problem.scenarios(), ceilings);
        for (at, line) in lines.into_iter().enumerate() {
            let line = line.over(model.unit);
            let terms = model.terms_of(&line);
            if aim.counts[at] {
                let less_worst = [&[(0, -1.0)], &terms[..]].concat();
                model.require(format!("scenario_{}", at + 1), less_worst, Sense::AtMost, line.offset);
            }
            if let Some(most) = aim.ceilings[at] {
                model.require(
                    format!("ceiling_{}", at + 1),
                    terms,
                    Sense::AtMost,
                    line.offset + most / model.unit,
                );
            }
        }
        Ok(model)
    }

    /// A scenario's total, as a sum of variables.
    fn terms_of(&self, line: &Linear) -> Vec<(usize, f64)> {
        let mut slopes = vec![0.0; self.variables.len()];
        for (level, slope) in self.levels.iter().zip(&line.slopes) {
            for &(variable, times) in level {
                slopes[variable] += slope * times;
            }
        }
        slopes.into_iter().enumerate().filter(|term| term.1.abs() > NEGLIGIBLE).collect()
    }

    fn count_in(&mut self, unit: f64) {
        self.unit = unit;
        if unit != 1.0 {
            self.about.push(format!(
                "worst: the worst figure, in units of {unit:e}, which keeps the rows in a solver's range."
            ));
        }
    }

    fn variable(&mut self, name: String, domain: Domain) -> usize {
        self.variables.push((name, domain));
        self.variables.len() - 1
    }

    fn require(&mut self, name: String, terms: Vec<(usize, f64)>, sense: Sense, bound: f64) {
        self.constraints.push(Constraint { name, terms, sense, bound });
    }

    /// Gives each kept key one of the levels that it may have. Returns the binaries by key, then by level − 1.
    fn one_level_each(&mut self, shape: Shape, kept: &[usize]) -> Vec<Vec<usize>> {
        let deepest = shape.limit.unwrap_or(shape.most_depth()) as usize;
        self.about.push("x_l_i = 1: key i is on level l.".to_owned());
        let binaries = |key: usize| {
            let name = |level: usize| format!("x_{level}_{}", key + 1);
            let own: Vec<usize> =
                (1..=deepest).map(|level| self.variable(name(level), Domain::Binary)).collect();
            self.require(
                format!("key_{}", key + 1),
                own.iter().map(|&x| (x, 1.0)).collect(),
                Sense::Equal,
                1.0,
            );
            self.levels[key] = own.iter().zip(1..).map(|(&x, level)| (x, f64::from(level))).collect();
            own
        };
        kept.iter().copied().map(binaries).collect()
    }

    /// Two keys on one level need a higher key between them.
    fn separators(&mut self, shape: Shape, kept: &[usize]) {
        let (keys, x) = (shape.keys, self.one_level_each(shape, kept));
        if shape.has_gaps {
            self.gaps_below_neighbours();
        }
        for (i, j) in (0..keys).flat_map(|i| (i + 1..keys).map(move |j| (i, j))) {
            for level in 0..x[0].len() {
                let higher = x[i + 1..j].iter().flat_map(|between| &between[..level]).map(|&x| (x, -1.0));
                let terms = [(x[i][level], 1.0), (x[j][level], 1.0)].into_iter().chain(higher).collect();
                self.require(format!("apart_{}_{}_{}", i + 1, j + 1, level + 1), terms, Sense::AtMost, 1.0);
            }
        }
    }

    /// A gap is at least as deep as each key beside it.
    fn gaps_below_neighbours(&mut self) {
        self.about.push("gap_i: the comparisons of a search that fails after key i.".to_owned());
        let keys = self.shape.keys;
        for gap in 0..=keys {
            let depth = self.variable(format!("gap_{gap}"), Domain::NotNegative);
            self.levels[keys + gap].push((depth, 1.0));
            for key in gap.saturating_sub(1)..keys.min(gap + 1) {
                let terms = self.levels[key].iter().copied().chain([(depth, -1.0)]).collect();
                self.require(format!("beside_{gap}_{}", key + 1), terms, Sense::AtMost, 0.0);
            }
        }
    }

    /// A level has room for one node for each digit, under each inner node of the level above.
    fn inner_nodes(&mut self, shape: Shape, kept: &[usize]) {
        let (keys, base, x) = (kept.len(), shape.base.get() as f64, self.one_level_each(shape, kept));
        let deepest = x[0].len();
        self.about.push("inner_l: the number of inner nodes on level l.".to_owned());
        let mut above = None;
        for level in 1..=deepest {
            let inner =
                (level < deepest).then(|| self.variable(format!("inner_{level}"), Domain::Whole(keys / 2)));
            let nodes = x.iter().map(|own| own[level - 1]).chain(inner).map(|node| (node, 1.0));
            let terms = nodes.chain(above.map(|above| (above, -base))).collect();
            self.require(format!("room_{level}"), terms, Sense::AtMost, if level == 1 { base } else { 0.0 });
            above = inner;
        }
    }

    /// A range of keys has a root exactly if it is a side of a larger range's root.
    fn intervals(&mut self, Shape { keys, has_gaps, limit, .. }: Shape) {
        self.about.push(
            "r_i_j_m = 1: keys i to j form a subtree with root m. s_i_j = 1: they form a subtree.".to_owned(),
        );
        let mut above: Vec<Vec<Vec<(usize, f64)>>> = vec![vec![Vec::new(); keys + 1]; keys + 1];
        for (start, end) in
            (1..=keys).rev().flat_map(|length| (0..=keys - length).map(move |start| (start, start + length)))
        {
            let name = format!("{}_{end}", start + 1);
            let subtree = self.variable(format!("s_{name}"), Domain::NotNegative);
            let mut roots = vec![(subtree, -1.0)];
            for root in start..end {
                let variable = self.variable(format!("r_{name}_{}", root + 1), Domain::Binary);
                roots.push((variable, 1.0));
                above[start][root].push((variable, -1.0));
                above[root + 1][end].push((variable, -1.0));
                self.levels[root].push((subtree, 1.0));
            }
            if has_gaps {
                self.levels[keys + start..=keys + end].iter_mut().for_each(|gap| gap.push((subtree, 1.0)));
            }
            self.require(format!("root_{name}"), roots, Sense::Equal, 0.0);
            let sides =
                std::iter::once((subtree, 1.0)).chain(std::mem::take(&mut above[start][end])).collect();
            self.require(format!("side_{name}"), sides, Sense::Equal, f64::from(end - start == keys));
        }
        if let Some(limit) = limit {
            for key in 0..keys {
                self.require(
                    format!("depth_{}", key + 1),
                    self.levels[key].clone(),
                    Sense::AtMost,
                    limit.into(),
                );
            }
        }
    }
}
