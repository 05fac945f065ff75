//! From trees to coordinates.
//!
//! A [`Figure`] puts nodes on columns and rows and says how each looks. A [`Geometry`] fits those
//! columns and rows into a frame of pixels.

mod figure;
mod geometry;
pub mod labels;
mod packing;
pub(crate) mod strip;

pub use figure::{Figure, Node, Tone, id};
pub(crate) use geometry::Size;
pub use geometry::{Geometry, text_width};
pub(crate) use strip::Strip;
