//! A binary search tree over the keys 0..n, and its level vector.

use std::ops::Range;

use thiserror::Error;

/// Why a list of levels is not a search tree's. Keys count from 0.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum LevelError {
    /// Two keys share a level with no higher key between them.
    #[error("keys {0} and {1} share a level with no higher key between them")]
    NotSeparated(usize, usize),
    /// This key is not exactly one level below its parent, or is the root and not on level 1.
    #[error("key {0} is not one level below its parent")]
    SkipsLevel(usize),
}

/// A binary search tree over the keys 0..n. The root has level 1.
///
/// ```
/// use robust_trees::bst::SearchTree;
///
/// let tree = SearchTree::from_levels(&[2, 3, 1])?;
/// assert_eq!(tree.path(1), [2, 0, 1]);
/// assert_eq!(tree.rotated(0).levels(), [1, 3, 2]);
/// assert!(SearchTree::from_levels(&[1, 2, 2]).is_err());
/// # Ok::<(), robust_trees::bst::LevelError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SearchTree {
    /// Each key's level is its parent's plus one.
    levels: Vec<u32>,
    parents: Vec<Option<usize>>,
}

impl SearchTree {
    /// The tree with exactly these levels, in O(n).
    ///
    /// # Errors
    /// When no tree has them.
    pub fn from_levels(levels: &[u32]) -> Result<Self, LevelError> {
        let tree = Self::closing_gaps(levels)?;
        let wrong = (0..levels.len()).filter(|&key| tree.levels[key] != levels[key]);
        match wrong.min_by_key(|&key| levels[key]) {
            Some(key) => Err(LevelError::SkipsLevel(key)),
            None => Ok(tree),
        }
    }

    /// The tree for a level vector in the paper's sense, which may skip levels, as (3, 2, 3) does.
    /// No key ends up deeper than the vector has it.
    pub(crate) fn closing_gaps(levels: &[u32]) -> Result<Self, LevelError> {
        let mut children = vec![[None; 2]; levels.len()];
        let mut right_spine: Vec<usize> = Vec::new();
        for (key, &level) in levels.iter().enumerate() {
            while let Some(deeper) = right_spine.pop_if(|last| levels[*last] > level) {
                children[key][0] = Some(deeper);
            }
            if let Some(&above) = right_spine.last() {
                if levels[above] == level {
                    return Err(LevelError::NotSeparated(above, key));
                }
                children[above][1] = Some(key);
            }
            right_spine.push(key);
        }
        Ok(Self::from_roots(levels.len(), |keys, parent| {
            let child = parent.and_then(|parent| children[parent][usize::from(parent < keys.start)]);
            child.unwrap_or(right_spine[0])
        }))
    }

    /// Builds a tree from the top down, left side first. `root_of` gets a range of keys that is not
    /// empty and the parent above it, and picks a key in the range.
    #[doc(hidden)]
    pub fn from_roots(count: usize, mut root_of: impl FnMut(Range<usize>, Option<usize>) -> usize) -> Self {
        let mut tree = Self { levels: vec![0; count], parents: vec![None; count] };
        let mut open = vec![(0..count, None)];
        while let Some((keys, parent)) = open.pop() {
            if keys.is_empty() {
                continue;
            }
            let root = root_of(keys.clone(), parent);
            tree.parents[root] = parent;
            tree.levels[root] = parent.map_or(1, |parent| tree.levels[parent] + 1);
            open.push((root + 1..keys.end, Some(root)));
            open.push((keys.start..root, Some(root)));
        }
        tree
    }

    /// The tree of binary search, which always takes the middle key (the upper of two).
    pub fn balanced(count: usize) -> Self {
        Self::from_roots(count, |keys, _| keys.start.midpoint(keys.end))
    }

    /// The greedy tree, in which the heaviest key of each range is its root. Of equal keys it takes the first.
    #[doc(hidden)]
    pub fn heaviest_first(weights: &[f64]) -> Self {
        let heavier = |best: usize, key: usize| if weights[key] > weights[best] { key } else { best };
        Self::from_roots(weights.len(), |keys, _| keys.clone().fold(keys.start, heavier))
    }

    /// Each key's level.
    pub fn levels(&self) -> &[u32] {
        &self.levels
    }

    /// Each key's parent; `None` for the root.
    pub fn parents(&self) -> &[Option<usize>] {
        &self.parents
    }

    /// The keys that a search for `key` compares with, from the root to `key`.
    ///
    /// # Panics
    /// When the tree has no such key.
    pub fn path(&self, key: usize) -> Vec<usize> {
        let mut path: Vec<usize> = std::iter::successors(Some(key), |&key| self.parents[key]).collect();
        path.reverse();
        path
    }

    /// The keys in the subtree under `key`, itself included.
    #[doc(hidden)]
    pub fn span(&self, key: usize) -> Range<usize> {
        let below = |level: &&u32| **level > self.levels[key];
        let left = self.levels[..key].iter().rev().take_while(below).count();
        let right = self.levels[key + 1..].iter().take_while(below).count();
        key - left..key + 1 + right
    }

    /// The tree after `key` is rotated above its parent. Rotating the root changes nothing.
    ///
    /// # Panics
    /// When the tree has no such key.
    #[must_use]
    pub fn rotated(&self, key: usize) -> Self {
        let Some(parent) = self.parents[key] else { return self.clone() };
        let span = self.span(parent);
        let (rising, sinking) = if key < parent {
            (span.start..key + 1, parent..span.end)
        } else {
            (key..span.end, span.start..parent + 1)
        };
        let mut levels = self.levels.clone();
        levels[rising].iter_mut().for_each(|level| *level -= 1);
        levels[sinking].iter_mut().for_each(|level| *level += 1);
        Self::closing_gaps(&levels).expect("a rotation keeps a search tree")
    }
}
