//! Prefix codes: the code type, Huffman's optimal code, package-merge and the paper's R-HT.
//!
//! [`Problem`](crate::Problem) runs the algorithms on a table.

mod code;
pub(crate) mod merge;
mod package;
pub(crate) mod robust;

#[cfg(any(test, feature = "web"))]
pub(crate) use code::Fork;
pub use code::{Decoded, LengthError, PrefixCode, Rest};
pub(crate) use merge::huffman;
pub(crate) use package::limited_lengths;
pub use robust::Reading;
pub(crate) use robust::r_ht;
