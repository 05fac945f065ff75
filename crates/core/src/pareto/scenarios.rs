//! The front of two weighted scenarios, in an order that makes it a fair picture whenever it is stopped.
//!
//! The ends and the most even point come first, then the convex hull. After that the widest hole between two known
//! points is searched, again and again, until all are proved empty.

use serde::{Deserialize, Serialize};

use super::known::Known;
use super::{FrontError, within};
use crate::budget::Budget;
use crate::metric::{Metric, TOLERANCE};
use crate::minimax::{self, Rows};
use crate::problem::Problem;

/// The most keys that [`scenario_front`] takes.
pub const MAX_FRONT_KEYS: usize = 500;
/// The most time for the most even point.
const EVEN_SECONDS: f64 = 2.0;
/// When the front is first shown while it grows. Each later time is half as late again.
const FIRST_SHOWN_MILLIS: f64 = 250.0;

/// A point of a front of two scenarios, and a tree that has it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ScenarioPoint {
    /// The cost in each scenario.
    pub costs: [f64; 2],
    /// Each key's level.
    pub levels: Vec<u32>,
}

/// What [`scenario_front`] found.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ScenarioFront {
    /// By rising cost in the first scenario, and so by falling cost in the second.
    pub points: Vec<ScenarioPoint>,
    /// Whether these are exactly the front. If not, the budget or the limit of 5,000 points was
    /// reached: points may be missing, and may dominate some that are listed. Those that are listed are
    /// spread over the whole front.
    pub complete: bool,
}

/// Every undominated pair of costs in a problem's two scenarios, each with a tree.
///
/// Costs are compared exactly where the weights are decimals or fractions with a sum below 2⁵³, and
/// otherwise to [`TOLERANCE`].
///
/// ```
/// use robust_trees::{Budget, Problem, Scaling, Table, TreeKind, pareto};
///
/// let table = Table::new(["a", "b"], [("x", vec![3.0, 1.0]), ("y", vec![1.0, 2.0])])?;
/// let problem = Problem::new(&table, TreeKind::Bst, Scaling::Raw)?;
/// let front = pareto::scenario_front(&problem, Budget::UNLIMITED)?;
/// assert_eq!((front.points[0].costs, front.points[1].costs), ([5.0, 5.0], [7.0, 4.0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When the problem does not have two scenarios, or has more than [`MAX_FRONT_KEYS`] keys.
pub fn scenario_front(problem: &Problem, budget: Budget) -> Result<ScenarioFront, FrontError> {
    scenario_front_with_progress(problem, budget, |_, _| ())
}

/// As [`scenario_front`], telling `progress` the share of the holes that is proved empty, and now and then the
/// front so far.
pub(crate) fn scenario_front_with_progress(
    problem: &Problem,
    budget: Budget,
    mut progress: impl FnMut(f64, Option<ScenarioFront>),
) -> Result<ScenarioFront, FrontError> {
    let [first, second] = super::two_scenarios(problem)?;
    within(problem.key_count(), MAX_FRONT_KEYS)?;
    // Dividing by a power of two keeps whole totals exact.
    let scales = [first, second]
        .map(|units| f64::from_bits((4.0 * units.counts.iter().sum::<f64>()).to_bits() >> 52 << 52));
    let scaled =
        |side: usize| problem.units()[side].counts.iter().map(|count| count / scales[side]).collect();
    let rows = Rows::new(problem.shape(), &[scaled(0), scaled(1)]);
    let grain = |side: usize| Some(problem.units()[side].grain() / scales[side]).filter(|&grain| grain > 0.0);
    let grains = [0, 1].map(|side| grain(side).unwrap_or(TOLERANCE));
    let mut known = Known::new(&rows, grains, budget.start());
    problem.own_levels().iter().for_each(|levels| known.insert(levels.clone()));
    known.insert(minimax::search(problem, Metric::Regret, budget.quarter_within(EVEN_SECONDS)).levels);
    let front = |known: &Known, complete: bool| {
        let point = |levels: &[u32]| {
            let costs = problem.score(levels).costs;
            ScenarioPoint { costs: [costs[0], costs[1]], levels: levels.to_vec() }
        };
        ScenarioFront { points: known.trees().map(point).collect(), complete }
    };
    let mut next_shown = FIRST_SHOWN_MILLIS;
    let complete = known.find_hull()
        && known.fill_holes(&mut |known| {
            let is_due = known.millis() > next_shown;
            if is_due {
                next_shown = 1.5 * known.millis();
            }
            progress(known.settled_share(), is_due.then(|| front(known, false)));
        });
    Ok(front(&known, complete))
}
