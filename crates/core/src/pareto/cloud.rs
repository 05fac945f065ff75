//! The points of all trees, dominated or not, where they are few enough to draw.

use super::{Groups, many};
use crate::problem::{Problem, TreeKind};

/// The regrets of all trees for two groups of up to 16 keys in all; otherwise nothing.
pub(crate) fn of_groups(groups: &Groups) -> Vec<[f64; 2]> {
    if groups.present().len() != 2 || groups.digits().len() > 16 {
        return Vec::new();
    }
    many::all_regrets(&groups.renumbered(), 2)
        .iter()
        .map(|regrets| [regrets[0].into(), regrets[1].into()])
        .collect()
}

/// The regrets of all trees in a problem of two scenarios, for 2 to 9 keys in a search tree or 2 to 7 in a code;
/// otherwise nothing.
pub(crate) fn of_scenarios(problem: &Problem) -> Vec<[f64; 2]> {
    let totals = match (problem.kind(), problem.shape().kept()) {
        (TreeKind::Bst, 2..=9) => totals_of_search_trees(problem),
        (TreeKind::Huffman, 2..=7) => totals_of_codes(problem),
        _ => Vec::new(),
    };
    let regret = |side: usize, total: f64| {
        (total + problem.weighing().leaves(side)) / problem.units()[side].divisor - problem.optima()[side]
    };
    totals.iter().map(|(totals, _)| [0, 1].map(|side| regret(side, totals[side]))).collect()
}

/// A tree's total in each scenario, and its depth.
type Totals = ([f64; 2], u32);

/// Sorts, and keeps the least depth for each pair of totals.
fn distinct(mut trees: Vec<Totals>) -> Vec<Totals> {
    trees
        .sort_by(|(a, low), (b, high)| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])).then(low.cmp(high)));
    trees.dedup_by_key(|(totals, _)| *totals);
    trees
}

fn totals_of_search_trees(problem: &Problem) -> Vec<Totals> {
    let (count, units) = (problem.key_count(), problem.units());
    // By the start of a range of keys, and then by its end.
    let mut trees: Vec<Vec<Vec<Totals>>> = vec![vec![vec![([0.0; 2], 0)]; count + 1]; count + 1];
    for (start, end) in (0..count).rev().flat_map(|start| (start + 1..=count).map(move |end| (start, end))) {
        let gaps = if problem.shape().has_gaps { count + start..count + end + 1 } else { 0..0 };
        let weight = [0, 1]
            .map(|side| (start..end).chain(gaps.clone()).map(|slot| units[side].counts[slot]).sum::<f64>());
        let mut sums = Vec::new();
        for root in start..end {
            for (a, depth) in &trees[start][root] {
                let joined = |(b, other): &Totals| {
                    ([0, 1].map(|side| weight[side] + a[side] + b[side]), 1 + depth.max(other))
                };
                sums.extend(trees[root + 1][end].iter().map(joined));
            }
        }
        sums.retain(|&(_, depth)| problem.rules().allows(&[depth]));
        trees[start][end] = distinct(sums);
    }
    std::mem::take(&mut trees[0][count])
}

/// Of the codes that waste no room.
fn totals_of_codes(problem: &Problem) -> Vec<Totals> {
    let (shape, kept) = (problem.shape(), &problem.weighing().kept);
    let (base, longest) = (shape.base.get(), shape.limit.unwrap_or(shape.most_depth()));
    // The codes on the first keys, each with its room for more codewords of the greatest length.
    let mut codes: Vec<(Totals, usize)> = vec![(([0.0; 2], 0), base.pow(longest))];
    for &key in kept {
        let grown = |&((totals, depth), room): &(Totals, usize)| {
            (1..=longest).filter_map(move |length| {
                let more = |side: usize| totals[side] + problem.units()[side].counts[key] * f64::from(length);
                Some((([0, 1].map(more), depth.max(length)), room.checked_sub(base.pow(longest - length))?))
            })
        };
        codes = codes.iter().flat_map(grown).collect();
    }
    codes.retain(|&((_, depth), room)| room == shape.base.dummies(kept.len()) * base.pow(longest - depth));
    distinct(codes.into_iter().map(|(totals, _)| totals).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Misses, Rules, Scaling, Table};

    #[test]
    fn gaps_count_and_trees_that_are_too_deep_do_not() {
        let table = Table::new(["a", "b", "c"], [("x", vec![1.0, 0.0, 0.0]), ("y", vec![0.0; 3])]).unwrap();
        let table = table.with_gaps(vec![vec![0.0; 4], vec![0.0, 0.0, 0.0, 1.0]]).unwrap();
        let cloud = |max_level| {
            let rules = Rules::of(Misses::Leaf, max_level);
            of_scenarios(&Problem::with_rules(&table, TreeKind::Bst, Scaling::Raw, rules).unwrap())
        };
        assert_eq!(cloud(None), [[0.0, 1.0], [0.0, 2.0], [1.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
        assert_eq!(cloud(Some(2)), [[0.0, 0.0]]);
    }

    #[test]
    fn the_five_trees_on_three_keys() {
        let mut cloud = of_groups(&"001".parse().unwrap());
        cloud.sort_by(|a, b| a.partial_cmp(b).unwrap());
        assert_eq!(cloud, [[0.0, 1.0], [0.0, 2.0], [1.0, 1.0], [2.0, 0.0]]);
        let table =
            Table::new(["a", "b", "c"], [("x", vec![1.0, 2.0, 4.0]), ("y", vec![4.0, 2.0, 1.0])]).unwrap();
        let cloud = |kind| of_scenarios(&Problem::new(&table, kind, Scaling::Raw).unwrap());
        assert_eq!(cloud(TreeKind::Bst), [[0.0, 6.0], [1.0, 1.0], [1.0, 4.0], [4.0, 1.0], [6.0, 0.0]]);
        assert_eq!(cloud(TreeKind::Huffman), [[0.0, 3.0], [2.0, 2.0], [3.0, 0.0]]);
        let ternary = Rules { base: crate::huffman::Base::new(3).unwrap(), ..Rules::default() };
        let table =
            Table::new(["a", "b", "c", "d"], [("x", vec![1.0, 2.0, 4.0, 8.0]), ("y", vec![1.0; 4])]).unwrap();
        let problem = Problem::with_rules(&table, TreeKind::Huffman, Scaling::Raw, ternary).unwrap();
        assert_eq!(of_scenarios(&problem), [0.0, 2.0, 3.0, 6.0, 7.0, 9.0].map(|regret| [regret, 0.0]));
    }
}
