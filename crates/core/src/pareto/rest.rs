//! The front between one scenario and the worst of the others, by one search for each of its steps.

use super::scenarios::{ScenarioFront, ScenarioPoint};
use crate::budget::Budget;
use crate::metric::{Metric, TOLERANCE};
use crate::minimax::search_for;
use crate::problem::{Aim, Problem};

/// This many ceilings are tried first, evenly spaced, so that a front that is cut short still has its shape.
const SKETCH: u32 = 8;
const MOST_POINTS: usize = 5_000;

/// Every undominated pair of one scenario's figure and the worst figure of the others. A point has these two figures
/// in place of its costs. The problem has at least two scenarios.
pub(crate) fn against_the_rest(
    problem: &Problem,
    metric: Metric,
    scenario: usize,
    budget: Budget,
) -> ScenarioFront {
    let (optima, mut meter) = (problem.optima(), budget.start());
    // A sketch may take about half of the budget.
    let each = budget.quarter_within(0.6);
    let mut aim = Aim::plain(metric, optima.len());
    aim.counts[scenario] = false;
    let slack = TOLERANCE * aim.scale(optima);
    let mut complete = true;
    let starts = [problem.own_levels()[scenario].clone()];
    let mut best_under = |ceiling: Option<f64>| {
        aim.ceilings[scenario] = ceiling;
        let best = search_for(problem, &aim, each, &starts);
        complete &= best.proved;
        let costs = &best.score.costs;
        let figures = [metric.of(costs[scenario], optima[scenario]), aim.figure(costs, optima)];
        ScenarioPoint { costs: figures, levels: best.levels }
    };
    let least = metric.of(optima[scenario], optima[scenario]);
    let mut points = vec![best_under(None)];
    let mut last = points[0].costs[0];
    points.extend(
        (0..SKETCH)
            .map(|step| best_under(Some(least + (last - least) * f64::from(step) / f64::from(SKETCH)))),
    );
    // A ceiling is met within the tolerance, so the next one lies further than that below the last tree.
    while last - 2.0 * slack >= least && points.len() < MOST_POINTS && meter.step() {
        points.push(best_under(Some(last - 2.0 * slack)));
        last = points[points.len() - 1].costs[0];
    }
    ScenarioFront { points: undominated(points, slack), complete: complete && last - 2.0 * slack < least }
}

fn undominated(mut points: Vec<ScenarioPoint>, slack: f64) -> Vec<ScenarioPoint> {
    points.sort_by(|a, b| a.costs[0].total_cmp(&b.costs[0]).then(a.costs[1].total_cmp(&b.costs[1])));
    let mut front: Vec<ScenarioPoint> = Vec::new();
    for point in points {
        if front.last().is_none_or(|last| point.costs[1] < last.costs[1] - slack) {
            front.pop_if(|last| point.costs[0] < last.costs[0] + slack);
            front.push(point);
        }
    }
    front
}
