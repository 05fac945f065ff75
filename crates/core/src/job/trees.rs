//! Requests for trees: all those for one table, and the course of the search for the best.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::solve::Stage;
use super::{Failure, Job, Progress, Solve, Solved};
use crate::Budget;
use crate::listen::Log;
use crate::minimax::{self, Best, Event};

/// The most for keys² × scenarios. The scenarios' own trees take that many steps, and cannot be stopped.
const MOST_AT_ONCE: usize = 70_000;

pub(super) fn has_ended_within(budget: Budget, best: &Best) -> bool {
    best.proved && budget.covers(best.steps, best.millis)
}

impl Solve {
    /// Whether the two ask the same of the same table, apart from their ceilings.
    #[doc(hidden)]
    pub fn has_problem_of(&self, other: &Self) -> bool {
        self.has_goal_of(other) && (Arc::ptr_eq(&self.table, &other.table) || self.table == other.table)
    }

    fn has_goal_of(&self, other: &Self) -> bool {
        let goal = |request: &Self| (request.kind, request.metric, request.scaling, request.rules);
        goal(self) == goal(other)
    }

    /// Whether it is worth trying on the page's own thread.
    pub(super) fn is_small(&self) -> bool {
        let left_out = self.left_out.as_ref().map_or(0, |table| table.scenarios().len());
        self.table.keys().len().pow(2) * (self.table.scenarios().len() + left_out) <= MOST_AT_ONCE
    }
}

impl Job for Solve {
    const NAME: &'static str = "solve";
    type Response = Solved;
    type Partial = Stage;

    fn work(&self, progress: &mut dyn FnMut(Progress<Stage>)) -> Result<Solved, Failure> {
        Ok(self.run_with_progress(progress)?)
    }

    /// Only a search that ended by itself counts, so the tree is the one that a worker would find. Ceilings that
    /// clash are left to a worker, since finding the ones to blame takes a search for each.
    fn at_once(&self, budget: Budget) -> Option<Solved> {
        if !self.is_small() {
            return None;
        }
        let (_, solved) = self.clone().with_budget(Some(budget)).find_trees(&mut |_| ()).ok()?;
        has_ended_within(budget, solved.exact.as_ref()?).then_some(solved)
    }

    fn is_bulky(&self) -> bool {
        self.table.keys().len() * self.table.scenarios().len() > 50_000
    }

    /// Names make no difference, so a search goes on from where it was when a scenario or a key is renamed.
    fn is_related_to(&self, other: &Self) -> bool {
        let aim = |request: &Self| request.aim(request.table.scenarios());
        self.has_goal_of(other)
            && self.table.weights() == other.table.weights()
            && self.table.gaps() == other.table.gaps()
            && aim(self) == aim(other)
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
    fn requests_are_related_if_they_differ_only_in_names() {
        let held = |names: [&str; 2], weight: f64, scenario: &str| {
            let table = Table::new(["a", "b"], names.into_iter().zip([vec![1.0, 2.0], vec![weight, 1.0]]));
            Solve::new(table.unwrap()).with_ceilings(vec![(scenario.to_owned(), 1.1)])
        };
        let others = [held(["z", "y"], 3.0, "z"), held(["x", "y"], 4.0, "x"), held(["y", "x"], 3.0, "x")];
        assert_eq!(
            others.map(|other| other.is_related_to(&held(["x", "y"], 3.0, "x"))),
            [true, false, false]
        );
    }

    #[test]
    fn a_tree_that_is_found_at_once_is_the_workers() {
        for (keys, kind) in (1..20).flat_map(|keys| [(keys, TreeKind::Bst), (keys, TreeKind::Huffman)]) {
            for metric in Metric::ALL {
                let request = request(keys, 4).with_kind(kind).with_metric(metric);
                let quick = request.at_once(Budget::steps(100_000)).unwrap();
                assert_eq!(quick.exact.unwrap().levels, request.run().unwrap().exact.unwrap().levels);
            }
        }
    }

    #[test]
    fn a_large_table_is_left_to_a_worker() {
        assert_eq!(request(300, 1).at_once(Budget::UNLIMITED), None);
    }

    #[test]
    fn only_a_worker_looks_for_the_ceilings_to_blame() {
        let ceilings = [("0", 1.0), ("1", 1.0), ("2", 9.0)].map(|(name, most)| (name.to_owned(), most));
        let request = request(19, 4).with_ceilings(ceilings.to_vec());
        assert_eq!(request.at_once(Budget::UNLIMITED), None);
        assert_eq!(request.find_trees(&mut |_| ()).unwrap().1.unmet.unwrap().scenarios, ["0", "1", "2"]);
        assert_eq!(request.work(&mut |_| ()).unwrap().unmet.unwrap().scenarios, ["0", "1"]);
    }
}
