//! Pareto fronts: the trees in which nobody can gain unless somebody else loses.
//!
//! - [`Groups`] is the paper's setting: each key belongs to one group, and all keys count alike.
//! - [`every_string`] finds what all strings with given counts can reach.
//! - [`scenario_front`] takes any two scenarios of a table, for search trees and for codes.

pub(crate) mod cloud;
mod every;
mod groups;
mod known;
mod many;
mod rest;
mod scenarios;
mod stairs;
#[doc(hidden)]
pub mod two;

pub(crate) use every::every_string_with_progress;
pub use every::{MAX_EVERY, Reached, every_string};
pub use groups::{Groups, Point, loss, opt};
pub use groups::{loss_at, split};
pub(crate) use rest::against_the_rest;
pub(crate) use scenarios::scenario_front_with_progress;
pub use scenarios::{MAX_FRONT_KEYS, ScenarioFront, ScenarioPoint, scenario_front};
use thiserror::Error;

use crate::problem::Problem;
use crate::table::{Units, quoted};

/// Why a front is not computed.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum FrontError {
    /// The string of groups is empty.
    #[error("The string has no keys. Type one digit for each key, such as 0110.")]
    Empty,
    /// The character at this position, counted from 1, is not a digit.
    #[error("Character {position} is {}, and only digits name groups.", quoted(&.found.to_string()))]
    NotADigit {
        /// Where it stands.
        position: usize,
        /// What stands there.
        found: char,
    },
    /// There are this many groups, which is too many.
    #[error("There are {0} groups, and the limit is {most}.", most = groups::MAX_GROUPS)]
    TooManyGroups(usize),
    /// There are too many keys for this kind of front.
    #[error("There are {keys} keys, and the limit for this kind of front is {most}.")]
    TooManyKeys {
        /// How many there are.
        keys: usize,
        /// How many are allowed.
        most: usize,
    },
    /// The problem has this many scenarios with weight, and not two.
    #[error("A front needs two scenarios with a weight above zero, and there are {0}.")]
    NotTwoScenarios(usize),
}

#[doc(hidden)]
pub fn within(keys: usize, most: usize) -> Result<(), FrontError> {
    if keys > most { Err(FrontError::TooManyKeys { keys, most }) } else { Ok(()) }
}

/// The weights of a problem's two scenarios.
pub(crate) fn two_scenarios(problem: &Problem) -> Result<&[Units; 2], FrontError> {
    problem.units().try_into().map_err(|_| FrontError::NotTwoScenarios(problem.units().len()))
}
