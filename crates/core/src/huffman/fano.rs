//! The Shannon–Fano code by Fano's method, which courses compare with Huffman's. Shannon's method gives other lengths.

use crate::sort::descending;
use crate::table::Units;

/// The lengths of Fano's code: sort the keys by weight, cut the list where the two parts weigh most nearly the same,
/// and do the same in each part. Of equally good cuts, it takes the one nearest to the middle of the list.
///
/// # Complexity
/// O(n log n) plus the sum of the lengths.
pub fn shannon_fano(weights: &[f64]) -> Vec<u32> {
    let weights = Units::of(weights).counts;
    let keys = descending(&weights);
    let mut lengths = vec![0; keys.len()];
    let mut parts = vec![(&keys[..], 0)];
    while let Some((part, depth)) = parts.pop() {
        match *part {
            [] => {}
            [key] => lengths[key] = u32::max(depth, 1),
            _ => {
                let (first, second) = part.split_at(best_cut(part, &weights));
                parts.extend([(first, depth + 1), (second, depth + 1)]);
            }
        }
    }
    lengths
}

/// The number of keys in the first part.
fn best_cut(keys: &[usize], weights: &[f64]) -> usize {
    let total: f64 = keys.iter().map(|&key| weights[key]).sum();
    let (mut before, mut best, mut least) = (0.0, 1, (f64::INFINITY, 0));
    for cut in 1..keys.len() {
        before += weights[keys[cut - 1]];
        // Without this, a lone key with weight would be sent deep by the keys that have none.
        if total > 0.0 && before == total {
            return best;
        }
        let imbalance = ((2.0 * before - total).abs(), (2 * cut).abs_diff(keys.len()));
        if imbalance < least {
            (best, least) = (cut, imbalance);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_cut_is_as_even_as_it_can_be() {
        assert_eq!(shannon_fano(&[6.0, 15.0, 7.0, 6.0, 5.0]), [2, 2, 2, 3, 3]);
        assert_eq!(shannon_fano(&[8.0, 4.0, 2.0, 1.0]), [1, 2, 3, 3]);
        assert_eq!(shannon_fano(&[1.0, 0.0, 0.0, 0.0, 0.0]), [1, 3, 3, 3, 3]);
        assert_eq!(shannon_fano(&[3.0]), [1]);
    }
}
