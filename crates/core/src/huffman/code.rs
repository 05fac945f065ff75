//! A prefix code over the keys 0..n, as a tree.

use thiserror::Error;

use super::{Base, use_spare_room};

/// The longest codeword that [`PrefixCode::from_lengths`] builds.
const MAX_LENGTH: u32 = 1 << 16;

/// Why no prefix code has a list of lengths. Keys count from 0.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum LengthError {
    /// This key's length is zero, or above 65,536.
    #[error("key {0} needs a length between 1 and {MAX_LENGTH}")]
    OutOfRange(usize),
    /// The lengths break Kraft's inequality.
    #[error("there are too many short codewords for a prefix code")]
    TooShort,
}

/// The node that hangs under an inner node along one digit, if any does.
pub type Child = Option<usize>;

/// A codeword for each of the keys 0..n, none the start of another. A lone key has the codeword `0`.
///
/// A code may leave keys out. Such a key has the length 0 and an empty word.
///
/// ```
/// use robust_trees::huffman::PrefixCode;
///
/// let code = PrefixCode::from_lengths(&[2, 1, 2])?;
/// assert_eq!(code.codewords(), ["10", "0", "11"]);
/// assert_eq!(code.decode([true, true, false]).keys, [2, 1]);
/// assert!(PrefixCode::from_lengths(&[1, 1, 2]).is_err());
/// # Ok::<(), robust_trees::huffman::LengthError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PrefixCode {
    /// Nodes `0..count` are the keys' leaves.
    count: usize,
    base: Base,
    /// One child for each digit of each inner node, or *fork*. Fork i is node `count + i`. Children come before their
    /// parent, so the root is last.
    children: Vec<Child>,
}

/// What [`PrefixCode::decode`] read.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The keys of the whole codewords.
    pub keys: Vec<usize>,
    /// What follows them.
    pub rest: Rest,
}

/// The digits after the last whole codeword.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rest {
    /// There are none.
    Nothing,
    /// The digits from this position on start a codeword and do not finish it.
    Unfinished(usize),
    /// No codeword starts as the digits from this position on do.
    Unknown(usize),
}

impl PrefixCode {
    #[doc(hidden)]
    pub fn from_forks(count: usize, base: Base, children: Vec<Child>) -> Self {
        Self { count, base, children }
    }

    /// The code in which only this key has a codeword.
    pub(super) fn lone(count: usize, base: Base, key: usize) -> Self {
        let mut children = vec![None; base.get()];
        children[0] = Some(key);
        Self { count, base, children }
    }

    /// The canonical binary code with exactly these lengths: each level is filled from the left, keys first
    /// and in their order. Takes O(n + the longest length).
    ///
    /// # Errors
    /// When no prefix code has these lengths.
    pub fn from_lengths(lengths: &[u32]) -> Result<Self, LengthError> {
        if let Some(key) = lengths.iter().position(|length| !(1..=MAX_LENGTH).contains(length)) {
            return Err(LengthError::OutOfRange(key));
        }
        Self::canonical(lengths, Base::BINARY)
    }

    /// As [`Self::from_lengths`], in any base. A key of length 0 gets no codeword, as in DEFLATE.
    ///
    /// ```
    /// use robust_trees::huffman::{Base, PrefixCode};
    ///
    /// let code = PrefixCode::canonical(&[2, 1, 0, 2, 1], Base::new(3)?)?;
    /// assert_eq!(code.codewords(), ["20", "0", "", "21", "1"]);
    /// assert_eq!(code.decode_digits([2, 1, 0]).keys, [3, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// When no prefix code has these lengths.
    pub fn canonical(lengths: &[u32], base: Base) -> Result<Self, LengthError> {
        if let Some(key) = lengths.iter().position(|&length| length > MAX_LENGTH) {
            return Err(LengthError::OutOfRange(key));
        }
        let count = lengths.len();
        let mut levels = vec![Vec::new(); lengths.iter().max().map_or(0, |&most| most as usize)];
        for (key, &length) in lengths.iter().enumerate().filter(|(_, length)| **length > 0) {
            levels[length as usize - 1].push(key);
        }
        let mut children: Vec<Child> = Vec::new();
        let mut inner = count..count;
        for level in levels.into_iter().rev() {
            children.extend(level.into_iter().chain(inner.clone()).map(Some));
            children.resize(children.len().next_multiple_of(base.get()), None);
            inner = inner.end..count + children.len() / base.get();
        }
        if inner.len() > 1 {
            return Err(LengthError::TooShort);
        }
        Ok(Self { count, base, children })
    }

