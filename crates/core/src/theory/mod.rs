//! The paper's constructions: its integer programs, hardness gadgets and worst cases.

mod families;
mod gadget;
mod lp;
mod milp;

pub use families::{lower_bound_family, split_shared_keys, worst_string};
pub use gadget::Gadget;
pub use milp::{Formulation, Model};
use thiserror::Error;

/// Why a construction is refused.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum TheoryError {
    /// The model would be too large to write or to solve.
    #[error("The table has {keys} keys, and the limit for this model is {most}.")]
    TooManyKeys {
        /// How many there are.
        keys: usize,
        /// How many are allowed.
        most: usize,
    },
    /// The interval model describes search trees only.
    #[error("The interval model is for search trees, not for codes.")]
    NotASearchTree,
    /// A gadget's list has this many numbers.
    #[error("The list has {0} numbers, and it needs between 1 and {most}.", most = gadget::MAX_NUMBERS)]
    ListLength(usize),
    /// A gadget's list has this number, which is too large.
    #[error("{0} is too large: numbers go up to {most}.", most = gadget::MAX_NUMBER)]
    NumberTooLarge(u32),
    /// The solver gave no proved tree, for this reason.
    #[error("The solver gave up: {0}.")]
    Unsolved(String),
}
