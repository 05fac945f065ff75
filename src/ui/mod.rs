//! The page's components, in the layers of `docs/architecture.md`.

mod editor;
mod explorer;
mod fairness;
mod jobs;
mod learn;
mod paper;
mod parts;
mod practice;
mod shell;
mod state;
mod widgets;

pub use shell::start_page;
