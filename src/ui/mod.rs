//! All that knows the browser. The binaries in `src/bin` call it, and it is no part of the library's API.

pub mod worker;

#[cfg(feature = "web")]
mod editor;
#[cfg(feature = "web")]
mod explorer;
#[cfg(feature = "web")]
mod fairness;
#[cfg(feature = "web")]
mod jobs;
#[cfg(feature = "web")]
mod learn;
#[cfg(feature = "web")]
mod paper;
#[cfg(feature = "web")]
mod parts;
#[cfg(feature = "web")]
mod practice;
#[cfg(feature = "web")]
mod shell;
#[cfg(feature = "web")]
mod state;
#[cfg(feature = "web")]
mod widgets;

#[cfg(feature = "web")]
pub use shell::start_page;
