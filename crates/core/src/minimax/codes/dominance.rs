//! Which keys weigh at least as much as others in every row.
//!
//! Swapping lengths shows that some best code gives the heavier of two such keys a codeword that is no longer.

use std::cell::OnceCell;

use crate::minimax::rows::Rows;

pub(super) struct Dominance<'a> {
    rows: &'a Rows,
    /// The fraction of a key's weight that may be overlooked in each row. Anything but 0 loses codes.
    leeway: f64,
    /// Each key's weight in some mixture.
    mixed: Vec<f64>,
    /// For each key, a bit for each key that outweighs it, and for each that it outweighs.
    related: Vec<[OnceCell<Vec<u64>>; 2]>,
}

impl<'a> Dominance<'a> {
    /// Among the first keys, which have these weights in some mixture.
    pub fn new(rows: &'a Rows, mixed: &[f64], leeway: f64) -> Self {
        Self { rows, leeway, mixed: mixed.to_vec(), related: vec![Default::default(); mixed.len()] }
    }

    /// Of equal keys, the earlier is the heavier.
    pub fn outweighs(&self, heavy: usize, light: usize) -> bool {
        let (a, b) = (self.rows.of(heavy), self.rows.of(light));
        if self.leeway == 0.0 {
            return a.iter().zip(b).all(|(a, b)| a >= b) && (heavy < light || a != b);
        }
        (self.mixed[heavy], light) > (self.mixed[light], heavy) && {
            let overlooked = self.leeway * b.iter().sum::<f64>();
            a.iter().zip(b).all(|(a, b)| a + overlooked >= *b)
        }
    }

    /// The keys that are `lighter` than this one, or else those that are heavier.
    pub fn of(&self, key: usize, lighter: bool) -> impl Iterator<Item = usize> {
        let words = self.related[key][usize::from(lighter)].get_or_init(|| {
            let mut words = vec![0; self.related.len().div_ceil(64)];
            for other in 0..self.related.len() {
                let (heavy, light) = if lighter { (key, other) } else { (other, key) };
                words[other / 64] |= u64::from(self.outweighs(heavy, light)) << (other % 64);
            }
            words
        });
        words.iter().enumerate().flat_map(|(at, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| 64 * at + rest.trailing_zeros() as usize)
        })
    }
}
