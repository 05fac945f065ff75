//! What the page and a worker need to know of any request.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Progress;
use crate::Budget;

/// What the page may spend on a search before it hands over to a worker. The time is for slow devices.
pub const AT_ONCE: Budget = Budget::steps_within(4_000, 0.012);
/// The same for the page's first search. The browser compiles each function when it is first called, and waiting for
/// that is far quicker than fetching a worker.
pub const FIRST_AT_ONCE: Budget = Budget::steps_within(4_000, 0.1);

/// Why a job failed, in words for the user.
pub type Failure = Box<dyn std::error::Error>;

/// Work for a worker.
#[doc(hidden)]
pub trait Job: Serialize + DeserializeOwned + PartialEq + Send + Sync + 'static {
    const NAME: &'static str;
    /// Whether it runs in the second worker, which has the large libraries and loads on first use.
    const READER: bool = false;
    type Response: Serialize + DeserializeOwned + Clone + Send + Sync + 'static;
    type Partial: Serialize + DeserializeOwned;

    fn work(&self, progress: &mut dyn FnMut(Progress<Self::Partial>)) -> Result<Self::Response, Failure>;

    /// The whole response, if it can be had within this budget. The page then needs no worker.
    fn at_once(&self, _budget: Budget) -> Option<Self::Response> {
        None
    }

    /// The response so far, from the one before and a partial result.
    fn updated(_before: Option<&Self::Response>, _partial: Self::Partial) -> Option<Self::Response> {
        None
    }

    /// Whether copying it or its response between threads takes the page a good while.
    fn is_bulky(&self) -> bool {
        false
    }

    /// Whether the response to `other` is of use to this request.
    fn is_related_to(&self, _other: &Self) -> bool {
        false
    }

    /// The request that goes on from the response to a related one, for `longer` than usual or not.
    fn resumed(&self, _so_far: &Self::Response, _longer: bool) -> Option<Self> {
        None
    }
}
