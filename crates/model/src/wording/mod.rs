//! How the page words figures, names and ideas.

pub mod amounts;
pub mod introductions;
pub mod minimum;
pub mod nouns;
pub mod sums;
pub mod terms;
pub mod words;
