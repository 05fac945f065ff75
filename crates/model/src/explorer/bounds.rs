//! What the exact search knows about the best figure, in words.

use robust_trees_core::Metric;
use robust_trees_core::minimax::Best;

use crate::wording::words::figure;

/// No tree has a figure below `lower`, and one has `upper`.
pub(super) struct Bounds {
    lower: f64,
    upper: f64,
    is_proved: bool,
}

impl Bounds {
    pub fn of(best: &Best, metric: Metric) -> Self {
        Self { lower: best.lower_bound, upper: best.score.worst(metric), is_proved: best.proved }
    }

    /// The gap as a percentage of the figure, rounded up to two digits so that it stays a promise.
    fn gap(&self) -> String {
        let percent = (100.0 * (self.upper - self.lower) / self.upper).max(1e-7);
        let decimals = (1.0 - percent.log10().floor()).clamp(0.0, 7.0) as usize;
        let unit = 10_f64.powi(decimals as i32);
        format!("{:.decimals$}%", (percent * unit - 1e-6).ceil() / unit)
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
        format!("within {}", self.gap())
    }

    pub fn sentence(&self, noun: &str) -> String {
        let (lower, upper, gap) = (figure(self.lower), figure(self.upper), self.gap());
        if self.is_proved {
            format!("No {noun} gets below {upper}. That is proved to nine significant digits.")
        } else if lower == upper {
            format!("{upper} is the best possible to every digit shown. No {noun} is more than {gap} better.")
        } else {
            format!("The best possible lies between {lower} and {upper}, a gap of {gap}.")
        }
    }
}

/// What it means that a general solver's tree has the figure `theirs`, beside the search's best.
pub fn agreement(theirs: f64, best: &Best, metric: Metric) -> &'static str {
    Bounds::of(best, metric).agreement(theirs, 1e-6 * best.score.cost)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_worse_tree_of_the_solver_is_blamed_on_its_rounding() {
        let verdict =
            |theirs: f64| Bounds { lower: 1.0, upper: 2.0, is_proved: false }.agreement(theirs, 1e-6);
        assert!(verdict(2.1).contains("rounds more coarsely"));
        assert_eq!(verdict(2.000_000_1), "They agree.");
        assert!(verdict(1.5).contains("The search stopped"));
        assert!(verdict(0.9).contains("a fault in Robust Trees"));
    }

    #[test]
    fn the_gap_is_a_percentage_that_is_never_understated() {
        let open = |lower: f64| Bounds { lower, upper: 2.0, is_proved: false };
        assert_eq!(open(1.7).badge(), "within 15%");
        assert_eq!(
            open(1.9975).sentence("tree"),
            "The best possible lies between 1.998 and 2.000, a gap of 0.13%."
        );
        assert_eq!(
            open(1.9999).sentence("code"),
            "2.000 is the best possible to every digit shown. No code is more than 0.0050% better."
        );
    }
}
