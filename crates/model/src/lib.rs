//! What the page holds, works out, draws and says, apart from the browser, so that it is tested natively.
//!
//! Only the page uses this crate. It is no part of the library's API.
#![expect(
    missing_docs,
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    clippy::return_self_not_must_use,
    reason = "these lints are for an API"
)]

#[cfg(test)]
mod awkward;
pub mod explorer;
pub mod export;
pub mod fairness;
pub mod layout;
pub mod lesson;
pub mod plot;
pub mod practice;
pub mod saved;
#[cfg(test)]
mod seeded;
pub mod wording;

#[cfg(test)]
use seeded::seeded;
