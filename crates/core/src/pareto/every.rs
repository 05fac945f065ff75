//! The points that every string with given counts of zeros and ones can reach.
//!
//! They form the upper envelope of all the strings' staircases. Most strings stay below the envelope
//! found so far, which a few central roots suffice to show, so only their short sides are solved, once
//! each. A string and its mirror image have the same staircase.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::stairs::{Arena, Counts, Cut, Stairs, corners};
use super::{FrontError, within};

/// The most zeros and ones together that [`every_string`] takes.
pub const MAX_EVERY: usize = 26;

/// An undominated point that every string reaches.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reached {
    /// Every string has a tree whose regrets are at most these.
    pub regret: [u32; 2],
    /// A string that allows no smaller 1-regret at this 0-regret.
    pub forced_by: String,
}

/// A string of up to 31 bits, the first key in the lowest.
#[derive(Debug, Clone, Copy)]
struct Word {
    bits: u32,
    length: usize,
}

impl Word {
    fn sides(self, root: usize) -> [Self; 2] {
        let left = Self { bits: self.bits & ((1 << root) - 1), length: root };
        [left, Self { bits: self.bits >> (root + 1), length: self.length - root - 1 }]
    }

    fn mirrored(self) -> u32 {
        self.bits.reverse_bits() >> (32 - self.length)
    }

    fn counts(self) -> Counts {
        let ones = self.bits.count_ones() as usize;
        Counts::new(self.length - ones, ones)
    }
}

struct Memo {
    arena: Arena,
    places: HashMap<u32, u32>,
    stairs: Vec<Stairs>,
}

impl Memo {
    /// Recurses at most [`MAX_EVERY`] deep.
    fn of(&mut self, word: Word) -> Stairs {
        if word.length == 0 {
            return Stairs::EMPTY;
        }
        let name = word.bits.min(word.mirrored()) | 1 << word.length;
        if let Some(&place) = self.places.get(&name) {
            return self.stairs[place as usize];
        }
        let sides =
            (0..word.length).map(|root| <(Stairs, Stairs)>::from(word.sides(root).map(|side| self.of(side))));
        let (lefts, rights): (Vec<Stairs>, Vec<Stairs>) = sides.collect();
        let stairs = self.arena.combine(&word.counts(), &lefts, &rights);
        self.places.insert(name, self.stairs.len() as u32);
        self.stairs.push(stairs);
        stairs
    }

    /// Whether the string reaches all of `points`, of which there are at most 64.
    fn reaches(&mut self, word: Word, counts: &Counts, roots: &[usize], points: &[[u32; 2]]) -> bool {
        let mut left = u64::MAX >> (64 - points.len());
        roots.iter().any(|&root| {
            let sides = word.sides(root).map(|side| self.of(side));
            let cut = Cut::new(counts, &sides[0], &sides[1]);
            for (index, &[alpha, beta]) in points.iter().enumerate() {
                if left >> index & 1 == 1 && self.arena.allows(&cut, alpha as usize, beta as i16) {
                    left ^= 1 << index;
                }
            }
            left == 0
        })
    }
}

/// The undominated points that every string of `zeros` zeros and `ones` ones reaches, ascending.
///
/// ```
/// let front = robust_trees::pareto::every_string(3, 3)?;
/// assert!(front.iter().any(|point| point.regret == [2, 3]));
/// # Ok::<(), robust_trees::pareto::FrontError>(())
/// ```
///
/// # Errors
/// When there are more than [`MAX_EVERY`] keys.
pub fn every_string(zeros: usize, ones: usize) -> Result<Vec<Reached>, FrontError> {
    every_string_with_progress(zeros, ones, |_| ())
}

/// As [`every_string`], telling `progress` the share of the strings that is done.
pub(crate) fn every_string_with_progress(
    zeros: usize,
    ones: usize,
    mut progress: impl FnMut(f64),
) -> Result<Vec<Reached>, FrontError> {
    let length = zeros.saturating_add(ones);
    within(length, MAX_EVERY)?;
    let mut word = Word { bits: (1 << ones) - 1, length };
    let mut envelope = vec![(0, word)];
    let mut points = vec![[0, 0]];
    let mut memo = Memo { arena: Arena::new(), places: HashMap::new(), stairs: Vec::new() };
    let mut roots: Vec<usize> = (0..length).collect();
    roots.sort_by_key(|root| (2 * root + 1).abs_diff(length));
    let (counts, total) =
        (word.counts(), (0..ones).fold(1, |ways, taken| ways * (length - taken) / (taken + 1)));
    for done in (0..total).filter(|_| zeros > 0 && ones > 0) {
        if done % 4096 == 0 {
            progress(done as f64 / total as f64);
        }
        if word.bits <= word.mirrored() && !memo.reaches(word, &counts, &roots, &points) {
            let stairs = memo.of(word);
            let steps = memo.arena.steps(&stairs);
            envelope.resize(envelope.len().max(steps.len()), (0, word));
            for (worst, &beta) in
                envelope.iter_mut().zip(steps).filter(|(worst, beta)| **beta as u32 >= worst.0)
            {
                *worst = (beta as u32, word);
            }
            points = corners(&envelope.iter().map(|worst| worst.0).collect::<Vec<_>>());
        }
        // The next larger number with as many ones.
        let carried = word.bits + (word.bits & word.bits.wrapping_neg());
        word.bits = carried | (word.bits ^ carried) >> (word.bits.trailing_zeros() + 2);
    }
    let reached = |regret: [u32; 2]| {
        let word = envelope[regret[0] as usize].1;
        Reached {
            regret,
            forced_by: (0..length).map(|key| ['0', '1'][(word.bits >> key & 1) as usize]).collect(),
        }
    };
    Ok(points.into_iter().map(reached).collect())
}
