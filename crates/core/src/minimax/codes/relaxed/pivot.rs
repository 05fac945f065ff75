//! One step of the dual simplex method, in which keys pass whole segments for as long as that helps.

use super::breakpoints::Breakpoint;
use super::{FEASIBLE, Length, Relaxed, Solution, Variable};
use crate::minimax::rows::{Rows, add, dot};

/// Dividing by less than this is not safe.
const LEAST_PIVOT: f64 = 1e-9;

/// The price of the code space, and how fast it falls along a dual step.
#[derive(Debug, Clone, Copy)]
struct Price {
    now: f64,
    slope: f64,
}

impl Relaxed {
    /// Makes the step that repairs a row, and says whether there was one to make.
    pub(super) fn pivot(&mut self, rows: &Rows, row: usize, violation: f64, solution: &mut Solution) -> bool {
        let price = self.aim(rows, row, violation.signum(), solution);
        let rested = self.rest_leaving_key(rows, row, violation);
        let Some(entering) = self.pass_breakpoints(rows, price, violation.abs(), solution) else {
            if let Some((key, at)) = rested {
                self.move_to(rows, key, at);
                self.lengths[key].basic = true;
            }
            return false;
        };
        self.enter(rows, row, entering, solution);
        true
    }

    /// The row whose variable is furthest outside its bounds, and by how much: above if positive.
    pub(super) fn most_violated(&self, values: &[f64]) -> Option<(usize, f64)> {
        let mut worst = (0.0, None);
        for (row, &value) in values.iter().enumerate().skip(1) {
            let violation = match self.basis[row] {
                Variable::Key(key) => {
                    let Length { least, most, at, .. } = self.lengths[key];
                    let [low, high] =
                        [at, at + 1].map(|end| f64::from(end.clamp(least, most)) - f64::from(at));
                    value - value.clamp(low, high)
                }
                _ => value.min(0.0),
            };
            if violation.abs() > FEASIBLE {
                let steepness = violation * violation / dot(self.inverse.row(row), self.inverse.row(row));
                if steepness > worst.0 {
                    worst = (steepness, Some((row, violation)));
                }
            }
        }
        worst.1
    }

    /// Sets out on the dual step that repairs `row`: finds the slopes, and the slacks' breakpoints.
    fn aim(&self, rows: &Rows, row: usize, sign: f64, solution: &mut Solution) -> Price {
        let Solution { slopes, breakpoints, .. } = solution;
        let width = rows.width();
        let (prices, direction) = (self.inverse.row(0), self.inverse.row(row));
        slopes.clear();
        slopes.extend(self.free().map(|key| sign * dot(rows.of(key), direction)));
        breakpoints.clear();
        let least = LEAST_PIVOT * dot(direction, direction).sqrt().max(1.0);
        for slack in (0..=width).filter(|&slack| sign * direction[slack] > least) {
            let ratio = (-prices[slack]).max(0.0) / (sign * direction[slack]);
            let place = self.free.len() + slack;
            breakpoints.add(Some(Breakpoint { ratio, repair: f64::INFINITY, place, from: 0, longer: true }));
        }
        Price { now: -prices[width], slope: sign * direction[width] }
    }

    /// If a key leaves the basis at `row`, rests it at the end of the segment that it has overrun.
    /// Gives the key and the length that it had.
    fn rest_leaving_key(&mut self, rows: &Rows, row: usize, violation: f64) -> Option<(usize, u16)> {
        let Variable::Key(key) = self.basis[row] else { return None };
        let Length { least, most, at, .. } = self.lengths[key];
        self.lengths[key].basic = false;
        self.move_to(rows, key, (at + u16::from(violation > 0.0)).clamp(least, most));
        Some((key, at))
    }

    /// The ratio test. Takes the breakpoints in order, and moves each one's key by a whole length,
    /// until one repairs all that is `left` of the violation. That one is to enter the basis.
    fn pass_breakpoints(
        &mut self,
        rows: &Rows,
        price: Price,
        mut left: f64,
        solution: &mut Solution,
    ) -> Option<Breakpoint> {
        let Solution { weights, slopes, breakpoints, .. } = solution;
        let breakpoint = |length: Length, place: usize, longer: bool| {
            let limit = if longer { length.most } else { length.least };
            if length.basic || length.at == limit {
                return None;
            }
            let saved = rows.kraft().freed_at(length.at + u16::from(longer));
            let way = if longer { 1.0 } else { -1.0 };
            let repair = way * (slopes[place] - price.slope * saved);
            let cost = way * (weights[place] - price.now * saved);
            (repair > LEAST_PIVOT).then(|| Breakpoint {
                ratio: cost.max(0.0) / repair,
                repair,
                place,
                from: length.at,
                longer,
            })
        };
        for (place, key) in self.free().enumerate() {
            breakpoints.add(breakpoint(self.lengths[key], place, true));
            breakpoints.add(breakpoint(self.lengths[key], place, false));
        }
        loop {
            let point = breakpoints.take_nearest()?;
            // A key that has moved one way does not come back.
            if self.free_at(point.place).is_some_and(|key| self.lengths[key].at != point.from) {
                continue;
            }
            if point.repair >= left - FEASIBLE {
                return Some(point);
            }
            let key = usize::from(self.free[point.place]);
            let at = self.lengths[key].at;
            self.move_to(rows, key, if point.longer { at + 1 } else { at - 1 });
            left -= point.repair;
            breakpoints.add(breakpoint(self.lengths[key], point.place, point.longer));
        }
    }

    /// Ends the dual step at a breakpoint, and puts its variable in the basis at `row`.
    fn enter(&mut self, rows: &Rows, row: usize, entering: Breakpoint, solution: &mut Solution) {
        let Solution { weights, slopes, room: column, product, .. } = solution;
        let width = rows.width();
        add(weights, -entering.ratio, slopes);
        column.fill(0.0);
        if let Some(key) = self.free_at(entering.place) {
            // A basic key is on the segment above its length `at`.
            self.move_to(rows, key, self.lengths[key].at - u16::from(!entering.longer));
            column[..width].copy_from_slice(rows.of(key));
            column[width] = -rows.kraft().freed_at(self.lengths[key].at + 1);
            self.lengths[key].basic = true;
            self.basis[row] = Variable::Key(key);
        } else {
            let slack = entering.place - self.free.len();
            column[slack] = 1.0;
            self.basis[row] = Variable::Slack(slack);
        }
        self.inverse.times(column, product);
        self.inverse.pivot(row, product);
    }
}
