//! Requests and their responses: the one door from the page to the algorithms.
//!
//! [`Solve`] is public because it gathers several algorithms. Each other request wraps one function
//! that is public in its own module.

pub(crate) mod files;
pub(crate) mod fronts;
mod solve;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use solve::Trace;
pub use solve::{Solve, Solved, Tree};

/// Why a job failed, in words for the user.
pub(crate) type Failure = Box<dyn std::error::Error>;

/// What a job says while it runs.
#[derive(Debug, Serialize, serde::Deserialize)]
pub(crate) enum Progress<P> {
    /// This share of the work is done.
    Share(f64),
    Partial(P),
}

/// Work for a worker.
pub(crate) trait Job: Serialize + DeserializeOwned + PartialEq + Send + Sync + 'static {
    const NAME: &'static str;
    /// Whether it runs in the second worker, which has the large libraries and loads on first use.
    const READER: bool = false;
    type Response: Serialize + DeserializeOwned + Clone + Send + Sync + 'static;
    type Partial: Serialize + DeserializeOwned;

    fn work(&self, progress: &mut dyn FnMut(Progress<Self::Partial>)) -> Result<Self::Response, Failure>;

    /// The response so far, from the one before and a partial result.
    fn updated(_before: Option<&Self::Response>, _partial: Self::Partial) -> Option<Self::Response> {
        None
    }
}
