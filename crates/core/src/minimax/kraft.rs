//! The terms of Kraft's inequality: in base d, a codeword of length l takes d^−l of the code space.
//!
//! Unless d is a power of two, a term is not exact as an `f64`. So whatever adds terms up does so in whole numbers.

use crate::huffman::Base;

/// The most for the whole code space. The terms of 5,000 keys then add up within an `i128`.
const MOST_SPACE: i128 = 1 << 114;
/// A whole term below this is written as 1. A table has fewer keys than this, so all those 1s together are less than
/// any exact term.
const LEAST_EXACT: i128 = 1 << 14;

#[derive(Debug, Clone)]
pub(crate) struct Kraft {
    /// By length, for as long as they are above 0.
    terms: Vec<f64>,
    /// By length, for as long as they are exact. The first is the whole space.
    whole_terms: Vec<i128>,
    base: f64,
    /// The part of the space that the whole number 1 stands for.
    unit: f64,
}

impl Kraft {
    /// For lengths up to `longest`.
    pub fn new(base: Base, longest: usize) -> Self {
        let (whole_base, base) = (base.get() as i128, base.get() as f64);
        let mut whole_terms = vec![1];
        while whole_terms[whole_terms.len() - 1] * whole_base <= MOST_SPACE {
            whole_terms.push(whole_terms[whole_terms.len() - 1] * whole_base);
        }
        whole_terms.retain(|&term| term >= LEAST_EXACT);
        whole_terms.reverse();
        let powers = std::iter::successors(Some(1.0), |power| Some(power * base)).take(longest + 1);
        let terms = powers.map(f64::recip).take_while(|term| term.is_normal()).collect();
        Self { terms, unit: (whole_terms[0] as f64).recip(), whole_terms, base }
    }

    /// d^−length, or 0 where that is too small for an `f64`.
    #[inline]
    pub fn term(&self, length: u16) -> f64 {
        self.terms.get(usize::from(length)).copied().unwrap_or(0.0)
    }

    /// The space that a codeword frees when it grows by one digit to this length: (d − 1) · d^−length.
    #[inline]
    pub fn freed_at(&self, length: u16) -> f64 {
        (self.base - 1.0) * self.term(length)
    }

    /// The term as a whole number, or 1 for a very long codeword. Such codewords therefore count as fitting if the
    /// others leave any room at all, and as not fitting if the others fill the space exactly.
    #[inline]
    pub fn whole_term(&self, length: u16) -> i128 {
        self.whole_terms.get(usize::from(length)).copied().unwrap_or(1)
    }

    /// What is left of the code space beside `count` codewords of one length, as a whole number.
    pub fn left_by(&self, count: usize, length: u16) -> i128 {
        self.whole_terms[0] - count as i128 * self.whole_term(length)
    }

    /// A sum of whole terms, as a part of the code space.
    #[inline]
    pub fn part(&self, whole: i128) -> f64 {
        whole as f64 * self.unit
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::MAX_KEYS;

    #[test]
    fn very_long_codewords_overfill_only_a_full_space() {
        for base in 2..=16 {
            let kraft = Kraft::new(Base::new(base).unwrap(), 400);
            let least_exact = kraft.whole_terms[kraft.whole_terms.len() - 1];
            assert!(MAX_KEYS as i128 * kraft.whole_term(400) < least_exact);
            assert!(kraft.left_by(base as usize, 1) == 0 && kraft.whole_term(400) > 0);
            assert!(kraft.part(least_exact) * (MAX_KEYS as f64) < 1e-20);
        }
    }

    #[test]
    fn a_longer_codeword_frees_the_difference_of_the_terms() {
        let kraft = Kraft::new(Base::new(3).unwrap(), 9);
        assert!((kraft.freed_at(2) - (1.0 / 3.0 - 1.0 / 9.0)).abs() < 1e-16);
        assert!((kraft.part(kraft.whole_term(2)) - 1.0 / 9.0).abs() < 1e-16);
    }
}
