//! The front of two weighted scenarios, by one exact search for each point.
//!
//! The hardest mixtures give the points on the convex hull first. Then, from left to right, each gap
//! between two known points is searched for the leftmost tree inside it. Every tree that a search meets
//! is kept if it is undominated, so the gaps close from both sides.

use serde::{Deserialize, Serialize};

use super::{FrontError, within};
use crate::budget::{Budget, Meter};
use crate::metric::TOLERANCE;
use crate::minimax::{Goal, Rows, exhaust};
use crate::problem::Problem;

/// The most keys that [`scenario_front`] takes.
pub const MAX_FRONT_KEYS: usize = 500;
const MAX_POINTS: usize = 5_000;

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
    /// reached: points may be missing, and may dominate some that are listed.
    pub complete: bool,
}

struct Known<'a> {
    rows: &'a Rows,
    /// The least difference between two totals in each row.
    grains: [f64; 2],
    points: Vec<([f64; 2], Vec<u32>)>,
    caps: [f64; 2],
    meter: Meter,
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
    scenario_front_with_progress(problem, budget, |_| ())
}

/// As [`scenario_front`], telling `progress` the share of the known points that is settled.
pub(crate) fn scenario_front_with_progress(
    problem: &Problem,
    budget: Budget,
    mut progress: impl FnMut(f64),
) -> Result<ScenarioFront, FrontError> {
    let [first, second] = problem.units() else {
        return Err(FrontError::NotTwoScenarios(problem.units().len()));
    };
    within(problem.key_count(), MAX_FRONT_KEYS)?;
    // Dividing by a power of two keeps whole totals exact.
    let scales = [first, second]
        .map(|units| f64::from_bits((4.0 * units.counts.iter().sum::<f64>()).to_bits() >> 52 << 52));
    let scaled =
        |side: usize| problem.units()[side].counts.iter().map(|count| count / scales[side]).collect();
    let rows = Rows::new(problem.shape(), &[scaled(0), scaled(1)]);
    let grain = |side: usize| Some(problem.units()[side].grain() / scales[side]).filter(|&grain| grain > 0.0);
    let grains = [0, 1].map(|side| grain(side).unwrap_or(TOLERANCE));
    let mut known =
        Known { rows: &rows, grains, points: Vec::new(), caps: [f64::MIN; 2], meter: budget.start() };
    problem.own_levels().iter().for_each(|levels| known.insert(levels.clone()));
    let complete = known.hull().is_some_and(|mixtures| known.sweep(&mixtures, &mut progress));
    let point = |(_, levels): (_, Vec<u32>)| {
        let costs = problem.score(&levels).costs;
        ScenarioPoint { costs: [costs[0], costs[1]], levels }
    };
    Ok(ScenarioFront { points: known.points.into_iter().map(point).collect(), complete })
}

impl Known<'_> {
    fn insert(&mut self, levels: Vec<u32>) {
        let totals = self.rows.totals_of_whole(&levels);
        let totals = [totals[0], totals[1]];
        if self.wants(&totals) {
            let beaten =
                |other: &[f64; 2]| (0..2).all(|side| other[side] > totals[side] - self.grains[side] / 2.0);
            self.points.retain(|(other, _)| !beaten(other));
            self.points
                .insert(self.points.partition_point(|(other, _)| other[0] < totals[0]), (totals, levels));
        }
        if (0..2).all(|side| totals[side] <= self.caps[side] + self.grains[side] / 2.0) {
            self.caps[0] = totals[0] - self.grains[0];
        }
    }

    /// Finds the convex hull, and returns for each of its edges where it ends and the mixture that
    /// is level along it.
    fn hull(&mut self) -> Option<Vec<(f64, [f64; 2])>> {
        let mut edges = Vec::new();
        let mut open = vec![(self.points.first()?.0, self.points.last()?.0)];
        while let Some((left, right)) = open.pop().filter(|(left, right)| left != right) {
            if !self.go_on() {
                return None;
            }
            let normal = [left[1] - right[1], right[0] - left[0]];
            let mixture = normal.map(|part| part / (normal[0] + normal[1]));
            let levels = self.rows.optimal_levels(&mixture);
            let found = self.rows.totals(&levels);
            self.take(&levels);
            let gain = mixture[0] * (left[0] - found[0]) + mixture[1] * (left[1] - found[1]);
            if gain > TOLERANCE && found[0] >= left[0] && found[1] >= right[1] {
                let found = [found[0], found[1]];
                open.extend([(found, right), (left, found)]);
            } else {
                edges.push((right[0], mixture));
            }
        }
        Some(edges)
    }

    /// Searches each gap in turn, and says whether all of them were searched to the end.
    fn sweep(&mut self, edges: &[(f64, [f64; 2])], progress: &mut impl FnMut(f64)) -> bool {
        let mut below = self.points[0].0[1];
        loop {
            let next = self.points.partition_point(|(totals, _)| totals[1] > below - self.grains[1] / 2.0);
            let Some(&(right, _)) = self.points.get(next) else { return true };
            progress(next as f64 / self.points.len() as f64);
            self.caps = [right[0] - self.grains[0], below - self.grains[1]];
            let mixture =
                edges.iter().find(|edge| edge.0 >= right[0]).or(edges.last()).map_or([0.5; 2], |edge| edge.1);
            if !self.go_on() || !exhaust(self.rows, &mixture, self, u64::MAX) {
                return false;
            }
            // The leftmost tree below `below` is now known, and it is the next point.
            let next = self.points.partition_point(|(totals, _)| totals[1] > below - self.grains[1] / 2.0);
            below = self.points.get(next).map_or(f64::MIN, |(totals, _)| totals[1]);
        }
    }
}

impl Goal for Known<'_> {
    fn caps(&self) -> &[f64] {
        &self.caps
    }

    fn wants(&self, totals: &[f64]) -> bool {
        let no_further_right =
            self.points.partition_point(|(other, _)| other[0] < totals[0] + self.grains[0] / 2.0);
        self.points[..no_further_right]
            .last()
            .is_none_or(|(other, _)| totals[1] < other[1] - self.grains[1] / 2.0)
    }

    fn take(&mut self, levels: &[u32]) {
        self.insert(self.rows.whole(levels));
    }

    fn go_on(&mut self) -> bool {
        self.meter.step() && self.points.len() < MAX_POINTS
    }
}
