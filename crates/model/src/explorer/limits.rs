//! The plot of what a limit on depth costs.
//!
//! It shows the least worst cost, whichever metric is chosen. A ratio or a regret can fall under a tighter limit, since
//! the scenarios' own trees obey it too, and would make the tightest limit look best. The ceilings are left out.

use robust_trees_core::Metric;
use robust_trees_core::job::limits::Limited;

use crate::plot::{Dot, Plot};
use crate::wording::minimum::Minimum;
use crate::wording::terms::Terms;

pub fn plot(points: &[Limited], terms: Terms) -> Plot {
    let dot = |point: &Limited| Dot {
        at: vec![point.limit.into(), point.best.score.cost],
        name: point.limit.to_string(),
    };
    let dots: Vec<Dot> = points.iter().map(dot).collect();
    let ranges = [0, 1].map(|axis| [dots.first().map_or(0.0, |dot| dot.at[axis]); 2]);
    let axes = ["Limit on depth".to_owned(), terms.work().to_owned()];
    Plot { axes, ranges, whole: [true, false], dots, ..Plot::default() }.with_staircase()
}

pub fn describe(Limited { limit, best }: &Limited, terms: Terms) -> String {
    let worst = if best.score.costs.len() > 1 { " at worst" } else { "" };
    let cost = |cost: f64| format!("{}{worst}", terms.need(Metric::Cost, cost));
    format!("Limit {limit}: {}", Minimum::of(best, best.score.cost).in_a_cell(cost))
}
