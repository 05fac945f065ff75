//! All the trees for one table.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Progress;
use super::ceilings::Unmet;
use crate::bst::{Median, SearchTree};
use crate::huffman::{PrefixCode, Reading};
use crate::minimax::{self, Best};
use crate::problem::{Aim, Shape, Weighing};
use crate::table::TableError;
use crate::{Budget, Metric, Problem, Rules, Scaling, Score, Table, TreeKind, Unused};

/// A request for each scenario's own tree, the robust tree, the tree for the mean and the best tree.
///
/// ```
/// use robust_trees::{Metric, Table, job::Solve};
///
/// let table = Table::new(["a", "b", "c"], [("F1", vec![0.0, 1.0, 3.0]), ("F2", vec![4.0, 2.0, 3.0])])?;
/// let mut request = Solve::new(table);
/// request.metric = Metric::Cost;
/// assert_eq!(request.run()?.exact.unwrap().levels, [2, 1, 2]);
/// # Ok::<(), robust_trees::table::TableError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solve {
    /// The table. A search tree takes its keys in the order that they have here.
    pub table: Arc<Table>,
    /// A search tree unless changed.
    pub kind: TreeKind,
    /// The ratio unless changed.
    pub metric: Metric,
    /// Sums of 1 unless changed.
    pub scaling: Scaling,
    /// No limit on depth, base 2 and a codeword for every key, unless changed.
    #[serde(default)]
    pub rules: Rules,
    /// The most that each named scenario may pay, in the metric's units. Such a scenario leaves the objective: the
    /// best tree meets all ceilings, and has the least worst figure over the other scenarios, or over all if all have
    /// ceilings. A tree that lies on a ceiling meets it, within [`TOLERANCE`](crate::TOLERANCE).
    ///
    /// ```
    /// use robust_trees::{Table, job::Solve};
    ///
    /// let table = Table::new(["a", "b", "c"], [("F1", vec![0.0, 1.0, 3.0]), ("F2", vec![4.0, 2.0, 3.0])])?;
    /// let mut request = Solve::new(table);
    /// request.ceilings.push(("F2".to_owned(), 1.0));
    /// assert_eq!(request.run()?.exact.unwrap().levels, [2, 1, 2]);
    /// request.ceilings.push(("F1".to_owned(), 1.0));
    /// assert_eq!(request.run()?.unmet.unwrap().scenarios, ["F1", "F2"]);
    /// # Ok::<(), robust_trees::table::TableError>(())
    /// ```
    #[serde(default)]
    pub ceilings: Vec<(String, f64)>,
    /// For R-BST.
    pub median: Median,
    /// For R-HT.
    pub reading: Reading,
    /// For the exact search: ten seconds unless changed. `None` leaves the search out.
    pub budget: Option<Budget>,
    /// What an earlier search of the same problem found.
    #[serde(default)]
    pub(crate) earlier: Option<Best>,
    /// The levels of a tree to start from. They come from outside, and are passed over if they fit no tree.
    #[serde(default)]
    #[doc(hidden)]
    pub start: Option<Vec<u32>>,
    /// Further scenarios on the same keys, which have no say in any tree.
    #[serde(default)]
    #[doc(hidden)]
    pub left_out: Option<Arc<Table>>,
}

/// A tree and how it does.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tree {
    /// Each key's level.
    pub levels: Vec<u32>,
    /// Its costs and worst figures.
    pub score: Score,
}

impl Tree {
    #[doc(hidden)]
    pub fn new(levels: Vec<u32>, score: Score) -> Self {
        Self { levels, score }
    }
}

/// The response to [`Solve`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solved {
    /// The scenarios that have weight. The other lists by scenario follow this one.
    pub scenarios: Vec<String>,
    /// The scenarios whose weights are all zero.
    pub set_aside: Vec<String>,
    /// The cost of each scenario's own optimal tree.
    pub optima: Vec<f64>,
    /// Each scenario's entropy, in bits for each key drawn. For a code in another base, it is in that code's digits.
    pub entropies: Vec<f64>,
    /// Each scenario's own optimal tree.
    pub own: Vec<Tree>,
    /// R-BST's or R-HT's tree.
    pub robust: Tree,
    /// A figure that the robust tree cannot exceed.
    pub guarantee: (Metric, f64),
    /// The optimal tree for the mean of the scenarios.
    pub mean: Tree,
    /// What the exact search found, if it ran and found a tree. Under ceilings, its bound and its proof are about the
    /// scenarios that remain in the objective.
    pub exact: Option<Best>,
    /// Why there is no such tree, if the ceilings are the cause.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unmet: Option<Unmet>,
    /// The optimum and the entropy of each of the scenarios that the request leaves out, if it has weight.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub left_out: Vec<(f64, f64)>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Stage {
    /// Everything but the exact search.
    Trees(Box<Solved>),
    Search(Box<Best>),
}

