//! What ceilings allow: which of them clash, and how low one more can go.

use serde::{Deserialize, Serialize};

use super::trees::{AT_ONCE, has_ended_at_once};
use super::{Failure, Job, Progress, Solve};
use crate::minimax::{Best, search_for};
use crate::problem::Aim;
use crate::table::{TableError, listed, quoted};
use crate::{Budget, Problem};

/// The most time for each side question, in seconds.
const SIDE_SECONDS: f64 = 1.0;

/// Ceilings for which no tree was found.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unmet {
    /// The scenarios whose ceilings clash. Those that were shown to play no part are left out.
    pub scenarios: Vec<String>,
    /// Whether it is proved that no tree meets them. If not, the budget ran out first.
    pub proved: bool,
}

impl Unmet {
    /// Drops each ceiling without which there is still no tree. This is the deletion filter of Chinneck and Dravnieks.
    pub(super) fn new(problem: &Problem, mut aim: Aim, proved: bool, budget: Budget) -> Self {
        aim.counts.fill(false);
        let held = aim.ceilings.iter().flatten().count();
        let (starts, each) = ([problem.mean_levels()], budget.quarter_within(SIDE_SECONDS / held as f64));
        for scenario in (0..aim.ceilings.len()).filter(|_| proved && held > 1) {
            let Some(ceiling) = aim.ceilings[scenario].take() else { continue };
            let without = search_for(problem, &aim, each, &starts);
            if !(without.lacks_tree && without.proved) {
                aim.ceilings[scenario] = Some(ceiling);
            }
        }
        let named = problem.scenarios().iter().zip(&aim.ceilings).filter(|(_, ceiling)| ceiling.is_some());
        Self { scenarios: named.map(|(name, _)| name.clone()).collect(), proved }
    }
}

impl std::fmt::Display for Unmet {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names = listed(self.scenarios.iter().map(|name| quoted(name)).collect(), usize::MAX);
        let ceilings = if self.scenarios.len() == 1 { "ceiling" } else { "ceilings" };
        if self.proved {
            write!(formatter, "No tree meets the {ceilings} of {names}.")
        } else {
            write!(
                formatter,
                "The search ran out of time before it found a tree that meets the {ceilings} of {names}."
            )
        }
    }
}

/// The least figure that one scenario can have under the others' ceilings.
#[doc(hidden)]
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Least(pub Solve, pub String);

impl Least {
    /// The search, and the figure of its tree if it found one.
    fn search(&self, budget: Budget) -> Result<(Best, Option<f64>), TableError> {
        let Self(request, name) = self;
        let problem = request.problem(&request.table)?;
        let scenario = problem.scenarios().iter().position(|other| other == name);
        let aim = request
            .aim(problem.scenarios())
            .only_for(scenario.ok_or_else(|| TableError::UnknownScenario(name.clone()))?);
        let starts: Vec<Vec<u32>> =
            std::iter::once(problem.mean_levels()).chain(request.checked_start()).collect();
        let best = search_for(&problem, &aim, budget, &starts);
        let figure = (!best.lacks_tree).then(|| aim.figure(&best.score.costs, problem.optima()));
        Ok((best, figure))
    }
}

impl Job for Least {
    const NAME: &'static str = "least";
    /// A figure that a tree has. It is the least unless time ran out.
    type Response = Option<f64>;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Option<f64>, Failure> {
        Ok(self.search(Budget::seconds(SIDE_SECONDS))?.1)
    }

    fn at_once(&self) -> Option<Option<f64>> {
        let (best, figure) = self.0.is_small().then(|| self.search(AT_ONCE).ok())??;
        has_ended_at_once(&best).then_some(figure)
    }
}
