//! Requests for trees: all those for one table, and the course of the search for the best.

use serde::{Deserialize, Serialize};

use super::solve::Stage;
use super::{Failure, Job, Progress, Solve, Solved};
use crate::Budget;
use crate::listen::Log;
use crate::minimax::{self, Best, Event};

/// What the page may spend on a search before it hands over to a worker. The time is for slow devices.
pub(super) const AT_ONCE: Budget = Budget::steps_within(4_000, 0.012);
/// The most for keys² × scenarios. The scenarios' own trees take that many steps, and cannot be stopped.
const MOST_AT_ONCE: usize = 70_000;

pub(super) fn has_ended_at_once(best: &Best) -> bool {
    best.proved && AT_ONCE.covers(best.steps, best.millis)
}

impl Solve {
    /// Whether it is worth trying on the page's own thread.
    pub(super) fn is_small(&self) -> bool {
        let unused = self.unused.as_ref().map_or(0, |table| table.scenarios().len());
        self.table.keys().len().pow(2) * (self.table.scenarios().len() + unused) <= MOST_AT_ONCE
    }
}

impl Job for Solve {
    const NAME: &'static str = "solve";
    type Response = Solved;
    type Partial = Stage;

    fn work(&self, progress: &mut dyn FnMut(Progress<Stage>)) -> Result<Solved, Failure> {
        Ok(self.run_with_progress(progress)?)
    }

    /// Only a search that ended by itself counts, so the tree is the one that a worker would find.
    fn at_once(&self) -> Option<Solved> {
        if !self.is_small() {
            return None;
        }
        let solved = self.clone().with_budget(Some(AT_ONCE)).run().ok()?;
        let best = solved.exact.as_ref()?;
        has_ended_at_once(best).then_some(solved)
    }

    fn is_bulky(&self) -> bool {
        self.table.keys().len() * self.table.scenarios().len() > 50_000
    }

    fn is_related_to(&self, other: &Self) -> bool {
        let goal = |request: &Self| (request.kind, request.metric, request.scaling, request.rules);
        goal(self) == goal(other) && self.ceilings == other.ceilings && self.table == other.table
    }

    fn resumed(&self, so_far: &Solved, longer: bool) -> Option<Self> {
        let budget = if longer { Some(Budget::seconds(60.0)) } else { self.budget };
        Some(Self { earlier: so_far.exact.clone(), budget, ..self.clone() })
    }

    fn updated(before: Option<&Solved>, stage: Stage) -> Option<Solved> {
        match stage {
            Stage::Trees(solved) => Some(*solved),
            Stage::Search(best) => before.map(|before| Solved { exact: Some(*best), ..before.clone() }),
        }
    }
}

/// A request for the events of an exact search.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Trace(pub Solve);

impl Job for Trace {
    const NAME: &'static str = "trace";
    type Response = (Vec<Event>, Best);
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Self::Response, Failure> {
        let problem = self.0.problem(&self.0.table)?;
        let mut log = Log::new(300);
        let best = minimax::run(
            &problem,
            &self.0.aim(problem.scenarios()),
            Budget::steps(20_000),
            &[problem.mean_levels()],
            None,
            &mut |_| (),
            &mut log,
        );
        Ok((log.events, best))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Metric, Table, TreeKind};

    fn request(keys: u32, scenarios: u32) -> Solve {
        let column =
            |at: u32| (at.to_string(), (0..keys).map(|key| f64::from(1 + key * (at + 2) % 41)).collect());
        Solve::new(Table::new((0..keys).map(|key| key.to_string()), (0..scenarios).map(column)).unwrap())
    }

    #[test]
    fn a_tree_that_is_found_at_once_is_the_workers() {
        let mut found = 0;
        for (keys, kind) in (1..20).flat_map(|keys| [(keys, TreeKind::Bst), (keys, TreeKind::Huffman)]) {
            for metric in Metric::ALL {
                let request = request(keys, 4).with_kind(kind).with_metric(metric);
                let Some(quick) = request.at_once() else { continue };
                assert_eq!(quick.exact.unwrap().levels, request.run().unwrap().exact.unwrap().levels);
                found += 1;
            }
        }
        assert!(found > 0);
    }

    #[test]
    fn a_large_table_is_left_to_a_worker() {
        assert_eq!(request(300, 1).at_once(), None);
    }
}