impl Solve {
    /// A request with the defaults.
    pub fn new(table: impl Into<Arc<Table>>) -> Self {
        Self {
            table: table.into(),
            kind: TreeKind::default(),
            metric: Metric::default(),
            scaling: Scaling::default(),
            rules: Rules::default(),
            ceilings: Vec::new(),
            median: Median::default(),
            reading: Reading::default(),
            budget: Some(Budget::seconds(10.0)),
            earlier: None,
            start: None,
            left_out: None,
        }
    }

    /// Computes the trees.
    ///
    /// # Errors
    /// When the table has no key, no scenario with a weight above zero, or no tree within the limit, or a
    /// ceiling names no scenario.
    pub fn run(&self) -> Result<Solved, TableError> {
        self.run_with_progress(&mut |_| ())
    }

    /// Measures any other tree against the optima in `solved`, the response to this request.
    ///
    /// # Panics
    /// When `levels` does not have one entry for each key.
    pub fn score(&self, solved: &Solved, levels: &[u32]) -> Score {
        Score::new(self.weighing(&self.table).costs(levels), &solved.optima)
    }

    /// The trees that it chooses among.
    #[doc(hidden)]
    pub fn shape(&self) -> Shape {
        Shape::new(&self.table, self.kind, self.rules)
    }

    /// The scenarios of a table, as this request would cost them.
    #[doc(hidden)]
    pub fn weighing(&self, table: &Table) -> Weighing {
        Weighing::new(table, self.kind, self.scaling, self.rules)
    }

    /// The problem that this request poses for a table.
    #[doc(hidden)]
    pub fn problem(&self, table: &Table) -> Result<Problem, TableError> {
        Problem::with_rules(table, self.kind, self.scaling, self.rules)
    }

    /// Its metric and ceilings, for these scenarios.
    #[doc(hidden)]
    pub fn aim(&self, scenarios: &[String]) -> Aim {
        Aim::named(self.metric, scenarios, &self.ceilings)
    }

    /// The start, if it is a tree of this kind within the limit.
    #[doc(hidden)]
    pub fn checked_start(&self) -> Option<Vec<u32>> {
        let levels = self
            .start
            .as_ref()
            .filter(|levels| levels.len() == self.table.keys().len() && self.rules.allows(levels))?;
        match self.kind {
            TreeKind::Bst => Some(SearchTree::from_levels(levels).ok()?.levels().to_vec()),
            TreeKind::Huffman => {
                let weighing = self.weighing(&self.table);
                let lengths = Some(weighing.of_kept(levels)).filter(|lengths| !lengths.contains(&0))?;
                Some(weighing.spread(PrefixCode::canonical(&lengths, self.rules.base).ok()?.tight_lengths()))
            }
        }
    }

    /// The left-out scenarios that use only keys which have codewords.
    #[doc(hidden)]
    pub fn encodable_left_out(&self) -> Option<Table> {
        let table = self.left_out.as_ref()?;
        let names = table.scenarios().iter().zip(0..).filter(|&(_, at)| self.dropped_keys_of(at).is_empty());
        table.select(&names.map(|(name, _)| name.as_str()).collect::<Vec<_>>()).ok()
    }

    /// The keys that a left-out scenario uses, and that get no codeword.
    #[doc(hidden)]
    pub fn dropped_keys_of(&self, left_out: usize) -> Vec<usize> {
        let Some(table) = &self.left_out else { return Vec::new() };
        let is_missed = |&key: &usize| {
            self.rules.drops(self.kind, &self.table, key) && table.weights()[left_out][key] > 0.0
        };
        (0..table.keys().len()).filter(is_missed).collect()
    }

    /// The problem of the encodable left-out scenarios. Their own trees hold the same keys as the shared one.
    fn left_out_problem(&self, kept: &[usize]) -> Option<Problem> {
        let rules = Rules { unused: Unused::Keep, ..self.rules };
        Problem::with_rules(&self.encodable_left_out()?.keeping(kept), self.kind, self.scaling, rules).ok()
    }

    pub(super) fn run_with_progress(
        &self,
        progress: &mut dyn FnMut(Progress<Stage>),
    ) -> Result<Solved, TableError> {
        let (problem, mut solved) = self.find_trees(progress)?;
        if let (Some(unmet), Some(budget)) = (&mut solved.unmet, self.budget) {
            unmet.narrow(&problem, self.aim(problem.scenarios()), budget);
        }
        Ok(solved)
    }

