//! What the view of fronts shows and says.

pub(crate) mod chart;
pub(crate) mod every;
pub(crate) mod front;
pub(crate) mod members;
pub(crate) mod pairs;
