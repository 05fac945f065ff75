//! The front of three or more groups: the same recurrence, on lists of regret vectors.
//!
//! The sums of two sides' vectors go into a grid with an axis for each group but the last. A cell keeps
//! the least regret of the last group, and one sweep of the grid then drops the dominated cells.

use std::ops::Range;

use super::groups::{MAX_GROUPS, loss_at};
use crate::bst::SearchTree;

type Regrets = [u16; MAX_GROUPS];

/// A cell packs the last group's regret, the root and a place in each side's list, highest first.
const PLACE: u32 = 22;
const ROOT: u32 = 2 * PLACE;
const LAST: u32 = ROOT + 8;

#[derive(Debug, Clone, Copy, Default)]
struct Label {
    regrets: Regrets,
    root: u8,
    sides: [u32; 2],
}

#[derive(Debug, Clone)]
struct List {
    labels: Vec<Label>,
    most: Regrets,
}

struct Substrings<'a> {
    digits: &'a [u8],
    groups: usize,
    /// By start, then by length.
    lists: Vec<Vec<List>>,
    grid: Vec<u64>,
}

/// The levels of a tree for each undominated point. `digits` are below `groups`.
pub(super) fn trees(digits: &[u8], groups: usize) -> Vec<Vec<u32>> {
    let lists = Substrings::new(digits, groups, true);
    let tree = |place: usize| {
        let mut places = vec![place; digits.len() + 1];
        let tree = SearchTree::from_roots(digits.len(), |keys, _| {
            let Label { root, sides, .. } = lists.of(keys.clone()).labels[places[keys.start]];
            let root = usize::from(root);
            [places[keys.start], places[root + 1]] = sides.map(|side| side as usize);
            root
        });
        tree.levels().to_vec()
    };
    (0..lists.of(0..digits.len()).labels.len()).map(tree).collect()
}

/// The regrets of all trees, dominated or not, each once.
pub(super) fn all_regrets(digits: &[u8], groups: usize) -> Vec<Vec<u32>> {
    // With a last group that has no keys, every real group gets an axis of the grid.
    let lists = Substrings::new(digits, groups + 1, false);
    let regrets = |label: &Label| label.regrets[..groups].iter().map(|&regret| regret.into()).collect();
    lists.of(0..digits.len()).labels.iter().map(regrets).collect()
}

impl<'a> Substrings<'a> {
    fn new(digits: &'a [u8], groups: usize, undominated: bool) -> Self {
        let empty = List { labels: vec![Label::default()], most: Regrets::default() };
        let mut lists = Self { digits, groups, lists: vec![vec![empty]; digits.len() + 1], grid: Vec::new() };
        for start in (0..digits.len()).rev() {
            for end in start + 1..=digits.len() {
                let sizes = lists.fill(start..end);
                let list = lists.sweep(&sizes, undominated);
                lists.lists[start].push(list);
            }
        }
        lists
    }

    fn of(&self, keys: Range<usize>) -> &List {
        &self.lists[keys.start][keys.len()]
    }

    fn losses(&self, keys: &Range<usize>, root: usize) -> Regrets {
        std::array::from_fn(|group| loss_at(self.digits, keys, root, group as u8) as u16)
    }

    /// Puts every sum under every root in the grid, and returns the grid's size along each axis.
    fn fill(&mut self, keys: Range<usize>) -> Vec<usize> {
        let mut grid = std::mem::take(&mut self.grid);
        let cut = |root: usize| {
            (root, self.losses(&keys, root), self.of(keys.start..root), self.of(root + 1..keys.end))
        };
        let cuts: Vec<_> = keys.clone().map(cut).collect();
        let size = |axis: usize| {
            cuts.iter()
                .map(|(_, losses, left, right)| losses[axis] + left.most[axis] + right.most[axis])
                .max()
        };
        let sizes: Vec<usize> =
            (0..self.groups - 1).map(|axis| usize::from(size(axis).unwrap_or(0)) + 1).collect();
        grid.clear();
        grid.resize(sizes.iter().product(), u64::MAX);
        let locate = |regrets: &Regrets, origin: u64| {
            let cell = sizes
                .iter()
                .zip(regrets)
                .rev()
                .fold(0, |cell, (size, &regret)| cell * size + usize::from(regret));
            (cell, u64::from(regrets[self.groups - 1]) << LAST | origin)
        };
        for (root, losses, left, right) in &cuts {
            let at_root = locate(losses, (*root as u64) << ROOT);
            let rights: Vec<_> =
                right.labels.iter().zip(0..).map(|(label, place)| locate(&label.regrets, place)).collect();
            for (label, place) in left.labels.iter().zip(0_u64..) {
                let (cell, packed) = locate(&label.regrets, place << PLACE);
                let (cells, packed) = (&mut grid[cell + at_root.0..], packed + at_root.1);
                for &(cell, more) in &rights {
                    cells[cell] = cells[cell].min(packed + more);
                }
            }
        }
        self.grid = grid;
        sizes
    }

    /// Lists the grid's cells. Each cell is left with the least value at or before it on all axes.
    fn sweep(&mut self, sizes: &[usize], undominated: bool) -> List {
        let mut list = List { labels: Vec::new(), most: Regrets::default() };
        let mut at = Regrets::default();
        for cell in 0..self.grid.len() {
            let (own, mut before, mut stride) = (self.grid[cell], u64::MAX, 1);
            for (axis, size) in sizes.iter().enumerate() {
                if undominated && at[axis] > 0 {
                    before = before.min(self.grid[cell - stride]);
                }
                stride *= size;
            }
            if own >> LAST < before >> LAST {
                let mut regrets = at;
                regrets[sizes.len()] = (own >> LAST) as u16;
                list.most = std::array::from_fn(|group| list.most[group].max(regrets[group]));
                let sides = [own >> PLACE, own].map(|packed| (packed & ((1 << PLACE) - 1)) as u32);
                list.labels.push(Label { regrets, root: (own >> ROOT) as u8, sides });
            }
            self.grid[cell] = own.min(before);
            for (at, &size) in at.iter_mut().zip(sizes) {
                *at += 1;
                if usize::from(*at) < size {
                    break;
                }
                *at = 0;
            }
        }
        list
    }
}
