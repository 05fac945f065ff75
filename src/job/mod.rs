//! Requests and their responses: the one door from the page to the algorithms.
//!
//! [`Solve`] is public because it gathers several algorithms. Each other request wraps one function
//! that is public in its own module.

#[cfg(feature = "bindings")]
pub(crate) mod files;
#[cfg(any(test, feature = "bindings"))]
pub(crate) mod fronts;
#[cfg(any(test, feature = "bindings"))]
pub(crate) mod limits;
mod solve;
#[cfg(any(test, feature = "bindings"))]
mod trees;
#[cfg(any(test, feature = "bindings"))]
#[cfg_attr(not(feature = "bindings"), expect(dead_code, reason = "the tests are built without the workers"))]
mod work;

use serde::{Deserialize, Serialize};

pub use solve::{Solve, Solved, Tree};
#[cfg(any(test, feature = "bindings"))]
pub(crate) use trees::Trace;
#[cfg(any(test, feature = "bindings"))]
pub(crate) use work::{Failure, Job};

/// What a job says while it runs.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Progress<P> {
    /// This share of the work is done.
    Share(f64),
    Partial(P),
}
