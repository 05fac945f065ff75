//! Larmore and Hirschberg's package-merge: an optimal code with a limit on length, in O(n · limit).

use super::{Base, huffman};
use crate::sort::{ascending, ascending_later_first};

/// The lengths of a code of least cost with no codeword above `limit`, which leaves room for all keys.
/// Where Huffman's code meets the limit, it is that one.
pub(crate) fn limited_lengths(weights: &[f64], base: Base, limit: u32) -> Vec<u32> {
    let free = huffman(weights, base, &mut ()).lengths();
    if free.iter().all(|&length| length <= limit) {
        return free;
    }
    // The dummies come last, so they are the deepest among keys of weight 0.
    let mut lengths =
        package_merge(&[weights, &vec![0.0; base.dummies(weights.len())]].concat(), base.get(), limit);
    lengths.truncate(weights.len());
    lengths
}

/// Each key has one coin on each level, and its length is the number of its coins that are spent. A package holds
/// `base` items, and the keys fill a tree in that base exactly.
fn package_merge(weights: &[f64], base: usize, limit: u32) -> Vec<u32> {
    let keys = ascending_later_first(weights);
    // For each level from the deepest up: its items, lightest first, as whether each is a key's coin.
    let mut levels: Vec<Vec<bool>> = Vec::new();
    let mut packages: Vec<f64> = Vec::new();
    for _ in 0..limit {
        let items: Vec<f64> = keys.iter().map(|&key| weights[key]).chain(packages).collect();
        // A stable sort merges the two runs in linear time, and puts a coin before a package as heavy.
        let order = ascending(items.iter().copied());
        packages =
            order.chunks_exact(base).map(|package| package.iter().map(|&item| items[item]).sum()).collect();
        levels.push(order.into_iter().map(|item| item < keys.len()).collect());
    }
    let mut lengths = vec![0; weights.len()];
    let mut spent = base * (weights.len() - 1) / (base - 1);
    for level in levels.iter().rev() {
        let coins = level[..spent].iter().filter(|&&is_coin| is_coin).count();
        keys[..coins].iter().for_each(|&key| lengths[key] += 1);
        spent = base * (spent - coins);
    }
    lengths
}
