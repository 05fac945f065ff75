//! From a front to its plot.

use crate::fairness::front::{Front, Spot};
use crate::plot::{Dot, Plot};

/// A mark that lies further out than this many times the front would squeeze it into a corner.
const REACH: f64 = 2.2;

/// A tree's regrets as the plot shows them.
pub fn place(front: &Front, spot: &Spot, per_key: bool) -> Vec<f64> {
    spot.regrets.iter().zip(front.divisors(per_key)).map(|(regret, divisor)| regret / divisor).collect()
}

pub fn plot(front: &Front, per_key: bool) -> Plot {
    let is_of_groups = front.members().is_some();
    let divisors = front.divisors(per_key);
    let dot = |point: &Spot| Dot {
        at: point.regrets.iter().zip(&divisors).map(|(regret, divisor)| regret / divisor).collect(),
        name: front.exact_texts(point).join(","),
    };
    let mut plot = Plot {
        dots: front.points.iter().map(dot).collect(),
        whole: [is_of_groups && !per_key; 2],
        ..Plot::default()
    };
    // In a triangle it is the dot in the middle, where a label would hide others.
    if is_of_groups && plot.dots.len() > 2 && front.sides.len() != 3 {
        plot.marks.push(("Most even".to_owned(), plot.dots[front.most_even(per_key)].at.clone()));
    }
    let per = if is_of_groups && per_key { " per key" } else { "" };
    if front.sides.len() > 2 {
        // Other trees are left out: a triangle shows only shares, so one that is beaten would seem to be on the front.
        return Plot { sides: front.sides.clone(), axes: [String::new(), format!("Regret{per}")], ..plot };
    }
    plot.axes = [0, 1].map(|side| front.axis(side) + per);
    plot.cloud = front.cloud.iter().map(|point| [0, 1].map(|side| point[side] / divisors[side])).collect();
    if front.rest().is_some() {
        // A cost is never near zero.
        plot.ranges = [0, 1].map(|side| [plot.dots.first().map_or(0.0, |dot| dot.at[side]); 2]);
    }
    let mut plot = plot.with_staircase();
    let reach = plot.ranges.map(|[_, most]| if most > 0.0 { REACH * most } else { f64::INFINITY });
    for (name, spot) in &front.marks {
        let at = place(front, spot, per_key);
        if at[0] <= reach[0] && at[1] <= reach[1] {
            plot.include([at[0], at[1]]);
        }
        plot.marks.push((name.clone(), at));
    }
    plot
}
