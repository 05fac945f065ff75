//! How the page words figures, names and ideas.

pub mod amounts;
pub mod introductions;
pub mod nouns;
pub mod terms;
pub mod words;
