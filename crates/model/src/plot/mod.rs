//! What a plot shows, apart from how it is drawn.

pub mod projection;

use robust_trees_core::table::clip;

use crate::wording::words::short;

/// The axes of a front of zeros and ones.
pub const ZEROS_AND_ONES: [&str; 2] = ["Regret of the 0s", "Regret of the 1s"];

/// A point that can be chosen.
#[derive(Debug, Clone, PartialEq)]
pub struct Dot {
    /// One value for each axis.
    pub at: Vec<f64>,
    /// Its regrets, joined by commas.
    pub name: String,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Series {
    pub name: String,
    pub points: Vec<[f64; 2]>,
    /// The number of its colour and shape.
    pub group: usize,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Plot {
    pub axes: [String; 2],
    /// The least and the most on each axis.
    pub ranges: [[f64; 2]; 2],
    /// Whether only whole numbers make sense on each axis.
    pub whole: [bool; 2],
    /// Staircases.
    pub series: Vec<Series>,
    pub cloud: Vec<[f64; 2]>,
    pub dots: Vec<Dot>,
    pub marks: Vec<(String, Vec<f64>)>,
    /// With three sides or more, each one's name and group. They take the place of the axes and their ranges.
    pub sides: Vec<(String, usize)>,
}

impl Plot {
    /// A front of whole numbers, from the origin on.
    pub fn of_points(axes: [&str; 2], points: &[[u32; 2]]) -> Self {
        let dot = |&[alpha, beta]: &[u32; 2]| Dot {
            at: vec![alpha.into(), beta.into()],
            name: format!("{alpha},{beta}"),
        };
        let dots = points.iter().map(dot).collect();
        Self { axes: axes.map(str::to_owned), whole: [true; 2], dots, ..Self::default() }.with_staircase()
    }

    /// Joins the dots of a plane, and widens the axes to hold them.
    pub fn with_staircase(mut self) -> Self {
        let points: Vec<[f64; 2]> = self.dots.iter().map(|dot| [dot.at[0], dot.at[1]]).collect();
        for &point in &points {
            self.include(point);
        }
        self.series.push(Series { name: String::new(), points, group: 0 });
        self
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
