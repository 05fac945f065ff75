//! What the views of the best tree show and say.

pub(crate) mod bars;
pub(crate) mod bounds;
pub(crate) mod finding;
pub(crate) mod given;
pub(crate) mod limits;
pub(crate) mod message;
pub(crate) mod outcome;
mod records;
