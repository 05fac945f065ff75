//! Requests and their responses: the one door from the page to the algorithms.
//!
//! [`Solve`] is public because it gathers several algorithms. Each other request wraps one function
//! that is public in its own module.

mod ceilings;
#[doc(hidden)]
pub mod fronts;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod programs;
mod solve;
mod trees;
mod with;
mod work;

pub use ceilings::{Least, Lowest, Unmet};
use serde::{Deserialize, Serialize};
pub use solve::{Solve, Solved, Tree};
pub use trees::Trace;
pub use work::{AT_ONCE, FIRST_AT_ONCE, Failure, Job};

/// What a job says while it runs.
#[derive(Debug, Serialize, Deserialize)]
#[doc(hidden)]
pub enum Progress<P> {
    /// This share of the work is done.
    Share(f64),
    Partial(P),
}
