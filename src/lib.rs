//! One binary search tree or prefix code for several frequency tables.

pub mod bst;
mod budget;
pub mod huffman;
pub mod import;
mod listen;
mod metric;
pub mod minimax;
pub mod pareto;
mod problem;
pub mod table;
pub mod theory;

pub use budget::Budget;
pub use metric::{Metric, Score, TOLERANCE};
pub use problem::{Problem, Scaling, TreeKind};
pub use table::Table;
