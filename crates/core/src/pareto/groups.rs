//! Keys in groups, and the regret that a search tree leaves each group.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::two::Fronts;
use super::{FrontError, many, within};
use crate::log2::ceil_log2;

/// The most keys for two groups, for three, and so on.
const MAX_KEYS: [usize; 5] = [400, 60, 32, 20, 15];
pub(super) const MAX_GROUPS: usize = MAX_KEYS.len() + 1;

/// The paper's OPT(m): the least total of levels in a search tree with `keys` keys.
///
/// ```
/// assert_eq!(robust_trees::pareto::opt(4), 1 + 2 + 2 + 3);
/// ```
pub fn opt(keys: usize) -> usize {
    let height = ceil_log2(keys + 1) as usize;
    (keys + 1) * height + 1 - (1 << height)
}

/// The paper's loss: what a group pays at a node with `left` and `right` of its keys on either side,
/// and one at the node itself if `root`. A group's losses over all nodes add up to its regret.
///
/// ```
/// use robust_trees::pareto::loss;
///
/// assert_eq!(loss(1, true, 1), 0);
/// assert_eq!(loss(1, false, 1), 1);
/// ```
pub fn loss(left: usize, root: bool, right: usize) -> usize {
    let all = left + usize::from(root) + right;
    all + opt(left) + opt(right) - opt(all)
}

/// How many of a group's keys among `keys` lie to the left of `root`, and to its right.
pub fn split(digits: &[u8], keys: &Range<usize>, root: usize, group: u8) -> [usize; 2] {
    [keys.start..root, root + 1..keys.end].map(|side| size(&digits[side], group))
}

/// A group's [`loss`] when `root` is the root of `keys`.
pub fn loss_at(digits: &[u8], keys: &Range<usize>, root: usize, group: u8) -> usize {
    let [left, right] = split(digits, keys, root, group);
    loss(left, digits[root] == group, right)
}

fn size(digits: &[u8], group: u8) -> usize {
    digits.iter().map(|&digit| usize::from(digit == group)).sum()
}

/// A point of a front, and a tree that has it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Point {
    /// For each group, the total of its keys' levels less [`opt`] of their number.
    pub regret: Vec<u32>,
    /// Each key's level.
    pub levels: Vec<u32>,
}

/// The group of each key, in key order, written as a string of digits. It is not empty, and small
/// enough for its front to be computed: 400 keys in two groups, 60 in three, 32 in four, 20 in five or
/// 15 in six.
///
/// ```
/// use robust_trees::pareto::Groups;
///
/// let groups: Groups = "0011".parse()?;
/// let front = groups.front();
/// let regrets: Vec<&[u32]> = front.iter().map(|point| &point.regret[..]).collect();
/// assert_eq!(regrets, [[0, 2], [2, 0]]);
/// assert_eq!(groups.regret(&front[0].levels), [0, 2]);
/// # Ok::<(), robust_trees::pareto::FrontError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Groups(Vec<u8>);

impl FromStr for Groups {
    type Err = FrontError;

    /// Reads one digit for each key. White space is ignored.
    fn from_str(text: &str) -> Result<Self, FrontError> {
        let digit = |(found, position): (char, usize)| {
            found.to_digit(10).map(|digit| digit as u8).ok_or(FrontError::NotADigit { position, found })
        };
        let text = crate::table::plain_digits(text);
        let digits = text.chars().zip(1..).filter(|(found, _)| !found.is_whitespace()).map(digit);
        let groups = Self(digits.collect::<Result<_, _>>()?);
        let present = groups.present().len();
        if present == 0 {
            return Err(FrontError::Empty);
        }
        let most = Self::most_keys(present).ok_or(FrontError::TooManyGroups(present))?;
        within(groups.0.len(), most).map(|()| groups)
    }
}

impl TryFrom<String> for Groups {
    type Error = FrontError;

    fn try_from(text: String) -> Result<Self, FrontError> {
        text.parse()
    }
}

impl From<Groups> for String {
    fn from(groups: Groups) -> Self {
        groups.to_string()
    }
}

impl fmt::Display for Groups {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|digit| write!(formatter, "{digit}"))
    }
}

impl Groups {
    #[doc(hidden)]
    pub fn most_keys(groups: usize) -> Option<usize> {
        MAX_KEYS.get(groups.saturating_sub(2)).copied()
    }

    /// Each key's group.
    pub fn digits(&self) -> &[u8] {
        &self.0
    }

    /// The number of keys in each group from 0 to the highest digit, and at least two groups.
    pub fn sizes(&self) -> Vec<usize> {
        let count = self.0.iter().fold(2, |count, &digit| count.max(digit + 1));
        (0..count).map(|group| size(&self.0, group)).collect()
    }

    /// The groups that have a key.
    #[doc(hidden)]
    pub fn present(&self) -> Vec<usize> {
        self.sizes().into_iter().enumerate().filter(|(_, size)| *size > 0).map(|(group, _)| group).collect()
    }

    /// Each key's place among the groups that are present.
    pub(super) fn renumbered(&self) -> Vec<u8> {
        let present = self.present();
        self.0
            .iter()
            .map(|&digit| present.partition_point(|&group| group < usize::from(digit)) as u8)
            .collect()
    }

    /// Each group's regret in the search tree with these levels.
    pub fn regret(&self, levels: &[u32]) -> Vec<u32> {
        let sizes = self.sizes();
        let mut totals = vec![0; sizes.len()];
        for (&group, level) in self.0.iter().zip(levels) {
            totals[usize::from(group)] += level;
        }
        totals.iter().zip(sizes).map(|(total, size)| total.saturating_sub(opt(size) as u32)).collect()
    }

    /// Every undominated point, in ascending order, each with a tree.
    ///
    /// # Complexity
    /// For two groups at worst O(n³α*²), as in the paper; bounds skip nearly all of it.
    pub fn front(&self) -> Vec<Point> {
        self.front_with_progress(|_| ())
    }

    /// As [`Groups::front`], telling `progress` the share of the work that is done.
    pub(crate) fn front_with_progress(&self, progress: impl FnMut(f64)) -> Vec<Point> {
        let (digits, count) = (self.renumbered(), self.present().len());
        let trees =
            if count <= 2 { Fronts::new(&digits, progress).trees() } else { many::trees(&digits, count) };
        let mut front: Vec<Point> =
            trees.into_iter().map(|levels| Point { regret: self.regret(&levels), levels }).collect();
        front.sort_by(|a, b| a.regret.cmp(&b.regret));
        front
    }

    /// The paper's f(s, α) for α from 0 to α*: the least regret of the keys outside group 0, taken as
    /// one group, when that of group 0 is at most α. From α* on it is 0.
    ///
    /// ```
    /// let groups: robust_trees::pareto::Groups = "0011".parse()?;
    /// assert_eq!(groups.staircase(), [2, 2, 0]);
    /// # Ok::<(), robust_trees::pareto::FrontError>(())
    /// ```
    pub fn staircase(&self) -> Vec<u32> {
        let bits: Vec<u8> = self.0.iter().map(|&digit| digit.min(1)).collect();
        Fronts::new(&bits, |_| ()).staircase(0..bits.len())
    }
}
