//! The number of digits that a code is written with.

use serde::{Deserialize, Serialize};
use thiserror::Error;

const DIGITS: &str = "0123456789abcdef";

/// This number is not the base of a code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Error)]
#[error("The base of a code goes from 2 to 16, and cannot be {0}.")]
pub struct BaseError(u32);

/// The number of digits in a code's alphabet, from 2 to 16. The digits are 0 to 9 and then a to f.
///
/// ```
/// use robust_trees::huffman::Base;
///
/// assert_eq!(Base::new(12)?.digits(), "0123456789ab");
/// assert!(Base::new(17).is_err());
/// # Ok::<(), robust_trees::huffman::BaseError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "u32")]
pub struct Base(u32);

impl Base {
    /// Base 2, which is the paper's and the default.
    pub const BINARY: Self = Self(2);

    /// The base with this many digits.
    ///
    /// # Errors
    /// When there are fewer than 2 or more than 16.
    pub fn new(digits: u32) -> Result<Self, BaseError> {
        if (2..=16).contains(&digits) { Ok(Self(digits)) } else { Err(BaseError(digits)) }
    }

    /// The number of digits.
    pub fn get(self) -> usize {
        self.0 as usize
    }

    /// Whether it is base 2.
    pub fn is_binary(&self) -> bool {
        *self == Self::BINARY
    }

    /// The digits, in order.
    pub fn digits(self) -> &'static str {
        &DIGITS[..self.get()]
    }

    /// The digits for a sentence, such as "0 and 1" or "0 to 9 and a to f".
    #[doc(hidden)]
    pub fn range(self) -> String {
        let last = &self.digits()[self.get() - 1..];
        match self.0 {
            2 => "0 and 1".to_owned(),
            ..=10 => format!("0 to {last}"),
            11 => "0 to 9 and a".to_owned(),
            12 => "0 to 9, a and b".to_owned(),
            _ => format!("0 to 9 and a to {last}"),
        }
    }

    /// The value of a digit. Capitals count as small letters.
    pub fn value_of(self, digit: char) -> Option<usize> {
        digit.to_digit(self.0).map(|value| value as usize)
    }

    /// The digits that it takes to give each of `count` things a number: ⌈log count⌉ to this base, and 0 for 0.
    pub fn ceil_log(self, count: usize) -> u32 {
        count.saturating_sub(1).checked_ilog(self.get()).map_or(0, |log| log + 1)
    }

    /// The dummy keys that Huffman's algorithm adds to this many keys, so that every merge takes as many trees as
    /// there are digits. Any code on these keys has room for at least that many more codewords.
    pub fn dummies(self, keys: usize) -> usize {
        let others = keys.saturating_sub(1);
        others.next_multiple_of(self.get() - 1) - others
    }
}

impl Default for Base {
    fn default() -> Self {
        Self::BINARY
    }
}

impl TryFrom<u32> for Base {
    type Error = BaseError;

    fn try_from(digits: u32) -> Result<Self, BaseError> {
        Self::new(digits)
    }
}

impl std::fmt::Display for Base {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(formatter)
    }
}