    /// The number of digits that it is written with.
    pub fn base(&self) -> Base {
        self.base
    }

    /// The code without inner nodes that have one child or none. No codeword gets longer.
    #[must_use]
    pub(crate) fn contracted(&self) -> Self {
        let (count, base) = (self.count, self.base);
        let mut stands_for: Vec<Child> = (0..count).map(Some).collect();
        let mut children: Vec<Child> = Vec::new();
        for fork in self.forks() {
            let start = children.len();
            children.extend(fork.iter().map(|child| child.and_then(|child| stands_for[child])));
            if children[start..].iter().flatten().count() > 1 {
                stands_for.push(Some(count + start / base.get()));
            } else {
                stands_for.push(children.drain(start..).flatten().next());
            }
        }
        match stands_for.pop().flatten() {
            Some(key) if key < count => Self::lone(count, base, key),
            _ => Self { count, base, children },
        }
    }

    /// Its lengths, shortened until no room is wasted.
    pub(crate) fn tight_lengths(&self) -> Vec<u32> {
        let mut lengths = self.contracted().lengths();
        use_spare_room(&mut lengths, self.base);
        lengths
    }

    pub(crate) fn key_count(&self) -> usize {
        self.count
    }

    /// Each inner node's children.
    #[doc(hidden)]
    pub fn forks(&self) -> std::slice::ChunksExact<'_, Child> {
        self.children.chunks_exact(self.base.get())
    }

    /// Folds a value from the root down to each leaf.
    fn descend<T: Default + Clone>(&self, step: impl Fn(&T, usize) -> T) -> Vec<T> {
        let mut values = vec![T::default(); self.count + self.forks().len()];
        for fork in self.forks().rev() {
            let above = values.pop().unwrap_or_default();
            for (digit, child) in fork.iter().enumerate() {
                if let Some(child) = *child {
                    values[child] = step(&above, digit);
                }
            }
        }
        values
    }

    /// The length of each key's codeword, which is the level of its leaf.
    pub fn lengths(&self) -> Vec<u32> {
        self.descend(|&length: &u32, _| length + 1)
    }

    /// Each key's codeword, in the [digits](Base::digits) of the base.
    pub fn codewords(&self) -> Vec<String> {
        self.descend(|start: &String, digit| [start, &self.base.digits()[digit..=digit]].concat())
    }

    /// Reads codewords from `bits` for as long as it can.
    pub fn decode(&self, bits: impl IntoIterator<Item = bool>) -> Decoded {
        self.decode_digits(bits.into_iter().map(usize::from))
    }

    /// As [`Self::decode`], from the values of digits in any base.
    pub fn decode_digits(&self, digits: impl IntoIterator<Item = usize>) -> Decoded {
        let (mut keys, root) = (Vec::new(), self.forks().next_back());
        let (mut fork, mut start, mut rest) = (root, 0, Rest::Nothing);
        for (position, digit) in digits.into_iter().enumerate() {
            match fork.and_then(|fork| *fork.get(digit)?) {
                None => return Decoded { keys, rest: Rest::Unknown(start) },
                Some(key) if key < self.count => {
                    keys.push(key);
                    (fork, start, rest) = (root, position + 1, Rest::Nothing);
                }
                Some(node) => (fork, rest) = (self.forks().nth(node - self.count), Rest::Unfinished(start)),
            }
        }
        Decoded { keys, rest }
    }
}
