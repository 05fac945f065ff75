//! Where a plot puts a point, and which point a pointer means.

use crate::plot::Dot;

/// Dots nearer than this many pixels cannot be told apart.
const STACKED: f64 = 2.0;

#[derive(Debug, Clone, PartialEq)]
pub enum Projection {
    /// Two regrets, on axes with these ranges and these pixels at their ends.
    Plane { ranges: [[f64; 2]; 2], pixels: [[f64; 2]; 2] },
    /// Three regrets as shares of their sum: the larger a side's share, the nearer its corner.
    Triangle { corners: [[f64; 2]; 3] },
    /// Any number of regrets, each on an upright axis from 0 to `most`.
    Parallel { across: Vec<f64>, bottom: f64, top: f64, most: f64 },
}

fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Projection {
    /// Whether a point lies within the axes.
    pub fn shows(&self, at: &[f64]) -> bool {
        match self {
            Self::Plane { ranges, .. } => at.iter().zip(ranges).all(|(value, [_, most])| value <= most),
            Self::Triangle { .. } => true,
            Self::Parallel { most, .. } => at.iter().all(|value| value <= most),
        }
    }

    /// A point's pixel, or on parallel axes its pixel on `axis`. One that lies outside is put on the edge.
    pub fn on_axis(&self, at: &[f64], axis: usize) -> [f64; 2] {
        match self {
            Self::Plane { ranges, pixels } => [0, 1].map(|axis| {
                let ([least, most], [from, to]) = (ranges[axis], pixels[axis]);
                from + (to - from) * ((at[axis] - least) / (most - least)).clamp(0.0, 1.0)
            }),
            Self::Triangle { corners } => {
                let total: f64 = at.iter().sum();
                let share = |side: usize| if total > 0.0 { at[side] / total } else { 1.0 / 3.0 };
                [0, 1].map(|axis| (0..3).map(|side| share(side) * corners[side][axis]).sum())
            }
            Self::Parallel { across, bottom, top, most } => {
                [across[axis], bottom + (top - bottom) * (at[axis] / most).min(1.0)]
            }
        }
    }

    /// Where a point's dot is. On parallel axes it is on the axis of the side that pays most.
    pub fn place(&self, at: &[f64]) -> [f64; 2] {
        self.on_axis(at, (0..at.len()).rev().max_by(|&a, &b| at[a].total_cmp(&at[b])).unwrap_or(0))
    }

    /// The line that stands for a point on parallel axes, and nothing in other plots.
    pub fn line(&self, at: &[f64]) -> Vec<[f64; 2]> {
        let Self::Parallel { across, .. } = self else { return Vec::new() };
        (0..across.len()).map(|axis| self.on_axis(at, axis)).collect()
    }

    /// The dots in the spot nearest to a pointer. The first is the nearest, and of several that are
    /// equally near, the one whose regrets are most like those of the dot `from`.
    pub fn stack(&self, dots: &[Dot], pointer: [f64; 2], from: usize) -> Vec<usize> {
        let axis = match self {
            Self::Parallel { across, .. } => {
                let distance = |axis: usize| (across[axis] - pointer[0]).abs();
                (0..across.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
            }
            _ => 0,
        };
        let places: Vec<[f64; 2]> = dots.iter().map(|dot| self.on_axis(&dot.at, axis)).collect();
        let change = |dot: usize| {
            let before = dots.get(from).map_or(&[][..], |dot| &dot.at);
            dots[dot].at.iter().zip(before).map(|(new, old)| (new - old).powi(2)).sum::<f64>()
        };
        let ranks = (0..dots.len()).map(|dot| ([apart(places[dot], pointer), change(dot)], dot));
        let Some((_, nearest)) = ranks.reduce(|best, next| if next.0 < best.0 { next } else { best }) else {
            return Vec::new();
        };
        let others =
            (0..dots.len()).filter(|&dot| dot != nearest && apart(places[dot], places[nearest]) < STACKED);
        std::iter::once(nearest).chain(others).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_side_that_pays_all_draws_the_dot_into_its_corner() {
        let triangle = Projection::Triangle { corners: [[30.0, 0.0], [0.0, 60.0], [60.0, 60.0]] };
        assert_eq!(triangle.place(&[0.0, 7.0, 0.0]), [0.0, 60.0]);
        assert_eq!(triangle.place(&[0.0, 2.0, 2.0]), [30.0, 60.0]);
        assert_eq!(triangle.place(&[0.0; 3]), [30.0, 40.0]);
    }

    #[test]
    fn steering_one_axis_changes_the_others_least() {
        let axes = Projection::Parallel {
            across: vec![0.0, 100.0, 200.0, 300.0],
            bottom: 90.0,
            top: 0.0,
            most: 9.0,
        };
        let dots = [[5.0, 5.0, 1.0, 2.0], [9.0, 0.0, 9.0, 0.0], [6.0, 0.0, 2.0, 3.0]]
            .map(|at| Dot { at: at.to_vec(), name: String::new() });
        assert_eq!(axes.stack(&dots, [110.0, 88.0], 0), [2, 1]);
    }
}
