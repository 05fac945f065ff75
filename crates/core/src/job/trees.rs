//! Requests for trees: all those for one table, and the course of the search for the best.

use serde::{Deserialize, Serialize};

use super::solve::Stage;
use super::{Failure, Job, Progress, Solve, Solved};
use crate::Budget;
use crate::listen::Log;
use crate::minimax::{self, Best, Event};

impl Job for Solve {
    const NAME: &'static str = "solve";
    type Response = Solved;
    type Partial = Stage;

    fn work(&self, progress: &mut dyn FnMut(Progress<Stage>)) -> Result<Solved, Failure> {
        Ok(self.run_with_progress(progress)?)
    }

    fn is_bulky(&self) -> bool {
        self.table.keys().len() * self.table.scenarios().len() > 50_000
    }

    fn is_related_to(&self, other: &Self) -> bool {
        let goal = |request: &Self| (request.kind, request.metric, request.scaling, request.rules);
        goal(self) == goal(other) && self.table == other.table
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
            self.0.metric,
            Budget::steps(20_000),
            &[problem.mean_levels()],
            None,
            &mut |_| (),
            &mut log,
        );
        Ok((log.events, best))
    }
}
