//! A prefix code over the keys 0..n, as a tree.

use thiserror::Error;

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

/// The nodes below an inner node, along 0 and along 1.
pub type Fork = [Option<usize>; 2];

/// A codeword for each of the keys 0..n, none the start of another. A lone key has the codeword `0`.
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
    /// Node `count + i` is `forks[i]`. Children come before their parent, so the root is last.
    forks: Vec<Fork>,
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

/// The bits after the last whole codeword.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rest {
    /// There are none.
    Nothing,
    /// The bits from this position on start a codeword and do not finish it.
    Unfinished(usize),
    /// No codeword starts as the bits from this position on do.
    Unknown(usize),
}

impl PrefixCode {
    #[doc(hidden)]
    pub fn from_forks(count: usize, mut forks: Vec<Fork>) -> Self {
        if count == 1 && forks.is_empty() {
            forks.push([Some(0), None]);
        }
        Self { count, forks }
    }

    /// The canonical code with exactly these lengths: each level is filled from the left, keys first
    /// and in their order. Takes O(n + the longest length).
    ///
    /// # Errors
    /// When no prefix code has these lengths.
    pub fn from_lengths(lengths: &[u32]) -> Result<Self, LengthError> {
        if let Some(key) = lengths.iter().position(|length| !(1..=MAX_LENGTH).contains(length)) {
            return Err(LengthError::OutOfRange(key));
        }
        let count = lengths.len();
        let mut levels = vec![Vec::new(); lengths.iter().max().map_or(0, |&most| most as usize)];
        for (key, &length) in lengths.iter().enumerate() {
            levels[length as usize - 1].push(key);
        }
        let mut forks: Vec<Fork> = Vec::new();
        let mut inner = count..count;
        for mut level in levels.into_iter().rev() {
            level.extend(inner.clone());
            forks.extend(level.chunks(2).map(|pair| [Some(pair[0]), pair.get(1).copied()]));
            inner = inner.end..count + forks.len();
        }
        if inner.len() > 1 {
            return Err(LengthError::TooShort);
        }
        Ok(Self { count, forks })
    }

    /// The depths of `count` leaves in a tree that is as flat as can be. A lone leaf has depth 0.
    #[doc(hidden)]
    pub fn balanced_depths(count: usize) -> impl Iterator<Item = u32> {
        let full = count.next_power_of_two();
        (0..count).map(move |leaf| full.trailing_zeros() - u32::from(leaf < full - count))
    }

    /// The code without inner nodes that have one child or none. No codeword gets longer.
    #[must_use]
    pub(crate) fn contracted(&self) -> Self {
        let mut stands_for: Vec<Option<usize>> = (0..self.count).map(Some).collect();
        let mut forks: Vec<Fork> = Vec::new();
        for fork in &self.forks {
            let [zero, one] = fork.map(|child| child.and_then(|child| stands_for[child]));
            if zero.is_some() && one.is_some() {
                stands_for.push(Some(self.count + forks.len()));
                forks.push([zero, one]);
            } else {
                stands_for.push(zero.or(one));
            }
        }
        Self::from_forks(self.count, forks)
    }

    pub(crate) fn key_count(&self) -> usize {
        self.count
    }

    #[doc(hidden)]
    pub fn forks(&self) -> &[Fork] {
        &self.forks
    }

    /// Folds a value from the root down to each leaf.
    fn descend<T: Default + Clone>(&self, step: impl Fn(&T, usize) -> T) -> Vec<T> {
        let mut values = vec![T::default(); self.count + self.forks.len()];
        for fork in self.forks.iter().rev() {
            let above = values.pop().unwrap_or_default();
            for (bit, child) in fork.iter().enumerate() {
                if let Some(child) = *child {
                    values[child] = step(&above, bit);
                }
            }
        }
        values
    }

    /// The length of each key's codeword, which is the level of its leaf.
    pub fn lengths(&self) -> Vec<u32> {
        self.descend(|&length: &u32, _| length + 1)
    }

    /// Each key's codeword, in the characters `0` and `1`.
    pub fn codewords(&self) -> Vec<String> {
        self.descend(|start: &String, bit| [start.as_str(), ["0", "1"][bit]].concat())
    }

    /// Reads codewords from `bits` for as long as it can.
    pub fn decode(&self, bits: impl IntoIterator<Item = bool>) -> Decoded {
        let mut keys = Vec::new();
        let (mut fork, mut start, mut rest) = (self.forks.last(), 0, Rest::Nothing);
        for (position, bit) in bits.into_iter().enumerate() {
            match fork.and_then(|fork| fork[usize::from(bit)]) {
                None => return Decoded { keys, rest: Rest::Unknown(start) },
                Some(key) if key < self.count => {
                    keys.push(key);
                    (fork, start, rest) = (self.forks.last(), position + 1, Rest::Nothing);
                }
                Some(node) => (fork, rest) = (self.forks.get(node - self.count), Rest::Unfinished(start)),
            }
        }
        Decoded { keys, rest }
    }
}
