//! The paper's recurrence for f(s, α), one string at a time.
//!
//! f(s, ·) is a staircase, and a root's share in it is the min-plus convolution of its sides' staircases.
//! Few roots improve any step. So each staircase also keeps its least value of pα + qβ in sixteen
//! directions (p, q). These add up under a root, which tells in one SIMD comparison whether the root
//! could get below a step, and only then is the convolution worked out, at that step alone.

use wide::{i16x8, i16x16};

use super::opt;

/// Above every regret on 400 keys, and small enough that no sum here overflows.
const NONE: i16 = 4_000;
const LANES: usize = 8;
/// Lanes 0 and 1 are the two axes, so under a root they hold its two losses.
const P: i16x16 = i16x16::from_array([1, 0, 1, 2, 1, 6, 1, 3, 1, 3, 2, 4, 1, 4, 3, 5]);
const Q: i16x16 = i16x16::from_array([0, 1, 1, 1, 2, 1, 6, 1, 3, 2, 3, 1, 4, 3, 4, 5]);

fn weighed(alpha: i16, beta: i16) -> i16x16 {
    P * i16x16::splat(alpha) + Q * i16x16::splat(beta)
}

fn reaches(least: i16x16, point: i16x16) -> bool {
    !least.simd_gt(point).any()
}

/// The staircase of one string, whose steps are in an [`Arena`].
#[derive(Debug, Clone, Copy)]
pub(super) struct Stairs {
    /// In each direction, the least weighed sum of the two groups' total levels. It may wrap around.
    totals: i16x16,
    start: u32,
    /// α*, the last α.
    last: u16,
}

impl Stairs {
    /// The empty string's.
    pub const EMPTY: Self = Self { totals: i16x16::from_array([0; 16]), start: 0, last: 0 };
}

/// What a string's counts of zeros and ones add to its sides' totals to give regrets.
#[derive(Debug, Clone, Copy)]
pub(super) struct Counts {
    to_regret: i16x16,
    optimum: i16x16,
}

impl Counts {
    pub fn new(zeros: usize, ones: usize) -> Self {
        let optimum = weighed(opt(zeros) as i16, opt(ones) as i16);
        Self { to_regret: weighed(zeros as i16, ones as i16) - optimum, optimum }
    }
}

/// A string cut at one root.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cut<'a> {
    /// The least weighed regret in each direction.
    least: i16x16,
    left: &'a Stairs,
    right: &'a Stairs,
}

impl<'a> Cut<'a> {
    #[inline]
    pub fn new(counts: &Counts, left: &'a Stairs, right: &'a Stairs) -> Self {
        Self { least: left.totals + right.totals + counts.to_regret, left, right }
    }

    #[inline]
    fn losses(&self) -> (usize, i16) {
        let least = self.least.as_array();
        (least[0] as usize, least[1])
    }
}

#[derive(Debug)]
pub(super) struct Arena {
    /// For each staircase: its steps, padding, its steps backwards, and padding again.
    cells: Vec<i16>,
    steps: Vec<i16>,
    /// The places just below the corners of `steps` that some root might reach.
    gaps: Vec<(usize, i16x16)>,
}

impl Arena {
    pub fn new() -> Self {
        let mut arena = Self { cells: Vec::new(), steps: vec![0], gaps: Vec::new() };
        arena.store();
        arena
    }

    fn store(&mut self) {
        self.cells.extend_from_slice(&self.steps);
        self.cells.extend_from_slice(&[NONE; LANES - 1]);
        self.cells.extend(self.steps.iter().rev());
        self.cells.extend_from_slice(&[NONE; LANES - 1]);
    }

    /// f(s, α) for α from 0 to α*.
    pub fn steps(&self, stairs: &Stairs) -> &[i16] {
        &self.cells[stairs.start as usize..][..=usize::from(stairs.last)]
    }

    /// The least 1-regret under this root with 0-regret at most `alpha`.
    #[inline]
    fn least(&self, cut: &Cut, alpha: usize) -> i16 {
        let ((loss, other_loss), left_last, right_last) =
            (cut.losses(), usize::from(cut.left.last), usize::from(cut.right.last));
        let Some(shared) = alpha.checked_sub(loss) else { return NONE };
        if shared >= left_last + right_last {
            return other_loss;
        }
        let from = shared.saturating_sub(right_last);
        let length = (shared.min(left_last) - from + 1).next_multiple_of(LANES);
        let left = &self.cells[cut.left.start as usize + from..][..length];
        let backwards = cut.right.start as usize + right_last + LANES;
        let right = &self.cells[backwards + right_last + from - shared..][..length];
        let pairs = left.as_chunks().0.iter().zip(right.as_chunks().0);
        let sums = pairs.map(|(&left, &right)| i16x8::from_array(left) + i16x8::from_array(right));
        sums.fold(i16x8::splat(NONE), i16x8::min).reduce_min() + other_loss
    }

