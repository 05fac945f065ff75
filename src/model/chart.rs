//! From a front to its plot.

use super::front::{Front, Spot};
use super::plot::{Dot, Plot, Series};
use super::words::short;

/// How regrets map to the plot's two axes and its colour.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Axes {
    pub sides: [usize; 2],
    coloured: Option<usize>,
    divisors: Vec<f64>,
    per_key: bool,
}

impl Axes {
    /// The wanted sides, if the front has them.
    pub fn new(front: &Front, wanted: [usize; 2], per_key: bool) -> Self {
        let count = front.sides.len();
        let sides = if count > 2 && wanted[0] != wanted[1] && wanted.iter().all(|&side| side < count) {
            wanted
        } else {
            [0, 1]
        };
        Self {
            sides,
            coloured: (0..count).find(|side| !sides.contains(side)),
            divisors: front.divisors(per_key),
            per_key,
        }
    }

    pub fn place(&self, spot: &Spot) -> [f64; 2] {
        self.sides.map(|side| spot.regrets[side] / self.divisors[side])
    }

    pub fn plot(&self, front: &Front) -> Plot {
        let most = |side: usize| front.points.iter().map(|point| point.regrets[side]).fold(0.0, f64::max);
        let scale = self.coloured.map(|side| (side, most(side)));
        let dot = |point: &Spot| Dot {
            at: self.place(point),
            name: front.texts(point, false).join(","),
            shade: scale.map(|(side, most)| point.regrets[side] / most.max(1.0)),
        };
        let is_total = front.members().is_some() && !self.per_key;
        let per = if front.members().is_some() && self.per_key { " per key" } else { "" };
        let mut plot = Plot {
            axes: self.sides.map(|side| format!("Regret of {}{per}", front.sides[side].0)),
            whole: [is_total; 2],
            cloud: front
                .cloud
                .iter()
                .map(|point| [0, 1].map(|side| point[side] / self.divisors[side]))
                .collect(),
            dots: front.points.iter().map(dot).collect(),
            scale: scale.map(|(side, most)| (front.sides[side].0.clone(), short(most / self.divisors[side]))),
            marks: front.marks.iter().map(|(name, spot)| (name.clone(), self.place(spot))).collect(),
            ..Plot::default()
        };
        let points: Vec<[f64; 2]> = plot.dots.iter().map(|dot| dot.at).collect();
        for &point in &points {
            plot.include(point);
        }
        // A mark that would squeeze the front into a corner is pinned to the edge instead.
        let reach = plot.ranges.map(|range| if range[1] > 0.0 { 2.2 * range[1] } else { f64::INFINITY });
        for (_, at) in plot.marks.clone().into_iter().filter(|(_, at)| at[0] <= reach[0] && at[1] <= reach[1])
        {
            plot.include(at);
        }
        if front.members().is_some() && points.len() > 2 {
            plot.marks.insert(0, ("Most even".to_owned(), points[front.most_even(self.per_key)]));
        }
        plot.series.extend(scale.is_none().then(|| Series { name: String::new(), points, group: 0 }));
        plot
    }
}
