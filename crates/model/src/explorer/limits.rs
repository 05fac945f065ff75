//! The plot of what a limit on depth costs.

use robust_trees_core::Metric;
use robust_trees_core::job::limits::Limited;

use crate::plot::{Dot, Plot};
use crate::wording::words::figure;

pub fn plot(points: &[Limited], metric: Metric) -> Plot {
    let dot = |point: &Limited| Dot {
        at: vec![point.limit.into(), point.score.worst(metric)],
        name: point.limit.to_string(),
    };
    let dots: Vec<Dot> = points.iter().map(dot).collect();
    let ranges = [0, 1].map(|axis| [dots.first().map_or(0.0, |dot| dot.at[axis]); 2]);
    let axes = ["Limit on depth".to_owned(), format!("Best {}", metric.name())];
    Plot { axes, ranges, whole: [true, false], dots, ..Plot::default() }.with_staircase()
}

/// A ratio or a regret can fall under a tighter limit, since the scenarios' own trees obey it too. So the
/// worst cost is always given.
pub fn describe(point: &Limited, metric: Metric) -> String {
    let other = (metric != Metric::Cost)
        .then(|| format!("{} {}, ", metric.name(), figure(point.score.worst(metric))));
    let proof = if point.proved { "" } else { ", unproved" };
    format!("Depth {}: {}cost {}{proof}", point.limit, other.unwrap_or_default(), figure(point.score.cost))
}