    /// Whether some tree with this root has regrets of at most `alpha` and `beta`.
    #[inline]
    pub fn allows(&self, cut: &Cut, alpha: usize, beta: i16) -> bool {
        reaches(cut.least, weighed(alpha as i16, beta)) && self.least(cut, alpha) <= beta
    }

    /// The undominated points under this root.
    pub fn corners_under(&self, cut: &Cut) -> Vec<[u32; 2]> {
        let last = cut.losses().0 + usize::from(cut.left.last + cut.right.last);
        let steps: Vec<u32> = (0..=last).map(|alpha| self.least(cut, alpha) as u32).collect();
        corners(&steps).into_iter().filter(|point| point[1] < NONE as u32).collect()
    }

    /// How the two sides best share a 0-regret of `alpha`, which is at least the root's loss.
    pub fn shares(&self, cut: &Cut, alpha: usize) -> [usize; 2] {
        let (left, right) = (self.steps(cut.left), self.steps(cut.right));
        let shared = alpha - cut.losses().0;
        let options =
            (0..left.len().min(shared + 1)).map(|first| [first, (shared - first).min(right.len() - 1)]);
        options.min_by_key(|&[first, second]| left[first] + right[second]).unwrap_or_default()
    }

    /// The staircase of a string, from those to the left and to the right of each root.
    pub fn combine(&mut self, counts: &Counts, lefts: &[Stairs], rights: &[Stairs]) -> Stairs {
        let cut = |root: usize| Cut::new(counts, &lefts[root], &rights[root]);
        let (mut least, mut best, mut last) = (i16x16::splat(i16::MAX), i16x16::splat(0), usize::MAX);
        for root in 0..lefts.len() {
            let cut = cut(root);
            best = least.simd_gt(cut.least).select(i16x16::splat(root as i16), best);
            least = least.min(cut.least);
            if let (loss, 0) = cut.losses() {
                last = last.min(loss + usize::from(cut.left.last + cut.right.last));
            }
        }
        self.steps.clear();
        self.steps.resize(last, NONE);
        self.steps.push(0);
        self.find_gaps(least);
        let promising = [2, 5, 6, 3, 4].map(|lane| best.as_array()[lane] as usize);
        for root in promising.into_iter().chain(0..lefts.len()) {
            if self.gaps.is_empty() {
                break;
            }
            if self.lower(&cut(root)) {
                self.find_gaps(least);
            }
        }
        let start = self.cells.len() as u32;
        self.store();
        Stairs { totals: least + counts.optimum, start, last: last as u16 }
    }

    fn find_gaps(&mut self, least: i16x16) {
        self.gaps.clear();
        for (alpha, pair) in self.steps.windows(2).enumerate().rev().filter(|(_, pair)| pair[0] > pair[1]) {
            let point = weighed(alpha as i16, pair[0] - 1);
            if reaches(least, point) {
                self.gaps.push((alpha, point));
            }
        }
    }

    /// Lowers the steps wherever this root gets below them, and says whether it did.
    #[inline]
    fn lower(&mut self, cut: &Cut) -> bool {
        let mut done_from = usize::MAX;
        for &(corner, point) in &self.gaps {
            if reaches(cut.least, point) && corner < done_from {
                if cut.left.last == 0 || cut.right.last == 0 {
                    return self.lower_by_one_side(cut);
                }
                for alpha in (0..=corner).rev() {
                    let beta = self.least(cut, alpha);
                    if beta >= self.steps[alpha] {
                        break;
                    }
                    (self.steps[alpha], done_from) = (beta, alpha);
                }
            }
        }
        done_from != usize::MAX
    }

    /// The same where one side has no regret to trade, as in long runs of one digit. The convolution
    /// is then the other side's staircase, shifted.
    fn lower_by_one_side(&mut self, cut: &Cut) -> bool {
        let (side, (loss, other_loss)) =
            (if cut.left.last == 0 { cut.right } else { cut.left }, cut.losses());
        let side = &self.cells[side.start as usize..][..=usize::from(side.last)];
        let steps = &mut self.steps[loss..];
        let (along, beyond) = steps.split_at_mut(side.len().min(steps.len()));
        let mut lowered = 0;
        for (step, beta) in along.iter_mut().zip(side) {
            let lower = (*step).min(beta + other_loss);
            lowered |= lower ^ *step;
            *step = lower;
        }
        for step in beyond.iter_mut().take_while(|step| **step > other_loss) {
            (*step, lowered) = (other_loss, 1);
        }
        lowered != 0
    }
}

/// The undominated points of a staircase.
pub fn corners(steps: &[u32]) -> Vec<[u32; 2]> {
    let is_corner = |&alpha: &usize| alpha == 0 || steps[alpha] < steps[alpha - 1];
    (0..steps.len()).filter(is_corner).map(|alpha| [alpha as u32, steps[alpha]]).collect()
}
