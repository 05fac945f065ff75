//! What ceilings allow: which of them clash, and how low one more can go.

use serde::{Deserialize, Serialize};

use super::trees::has_ended_within;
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
    /// Blames all the ceilings of an aim.
    pub(super) fn new(problem: &Problem, aim: &Aim, proved: bool) -> Self {
        let named = problem.scenarios().iter().zip(&aim.ceilings).filter(|(_, ceiling)| ceiling.is_some());
        Self { scenarios: named.map(|(name, _)| name.clone()).collect(), proved }
    }

    /// Drops each ceiling without which there is still no tree. This is the deletion filter of Chinneck and Dravnieks.
    pub(super) fn narrow(&mut self, problem: &Problem, mut aim: Aim, budget: Budget) {
        let held = self.scenarios.len();
        if !self.proved || held == 1 {
            return;
        }
        aim.counts.fill(false);
        let (starts, each) = ([problem.mean_levels()], budget.quarter_within(SIDE_SECONDS / held as f64));
        for scenario in 0..aim.ceilings.len() {
            let Some(ceiling) = aim.ceilings[scenario].take() else { continue };
            let without = search_for(problem, &aim, each, &starts);
            if !(without.lacks_tree && without.proved) {
                aim.ceilings[scenario] = Some(ceiling);
            }
        }
        *self = Self::new(problem, &aim, true);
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

/// The tree in which a scenario has the lowest figure that was found.
#[doc(hidden)]
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Lowest {
    pub levels: Vec<u32>,
    pub figure: f64,
    /// Whether no tree has a lower one.
    pub proved: bool,
}

impl Least {
    /// The search, and its tree if it found one.
    fn search(&self, budget: Budget) -> Result<(Best, Option<Lowest>), TableError> {
        let Self(request, name) = self;
        let problem = request.problem(&request.table)?;
        let scenario = problem.scenarios().iter().position(|other| other == name);
        let aim = request
            .aim(problem.scenarios())
            .only_for(scenario.ok_or_else(|| TableError::UnknownScenario(name.clone()))?);
        let starts: Vec<Vec<u32>> =
            std::iter::once(problem.mean_levels()).chain(request.checked_start()).collect();
        let best = search_for(&problem, &aim, budget, &starts);
        let lowest = (!best.lacks_tree).then(|| Lowest {
            levels: best.levels.clone(),
            figure: aim.figure(&best.score.costs, problem.optima()),
            proved: best.proved,
        });
        Ok((best, lowest))
    }
}

impl Job for Least {
    const NAME: &'static str = "least";
    /// Nothing, if no tree was found that meets the others' ceilings.
    type Response = Option<Lowest>;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Option<Lowest>, Failure> {
        Ok(self.search(self.0.budget.unwrap_or(Budget::UNLIMITED).within(SIDE_SECONDS))?.1)
    }

    fn at_once(&self, budget: Budget) -> Option<Option<Lowest>> {
        let (best, lowest) = self.0.is_small().then(|| self.search(budget).ok())??;
        has_ended_within(budget, &best).then_some(lowest)
    }
}
