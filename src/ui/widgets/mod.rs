//! Components that several views share, and that know the app's state.

mod bars;
mod code_options;
mod every;
mod front;
mod link;
mod scene;
mod snippet;
mod switches;

pub(crate) use bars::{Bars, Ceilings};
pub(crate) use code_options::{BaseMenu, BranchMenu, CodeOptions};
pub(crate) use every::use_conjecture;
pub(crate) use front::{FrontExplorer, use_scenario_front};
pub(crate) use link::ViewLink;
pub(crate) use scene::{shaded_tree, use_scene};
pub(crate) use snippet::Snippet;
pub(crate) use switches::{LimitMenu, MetricSwitch, MissSwitch, VariantSwitch};
