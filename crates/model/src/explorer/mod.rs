//! What the views of the best tree show and say.

pub mod bars;
pub mod bounds;
pub mod ceilings;
pub mod finding;
pub mod given;
pub mod limits;
pub mod message;
pub mod outcome;
mod records;
pub mod remarks;
pub mod single;