    /// The response, except that all the ceilings are blamed if no tree meets them.
    pub(super) fn find_trees(
        &self,
        progress: &mut dyn FnMut(Progress<Stage>),
    ) -> Result<(Problem, Solved), TableError> {
        if let Some((name, _)) = self.ceilings.iter().find(|(name, _)| !self.table.scenarios().contains(name))
        {
            return Err(TableError::UnknownScenario(name.clone()));
        }
        let problem = Problem::with_progress(&self.table, self.kind, self.scaling, self.rules, |share| {
            progress(Progress::Share(share));
        })?;
        let tree = |levels: Vec<u32>| Tree { score: problem.score(&levels), levels };
        let entropies = |problem: &Problem| -> Vec<f64> {
            let bits_in_a_digit = (problem.shape().base.get() as f64).log2();
            problem.units().iter().map(|units| entropy(&units.counts) / bits_in_a_digit).collect()
        };
        let left_out = self.left_out_problem(&problem.weighing().kept);
        let mut solved = Solved {
            scenarios: problem.scenarios().to_vec(),
            set_aside: problem.set_aside().to_vec(),
            optima: problem.optima().to_vec(),
            entropies: entropies(&problem),
            own: problem.own_levels().iter().cloned().map(tree).collect(),
            robust: tree(problem.robust_levels(self.median, self.reading)),
            guarantee: problem.guarantee(),
            mean: tree(problem.mean_levels()),
            exact: None,
            unmet: None,
            left_out: left_out
                .iter()
                .flat_map(|left_out| left_out.optima().iter().copied().zip(entropies(left_out)))
                .collect(),
        };
        let Some(budget) = self.budget else { return Ok((problem, solved)) };
        if self.earlier.as_ref().is_some_and(|earlier| earlier.proved) {
            return Ok((problem, Solved { exact: self.earlier.clone(), ..solved }));
        }
        // Of equally good trees the first stays, so the one that the user has seen comes first.
        let seen = self.earlier.iter().map(|best| best.levels.clone()).chain(self.checked_start());
        let starts: Vec<Vec<u32>> =
            seen.chain([solved.mean.levels.clone(), solved.robust.levels.clone()]).collect();
        let with_earlier_effort = |mut best: Best| {
            best.steps += self.earlier.as_ref().map_or(0, |earlier| earlier.steps);
            best.millis += self.earlier.as_ref().map_or(0.0, |earlier| earlier.millis);
            best
        };
        // A quick search sends nothing but its result, so that the page draws once.
        let mut unsent = Some(&solved);
        let mut report = |best: Best| {
            if best.lacks_tree {
                return;
            }
            let best = with_earlier_effort(best);
            progress(Progress::Partial(match unsent.take() {
                Some(solved) => Stage::Trees(Box::new(Solved { exact: Some(best), ..solved.clone() })),
                None => Stage::Search(Box::new(best)),
            }));
        };
        let aim = self.aim(problem.scenarios());
        let best = minimax::run(&problem, &aim, budget, &starts, self.earlier.as_ref(), &mut report, &mut ());
        if best.lacks_tree {
            solved.unmet = Some(Unmet::new(&problem, &aim, best.proved));
        } else {
            solved.exact = Some(with_earlier_effort(best));
        }
        Ok((problem, solved))
    }
}

fn entropy(weights: &[f64]) -> f64 {
    let total: f64 = weights.iter().sum();
    weights
        .iter()
        .filter(|&&weight| weight > 0.0)
        .map(|weight| weight / total * (total / weight).log2())
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rivals(kind: TreeKind) -> Solve {
        let column = |step: u32| {
            (step.to_string(), (0..40).map(|key| f64::from(1 + (key * step) % 41).powi(3)).collect())
        };
        let table = Table::new((0..40).map(|key| key.to_string()), [3, 7, 11, 17].map(column)).unwrap();
        Solve { kind, ..Solve::new(table) }
    }

    #[test]
    fn going_on_starts_from_the_bounds_that_were_reached() {
        for kind in [TreeKind::Bst, TreeKind::Huffman] {
            let run = |steps: u32, earlier: Option<Best>| {
                Solve { earlier, budget: Some(Budget::steps(steps)), ..rivals(kind) }
                    .run()
                    .unwrap()
                    .exact
                    .unwrap()
            };
            let whole = run(u32::MAX, None);
            let first = (1..100).map(|tens| run(10 * tens, None)).find(|best| best.work > 0).unwrap();
            let second = run(1, Some(first.clone()));
            assert!(!first.proved && second.mixture == first.mixture && second.steps > first.steps);
            assert!(second.lower_bound >= first.lower_bound && second.score.ratio <= first.score.ratio);
            let last = run(u32::MAX, Some(second));
            assert!(last.proved && (last.score.ratio - whole.score.ratio).abs() < 2e-9);
        }
    }

    #[test]
    fn a_search_is_no_worse_than_its_start_and_passes_over_one_that_is_no_tree() {
        for kind in [TreeKind::Bst, TreeKind::Huffman] {
            let best = rivals(kind).run().unwrap().exact.unwrap();
            let brief = |start: Option<Vec<u32>>| {
                Solve { start, budget: Some(Budget::steps(1)), ..rivals(kind) }.run().unwrap().exact.unwrap()
            };
            assert!(brief(None).score.ratio > best.score.ratio);
            assert_eq!(brief(Some(best.levels.clone())).levels, best.levels);
            for bad in [vec![1; 40], vec![0; 40], vec![u32::MAX; 40], vec![1, 2]] {
                assert_eq!(brief(Some(bad)).levels, brief(None).levels);
            }
        }
    }
}
