//! What the exact search knows about the best figure, and what the paper's algorithm promises.

use robust_trees_core::Metric;

use super::answer::Question;
use super::cards::title;
use super::outcome::Found;
use super::scene::{Offer, Scene};
use crate::wording::amounts::{at_least, at_most};
use crate::wording::minimum::Minimum;
use crate::wording::words::{counted, figure, name, robust_name, tree_noun};

/// Why no tree can be better, or much better, than the search's.
#[derive(Debug, Clone, PartialEq)]
pub struct Explanation {
    pub heading: String,
    /// What the search knows, and then where its first bound comes from.
    pub paragraphs: [String; 2],
    /// The scenarios of the mixture that gives that bound, with their shares, largest first.
    pub mixture: Vec<(String, f64)>,
}

pub fn explanation(scene: &Scene) -> Option<Explanation> {
    let (question, best) = (scene.question(), scene.outcome().best()?);
    let (noun, scenario) = (tree_noun(question.kind()), question.terms.nouns.scenario);
    let heading = match best.minimum {
        Minimum::Proved(_) => format!("Why no {noun} does better"),
        Minimum::Open { .. } => format!("How much better a {noun} could be"),
    };
    let known = bounds(noun, question.metric(), best.minimum);
    if !question.aim.is_plain() {
        let scope = format!("Only the {noun}s that meet the ceilings count here.");
        return Some(Explanation { heading, paragraphs: [known, scope], mixture: Vec::new() });
    }
    let argument = format!(
        "A simpler argument also gives a lower limit. Mix the {scenario}s in the shares below, and build the best \
         {noun} for that mixture. Even in that {noun}, their average is at least {}. A worst case is never below an \
         average, so no {noun} can get below that.",
        at_least(question.metric(), best.mixture_bound),
    );
    Some(Explanation { heading, paragraphs: [known, argument], mixture: mixture(question, best) })
}

fn mixture(question: &Question, best: &Found) -> Vec<(String, f64)> {
    let names = question.used().iter().map(|scenario| name(&scenario.name));
    let mut parts: Vec<(String, f64)> =
        names.zip(best.mixture.iter().copied()).filter(|(_, share)| *share >= 0.0005).collect();
    parts.sort_by(|a, b| b.1.total_cmp(&a.1));
    parts
}

pub(super) fn bounds(noun: &str, metric: Metric, minimum: Minimum) -> String {
    match minimum {
        Minimum::Proved(least) => {
            format!("The search has proved that no {noun} gets below {}.", at_least(metric, least))
        }
        Minimum::Open { lower_bound, found } => format!(
            "The search has not proved its {noun} to be the best. The best possible lies between {} and {}.",
            at_least(metric, lower_bound),
            at_most(metric, found),
        ),
    }
}

/// What the robust tree is, and what it promises.
pub fn promise(scene: &Scene) -> Option<String> {
    let (question, (metric, most)) = (scene.question(), scene.outcome().rivals()?.guarantee);
    let base = question.shape.base;
    let extended =
        if base.is_binary() { String::new() } else { format!(", which we have extended to base {base}") };
    Some(format!(
        "The quick method is the paper’s {}{extended}. It needs no search, and it promises a {} of at most {most} on any table \
         of {}.",
        robust_name(question.kind()),
        metric.name(),
        counted(question.used().len(), question.terms.nouns.scenario),
    ))
}

/// Each tree on offer, with its worst cost, ratio and regret.
pub fn comparison(scene: &Scene) -> Vec<Vec<String>> {
    let question = scene.question();
    let row = |offer: &Offer| {
        let figures = Metric::ALL.map(|metric| figure(question.worst_of_all(metric, &offer.tree)));
        std::iter::once(title(question, &offer.origin)).chain(figures).collect()
    };
    scene.offers.iter().map(row).collect()
}

/// What it means that a general solver's tree has the figure `theirs`. Figures within `slack` count as equal.
pub fn agreement(theirs: f64, ours: Minimum, slack: f64) -> &'static str {
    let (lower_bound, found) = match ours {
        Minimum::Proved(least) => (least, least),
        Minimum::Open { lower_bound, found } => (lower_bound, found),
    };
    if theirs > found + slack {
        "microlp’s tree is worse. It rounds more coarsely, so it can stop too early."
    } else if theirs >= found - slack {
        "They agree."
    } else if theirs >= lower_bound - slack {
        "microlp’s tree is better. The search stopped before it found the best tree."
    } else {
        "microlp’s tree is better than the search said was possible. That is a fault in Robust Trees."
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_worse_tree_of_the_solver_is_blamed_on_its_rounding() {
        let verdict = |theirs: f64| agreement(theirs, Minimum::Open { lower_bound: 1.0, found: 2.0 }, 1e-6);
        assert!(verdict(2.1).contains("rounds more coarsely"));
        assert_eq!(verdict(2.000_000_1), "They agree.");
        assert!(verdict(1.5).contains("The search stopped"));
        assert!(verdict(0.9).contains("a fault in Robust Trees"));
    }

    #[test]
    fn a_lower_bound_is_rounded_down_and_an_upper_bound_up() {
        assert_eq!(
            bounds("tree", Metric::Ratio, Minimum::Proved(1.047_834)),
            "The search has proved that no tree gets below 4.783%."
        );
        let open = Minimum::Open { lower_bound: 1.046_999_9, found: 1.047_834 };
        assert!(bounds("code", Metric::Ratio, open).ends_with("between 4.699% and 4.784%."));
    }
}
