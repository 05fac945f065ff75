//! Prefix codes: the code type, Huffman's optimal code, package-merge and the paper's R-HT.
//!
//! [`Problem`](crate::Problem) runs the algorithms on a table.

mod base;
mod code;
mod fano;
mod lengths;
#[doc(hidden)]
pub mod merge;
mod package;
#[doc(hidden)]
pub mod robust;
mod words;

pub use base::{Base, BaseError};
pub use code::{Child, Decoded, LengthError, PrefixCode, Rest};
pub use fano::shannon_fano;
pub use lengths::balanced_depths;
pub(crate) use lengths::use_spare_room;
pub use merge::huffman;
pub(crate) use package::limited_lengths;
pub use robust::Reading;
pub use robust::r_ht;
pub use words::CodewordError;
