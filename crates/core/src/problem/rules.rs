//! Which trees are allowed, and what they cost.

use serde::{Deserialize, Serialize};

use crate::bst::limited::limited_levels;
use crate::log2::ceil_log2;
use crate::{bst, huffman};

/// Which kind of tree is wanted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TreeKind {
    /// A binary search tree. The root has level 1.
    #[default]
    Bst,
    /// A prefix code. A key's level is the length of its codeword.
    Huffman,
}

impl TreeKind {
    /// The tightest limit on depth that a tree on this many keys can meet.
    pub fn least_depth(self, keys: usize) -> u32 {
        match self {
            Self::Bst => ceil_log2(keys + 1),
            Self::Huffman => ceil_log2(keys.max(2)),
        }
    }

    /// The depth of a path, beyond which a limit rules out no tree.
    #[doc(hidden)]
    pub fn most_depth(self, keys: usize) -> u32 {
        match self {
            Self::Bst => keys as u32,
            Self::Huffman => keys.max(2) as u32 - 1,
        }
    }

    /// The levels of an optimal tree for one list of weights, without gaps or a limit.
    #[doc(hidden)]
    pub fn optimal_levels(self, weights: &[f64]) -> Vec<u32> {
        Shape { kind: self, keys: weights.len(), has_gaps: false, limit: None }.optimal_levels(weights)
    }
}

/// Whether scenarios are scaled before they are compared.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scaling {
    /// Each scenario is scaled to sum 1, so a cost is an average.
    #[default]
    SumToOne,
    /// Weights count as written, so a cost is a total.
    Raw,
}

/// What a search that fails costs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Misses {
    /// Its comparisons, as in Knuth: the level of the deeper of the gap's two neighbours.
    #[default]
    Comparisons,
    /// One more for the leaf that it ends in, as in Cormen et al.
    Leaf,
}

/// What goes beyond the paper's model. The default changes nothing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rules {
    /// What a miss costs, where the table has gaps.
    pub misses: Misses,
    /// The deepest level for a key, or the longest codeword. Each scenario's own tree obeys it too.
    pub max_level: Option<u32>,
}

impl Rules {
    #[doc(hidden)]
    pub fn of(misses: Misses, max_level: Option<u32>) -> Self {
        Self { misses, max_level }
    }

    /// Whether a tree with these levels meets the limit on depth.
    pub fn allows(self, levels: &[u32]) -> bool {
        self.max_level.is_none_or(|limit| levels.iter().all(|&level| level <= limit))
    }
}

/// The trees that a problem chooses among.
///
/// A list of weights for it has the keys' and then, with `has_gaps`, the gaps'. These are its *slots*.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shape {
    pub kind: TreeKind,
    pub keys: usize,
    pub has_gaps: bool,
    /// A limit on depth that some tree meets and some tree does not.
    pub limit: Option<u32>,
}

impl Shape {
    /// The levels of an optimal tree for one list of weights.
    pub fn optimal_levels(self, weights: &[f64]) -> Vec<u32> {
        let (keys, gaps) = weights.split_at(self.keys);
        match (self.kind, self.limit) {
            (TreeKind::Bst, None) => bst::knuth(keys, gaps).levels().to_vec(),
            (TreeKind::Bst, Some(limit)) => limited_levels(keys, gaps, limit),
            (TreeKind::Huffman, None) => huffman::huffman(keys, &mut ()).lengths(),
            (TreeKind::Huffman, Some(limit)) => huffman::limited_lengths(keys, limit),
        }
    }

    /// The level of each slot. A gap is as deep as the deeper of its neighbours.
    pub fn depths(self, levels: &[u32]) -> Vec<u32> {
        let beside = |gap: usize| levels[gap.saturating_sub(1)].max(levels[gap.min(self.keys - 1)]);
        let gaps = if self.has_gaps { 0..self.keys + 1 } else { 0..0 };
        levels.iter().copied().chain(gaps.map(beside)).collect()
    }
}
