//! What the exact search knows about the best figure, in words.

use robust_trees_core::Metric;
use robust_trees_core::minimax::Best;

use super::outcome::Outcome;
use crate::wording::amounts::{at_least, at_most};

/// No tree has a figure below `lower`, and one has `upper`.
pub(super) struct Bounds {
    metric: Metric,
    lower: f64,
    upper: f64,
    is_proved: bool,
}

impl Bounds {
    pub fn of(best: &Best, outcome: &Outcome) -> Self {
        let (aim, lower) = (outcome.aim(), best.lower_bound);
        let upper = aim.figure(&best.score.costs, &outcome.solved.optima);
        Self { metric: aim.metric, lower, upper, is_proved: best.proved }
    }

    fn agreement(&self, theirs: f64, slack: f64) -> &'static str {
        if theirs > self.upper + slack {
            "microlp’s tree is worse. It rounds more coarsely, so it can stop too early."
        } else if theirs >= self.upper - slack {
            "They agree."
        } else if theirs >= self.lower - slack {
            "microlp’s tree is better. The search stopped before it found the best tree."
        } else {
            "microlp’s tree is better than the search said was possible. That is a fault in Robust Trees."
        }
    }

    pub fn badge(&self) -> String {
        format!("the best is at least {}", at_least(self.metric, self.lower))
    }

    pub fn sentence(&self, noun: &str) -> String {
        let (lower, upper) = (at_least(self.metric, self.lower), at_most(self.metric, self.upper));
        if self.is_proved {
            format!("The search has proved that no {noun} gets below {lower}.")
        } else {
            format!(
                "This {noun} is not proved to be the best. The best possible lies between {lower} and {upper}."
            )
        }
    }
}

/// What it means that a general solver's tree has the figure `theirs`, beside the search's best.
pub fn agreement(theirs: f64, best: &Best, outcome: &Outcome) -> &'static str {
    Bounds::of(best, outcome).agreement(theirs, 1e-6 * best.score.cost)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_worse_tree_of_the_solver_is_blamed_on_its_rounding() {
        let verdict = |theirs: f64| {
            Bounds { metric: Metric::Cost, lower: 1.0, upper: 2.0, is_proved: false }.agreement(theirs, 1e-6)
        };
        assert!(verdict(2.1).contains("rounds more coarsely"));
        assert_eq!(verdict(2.000_000_1), "They agree.");
        assert!(verdict(1.5).contains("The search stopped"));
        assert!(verdict(0.9).contains("a fault in Robust Trees"));
    }

    #[test]
    fn a_lower_bound_is_rounded_down_and_an_upper_bound_up() {
        let bounds = |lower: f64, is_proved: bool| Bounds {
            metric: Metric::Ratio,
            lower,
            upper: 1.047_834,
            is_proved,
        };
        assert_eq!(
            bounds(1.047_834, true).sentence("tree"),
            "The search has proved that no tree gets below 4.783%."
        );
        assert!(bounds(1.046_999_9, false).sentence("code").ends_with("between 4.699% and 4.784%."));
        assert_eq!(bounds(1.04, false).badge(), "the best is at least 4%");
    }
}
