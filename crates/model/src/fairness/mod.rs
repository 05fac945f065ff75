//! What the view of fronts shows and says.

pub mod chart;
pub mod every;
pub mod front;
pub mod members;
pub mod pairs;
pub mod rest;
