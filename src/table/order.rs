//! The order of keys in a search tree.

use std::cmp::Ordering;

use super::without_accents;
use crate::sorting::Arrange;

/// The positions of `keys`, least key first.
///
/// Numbers come first, by value. Text follows, ignoring case and accents. Keys that still tie go
/// by code point, so the order does not depend on how they were listed.
pub(crate) fn key_order(keys: &[impl AsRef<str>]) -> Vec<usize> {
    let ranks: Vec<Rank> = keys.iter().map(|key| Rank::of(key.as_ref())).collect();
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.arrange_by(|&a, &b| ranks[a].compare(&ranks[b]));
    order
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
    }
}
