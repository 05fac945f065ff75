//! The best possible tree: the one whose worst figure over the scenarios is least.
//!
//! The problem is NP-hard, so [`search`] takes a [`Budget`] and always returns a tree together with a
//! lower bound. On tables like the letters of ten languages the two meet in about a millisecond.

mod codes;
mod exhaust;
mod gains;
mod inverse;
mod kraft;
mod mixture;
mod polish;
mod rows;
mod search;
mod trees;
mod walk;

pub(crate) use exhaust::exhaust;
pub use rows::dot;
pub(crate) use rows::{Goal, Rows};
pub use search::Event;
pub(crate) use search::run;
use serde::{Deserialize, Serialize};

use crate::problem::Aim;
use crate::{Budget, Metric, Problem, Score};

/// The best tree that a search found, and what it knows about the best there is.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Best {
    /// Each key's level.
    pub levels: Vec<u32>,
    /// How the tree does.
    pub score: Score,
    /// No tree has a figure below this.
    pub lower_bound: f64,
    /// Whether the search closed. If so, no tree is better by more than [`TOLERANCE`](crate::TOLERANCE)
    /// (for cost and regret, times the largest of the scenarios' optima),
    /// and `lower_bound` is the tree's figure.
    pub proved: bool,
    /// Each scenario's share in the hardest mixture that was found.
    pub mixture: Vec<f64>,
    /// The mean figure, weighted by `mixture`, of the tree that is optimal for that mixture alone.
    pub mixture_bound: f64,
    /// The number of mixtures and search nodes that were tried.
    pub steps: u64,
    /// The time taken.
    pub millis: f64,
    /// The work of the branch and bound, from which a later search knows how far this one got.
    #[serde(default)]
    pub(crate) work: u64,
    /// Whether no tree that meets the ceilings was found. Such a result never leaves this crate.
    #[serde(skip)]
    pub(crate) lacks_tree: bool,
}

/// Searches for the tree whose worst figure under `metric` is least.
///
/// At any budget the tree is no worse than the tree for the mean, nor than the robust tree if that
/// meets the limit on depth. Among trees with
/// the best figure, it looks for one that no other beats in every scenario.
///
/// ```
/// use robust_trees::{Budget, Metric, Problem, Scaling, Table, TreeKind, minimax};
///
/// let table = Table::new(
///     ["a", "b", "c"],
///     [("F1", vec![0.0, 1.0, 3.0]), ("F2", vec![4.0, 2.0, 3.0])],
/// )?;
/// let problem = Problem::new(&table, TreeKind::Bst, Scaling::SumToOne)?;
/// let best = minimax::search(&problem, Metric::Ratio, Budget::seconds(10.0));
/// assert!(best.proved);
/// assert_eq!(best.levels, [3, 2, 1]);
/// # Ok::<(), robust_trees::table::TableError>(())
/// ```
///
/// # Complexity
/// Exponential in the worst case. Memory is O(n²) for search trees, plus at most about 150 MB of nodes.
pub fn search(problem: &Problem, metric: Metric, budget: Budget) -> Best {
    search_with_progress(problem, metric, budget, |_| ())
}

/// As [`search`], for any aim and from the best of `starts`. The first of those meets the limit on depth.
pub(crate) fn search_for(problem: &Problem, aim: &Aim, budget: Budget, starts: &[Vec<u32>]) -> Best {
    run(problem, aim, budget, starts, None, &mut |_| (), &mut ())
}

/// As [`search`], telling `progress` the state of the search about five times a second.
pub fn search_with_progress(
    problem: &Problem,
    metric: Metric,
    budget: Budget,
    mut progress: impl FnMut(Best),
) -> Best {
    let aim = Aim::plain(metric, problem.scenarios().len());
    run(problem, &aim, budget, &[problem.mean_levels()], None, &mut progress, &mut ())
}
