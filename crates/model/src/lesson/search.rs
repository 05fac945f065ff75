//! A replay of the exact search.

use robust_trees_core::job::Solve;
use robust_trees_core::minimax::{Best, Event};
use robust_trees_core::{Metric, Problem, TOLERANCE};

use super::{Beside, Frame, Replay};
use crate::layout::Figure;
use crate::wording::amounts::{at_least, at_most, finer};
use crate::wording::words::name;

pub fn search(request: &Solve, problem: &Problem, (events, best): (Vec<Event>, Best)) -> Replay {
    let (table, metric, problem) = (request.table.clone(), request.metric, problem.clone());
    let mut history: Vec<[f64; 2]> = events.iter().map(|event| [event.lower, event.upper]).collect();
    history.push([best.lower_bound, best.score.worst(metric)]);
    let steps = history.len();
    let frame = move |step: usize, _| {
        let (event, [lower, upper], names) = (events.get(step), history[step], problem.scenarios());
        let (least, most) = (at_least(Metric::Cost, lower), at_most(Metric::Cost, upper));
        let levels = event.map_or(&best.levels, |event| &event.levels);
        let own_figures = || {
            problem
                .score(levels)
                .costs
                .iter()
                .zip(problem.optima())
                .map(|(&cost, &optimum)| metric.of(cost, optimum))
                .collect()
        };
        let (mixture, figures): (Vec<f64>, Vec<f64>) = event
            .and_then(|event| event.round.clone())
            .unwrap_or_else(|| (best.mixture.clone(), own_figures()));
        // The search works out a regret by a difference, which can miss 0 by a rounding.
        let noise = TOLERANCE * problem.optima().iter().copied().fold(f64::INFINITY, f64::min).min(1.0);
        let figures: Vec<f64> =
            figures.into_iter().map(|figure| if figure < noise { 0.0 } else { figure }).collect();
        let (line, sentence) = match event {
            Some(Event { round: Some(_), .. }) => {
                let worst = (0..names.len()).max_by(|&a, &b| figures[a].total_cmp(&figures[b])).unwrap_or(0);
                let (mean, which) = (
                    robust_trees_core::minimax::dot(&mixture, &figures),
                    if step == 0 { "in equal shares" } else { "in the shares shown" },
                );
                (
                    2,
                    format!(
                        "Mix the scenarios {which}. The best tree for that mixture has an average of about {}. \
                         No tree can have a worst case below that average. In this tree {} does worst, at about {}.",
                        finer(Metric::Cost, mean),
                        name(&names[worst]),
                        finer(Metric::Cost, figures[worst])
                    ),
                )
            }
            Some(event) if step > 0 && upper < history[step - 1][1] => (
                4,
                format!(
                    "The search tries the choices that are still open. At step {} it finds a better tree, with about \
                     {}.",
                    event.steps,
                    finer(Metric::Cost, upper)
                ),
            ),
            Some(event) => {
                (5, format!("By step {}, the search knows that no tree gets below {least}.", event.steps))
            }
            None if best.proved => (
                6,
                format!(
                    "The bounds meet at about {}, so this tree is proved the best possible.",
                    finer(Metric::Cost, upper)
                ),
            ),
            None => (
                6,
                format!(
                    "The lesson stops the search here, and the best {} lies between {least} and {most}.",
                    metric.name()
                ),
            ),
        };
        let scenarios = names
            .iter()
            .zip(mixture)
            .zip(figures)
            .map(|((scenario, share), figure)| (name(scenario), share, figure))
            .collect();
        let tree = ("The best tree so far".to_owned(), Figure::of_table(problem.shape(), &table, levels));
        Frame {
            line,
            sentence,
            tree,
            beside: Beside::Bounds { history: history[..=step].to_vec(), steps, scenarios },
        }
    };
    let pseudocode = &[
        "mixture ← all scenarios alike",
        "until the lower bound stops rising:",
        "  the mixture’s best tree gives a bound",
        "  shift the mixture to whoever does worst",
        "branch; keep each better tree",
        "  drop branches that a bound rules out",
        "stop when the two bounds meet",
    ];
    Replay { pseudocode, steps, frame: Box::new(frame) }
}
