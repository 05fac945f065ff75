//! How the page words figures, names and ideas.

pub(crate) mod introductions;
pub(crate) mod nouns;
pub(crate) mod terms;
pub(crate) mod words;
