//! A code from its codewords.

use std::collections::VecDeque;

use thiserror::Error;

use super::{Base, PrefixCode};

/// The most inner nodes of a code that is built from codewords.
const MAX_FORKS: usize = 1 << 16;

/// Why some words are not a prefix code. Keys count from 0.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum CodewordError {
    /// This key's codeword has a character that is no digit of the base.
    #[error("the codeword of key {0} has a character that is no digit of the base")]
    NotADigit(usize),
    /// The first key's codeword is the start of the second's, or the same.
    #[error("the codeword of key {0} is the start of that of key {1}")]
    Prefix(usize, usize),
    /// The code's tree would have more than 65,536 inner nodes.
    #[error("the codewords are too long")]
    TooLong,
}

impl PrefixCode {
    /// The code with exactly these codewords. A key whose word is empty has no codeword.
    ///
    /// ```
    /// use robust_trees::huffman::{Base, CodewordError, PrefixCode};
    ///
    /// let code = PrefixCode::from_codewords(&["21", "0", ""], Base::new(3)?)?;
    /// assert_eq!(code.lengths(), [2, 1, 0]);
    /// assert_eq!(PrefixCode::from_codewords(&["01", "0"], Base::BINARY), Err(CodewordError::Prefix(1, 0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// When a word is not written in the base, or is the start of another.
    pub fn from_codewords(words: &[impl AsRef<str>], base: Base) -> Result<Self, CodewordError> {
        let count = words.len();
        // The tree grows from its root, which is fork 0 here. For each fork, one key that lies below it.
        let (mut children, mut key_below) = (vec![None; base.get()], vec![0]);
        for (key, word) in words.iter().enumerate() {
            let (mut fork, mut digits) = (0, word.as_ref().chars().peekable());
            while let Some(digit) = digits.next() {
                let place = fork * base.get() + base.value_of(digit).ok_or(CodewordError::NotADigit(key))?;
                match (children[place], digits.peek().is_none()) {
                    (Some(other), _) if other < count => return Err(CodewordError::Prefix(other, key)),
                    (Some(node), true) => return Err(CodewordError::Prefix(key, key_below[node - count])),
                    (Some(node), false) => fork = node - count,
                    (None, true) => children[place] = Some(key),
                    (None, false) if key_below.len() == MAX_FORKS => return Err(CodewordError::TooLong),
                    (None, false) => {
                        fork = key_below.len();
                        children[place] = Some(count + fork);
                        children.resize(children.len() + base.get(), None);
                        key_below.push(key);
                    }
                }
            }
        }
        // A code has its root last.
        let last = count + key_below.len() - 1;
        let renumbered = |node: usize| if node < count { node } else { last - (node - count) };
        let children = children.rchunks(base.get()).flatten().map(|child| child.map(renumbered));
        Ok(Self::from_forks(count, base, children.collect()))
    }

    /// The first of the shortest words that could be added as a codeword, if there is room for one.
    #[doc(hidden)]
    pub fn first_free_word(&self) -> Option<String> {
        let mut open = VecDeque::from([(self.forks().next_back()?, String::new())]);
        while let Some((fork, start)) = open.pop_front() {
            for (child, digit) in fork.iter().zip(self.base().digits().chars()) {
                let word = format!("{start}{digit}");
                let Some(node) = *child else { return Some(word) };
                open.extend(
                    node.checked_sub(self.key_count())
                        .and_then(|at| self.forks().nth(at))
                        .map(|fork| (fork, word)),
                );
            }
        }
        None
    }
}
