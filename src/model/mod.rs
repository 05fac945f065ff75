//! What the page holds and works out, apart from the browser, so that it is tested natively.

#[cfg(test)]
mod awkward;
pub(crate) mod explorer;
pub(crate) mod fairness;
pub(crate) mod lesson;
pub(crate) mod plot;
pub(crate) mod practice;
pub(crate) mod saved;
pub(crate) mod wording;
