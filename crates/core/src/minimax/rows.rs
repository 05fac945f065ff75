//! What a search works on: linear functions of the levels, and caps that they must meet.

use super::kraft::Kraft;
use crate::bst::SearchTree;
use crate::huffman::{balanced_depths, use_spare_room};
use crate::problem::{Shape, TreeKind};

/// A bound must pass a cap by this much before it counts. Rows are scaled so that totals are about 1,
/// which leaves rounding errors well below it.
pub(crate) const MARGIN: f64 = 1e-12;

/// What a search is after: trees whose total in each row is at most that row's cap.
pub(crate) trait Goal {
    /// The caps. They may fall during a search, and never rise.
    fn caps(&self) -> &[f64];
    /// Whether a tree with these totals is worth building and handing to [`Goal::take`].
    fn wants(&self, totals: &[f64]) -> bool;
    /// Receives a tree on the searched keys.
    fn take(&mut self, levels: &[u32]);
    /// Counts a step, and says whether the search may make it.
    fn go_on(&mut self) -> bool;
    /// Is told of work that was done, in units of about one multiplication.
    fn spend(&mut self, _work: usize) {}
}

/// Rows of weights over the keys that need searching.
///
/// A key whose weight is zero in every row only makes ties. A search tree loses nothing by hanging
/// such keys below all others, so they are left out; in a code they share one subtree, so the first
/// of them stands for all. With gaps or a limit on depth neither holds, and all keys are searched.
/// In a code, those without weight come last. Where they are dropped, they are never searched.
#[derive(Debug, Clone)]
pub(crate) struct Rows {
    /// The trees on the searched keys.
    shape: Shape,
    width: usize,
    /// `width` weights for each searched key, and then for each gap.
    weights: Vec<f64>,
    searched: Vec<usize>,
    /// The keys that are left out or stood for.
    weightless: Vec<usize>,
    /// Whether those keys get no codeword.
    are_dropped: bool,
    kraft: Kraft,
}

impl Rows {
    /// Each row has a weight for each of the shape's slots.
    pub fn new(shape: Shape, rows: &[Vec<f64>]) -> Self {
        let (mut searched, mut weightless): (Vec<usize>, Vec<usize>) =
            (0..shape.keys).partition(|&key| rows.iter().any(|row| row[key] > 0.0));
        match (shape.kind, shape.has_gaps || shape.limit.is_some()) {
            _ if shape.dropped > 0 => {}
            (TreeKind::Bst, false) => {}
            (TreeKind::Huffman, false) => searched.extend(weightless.first()),
            (TreeKind::Bst, true) => {
                searched = (0..shape.keys).collect();
                weightless.clear();
            }
            (TreeKind::Huffman, true) => searched.append(&mut weightless),
        }
        let slots = searched.iter().copied().chain(shape.keys..rows[0].len());
        let weights = slots.flat_map(|slot| rows.iter().map(move |row| row[slot])).collect();
        Self {
            shape: Shape { keys: searched.len(), dropped: 0, ..shape },
            are_dropped: shape.dropped > 0,
            kraft: Kraft::new(shape.base, shape.keys + 1),
            width: rows.len(),
            weights,
            searched,
            weightless,
        }
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    #[inline]
    pub fn kraft(&self) -> &Kraft {
        &self.kraft
    }

    /// The number of rows.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of searched keys.
    pub fn key_count(&self) -> usize {
        self.searched.len()
    }

    /// A searched key's weight in each row.
    #[inline]
    pub fn of(&self, key: usize) -> &[f64] {
        &self.weights[key * self.width..][..self.width]
    }

    /// A gap's weight in each row, or nothing if there are no gaps.
    #[inline]
    pub fn of_gap(&self, gap: usize) -> &[f64] {
        if self.shape.has_gaps { self.of(self.key_count() + gap) } else { &[] }
    }

    /// The best tree on the searched keys for a mixture of the rows.
    pub fn optimal_levels(&self, mixture: &[f64]) -> Vec<u32> {
        self.shape.optimal_levels(&self.mixed(mixture))
    }

    /// Each slot's weight in a mixture of the rows.
    pub fn mixed(&self, mixture: &[f64]) -> Vec<f64> {
        self.weights.chunks_exact(self.width).map(|weights| dot(weights, mixture)).collect()
    }

    /// Each row's total for a tree on the searched keys.
    pub fn totals(&self, levels: &[u32]) -> Vec<f64> {
        let mut totals = vec![0.0; self.width];
        for (slot, depth) in self.shape.depths(levels).into_iter().enumerate() {
            add(&mut totals, f64::from(depth), self.of(slot));
        }
        totals
    }

    /// Each row's total for a tree on all keys.
    pub fn totals_of_whole(&self, levels: &[u32]) -> Vec<f64> {
        self.totals(&self.of_searched(levels))
    }

    /// The searched keys' levels in a tree on all keys.
    pub fn of_searched(&self, levels: &[u32]) -> Vec<u32> {
        self.searched.iter().map(|&key| levels[key]).collect()
    }

    /// Adds the keys without weight to a tree on the searched keys, as balanced subtrees or with the length 0.
    pub fn whole(&self, levels: &[u32]) -> Vec<u32> {
        let unplaced = if self.are_dropped { 0 } else { u32::MAX };
        let mut whole = vec![unplaced; self.weightless.len() + self.searched.len()];
        for (&key, &level) in self.searched.iter().zip(levels) {
            whole[key] = level;
        }
        if self.weightless.is_empty() || self.are_dropped {
            return whole;
        }
        if self.shape.kind == TreeKind::Bst {
            let rank = |keys: &std::ops::Range<usize>, key: usize| {
                (whole[key], key.abs_diff(keys.start.midpoint(keys.end)))
            };
            let tree = SearchTree::from_roots(whole.len(), |keys, _| {
                keys.clone().min_by_key(|&key| rank(&keys, key)).unwrap_or(keys.start)
            });
            return tree.levels().to_vec();
        }
        whole.pop();
        let above = whole[self.weightless[0]];
        for (&key, below) in
            self.weightless.iter().zip(balanced_depths(self.weightless.len(), self.shape.base))
        {
            whole[key] = above + below;
        }
        use_spare_room(&mut whole, self.shape.base);
        whole
    }
}

/// The inner product, summed in two lanes so that it compiles to SIMD with the same result everywhere.
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_pairs, a_rest), (b_pairs, b_rest)) = (a.as_chunks::<2>(), b[..a.len()].as_chunks::<2>());
    let mut sums = [0.0; 2];
    for (a, b) in a_pairs.iter().zip(b_pairs) {
        sums = [sums[0] + a[0] * b[0], sums[1] + a[1] * b[1]];
    }
    sums[0] + sums[1] + a_rest.first().zip(b_rest.first()).map_or(0.0, |(a, b)| a * b)
}

/// `sum += factor · terms`.
#[inline]
pub(crate) fn add(sum: &mut [f64], factor: f64, terms: &[f64]) {
    for (sum, term) in sum.iter_mut().zip(terms) {
        *sum += factor * term;
    }
}

/// How much each row counts when branches are compared. One that the mixture leaves out may yet come to bind.
pub(super) fn emphasis(mixture: &[f64]) -> Vec<f64> {
    mixture.iter().map(|share| share + 0.2 / mixture.len() as f64).collect()
}
