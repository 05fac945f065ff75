//! Huffman's code for one scenario, as its merges build it.

use robust_trees_core::huffman::merge::Merge;
use robust_trees_core::huffman::{Child, PrefixCode, huffman};
use robust_trees_core::listen::Log;
use robust_trees_core::problem::Weighing;

use crate::saved::choices::Branches;
use crate::wording::sums::Total;
use crate::wording::words::name;

/// A merged tree is named by at most this many of its keys.
const MOST_NAMED: usize = 6;

impl Branches {
    /// Puts the trees of each merge in their order. They come lightest first, and a lone key keeps the digit 0.
    pub fn arrange(self, merged: &PrefixCode) -> Vec<Vec<Child>> {
        let arranged = |fork: &[Child]| match self {
            Self::Heavier if fork.iter().flatten().count() > 1 => fork.iter().rev().copied().collect(),
            _ => fork.to_vec(),
        };
        merged.forks().map(arranged).collect()
    }
}

/// The code of the weighing's first scenario.
pub(super) fn code(weighing: &Weighing, branches: Branches) -> PrefixCode {
    let (kept, shape) = (&weighing.kept, weighing.shape);
    let merged = huffman(&weighing.of_kept(&weighing.units[0].counts), shape.base, &mut ());
    // The merges know only the kept keys.
    let among_all = |node: usize| kept.get(node).copied().unwrap_or(node + shape.dropped);
    let children = branches.arrange(&merged).into_iter().flatten().map(|child| child.map(among_all));
    PrefixCode::from_forks(shape.keys, shape.base, children.collect())
}

/// One line for each merge, such as `3. {f, e} (14) + d (16) = 30`.
pub(super) fn list(weighing: &Weighing, keys: &[String]) -> Vec<String> {
    let (units, mut log) = (&weighing.units[0], Log::new(keys.len()));
    let counts = weighing.of_kept(&units.counts);
    huffman(&counts, weighing.shape.base, &mut log);
    // Each tree's first few keys, and its weight.
    let leaf = |&key: &usize| (vec![name(&keys[key])], Total::of_weight(units.counts[key] / units.divisor));
    let mut trees: Vec<(Vec<String>, Total)> = weighing.kept.iter().map(leaf).collect();
    let mut lines = Vec::new();
    for (Merge { children, weight }, number) in log.events.into_iter().zip(1..) {
        let dummies = match children.iter().filter(|child| child.is_none()).count() {
            0 => None,
            1 => Some("dummy (0)".to_owned()),
            count => Some(format!("{count} dummies (0)")),
        };
        let term = |&tree: &usize| format!("{} ({})", tree_name(&trees[tree].0), trees[tree].1.in_full());
        let terms: Vec<String> = dummies.into_iter().chain(children.iter().flatten().map(term)).collect();
        let total = Total::of_count(units, weight);
        lines.push(format!("{number}. {} {}", terms.join(" + "), total.equals()));
        let names = children.iter().flatten().flat_map(|&tree| trees[tree].0.clone());
        trees.push((names.take(MOST_NAMED + 1).collect(), total));
    }
    lines
}

fn tree_name(keys: &[String]) -> String {
    match keys {
        [key] => key.clone(),
        _ if keys.len() > MOST_NAMED => format!("{{{}, …}}", keys[..MOST_NAMED].join(", ")),
        _ => format!("{{{}}}", keys.join(", ")),
    }
}
