//! The order of keys in a search tree.

use std::cmp::Ordering;

use super::without_accents;

/// The positions of `keys`, least key first.
///
/// Numbers come first, by value. Text follows, ignoring case and accents. Keys that still tie go
/// by code point, so the order does not depend on how they were listed.
pub fn key_order(keys: &[impl AsRef<str>]) -> Vec<usize> {
    let ranks: Vec<Rank> = keys.iter().map(|key| Rank::of(key.as_ref())).collect();
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by(|&a, &b| ranks[a].compare(&ranks[b]));
    order
}

/// As [`key_order`], but the keys between two that are kept stay as listed. For a few kept keys it takes linear time.
pub fn order_around(keys: &[String], is_kept: &[bool]) -> Vec<usize> {
    let ranked = |key: usize| (Rank::of(&keys[key]), key);
    let mut kept: Vec<(Rank, usize)> = (0..keys.len()).filter(|&key| is_kept[key]).map(ranked).collect();
    kept.sort_by(|a, b| a.0.compare(&b.0));
    let mut gaps = vec![Vec::new(); kept.len() + 1];
    for (rank, key) in (0..keys.len()).filter(|&key| !is_kept[key]).map(ranked) {
        gaps[kept.partition_point(|kept| kept.0.compare(&rank).is_lt())].push(key);
    }
    gaps.iter_mut().zip(&kept).for_each(|(gap, kept)| gap.push(kept.1));
    gaps.concat()
}

struct Rank<'a> {
    /// Infinite for text.
    number: f64,
    folded: String,
    key: &'a str,
}

impl<'a> Rank<'a> {
    fn of(key: &'a str) -> Self {
        let number = key.trim().replace('−', "-").parse::<f64>().ok().filter(|value| value.is_finite());
        let folded = without_accents(&key.to_lowercase());
        Self { number: number.unwrap_or(f64::INFINITY), folded, key }
    }

    fn compare(&self, other: &Self) -> Ordering {
        // Whole numbers past 2⁵³ round to the same value; the shorter one is the smaller.
        let digits = |rank: &Self| if rank.number.is_finite() { rank.key.len() } else { 0 };
        (self.number.total_cmp(&other.number))
            .then_with(|| digits(self).cmp(&digits(other)))
            .then_with(|| self.folded.cmp(&other.folded))
            .then_with(|| self.key.cmp(other.key))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_then_text_without_case_or_accents() {
        let sorted = [
            "-3", "2.5", "9", "10", "", " ", "Aalborg", "Ærø", "Århus", "E", "e", "é", "inf", "Køge",
            "Kolding", "NaN", "🌳",
        ];
        let reversed: Vec<_> = sorted.iter().rev().collect();
        let order: Vec<_> = key_order(&reversed).into_iter().map(|i| *reversed[i]).collect();
        assert_eq!(order, sorted);
        let keys: Vec<String> = reversed.iter().map(|key| (**key).to_owned()).collect();
        let is_kept: Vec<bool> = keys.iter().map(|key| ["9", "é", "Køge"].contains(&key.as_str())).collect();
        assert_eq!(order_around(&keys, &is_kept), [15, 16, 14, 6, 7, 8, 9, 10, 11, 12, 13, 5, 4, 3, 0, 1, 2]);
    }
}
