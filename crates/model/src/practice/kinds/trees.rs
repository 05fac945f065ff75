//! What the exercises on search trees share.

use robust_trees_core::bst::SearchTree;
use robust_trees_core::{Problem, Scaling, Table, TreeKind};

use crate::layout::{Figure, Tone};
use crate::lesson::{Beside, Frame};
use crate::practice::{products, rows_of};
use crate::wording::words::{name, short};

pub(super) const HOW_TO_ROTATE: &str = "Tap a node to lift it above its parent.";
pub(super) const COST: &str = "Cost = weight × level, added up over all keys. The root is on level 1.";

/// A small table, with its weights as they are.
pub(super) struct Posed {
    pub table: Table,
    pub problem: Problem,
}

impl Posed {
    pub fn new(table: Table, kind: TreeKind) -> Self {
        Self { problem: Problem::new(&table, kind, Scaling::Raw).expect("every key has weight"), table }
    }

    pub fn costs(&self, levels: &[u32]) -> Vec<f64> {
        self.problem.score(levels).costs
    }

    pub fn regrets(&self, levels: &[u32]) -> Vec<f64> {
        self.costs(levels).iter().zip(self.problem.optima()).map(|(cost, optimum)| cost - optimum).collect()
    }

    pub fn figure(&self, levels: &[u32]) -> Figure {
        Figure::of_table(self.problem.shape(), &self.table, levels)
    }

    pub fn scenario(&self, at: usize) -> String {
        name(&self.table.scenarios()[at])
    }

    /// The weights, and what each scenario pays in its own best tree.
    pub fn rows_with_optima(&self) -> Vec<Vec<String>> {
        let optima = self.problem.optima().iter().map(|&optimum| short(optimum));
        let last = std::iter::once("Optimum".to_owned()).chain(optima);
        rows_of(&self.table).into_iter().zip(last).map(|(row, last)| [row, vec![last]].concat()).collect()
    }

    /// Such as "North pays 5×2 + 3×1 = 13".
    pub fn payment(&self, scenario: usize, levels: &[u32]) -> String {
        let (terms, cost) = (products(&self.table.weights()[scenario], levels), self.costs(levels)[scenario]);
        format!("{} pays {terms} = {}", self.scenario(scenario), short(cost))
    }

    /// A step of a worked solution: a tree, beside each scenario's figures in it.
    pub fn frame(&self, line: usize, sentence: String, title: &str, levels: &[u32]) -> Frame {
        let row = |(scenario, (cost, &optimum)): (usize, (f64, &f64))| {
            let figures = [cost, optimum, cost / optimum, cost - optimum].map(short);
            std::iter::once(self.scenario(scenario)).chain(figures).map(|text| (text, Tone::Plain)).collect()
        };
        let rows = self.costs(levels).into_iter().zip(self.problem.optima()).enumerate().map(row);
        let beside = Beside::table("Its figures", &["", "Cost", "Optimum", "Ratio", "Regret"], rows);
        Frame { line, sentence, tree: (title.to_owned(), self.figure(levels)), beside }
    }
}

/// The levels after each tapped key is lifted in turn.
pub(super) fn after(start: &SearchTree, taps: &[usize]) -> Vec<u32> {
    let taps = taps.iter().filter(|&&key| key < start.levels().len());
    taps.fold(start.clone(), |tree, &key| tree.rotated(key)).levels().to_vec()
}

/// Notes a tap, unless it is on the root.
pub(super) fn lift(start: &SearchTree, taps: &mut Vec<usize>, key: usize) {
    if after(start, taps).get(key).is_some_and(|&level| level > 1) {
        taps.push(key);
    }
}

/// Taps that lead to a tree: from the top down, each key is lifted to its level.
pub(super) fn taps_to(start: &SearchTree, levels: &[u32]) -> Vec<usize> {
    let mut taps = Vec::new();
    for level in 1..=levels.len() as u32 {
        for key in (0..levels.len()).filter(|&key| levels[key] == level) {
            taps.extend(std::iter::repeat_n(key, (after(start, &taps)[key] - level) as usize));
        }
    }
    taps
}

/// The levels of every search tree on a few keys.
pub(super) fn every_tree(count: usize) -> Vec<Vec<u32>> {
    let mut by_count = vec![vec![Vec::new()]];
    for keys in 1..=count {
        let mut trees = Vec::new();
        for root in 0..keys {
            for (left, right) in by_count[root]
                .iter()
                .flat_map(|left| by_count[keys - 1 - root].iter().map(move |right| (left, right)))
            {
                trees.push(left.iter().chain(&[0]).chain(right).map(|level| level + 1).collect());
            }
        }
        by_count.push(trees);
    }
    by_count.swap_remove(count)
}

pub(super) fn root_of(levels: &[u32]) -> usize {
    levels.iter().position(|&level| level == 1).unwrap_or(0)
}
