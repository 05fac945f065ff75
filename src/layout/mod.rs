//! From trees to coordinates.
//!
//! A [`Figure`] puts nodes on columns and rows and says how each looks. A [`Geometry`] fits those
//! columns and rows into a frame of pixels.

mod figure;
mod geometry;
pub(crate) mod labels;
pub(crate) mod strip;

pub(crate) use figure::{Figure, Node, Tone, id};
pub(crate) use geometry::{Geometry, Size, text_width};
pub(crate) use strip::Strip;
