//! The undominated trees that are known for two scenarios, and the search of the holes between them.

use std::collections::VecDeque;

use crate::budget::Meter;
use crate::metric::TOLERANCE;
use crate::minimax::{Goal, Rows, exhaust};

const MAX_POINTS: usize = 5_000;
/// The nodes for the first search of a hole. Each later one gets twice as many.
const FIRST_STEPS: u64 = 400;

struct Point {
    totals: [f64; 2],
    levels: Vec<u32>,
    /// The nodes for the next search of the hole to its right, unless that is proved empty.
    steps: Option<u64>,
}

/// Every tree that a search meets is kept if it is undominated.
pub(super) struct Known<'a> {
    rows: &'a Rows,
    /// The least difference between two totals in each row.
    grains: [f64; 2],
    /// From left to right.
    points: Vec<Point>,
    /// For each edge of the convex hull, from left to right: where it ends, and the mixture that is level along it.
    edges: Vec<(f64, [f64; 2])>,
    /// The corner of the hole that is being searched.
    caps: [f64; 2],
    meter: Meter,
}

impl<'a> Known<'a> {
    pub fn new(rows: &'a Rows, grains: [f64; 2], meter: Meter) -> Self {
        Self { rows, grains, points: Vec::new(), edges: Vec::new(), caps: [f64::MIN; 2], meter }
    }

    pub fn trees(&self) -> impl Iterator<Item = &[u32]> {
        self.points.iter().map(|point| &point.levels[..])
    }

    pub fn millis(&self) -> f64 {
        self.meter.last_millis()
    }

    pub fn settled_share(&self) -> f64 {
        self.points.iter().filter(|point| point.steps.is_none()).count() as f64 / self.points.len() as f64
    }

    /// Keeps a tree unless a known one is as good. If it lies in the hole that is being searched, the search goes on in
    /// the wider of the two holes beside it.
    pub fn insert(&mut self, levels: Vec<u32>) {
        let totals = self.rows.totals_of_whole(&levels);
        let (totals, grains) = ([totals[0], totals[1]], self.grains);
        if !self.wants(&totals) {
            return;
        }
        self.points
            .retain(|other| (0..2).any(|side| other.totals[side] <= totals[side] - grains[side] / 2.0));
        let at = self.points.partition_point(|other| other.totals[0] < totals[0]);
        self.points.insert(at, Point { totals, levels, steps: Some(FIRST_STEPS) });
        let room = [0, 1].map(|side| self.caps[side] - totals[side]);
        if (0..2).all(|side| room[side] >= -grains[side] / 2.0) {
            let [left, right] =
                [at.checked_sub(1), Some(at)].map(|hole| hole.map_or(0.0, |hole| self.width(hole)));
            let side = usize::from(right > left);
            self.caps[side] = totals[side] - grains[side];
        }
    }

    /// The size of the hole to the right of a point, as a share of the whole front.
    fn width(&self, hole: usize) -> f64 {
        let Some([left, right]) = self.points.get(hole..hole + 2) else { return 0.0 };
        let (first, last) = (&self.points[0], &self.points[self.points.len() - 1]);
        (0..2)
            .map(|side| (right.totals[side] - left.totals[side]) / (last.totals[side] - first.totals[side]))
            .sum()
    }

    /// The caps for the trees in the hole to the right of a point.
    fn corner(&self, hole: usize) -> [f64; 2] {
        [self.points[hole + 1].totals[0] - self.grains[0], self.points[hole].totals[1] - self.grains[1]]
    }

    /// Finds the convex hull, coarsely first, and says whether the budget was enough.
    pub fn find_hull(&mut self) -> bool {
        let ends = [0, self.points.len() - 1].map(|at| self.points[at].totals);
        let mut open = VecDeque::from([ends]);
        while let Some([left, right]) = open.pop_front() {
            if left[0] >= right[0] && left[1] <= right[1] {
                continue;
            }
            if !self.go_on() {
                return false;
            }
            let normal = [left[1] - right[1], right[0] - left[0]];
            let mixture = normal.map(|part| part / (normal[0] + normal[1]));
            let levels = self.rows.optimal_levels(&mixture);
            let found = self.rows.totals(&levels);
            self.take(&levels);
            let gain = mixture[0] * (left[0] - found[0]) + mixture[1] * (left[1] - found[1]);
            if gain > TOLERANCE && found[0] >= left[0] && found[1] >= right[1] {
                let found = [found[0], found[1]];
                open.extend([[left, found], [found, right]]);
            } else {
                self.edges.push((right[0], mixture));
            }
        }
        self.edges.sort_by(|a, b| a.0.total_cmp(&b.0));
        true
    }

    /// Searches holes until none is left, and says whether it got that far. A hole that has resisted a search counts
    /// as narrower, so that it cannot hold up the others.
    pub fn fill_holes(&mut self, progress: &mut dyn FnMut(&Self)) -> bool {
        loop {
            let holes = (0..self.points.len() - 1).filter_map(|hole| Some((hole, self.points[hole].steps?)));
            let claims = holes.map(|(hole, steps)| (self.width(hole) / steps as f64, hole, steps));
            let Some((_, hole, steps)) = claims.max_by(|a, b| a.0.total_cmp(&b.0)) else { return true };
            if !self.go_on() {
                return false;
            }
            progress(self);
            if !self.search(hole, steps) {
                return false;
            }
        }
    }

    /// Searches one hole. Says no if more steps have not helped, as when it does not fit in memory.
    fn search(&mut self, hole: usize, steps: u64) -> bool {
        self.caps = self.corner(hole);
        self.points[hole].steps = Some(2 * steps);
        let edge = self.edges.iter().find(|edge| edge.0 > self.caps[0]).or(self.edges.last());
        let mixture = edge.map_or([0.5; 2], |edge| edge.1);
        if !exhaust(self.rows, &mixture, self, steps) {
            return steps < u64::from(u32::MAX);
        }
        // The caps may have fallen, and points may have come and gone.
        for hole in 0..self.points.len() - 1 {
            let corner = self.corner(hole);
            if (0..2).all(|side| corner[side] <= self.caps[side] + self.grains[side] / 2.0) {
                self.points[hole].steps = None;
            }
        }
        true
    }
}

impl Goal for Known<'_> {
    fn caps(&self) -> &[f64] {
        &self.caps
    }

    fn wants(&self, totals: &[f64]) -> bool {
        let no_further_right =
            self.points.partition_point(|other| other.totals[0] < totals[0] + self.grains[0] / 2.0);
        self.points[..no_further_right]
            .last()
            .is_none_or(|other| totals[1] < other.totals[1] - self.grains[1] / 2.0)
    }

    fn take(&mut self, levels: &[u32]) {
        self.insert(self.rows.whole(levels));
    }

    fn go_on(&mut self) -> bool {
        self.meter.step() && self.points.len() < MAX_POINTS
    }
}
