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
    let (count, is_code) = (problem.key_count(), problem.kind() == TreeKind::Huffman);
    let units = problem.units();
    if !(2..=if is_code { 7 } else { 9 }).contains(&count) {
        return Vec::new();
    }
    // The totals and the depth of the trees on each set of keys, whose members are the bits of its index.
    let mut trees: Vec<Vec<([f64; 2], u32)>> = vec![vec![([0.0; 2], 0)]];
    for set in 1_usize..1 << count {
        let keys = || (0..count).filter(move |key| set >> key & 1 == 1);
        let is_range = (set / (1 << set.trailing_zeros()) + 1).is_power_of_two();
        let splits: Vec<[usize; 2]> = if is_code {
            (1..set)
                .filter(|part| part & set == *part && *part < set - part)
                .map(|part| [part, set - part])
                .collect()
        } else {
            keys()
                .filter(|_| is_range)
                .map(|root| [set % (1 << root), set >> (root + 1) << (root + 1)])
                .collect()
        };
        let gaps = (set | set << 1) * usize::from(problem.shape().has_gaps);
        let slots = || keys().chain((0..=count).filter(|gap| gaps >> gap & 1 == 1).map(|gap| count + gap));
        let weight = [0, 1].map(|scenario| slots().map(|slot| units[scenario].counts[slot]).sum::<f64>());
        let mut sums = if splits.is_empty() { vec![([0.0; 2], 0)] } else { Vec::new() };
        for [left, right] in splits {
            for (a, depth) in &trees[left] {
                let joined = |(b, other): &([f64; 2], u32)| {
                    ([0, 1].map(|side| weight[side] + a[side] + b[side]), 1 + depth.max(other))
                };
                sums.extend(
                    trees[right].iter().map(joined).filter(|&(_, depth)| problem.rules().allows(&[depth])),
                );
            }
        }
        sums.sort_by(|(a, low), (b, high)| {
            a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])).then(low.cmp(high))
        });
        sums.dedup_by_key(|(totals, _)| *totals);
        trees.push(sums);
    }
    let regret = |side: usize, total: f64| {
        (total + problem.weighing().leaves(side)) / units[side].divisor - problem.optima()[side]
    };
    trees[(1 << count) - 1].iter().map(|(totals, _)| [0, 1].map(|side| regret(side, totals[side]))).collect()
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
            let rules = Rules { misses: Misses::Leaf, max_level };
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
    }
}
