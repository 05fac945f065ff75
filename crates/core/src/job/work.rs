//! What the page and a worker need to know of any request.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Progress;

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

    /// The whole response, if it can be had within a frame. The page then needs no worker.
    fn at_once(&self) -> Option<Self::Response> {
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
