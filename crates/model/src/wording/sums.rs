//! Weights as they were typed, and sums of them that add up.

use robust_trees_core::metric::cost;
use robust_trees_core::table::{Units, format_weight};

use super::words::short;

/// The most characters of a number on a card or beside a node, unless rounding would not shorten it.
const MOST_IN_BRIEF: usize = 10;
/// Nobody can see how large a longer fraction is.
const MOST_IN_A_FRACTION: usize = 7;

/// A weight, or a sum of multiples of weights. It is written exactly, or else says that it is rounded.
#[derive(Debug, Clone, PartialEq)]
pub struct Total {
    pub value: f64,
    exact: Option<String>,
}

impl Total {
    pub fn of_weight(weight: f64) -> Self {
        Self { value: weight, exact: Some(format_weight(weight)) }
    }

    /// `count` is a sum of multiples of the units' counts.
    pub fn of_count(units: &Units, count: f64) -> Self {
        Self { value: count / units.divisor, exact: units.written(count) }
    }

    /// Weight × level, added up.
    pub fn of_levels(units: &Units, levels: &[u32]) -> Self {
        Self::of_count(units, cost(&units.counts, levels))
    }

    /// "=" or "≈", and the number that follows it in an equation.
    pub fn as_result(&self) -> (&'static str, String) {
        let is_readable = |exact: &String| !exact.contains('/') || exact.len() <= MOST_IN_A_FRACTION;
        self.exact.clone().filter(is_readable).map_or_else(|| ("≈", self.nearest()), |exact| ("=", exact))
    }

    /// Such as "= 16/9".
    pub fn equals(&self) -> String {
        let (sign, number) = self.as_result();
        format!("{sign} {number}")
    }

    /// With all its digits, as a term of a sum must be.
    pub fn in_full(&self) -> String {
        self.exact.clone().unwrap_or_else(|| self.rounded())
    }

    /// For a place with little room.
    pub fn in_brief(&self) -> String {
        let room = MOST_IN_BRIEF.max(short(self.value).len());
        self.exact.clone().filter(|exact| exact.len() <= room).unwrap_or_else(|| self.rounded())
    }

    /// The same but never a fraction, since two of those are hard to compare.
    pub fn in_decimals(&self) -> String {
        Some(self.in_brief()).filter(|text| !text.contains('/')).unwrap_or_else(|| self.rounded())
    }

    /// For a sentence.
    pub fn in_words(&self) -> String {
        self.in_decimals().replace('≈', "about ")
    }

    fn rounded(&self) -> String {
        format!("≈{}", self.nearest())
    }

    /// The rounded value. From 1,000 on it keeps seven digits, so that 1234.5 × 2 + 1/3 is 2469.333 and not 2469.
    fn nearest(&self) -> String {
        match self.value {
            1e3..1e7 => format!("{:.6e}", self.value).parse().unwrap_or(self.value).to_string(),
            other => short(other),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn total(weights: &[f64]) -> Total {
        Total::of_levels(&Units::of(weights), &[2, 1, 2])
    }

    #[test]
    fn a_total_is_exact_or_says_that_it_is_not() {
        assert_eq!(total(&[1234.5, 2345.5, 1000.25]).equals(), "= 6815");
        assert_eq!(total(&[1e-5, 2e-5, 1.5e-5]).in_words(), "0.00007");
        let ninths = total(&[4.0 / 9.0, 2.0 / 9.0, 1.0 / 3.0]);
        assert_eq!(
            [ninths.equals(), ninths.in_decimals(), ninths.in_words()],
            ["= 16/9", "≈1.778", "about 1.778"]
        );
        assert_eq!(total(&[1e-40, 1.0, 0.0]).equals(), "≈ 1");
        assert_eq!(total(&[0.0625, 17397.5, 1.0 / 3.0]).equals(), "≈ 17398.29");
    }

    #[test]
    fn a_weight_keeps_its_digits_where_there_is_room() {
        assert_eq!(Total::of_weight(0.0625).in_brief(), "0.0625");
        let long = Total::of_weight(0.081_671_234_5);
        assert_eq!([long.in_full(), long.in_brief()], ["0.0816712345", "≈0.082"]);
    }
}
