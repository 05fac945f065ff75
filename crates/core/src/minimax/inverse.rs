//! The inverse of a simplex basis, for linear programs with one row for each scenario and one more.
//!
//! The programs only propose mixtures. Every bound is worked out afresh from its mixture, so
//! rounding here can slow a search and cannot make it wrong.

use super::rows::{add, dot};

#[derive(Debug, Clone)]
pub(crate) struct Inverse {
    size: usize,
    cells: Vec<f64>,
}

impl Inverse {
    pub fn identity(size: usize) -> Self {
        let mut cells = vec![0.0; size * size];
        cells.iter_mut().step_by(size + 1).for_each(|cell| *cell = 1.0);
        Self { size, cells }
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[f64] {
        &self.cells[row * self.size..][..self.size]
    }

    /// Writes the inverse times `column` to `product`.
    pub fn times(&self, column: &[f64], product: &mut Vec<f64>) {
        product.clear();
        product.extend(self.cells.chunks_exact(self.size).map(|row| dot(row, column)));
    }

    /// Puts a column in the basis at `row`, given its `product` with the inverse.
    pub fn pivot(&mut self, row: usize, product: &[f64]) {
        let (before, rest) = self.cells.split_at_mut(row * self.size);
        let (pivot, after) = rest.split_at_mut(self.size);
        let scale = product[row].recip();
        for cell in &mut *pivot {
            *cell *= scale;
        }
        for (cells, factors) in [(before, &product[..row]), (after, &product[row + 1..])] {
            for (other, &factor) in cells.chunks_exact_mut(self.size).zip(factors) {
                if factor != 0.0 {
                    add(other, -factor, pivot);
                }
            }
        }
    }

    /// The mixture of scenarios that the basis prices, given the row in which the objective is basic,
    /// and the factor that made it sum to 1.
    pub fn mixture(&self, objective: usize, mixture: &mut Vec<f64>) -> f64 {
        mixture.clear();
        mixture.extend(self.row(objective)[..self.size - 1].iter().map(|price| (-price).max(0.0)));
        let scale = mixture.iter().sum::<f64>().recip();
        if !scale.is_normal() {
            mixture.fill(1.0 / (self.size - 1) as f64);
            return 0.0;
        }
        for share in mixture {
            *share *= scale;
        }
        scale
    }
}
