//! Binary search trees: the tree type, Knuth's optimal tree with and without a limit on depth, and the paper's R-BST.
//!
//! [`Problem`](crate::Problem) runs the algorithms on a table.

#[doc(hidden)]
pub mod knuth;
pub(crate) mod limited;
#[doc(hidden)]
pub mod robust;
mod tree;

pub use knuth::knuth;
pub use robust::Call;
pub use robust::Median;
pub use robust::r_bst;
pub use tree::{LevelError, SearchTree};
