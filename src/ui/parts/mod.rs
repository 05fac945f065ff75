//! What the views are built from.

pub(super) mod browser;
pub(super) mod canvas;
pub(super) mod controls;
mod glide;
pub(super) mod job;
pub(super) mod picker;
pub(super) mod plot;
mod pool;
