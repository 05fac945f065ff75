//! What ceilings cost, in words, and where their handles can go.

use robust_trees_core::{Metric, TOLERANCE};

use super::outcome::Outcome;
use crate::wording::amounts::amount;
use crate::wording::words::{listed, name, short, tree_noun};

/// A ceiling as the user set it: "1%" and not "1.0%".
pub fn ceiling_text(metric: Metric, most: f64) -> String {
    if metric == Metric::Ratio { amount(metric, most).replace(".0%", "%") } else { short(most) }
}

/// What the ceilings do to the others, beside the best tree without ceilings. Nothing, unless a tree meets them.
pub fn price(outcome: &Outcome) -> Option<String> {
    let (aim, solved, best) = (outcome.aim(), &outcome.solved, outcome.solved.exact.as_ref()?);
    let held = solved.scenarios.iter().zip(&aim.ceilings);
    let held: Vec<(String, f64)> =
        held.filter_map(|(scenario, most)| Some((name(scenario), (*most)?))).collect();
    let figure = |costs: &[f64]| aim.figure(costs, &solved.optima);
    let (now, before) =
        (figure(&best.score.costs), outcome.free.as_ref().map(|free| figure(&free.score.costs)));
    let noise = 10.0 * TOLERANCE * now.abs().max(1.0);
    let subject = match &held[..] {
        [] => return None,
        [(scenario, most)] if before.is_some_and(|before| now < before - noise) => {
            format!("Letting {scenario} pay up to {}", ceiling_text(aim.metric, *most))
        }
        [(scenario, most)] => format!("Holding {scenario} to {}", ceiling_text(aim.metric, *most)),
        several => format!(
            "Holding {} to their ceilings",
            listed(several.iter().map(|held| held.0.clone()).collect(), 3)
        ),
    };
    let worst =
        if held.len() == solved.scenarios.len() { "the worst of all" } else { "the worst of the others" };
    let to = amount(aim.metric, now);
    let effect = match before.map(|before| (amount(aim.metric, before), now > before)) {
        Some((from, true)) if from != to => format!("raises {worst} from {from} to {to}"),
        Some((from, false)) if from != to => format!("brings {worst} down from {from} to {to}"),
        _ => format!("leaves {worst} at {to}"),
    };
    let payers =
        aim.worst_off(&best.score.costs, &solved.optima).into_iter().map(|at| name(&solved.scenarios[at]));
    Some(format!("{subject} {effect} ({}).", listed(payers.collect(), 2)))
}

/// Why no tree is shown under the ceilings, if none is.
pub fn clash(outcome: &Outcome) -> Option<String> {
    let (unmet, tree) = (outcome.solved.unmet.as_ref()?, tree_noun(outcome.request.kind));
    let names = listed(unmet.scenarios.iter().map(|scenario| name(scenario)).collect(), 6);
    let ceilings = if unmet.scenarios.len() == 1 {
        format!("the ceiling of {names}")
    } else {
        format!("the ceilings of {names} together")
    };
    Some(if unmet.proved {
        format!("No {tree} can meet {ceilings}.")
    } else {
        format!("The search ran out of time before it found a {tree} that meets {ceilings}.")
    })
}

/// The range of figures that a bar's track covers.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Track {
    pub start: f64,
    pub end: f64,
}

impl Default for Track {
    fn default() -> Self {
        Self { start: 0.0, end: 1.0 }
    }
}

impl Track {
    /// It starts at zero, which for a ratio is 1, and holds `figures`. It also leaves room for what a ceiling can do to
    /// the others, so that it stays the same while a handle moves.
    pub(super) fn new(outcome: &Outcome, figures: impl Iterator<Item = f64>) -> Self {
        let (metric, solved) = (outcome.request.metric, &outcome.solved);
        let start = f64::from(metric == Metric::Ratio);
        let in_own_trees = solved.own.iter().map(|tree| tree.score.worst(metric)).fold(start, f64::max);
        let room = in_own_trees.min(start + 3.0 * (solved.mean.score.worst(metric) - start));
        Self { start, end: figures.fold(room.max(start + 1e-9), f64::max) }
    }

    /// A figure's place, from 0 to 1.
    pub fn share(self, figure: f64) -> f64 {
        ((figure - self.start) / (self.end - self.start)).clamp(0.0, 1.0)
    }

    /// A power of ten, of which the track has at least forty.
    pub fn step(self) -> f64 {
        10_f64.powf(((self.end - self.start) / 40.0).log10().floor())
    }

    /// The round figure that is nearest to a place.
    pub fn figure_at(self, share: f64) -> f64 {
        self.stepped(self.start + share.clamp(0.0, 1.0) * (self.end - self.start), 0.0)
    }

    /// The round figure this many steps on from another.
    pub fn stepped(self, figure: f64, steps: f64) -> f64 {
        let exact = ((figure / self.step()).round() + steps) * self.step();
        // Without this, a link would say 1.0100000000000002.
        format!("{exact:.12e}").parse().unwrap_or(exact)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use robust_trees_core::job::Solve;
    use robust_trees_core::project::Preset;

    use super::*;

    fn under(ceilings: &[(&str, f64)]) -> Outcome {
        let free = Solve::new(Preset::Letters.table());
        let request = free
            .clone()
            .with_ceilings(ceilings.iter().map(|&(name, most)| (name.to_owned(), most)).collect());
        let outcome = Outcome::new(Arc::new(request.clone()), request.run().unwrap());
        Outcome { free: free.run().unwrap().exact.map(Arc::new), ..outcome }
    }

    #[test]
    fn the_price_is_said_in_both_directions() {
        let low = price(&under(&[("Finnish", 1.01)])).unwrap();
        assert!(
            low.starts_with("Holding Finnish to 1% raises the worst of the others from 4.8% to 12.8% ("),
            "{low}"
        );
        let high = price(&under(&[("Portuguese", 1.1)])).unwrap();
        assert!(high.starts_with(
            "Letting Portuguese pay up to 10% brings the worst of the others down from 4.7% to 3.6%"
        ));
        assert_eq!(price(&under(&[])), None);
    }

    #[test]
    fn only_the_ceilings_that_clash_are_named() {
        let outcome = under(&[("English", 1.005), ("Dutch", 1.5), ("Finnish", 1.005)]);
        assert_eq!(
            clash(&outcome).unwrap(),
            "No tree can meet the ceilings of English and Finnish together."
        );
    }

    #[test]
    fn a_handle_stops_at_round_figures() {
        let track = Track { start: 1.0, end: 1.17 };
        assert_eq!(
            [track.figure_at(0.06), track.stepped(1.047_83, -1.0), track.figure_at(7.0)],
            [1.01, 1.047, 1.17]
        );
    }
}
