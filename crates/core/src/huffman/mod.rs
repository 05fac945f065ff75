//! Prefix codes: the code type, Huffman's optimal code, package-merge and the paper's R-HT.
//!
//! [`Problem`](crate::Problem) runs the algorithms on a table.

mod code;
mod fano;
#[doc(hidden)]
pub mod merge;
mod package;
#[doc(hidden)]
pub mod robust;

pub use code::Fork;
pub use code::{Decoded, LengthError, PrefixCode, Rest};
pub use fano::shannon_fano;
pub use merge::huffman;
pub(crate) use package::limited_lengths;
pub use robust::Reading;
pub use robust::r_ht;
