//! Which trees are allowed, and what they cost.

use serde::{Deserialize, Serialize};

use crate::bst::limited::limited_levels;
use crate::huffman::Base;
use crate::log2::ceil_log2;
use crate::table::Table;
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
    /// The tightest limit on depth that a binary tree on this many keys can meet.
    pub fn least_depth(self, keys: usize) -> u32 {
        match self {
            Self::Bst => ceil_log2(keys + 1),
            Self::Huffman => ceil_log2(keys.max(2)),
        }
    }

    /// The levels of an optimal tree for one list of weights, without gaps or a limit.
    #[doc(hidden)]
    pub fn optimal_levels(self, weights: &[f64]) -> Vec<u32> {
        let keys = weights.len();
        Shape { kind: self, keys, dropped: 0, base: Base::BINARY, has_gaps: false, limit: None }
            .optimal_levels(weights)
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

/// What a code does with a key that has weight 0 in every scenario. A search tree always keeps it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unused {
    /// It gets a codeword like any other key.
    #[default]
    Keep,
    /// It gets no codeword, and has the length 0, as in DEFLATE. That holds in the scenarios' own codes too.
    Drop,
}

impl Unused {
    #[expect(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
    fn is_keep(&self) -> bool {
        *self == Self::Keep
    }
}

/// What goes beyond the paper's model. The default changes nothing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rules {
    /// What a miss costs, where the table has gaps.
    pub misses: Misses,
    /// The deepest level for a key, or the longest codeword. Each scenario's own tree obeys it too.
    pub max_level: Option<u32>,
    /// The base of a code. Its costs and its limit count digits. A search tree is always binary.
    #[serde(default, skip_serializing_if = "Base::is_binary")]
    pub base: Base,
    /// Whether a code has codewords for keys that no scenario uses.
    #[serde(default, skip_serializing_if = "Unused::is_keep")]
    pub unused: Unused,
}

impl Rules {
    #[doc(hidden)]
    pub fn of(misses: Misses, max_level: Option<u32>) -> Self {
        Self { misses, max_level, ..Self::default() }
    }

    /// Whether a tree with these levels meets the limit on depth.
    pub fn allows(self, levels: &[u32]) -> bool {
        self.max_level.is_none_or(|limit| levels.iter().all(|&level| level <= limit))
    }

    /// The keys that a tree must hold.
    #[doc(hidden)]
    pub fn kept_keys(self, kind: TreeKind, table: &Table) -> Vec<usize> {
        (0..table.keys().len()).filter(|&key| !self.drops(kind, table, key)).collect()
    }

    pub(crate) fn drops(self, kind: TreeKind, table: &Table, key: usize) -> bool {
        kind == TreeKind::Huffman && self.unused == Unused::Drop && !table.is_used(key)
    }
}

/// The trees that a problem chooses among.
///
/// A list of weights for it has the keys' and then, with `has_gaps`, the gaps'. These are its *slots*.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shape {
    pub kind: TreeKind,
    pub keys: usize,
    /// How many of the keys are unused, and get no codeword.
    pub dropped: usize,
    pub base: Base,
    pub has_gaps: bool,
    /// A limit on depth that some tree meets and some tree does not.
    pub limit: Option<u32>,
}

impl Shape {
    pub fn new(table: &Table, kind: TreeKind, rules: Rules) -> Self {
        let (keys, is_code) = (table.keys().len(), kind == TreeKind::Huffman);
        let free = Self {
            kind,
            keys,
            dropped: keys - rules.kept_keys(kind, table).len(),
            base: if is_code { rules.base } else { Base::BINARY },
            has_gaps: !is_code && table.gaps().is_some(),
            limit: None,
        };
        Self { limit: rules.max_level.filter(|&limit| limit < free.most_depth()), ..free }
    }

    /// The number of keys that a tree holds.
    pub fn kept(self) -> usize {
        self.keys - self.dropped
    }

    /// The tightest limit on depth that a tree can meet.
    pub fn least_depth(self) -> u32 {
        match self.kind {
            TreeKind::Bst => self.kind.least_depth(self.keys),
            TreeKind::Huffman => self.base.ceil_log(self.kept().max(2)),
        }
    }

    /// The depth beyond which a limit rules out only codes that waste room. A code that wastes none has this many
    /// inner nodes, and is deepest if they form a path.
    pub fn most_depth(self) -> u32 {
        match self.kind {
            TreeKind::Bst => self.keys as u32,
            TreeKind::Huffman => (self.kept().max(2) - 1).div_ceil(self.base.get() - 1) as u32,
        }
    }

    /// The levels of an optimal tree for one list of weights, which has none for the dropped keys.
    pub fn optimal_levels(self, weights: &[f64]) -> Vec<u32> {
        let (keys, gaps) = weights.split_at(self.kept());
        match (self.kind, self.limit) {
            (TreeKind::Bst, None) => bst::knuth(keys, gaps).levels().to_vec(),
            (TreeKind::Bst, Some(limit)) => limited_levels(keys, gaps, limit),
            (TreeKind::Huffman, None) => huffman::huffman(keys, self.base, &mut ()).lengths(),
            (TreeKind::Huffman, Some(limit)) => huffman::limited_lengths(keys, self.base, limit),
        }
    }

    /// The level of each slot. A gap is as deep as the deeper of its neighbours.
    pub fn depths(self, levels: &[u32]) -> Vec<u32> {
        let beside = |gap: usize| levels[gap.saturating_sub(1)].max(levels[gap.min(self.keys - 1)]);
        let gaps = if self.has_gaps { 0..self.keys + 1 } else { 0..0 };
        levels.iter().copied().chain(gaps.map(beside)).collect()
    }
}
