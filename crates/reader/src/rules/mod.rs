//! The rules that propose what each row and column is. Each is a small function with its reason.
//!
//! They run in this order: [`margins`], [`direction`], [`header`], [`keys`], [`summary`], [`columns`], [`gaps`] and
//! [`derived`]. What the user has said of a line goes before any of them.

pub(super) mod columns;
pub(super) mod derived;
pub(super) mod direction;
pub(super) mod gaps;
pub(super) mod header;
pub(super) mod keys;
pub(super) mod margins;
pub(super) mod summary;
mod words;

pub(super) use words::Meaning;
