//! What the views are built from.

pub(super) mod browser;
pub(super) mod canvas;
pub(super) mod controls;
pub(super) mod job;
pub(super) mod picker;
pub(super) mod plot;
