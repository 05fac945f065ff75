//! Finding room for labels among the points of a plot.

/// A label's height, and how near it may come to a point's centre.
const HEIGHT: f64 = 14.0;
const CLEARANCE: f64 = 6.0;
/// Tried in this order. Above and to the right comes first, since a front leaves that side free.
const DIRECTIONS: [[f64; 2]; 8] =
    [[0.7, -0.7], [1.0, 0.0], [0.0, -1.0], [0.7, 0.7], [-0.7, -0.7], [-0.7, 0.7], [-1.0, 0.0], [0.0, 1.0]];
const DISTANCES: [f64; 7] = [11.0, 22.0, 34.0, 48.0, 64.0, 84.0, 110.0];

/// The box of a label.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Label {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    /// Where a line from its point should end, if it lies too far away to do without one.
    pub leader: Option<[f64; 2]>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Labels {
    /// The least and the most that a label may cover, across and then down.
    pub bounds: [[f64; 2]; 2],
    pub points: Vec<[f64; 2]>,
    pub placed: Vec<Label>,
}

impl Label {
    fn covers(&self, [x, y]: [f64; 2]) -> bool {
        (self.left - CLEARANCE..self.left + self.width + CLEARANCE).contains(&x)
            && (self.top - CLEARANCE..self.top + HEIGHT + CLEARANCE).contains(&y)
    }

    fn overlaps(&self, other: &Self) -> bool {
        let is_beside =
            self.left > other.left + other.width + 3.0 || other.left > self.left + self.width + 3.0;
        !is_beside && (self.top - other.top).abs() < HEIGHT
    }
}

impl Labels {
    /// The nearest free box for a label of a point, or else the one that hides least.
    pub fn room_for(&self, [x, y]: [f64; 2], width: f64) -> Label {
        let [[left, right], [top, bottom]] = self.bounds;
        let label = |distance: f64, [across, down]: [f64; 2]| {
            let tip = [x + distance * across, y + distance * down];
            // The box lies beyond the tip, or is centred on it where the direction is square to that side.
            let start = |tip: f64, along: f64, size: f64| tip - size * (0.5 - along).clamp(0.0, 1.0);
            Label {
                left: start(tip[0], across, width).min(right - width).max(left),
                top: start(tip[1], down, HEIGHT).min(bottom - HEIGHT).max(top),
                width,
                leader: (distance > DISTANCES[0]).then_some(tip),
            }
        };
        let hidden = |label: &Label| {
            let labels = self.placed.iter().filter(|other| label.overlaps(other)).count();
            1000 * labels + self.points.iter().chain([&[x, y]]).filter(|&&point| label.covers(point)).count()
        };
        let candidates =
            DISTANCES.into_iter().flat_map(|distance| DIRECTIONS.map(|way| label(distance, way)));
        candidates.min_by_key(hidden).expect("there are candidates")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_of_crowded_points_avoid_the_front_and_each_other() {
        let front: Vec<[f64; 2]> =
            (1..200).map(f64::from).map(|at| [2.0 * at, 300.0 - 2900.0 / (at + 9.0)]).collect();
        let mut labels =
            Labels { bounds: [[0.0, 400.0], [0.0, 300.0]], points: front.clone(), placed: Vec::new() };
        for at in [20, 21, 22, 22, 198] {
            let label = labels.room_for(front[at], 80.0);
            assert!(label.left >= 0.0 && label.left + 80.0 <= 400.0 && label.top + HEIGHT <= 300.0);
            assert!(!front.iter().any(|&point| label.covers(point)));
            assert!(!labels.placed.iter().any(|other| label.overlaps(other)));
            labels.placed.push(label);
        }
    }
}
