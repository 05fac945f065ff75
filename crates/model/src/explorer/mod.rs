//! What the views of the best tree show and say.
//!
//! A [`request`] gets an [`answer`], whose [`outcome`] is one of four cases. A [`scene`] adds what the user has chosen to
//! look at. The other modules word, draw or export a scene, and [`steering`] leads from a handle to the next request.

pub mod advice;
pub mod answer;
pub mod bars;
pub mod cards;
pub mod ceilings;
pub mod course;
pub mod explanation;
pub mod finding;
pub mod given;
pub mod limits;
mod merges;
pub mod message;
pub mod outcome;
pub mod picture;
pub mod records;
pub mod remarks;
pub mod request;
pub mod scene;
pub mod single;
pub mod steering;
pub mod track;
pub mod unused;
pub mod verdict;
