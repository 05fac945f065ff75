//! What each limit on depth costs.

use serde::{Deserialize, Serialize};

use super::{Failure, Job, Progress, Solve};
use crate::minimax::{self, Best};
use crate::{Budget, Rules, TOLERANCE};

/// The most limits that are tried, and the time for each.
const MOST_LIMITS: usize = 32;
const BUDGET: Budget = Budget::seconds(0.5);

/// The best tree under each limit, from the tightest to the first that changes nothing.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Limits(pub Solve);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Limited {
    pub limit: u32,
    /// The best tree that was found within it.
    pub best: Best,
}

impl Job for Limits {
    const NAME: &'static str = "limits";
    type Response = Vec<Limited>;
    type Partial = Vec<Limited>;

    fn work(&self, progress: &mut dyn FnMut(Progress<Vec<Limited>>)) -> Result<Vec<Limited>, Failure> {
        let Solve { table, metric, rules, .. } = &self.0;
        let best_within = |max_level: Option<u32>| {
            let problem = Solve { rules: Rules { max_level, ..*rules }, ..self.0.clone() }.problem(table)?;
            Ok::<_, Failure>((minimax::search(&problem, *metric, BUDGET), problem))
        };
        let (free, unlimited) = best_within(None)?;
        let is_near = |limited: f64, free: f64| limited <= free + TOLERANCE * free.max(1.0);
        let mut points = Vec::new();
        for limit in (unlimited.shape().least_depth()..).take(MOST_LIMITS) {
            let (mut best, problem) = best_within(Some(limit))?;
            let has_own_optima =
                problem.optima().iter().zip(unlimited.optima()).all(|(&own, &free)| is_near(own, free));
            if has_own_optima && problem.rules().allows(&free.levels) && !best.proved {
                best = free.clone();
            }
            let is_last = has_own_optima && is_near(best.score.worst(*metric), free.score.worst(*metric));
            points.push(Limited { limit, best });
            if is_last {
                break;
            }
            progress(Progress::Partial(points.clone()));
        }
        Ok(points)
    }

    fn updated(_: Option<&Vec<Limited>>, points: Vec<Limited>) -> Option<Vec<Limited>> {
        Some(points)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Metric, Scaling, Table, TreeKind};

    #[test]
    fn limits_run_from_the_tightest_to_the_first_that_costs_nothing() {
        let table = Table::new(["a", "b", "c", "d", "e", "f"], [("x", vec![1.0, 1.0, 5.0, 7.0, 10.0, 14.0])])
            .unwrap();
        let request = Solve {
            kind: TreeKind::Huffman,
            metric: Metric::Cost,
            scaling: Scaling::Raw,
            ..Solve::new(table)
        };
        let points = Limits(request).work(&mut |_| ()).unwrap();
        assert_eq!(
            points.iter().map(|point| (point.limit, point.best.score.cost)).collect::<Vec<_>>(),
            [(3, 90.0), (4, 85.0)]
        );
    }
}
