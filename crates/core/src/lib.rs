//! Tables, trees, the exact search, fronts and theory, with no browser and no file formats.
//!
//! Programs use this through the crate `robust-trees`, which re-exports all that is meant to last. The rest is public
//! only for the other crates of the workspace.

pub mod bst;
mod budget;
#[doc(hidden)]
pub mod draw;
pub mod huffman;
pub mod job;
#[doc(hidden)]
pub mod listen;
#[doc(hidden)]
pub mod log2;
#[doc(hidden)]
pub mod metric;
pub mod minimax;
pub mod pareto;
#[doc(hidden)]
pub mod problem;
#[doc(hidden)]
pub mod project;
mod sort;
pub mod table;
pub mod theory;

pub use budget::Budget;
pub use metric::{Metric, Score, TOLERANCE};
pub use problem::{Misses, Problem, Rules, Scaling, TreeKind, Unused};
pub use table::Table;
