//! What the page holds and works out, apart from the browser, so that it is tested natively.

#[cfg(test)]
mod awkward;
pub(crate) mod bars;
pub(crate) mod bounds;
pub(crate) mod chart;
pub(crate) mod choices;
pub(crate) mod every;
pub(crate) mod finding;
pub(crate) mod front;
pub(crate) mod given;
pub(crate) mod introductions;
pub(crate) mod lesson;
pub(crate) mod limits;
pub(crate) mod members;
pub(crate) mod message;
pub(crate) mod nouns;
pub(crate) mod outcome;
pub(crate) mod pairs;
pub(crate) mod plot;
pub(crate) mod practice;
mod presets;
pub(crate) mod projection;
mod records;
pub(crate) mod saved;
pub(crate) mod terms;
pub(crate) mod words;
