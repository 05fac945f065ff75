//! Components that several views share, and that know the app's state.

mod bars;
mod every;
mod front;
mod link;
mod outcome;
mod snippet;
mod switches;

pub(crate) use bars::{Bars, Ceilings};
pub(crate) use every::use_conjecture;
pub(crate) use front::{FrontExplorer, use_scenario_front};
pub(crate) use link::ViewLink;
pub(crate) use outcome::{Focus, shaded_tree, use_outcome};
pub(crate) use snippet::Snippet;
pub(crate) use switches::{LimitMenu, MetricSwitch, MissSwitch, VariantSwitch};
