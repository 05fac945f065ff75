//! What a plot shows, apart from how it is drawn.

use super::words::short;
use crate::table::clip;

/// The axes of a front of zeros and ones.
pub(crate) const ZEROS_AND_ONES: [&str; 2] = ["Regret of the 0s", "Regret of the 1s"];

/// A point that can be chosen.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Dot {
    pub at: [f64; 2],
    /// Its regrets, joined by commas.
    pub name: String,
    /// Its place on the colour scale, from 0 to 1.
    pub shade: Option<f64>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Series {
    pub name: String,
    pub points: Vec<[f64; 2]>,
    /// The number of its colour and shape.
    pub group: usize,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Plot {
    pub axes: [String; 2],
    /// The least and the most on each axis.
    pub ranges: [[f64; 2]; 2],
    /// Whether only whole numbers make sense on each axis.
    pub whole: [bool; 2],
    /// Staircases.
    pub series: Vec<Series>,
    pub cloud: Vec<[f64; 2]>,
    pub dots: Vec<Dot>,
    /// What the dots' colour stands for, and its largest value.
    pub scale: Option<(String, String)>,
    pub marks: Vec<(String, [f64; 2])>,
}

impl Plot {
    /// A front of whole numbers, from the origin on.
    pub fn of_points(axes: [&str; 2], points: &[[u32; 2]]) -> Self {
        let dots: Vec<Dot> = points
            .iter()
            .map(|&[alpha, beta]| Dot {
                at: [alpha.into(), beta.into()],
                name: format!("{alpha},{beta}"),
                shade: None,
            })
            .collect();
        let series =
            vec![Series { name: String::new(), points: dots.iter().map(|dot| dot.at).collect(), group: 0 }];
        let mut plot = Self { axes: axes.map(str::to_owned), whole: [true; 2], dots, ..Self::default() };
        series[0].points.iter().for_each(|&point| plot.include(point));
        Self { series, ..plot }
    }

    pub fn include(&mut self, point: [f64; 2]) {
        for (range, value) in self.ranges.iter_mut().zip(point) {
            *range = [range[0].min(value), range[1].max(value)];
        }
    }

    /// For screen readers.
    pub fn in_words(&self) -> String {
        let in_words = |series: &Series| {
            let points: Vec<String> =
                series.points.iter().map(|[x, y]| format!("({}, {})", short(*x), short(*y))).collect();
            format!(" {}: {}.", series.name, points.join(", "))
        };
        let all: String = self.series.iter().map(in_words).collect();
        clip(&format!("{} against {}.{all}", self.axes[1], self.axes[0]), 1200)
    }
}
