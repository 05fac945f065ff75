//! The plots beside a lesson's tree.

use super::Beside;
use crate::plot::{Plot, Series, ZEROS_AND_ONES};

pub fn plot(beside: &Beside) -> Plot {
    let (mut plot, series) = match beside {
        Beside::Fronts(fronts) => {
            let colours = if fronts.len() == 1 { &[0][..] } else { &[2, 3, 1, 0] };
            let series = fronts.iter().zip(colours).map(|((name, points), &group)| Series {
                name: name.clone(),
                points: points.iter().map(|point| point.map(f64::from)).collect(),
                group,
            });
            (Plot::of_points(ZEROS_AND_ONES, &[]), series.collect::<Vec<_>>())
        }
        Beside::Bounds { history, steps, .. } => {
            let line = |name: &str, side: usize| Series {
                name: name.to_owned(),
                points: history
                    .iter()
                    .zip(1..)
                    .map(|(bounds, step)| [f64::from(step), bounds[side]])
                    .collect(),
                group: side,
            };
            let plot = Plot {
                axes: ["Step", "Worst figure"].map(str::to_owned),
                ranges: [[1.0, *steps as f64], history[0]],
                whole: [true, false],
                ..Plot::default()
            };
            (plot, vec![line("Best tree so far", 1), line("Lower bound", 0)])
        }
        _ => return Plot::default(),
    };
    series.iter().flat_map(|series| &series.points).for_each(|&point| plot.include(point));
    Plot { series, ..plot }
}
