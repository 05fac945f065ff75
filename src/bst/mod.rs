//! Binary search trees: the tree type, Knuth's optimal tree with and without a limit on depth, and the paper's R-BST.
//!
//! [`Problem`](crate::Problem) runs the algorithms on a table.

pub(crate) mod knuth;
pub(crate) mod limited;
pub(crate) mod robust;
mod tree;

pub(crate) use knuth::knuth;
#[cfg(any(test, feature = "web"))]
pub(crate) use robust::Call;
pub use robust::Median;
pub(crate) use robust::r_bst;
pub use tree::{LevelError, SearchTree};
