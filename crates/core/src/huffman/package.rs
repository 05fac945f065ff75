//! Larmore and Hirschberg's package-merge: an optimal code with a limit on length, in O(n · limit).

use super::{Base, huffman};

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
    let mut keys: Vec<usize> = (0..weights.len()).collect();
    keys.sort_by(|&a, &b| weights[a].total_cmp(&weights[b]).then(b.cmp(&a)));
    // For each level from the deepest up: its items, lightest first, as whether each is a key's coin.
    let mut levels: Vec<Vec<bool>> = Vec::new();
    let mut packages: Vec<(f64, bool)> = Vec::new();
    for _ in 0..limit {
        let mut items: Vec<(f64, bool)> =
            keys.iter().map(|&key| (weights[key], true)).chain(packages).collect();
        // A stable sort merges the two runs in linear time, and puts a coin before a package as heavy.
        items.sort_by(|a, b| a.0.total_cmp(&b.0));
        packages = items
            .chunks_exact(base)
            .map(|package| (package.iter().map(|item| item.0).sum(), false))
            .collect();
        levels.push(items.into_iter().map(|(_, is_coin)| is_coin).collect());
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
