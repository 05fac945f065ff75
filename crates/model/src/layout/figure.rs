//! A tree on a grid of columns and rows.

use std::borrow::Cow;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use robust_trees_core::bst::SearchTree;
use robust_trees_core::huffman::{Base, Child, PrefixCode};
use robust_trees_core::problem::{Shape, TreeKind};
use robust_trees_core::table::{Table, clip, visible};

use super::strip::MOST_NAMED;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Tone {
    #[default]
    Plain,
    /// Filled in proportion to a share between 0 and 1.
    Shade(f64),
    Group(usize),
    Lit,
    Candidate,
    Faint,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Node {
    /// The same in every tree that has this key, or this inner node.
    pub id: u64,
    /// `None` for an inner node of a code, and for a gap.
    pub key: Option<usize>,
    /// For a leaf in which searches fail.
    pub gap: Option<usize>,
    pub parent: Option<usize>,
    /// The digit along which it hangs. In a search tree, 0 is left and 1 is right.
    pub branch: usize,
    pub column: f64,
    pub row: u32,
    pub tone: Tone,
    /// Small text beside the node.
    pub note: String,
    /// For a leaf that stands for a subtree of unused keys: each of those, with its row.
    pub folded: Vec<(usize, u32)>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Figure {
    pub kind: TreeKind,
    pub base: Base,
    pub keys: Vec<String>,
    /// What stands in each key's node, and on the strip below it.
    pub labels: Vec<String>,
    pub strip: Vec<String>,
    pub nodes: Vec<Node>,
    pub columns: usize,
    /// Whether leaves on different rows share columns, so that no strip of names can stand below them.
    pub is_packed: bool,
    /// Whether rows are the levels of one whole tree, and so are worth numbering.
    pub numbered: bool,
    /// Rows to keep free, so that a growing tree stays in place.
    pub least_rows: u32,
    /// The name of each group that colours the nodes, with its number.
    pub legend: Vec<(String, usize)>,
    /// Columns that are picked out.
    pub band: std::ops::Range<usize>,
    /// The keys to name first where not all can be, heaviest first.
    pub by_weight: Vec<usize>,
}

/// The same number for the same value, on every run.
pub fn id(of: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(of)
}

fn widen(span: &mut [f64; 2], column: f64) {
    *span = [span[0].min(column), span[1].max(column)];
}

/// Longer names would take the tree's room.
fn on_the_page(key: &str) -> String {
    clip(&visible(key), 18)
}

impl Figure {
    fn empty(kind: TreeKind, keys: &[String]) -> Self {
        let labels: Vec<String> = keys.iter().map(|key| on_the_page(key)).collect();
        Self { kind, keys: keys.to_vec(), strip: labels.clone(), labels, numbered: true, ..Self::default() }
    }

    /// The search tree or the canonical binary code with these levels, or no nodes if there is none.
    pub fn new(kind: TreeKind, keys: &[String], levels: &[u32]) -> Self {
        Self::in_base(kind, Base::BINARY, keys, levels)
    }

    fn in_base(kind: TreeKind, base: Base, keys: &[String], levels: &[u32]) -> Self {
        let figure = match kind {
            _ if keys.len() != levels.len() => None,
            TreeKind::Bst => {
                SearchTree::from_levels(levels).ok().map(|tree| Self::part_of(keys, &tree, 0, |_| true))
            }
            TreeKind::Huffman => PrefixCode::canonical(levels, base).ok().map(|code| Self::code(keys, &code)),
        };
        figure.unwrap_or_else(|| Self::empty(kind, keys))
    }

    /// As [`Self::new`], in the shape's base, and with a leaf for each gap if it has them.
    pub fn of_table(shape: Shape, table: &Table, levels: &[u32]) -> Self {
        let figure = Self::in_base(shape.kind, shape.base, table.keys(), levels);
        if shape.has_gaps { figure.with_gaps() } else { figure }
    }

    /// Hangs a leaf wherever a key of a search tree lacks a child.
    #[must_use]
    pub fn with_gaps(mut self) -> Self {
        for (parent, children) in self.children().into_iter().enumerate() {
            for branch in (0..2).filter(|&branch| children[branch].is_none()) {
                let (gap, row) = (self.nodes[parent].column as usize + branch, self.nodes[parent].row + 1);
                self.nodes.push(Node {
                    id: id((gap, "gap")),
                    key: None,
                    gap: Some(gap),
                    parent: Some(parent),
                    branch,
                    column: gap as f64 - 0.5,
                    row,
                    tone: Tone::Plain,
                    note: String::new(),
                    folded: Vec::new(),
                });
            }
        }
        self
    }

    /// Changes the leaf of each gap.
    #[must_use]
    pub fn with_each_gap(mut self, change: impl Fn(usize, &mut Node)) -> Self {
        for node in &mut self.nodes {
            if let Some(gap) = node.gap {
                change(gap, node);
            }
        }
        self
    }

    /// For each node, the one along each branch.
    pub fn children(&self) -> Vec<Vec<Child>> {
        let mut children = vec![vec![None; self.base.get()]; self.nodes.len()];
        for (at, node) in self.nodes.iter().enumerate() {
            if let Some(parent) = node.parent {
                children[parent][node.branch] = Some(at);
            }
        }
        children
    }

    /// The digit on the edge above a node of a code.
    pub fn digit(&self, node: &Node) -> char {
        char::from(self.base.digits().as_bytes()[node.branch])
    }

    /// The codewords as they are drawn, if this is a whole code.
    pub fn codewords(&self) -> Option<Vec<String>> {
        (self.kind == TreeKind::Huffman && self.numbered).then(|| {
            let mut words = vec![String::new(); self.keys.len()];
            for (leaf, key) in self.nodes.iter().enumerate().filter_map(|(at, node)| Some((at, node.key?))) {
                let edges =
                    self.path(leaf).map(|node| &self.nodes[node]).filter(|node| node.parent.is_some());
                words[key] = edges.map(|node| self.digit(node)).collect::<String>().chars().rev().collect();
            }
            words
        })
    }

    /// The nodes of a search tree on the keys from `first` on, as far as they are `shown`. A node that
    /// is shown has its parent shown.
    pub fn part_of(keys: &[String], tree: &SearchTree, first: usize, shown: impl Fn(usize) -> bool) -> Self {
        let shown: Vec<usize> = (0..tree.levels().len()).filter(|key| shown(first + key)).collect();
        let node = |&own: &usize| {
            let (key, parent) = (first + own, tree.parents()[own]);
            Node {
                id: id(&keys[key]),
                key: Some(key),
                gap: None,
                parent: parent.and_then(|parent| shown.binary_search(&parent).ok()),
                branch: usize::from(parent.is_some_and(|parent| parent < own)),
                column: key as f64,
                row: tree.levels()[own] - 1,
                tone: Tone::Plain,
                note: String::new(),
                folded: Vec::new(),
            }
        };
        Self {
            nodes: shown.iter().map(node).collect(),
            columns: keys.len(),
            ..Self::empty(TreeKind::Bst, keys)
        }
    }

    pub fn code(keys: &[String], code: &PrefixCode) -> Self {
        let forks: Vec<&[Child]> = code.forks().collect();
        let mut figure = Self::forest(keys, code.base(), &forks, &[keys.len() + forks.len() - 1]).0;
        // In one tree an inner node is known by its path, which outlasts changes elsewhere.
        for at in 0..figure.nodes.len() {
            let Node { key, parent, branch, .. } = figure.nodes[at];
            if key.is_none() {
                figure.nodes[at].id = id((parent.map(|parent| figure.nodes[parent].id), branch));
            }
        }
        Self { numbered: true, ..figure }
    }

    /// Code trees side by side, and for each node of the figure its number among keys and forks.
    pub fn forest(
        keys: &[String],
        base: Base,
        forks: &[impl AsRef<[Child]>],
        roots: &[usize],
    ) -> (Self, Vec<usize>) {
        let mut figure = Self { base, numbered: false, ..Self::empty(TreeKind::Huffman, keys) };
        // For each node, the first and the last column of its children. A leaf has its own column.
        let (mut numbers, mut spans) = (Vec::new(), Vec::new());
        let mut open: Vec<_> = roots.iter().rev().map(|&root| (Some(root), None::<usize>, 0)).collect();
        while let Some((number, parent, branch)) = open.pop() {
            let column = figure.columns as f64;
            let Some(number) = number else {
                // A missing child of a binary node keeps a column, so that the other hangs to one side.
                if let Some(parent) = parent.filter(|_| base.is_binary()) {
                    widen(&mut spans[parent], column);
                    figure.columns += 1;
                }
                continue;
            };
            let key = (number < keys.len()).then_some(number);
            if key.is_some() {
                spans.push([column; 2]);
                figure.columns += 1;
            } else {
                spans.push([f64::INFINITY, 0.0]);
                let children = forks[number - keys.len()].as_ref().iter().enumerate().rev();
                open.extend(children.map(|(branch, &child)| (child, Some(numbers.len()), branch)));
            }
            figure.nodes.push(Node {
                id: key.map_or_else(|| id(number), |key| id(&keys[key])),
                key,
                gap: None,
                parent,
                branch,
                column,
                row: parent.map_or(0, |parent| figure.nodes[parent].row + 1),
                tone: Tone::Plain,
                note: String::new(),
                folded: Vec::new(),
            });
            numbers.push(number);
        }
        figure.centre_parents(spans);
        (figure, numbers)
    }

    /// Puts each node in the middle of its span of columns, once that has been widened to hold its children.
    pub(super) fn centre_parents(&mut self, mut spans: Vec<[f64; 2]>) {
        for (at, node) in self.nodes.iter_mut().enumerate().rev() {
            node.column = spans[at][0].midpoint(spans[at][1]);
            if let Some(parent) = node.parent {
                widen(&mut spans[parent], node.column);
            }
        }
    }

    /// The search tree on a string of digits. Its keys are positions, and its nodes show their groups.
    pub fn of_string(digits: &[u8], levels: &[u32]) -> Self {
        let keys: Vec<String> = (1..=digits.len()).map(|position| position.to_string()).collect();
        let figure = Self::new(TreeKind::Bst, &keys, levels).toned(|key| Tone::Group(digits[key].into()));
        Self { labels: digits.iter().map(u8::to_string).collect(), ..figure }
    }

    /// Sets the tone of each key's node.
    #[must_use]
    pub fn toned(mut self, tone: impl Fn(usize) -> Tone) -> Self {
        for node in &mut self.nodes {
            node.tone = node.key.map_or(node.tone, &tone);
        }
        self
    }

    /// Writes a note beside each key's node.
    #[must_use]
    pub fn noted(mut self, note: impl Fn(usize) -> String) -> Self {
        for node in &mut self.nodes {
            node.note = node.key.map(&note).unwrap_or_default();
        }
        self
    }

    /// A leaf has its note below it, and any other node above.
    pub fn has_note_below(&self, node: &Node) -> bool {
        !node.note.is_empty() && (node.gap.is_some() || node.key.is_some() && self.kind == TreeKind::Huffman)
    }

    /// Shades each key and gap by its share of a scenario's largest weight.
    #[must_use]
    pub fn shaded(self, table: &Table, scenario: usize) -> Self {
        let weights = &table.weights()[scenario];
        let gaps =
            table.gaps().filter(|_| self.kind == TreeKind::Bst).map_or(&[][..], |gaps| &gaps[scenario]);
        let most = weights.iter().chain(gaps).copied().fold(f64::MIN_POSITIVE, f64::max);
        self.toned(|key| Tone::Shade(weights[key] / most))
            .with_each_gap(|gap, leaf| leaf.tone = Tone::Shade(gaps[gap] / most))
    }

    /// Gives it the keys in order, heaviest first.
    #[must_use]
    pub fn weighed(self, mut by_weight: Vec<usize>) -> Self {
        by_weight.truncate(MOST_NAMED);
        Self { by_weight, ..self }
    }

    /// The heaviest few keys. Without weights, they are the highest in the tree.
    pub fn heaviest(&self) -> Vec<usize> {
        if !self.by_weight.is_empty() {
            return self.by_weight.clone();
        }
        let mut keys: Vec<(u32, usize)> =
            self.nodes.iter().filter_map(|node| Some((node.row, node.key?))).collect();
        keys.sort_unstable();
        keys.into_iter().take(MOST_NAMED).map(|(_, key)| key).collect()
    }

    /// With each name whole, for a file.
    #[must_use]
    pub fn unclipped(mut self) -> Self {
        for names in [&mut self.labels, &mut self.strip] {
            for (name, key) in
                names.iter_mut().zip(&self.keys).filter(|(name, key)| **name == on_the_page(key))
            {
                *name = visible(key);
            }
        }
        self
    }

    /// Whether an element for each node would hold a browser up.
    pub fn is_crowd(&self) -> bool {
        self.keys.len() > 1000
    }

    pub fn rows(&self) -> u32 {
        self.nodes.iter().map(|node| node.row + 1).fold(self.least_rows.max(1), u32::max)
    }

    /// The level of a row: search trees count from 1 and codes from 0.
    pub fn level(&self, row: u32) -> u32 {
        row + u32::from(self.kind == TreeKind::Bst)
    }

    /// What stands in a node.
    pub fn label(&self, node: &Node) -> Option<Cow<'_, str>> {
        let folded = || (!node.folded.is_empty()).then(|| format!("{} unused", node.folded.len()).into());
        node.key.map(|key| self.labels[key].as_str().into()).or_else(folded)
    }

    pub fn node_of(&self, key: usize) -> Option<usize> {
        self.nodes.iter().position(|node| node.key == Some(key))
    }

    /// The nodes from `node` up to its root.
    pub fn path(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    /// The tree in words, level by level, for those who cannot see it.
    pub fn in_words(&self) -> String {
        let mut rows = vec![Vec::new(); self.rows() as usize];
        self.nodes
            .iter()
            .for_each(|node| rows[node.row as usize].extend(node.key.map(|key| visible(&self.keys[key]))));
        let levels = rows.iter().zip(0..).filter(|(keys, _)| !keys.is_empty());
        let text: String = levels
            .map(|(keys, row)| format!("Level {}: {}. ", self.level(row), keys.join(", ")))
            .collect::<Vec<_>>()
            .concat();
        clip(text.trim_end(), 1500)
    }
}
