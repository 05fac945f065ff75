//! Ceilings in words: as they are typed, what they cost, and why they cannot be met.

use robust_trees_core::table::{parse_weight, quoted};
use robust_trees_core::{Metric, TOLERANCE};

use super::answer::Question;
use super::outcome::{Found, Outcome};
use super::scene::Scene;
use super::verdict::within_the_limit;
use crate::wording::amounts::{about, amount, at_most, finer, in_units_shown, tidied};
use crate::wording::minimum::Minimum;
use crate::wording::words::{listed, name, tree_noun};

/// A ceiling with more characters was not typed but worked out.
const MOST_TYPED: usize = 9;
/// A clash names up to this many scenarios.
const MOST_BLAMED: usize = 6;

/// A ceiling as the user set it, such as "1%" or "2.345%". One with many digits is rounded up, so that it stays true.
pub fn ceiling_text(metric: Metric, most: f64) -> String {
    as_typed(metric, most).unwrap_or_else(|| at_most(metric, most))
}

/// The same for a sentence, after "about" unless it is exact.
pub fn ceiling_in_words(metric: Metric, most: f64) -> String {
    as_typed(metric, most).unwrap_or_else(|| format!("about {}", at_most(metric, most)))
}

fn as_typed(metric: Metric, most: f64) -> Option<String> {
    let (number, sign) = in_units_shown(metric, most);
    // A ratio holds its percentage only to about 14 decimals.
    let number = if metric == Metric::Ratio { (number * 1e10).round() / 1e10 } else { number };
    let typed = tidied(number).to_string();
    (typed.len() <= MOST_TYPED).then(|| typed + sign)
}

/// A figure that meets a ceiling. It gets more digits where rounding would put it above, as with 5.1% for 5.08%.
pub(super) fn figure_under(metric: Metric, value: f64, most: f64) -> String {
    let (number, sign) = in_units_shown(metric, value);
    let figure = amount(metric, value);
    let seems_above =
        parse_weight(&figure).is_ok_and(|shown| shown > in_units_shown(metric, most).0 + TOLERANCE);
    match as_typed(metric, most) {
        _ if !seems_above => figure,
        Some(typed) => {
            let decimals =
                typed.trim_end_matches('%').split_once('.').map_or(0, |(_, decimals)| decimals.len());
            format!("{number:.decimals$}{sign}")
        }
        None => finer(metric, value),
    }
}

/// The ceiling that a text stands for in the units shown, where "2" and "2%" are both the ratio 1.02. An empty text
/// stands for none.
pub fn read_ceiling(metric: Metric, text: &str) -> Result<Option<f64>, String> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    match (metric, parse_weight(text)) {
        (Metric::Ratio, Ok(percent)) => Ok(Some(tidied(1.0 + percent / 100.0))),
        (Metric::Ratio, Err(_)) => {
            Err(format!("{} is no ceiling. Type 0 or more, such as 2.5%.", quoted(text)))
        }
        (_, Ok(most)) if !text.contains('%') => Ok(Some(most)),
        _ => Err(format!("{} is no ceiling. Type 0 or more, such as 2.5, with no %.", quoted(text))),
    }
}

/// What the ceilings do to the others. Only two proved trees tell their price.
pub(super) fn price(question: &Question, best: &Found, free: Option<&Found>) -> String {
    let (metric, noun) = (question.metric(), tree_noun(question.kind()));
    let worst =
        if question.aim.counts.contains(&false) { "the worst of the others" } else { "the worst of all" };
    let payers = listed(question.worst_off(&best.tree).into_iter().map(name).collect(), 2);
    let (who, to_what) = held(question);
    let needs = |figure: f64| {
        format!("With {who} held to {to_what}, {worst} needs {}", question.terms.need(metric, figure))
    };
    let before = free.map(|free| (free.minimum, question.worst(&free.tree)));
    match (best.minimum, before) {
        (Minimum::Open { found, .. }, _) => {
            format!("{} in the best {noun} found so far ({payers}). A better {noun} may exist.", needs(found))
        }
        (Minimum::Proved(now), None) => format!("{} ({payers}).", needs(now)),
        (Minimum::Proved(now), Some((Minimum::Open { .. }, before))) => format!(
            "{} ({payers}). In the best {noun} found without ceilings, that figure is {}.",
            needs(now),
            about(metric, before)
        ),
        (Minimum::Proved(now), Some((Minimum::Proved(_), before))) => {
            let (from, to) = (amount(metric, before), amount(metric, now));
            let is_same = from == to || (now - before).abs() <= TOLERANCE * now.abs();
            let holding = format!("Holding {who} to {to_what}");
            // Of several ceilings, some may hold their scenarios down while others let theirs pay.
            let is_lone = question.request.ceilings.len() == 1;
            let letting =
                if is_lone { format!("Letting {who} pay up to {to_what}") } else { holding.clone() };
            match (is_same, now > before) {
                (true, _) => format!("{holding} leaves {worst} at {to} ({payers})."),
                (false, true) => format!("{holding} raises {worst} from {from} to {to} ({payers})."),
                (false, false) => format!("{letting} brings {worst} down from {from} to {to} ({payers})."),
            }
        }
    }
}

/// Who has a ceiling, and to what they are held.
fn held(question: &Question) -> (String, String) {
    match &question.request.ceilings[..] {
        [(scenario, most)] => (name(scenario), ceiling_in_words(question.metric(), *most)),
        several => {
            let names = several.iter().map(|(scenario, _)| name(scenario)).collect();
            (listed(names, 3), "their ceilings".to_owned())
        }
    }
}

/// Why no tree is shown under the ceilings, if none is, and whose ceilings are to blame.
pub fn clash(scene: &Scene) -> Option<(String, Vec<String>)> {
    let Outcome::Unmet { unmet, .. } = scene.outcome() else { return None };
    let tree = tree_noun(scene.question().kind());
    let names = listed(unmet.scenarios.iter().map(|scenario| name(scenario)).collect(), MOST_BLAMED);
    let ceilings = if unmet.scenarios.len() == 1 {
        format!("the ceiling of {names}")
    } else {
        format!("the ceilings of {names} together")
    };
    let sentence = if unmet.proved {
        format!("No {tree}{} can meet {ceilings}.", within_the_limit(scene.question()))
    } else {
        format!("The search ended before it found a {tree} that meets {ceilings}.")
    };
    Some((sentence, unmet.scenarios.iter().take(MOST_BLAMED).cloned().collect()))
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use robust_trees_core::Budget;
    use robust_trees_core::job::Solve;
    use robust_trees_core::project::Preset;

    use super::*;
    use crate::explorer::answer::Answer;
    use crate::explorer::scene::Focus;
    use crate::explorer::verdict::verdict;
    use crate::saved::choices::{Choices, Shown};

    fn under(ceilings: &[(&str, f64)]) -> Solve {
        let ceilings = ceilings.iter().map(|&(name, most)| (name.to_owned(), most)).collect();
        Solve::new(Preset::Letters.table()).with_ceilings(ceilings)
    }

    #[test]
    fn the_price_is_said_in_both_directions() {
        let low = verdict(&Scene::of(&under(&[("Finnish", 1.01)]), Shown::Best));
        assert!(
            low.starts_with("Holding Finnish to 1% raises the worst of the others from 4.8% to 12.8% ("),
            "{low}"
        );
        let high = verdict(&Scene::of(&under(&[("Portuguese", 1.1)]), Shown::Best));
        assert!(high.starts_with(
            "Letting Portuguese pay up to 10% brings the worst of the others down from 4.7% to 3.6%"
        ));
    }

    #[test]
    fn no_price_is_said_unless_both_searches_are_proved() {
        let said = |steps: u32, free_steps: Option<u32>| {
            let run =
                |request: Solve, steps: u32| request.with_budget(Some(Budget::steps(steps))).run().unwrap();
            let (request, free) =
                (under(&[("Finnish", 1.01)]), free_steps.map(|steps| run(under(&[]), steps)));
            let answer = Answer::new(Arc::new(request.clone()), &run(request, steps), free.as_ref()).unwrap();
            verdict(&Scene::new(Arc::new(answer), None, &Focus::of(&Choices::default())))
        };
        let opening = "With Finnish held to 1%, the worst of the others needs about ";
        for (sentence, hedge) in [
            (said(1, Some(u32::MAX)), "in the best tree found so far"),
            (said(u32::MAX, Some(1)), "In the best tree found without ceilings"),
            (said(u32::MAX, None), "12.8% extra comparisons ("),
        ] {
            assert!(sentence.starts_with(opening) && sentence.contains(hedge), "{sentence}");
        }
    }

    #[test]
    fn only_the_ceilings_that_clash_are_named() {
        let scene = Scene::of(&under(&[("English", 1.005), ("Dutch", 1.5), ("Finnish", 1.005)]), Shown::Best);
        assert_eq!(
            clash(&scene).unwrap().0,
            "No tree can meet the ceilings of English and Finnish together."
        );
    }

    #[test]
    fn in_a_clash_the_best_tree_without_ceilings_has_the_figure_that_it_has_without_them() {
        let clashing = Scene::of(&under(&[("Portuguese", 1.0), ("Finnish", 1.0)]), Shown::Best);
        let plain = verdict(&Scene::of(&under(&[]), Shown::Best));
        assert_eq!(verdict(&clashing), format!("{plain} Above the ceiling: Finnish and Portuguese."));
    }

    #[test]
    fn a_typed_ceiling_is_shown_as_typed_and_any_other_is_rounded_up() {
        for (metric, typed) in [(Metric::Ratio, "2%"), (Metric::Ratio, "0.00123%"), (Metric::Cost, "1234.25")]
        {
            assert_eq!(ceiling_text(metric, read_ceiling(metric, typed).unwrap().unwrap()), typed);
        }
        assert_eq!(read_ceiling(Metric::Ratio, " 2,5 "), Ok(Some(1.025)));
        assert_eq!(read_ceiling(Metric::Ratio, ""), Ok(None));
        assert!(read_ceiling(Metric::Regret, "2%").is_err() && read_ceiling(Metric::Ratio, "-1").is_err());
        assert_eq!(ceiling_text(Metric::Ratio, 1.007_341_234_567), "0.735%");
    }

    #[test]
    fn a_ceiling_that_was_worked_out_is_not_stated_as_a_round_one() {
        let said = verdict(&Scene::of(&under(&[("Finnish", 1.000_737_123_456)]), Shown::Best));
        assert!(said.starts_with("Holding Finnish to about 0.074% raises"), "{said}");
    }

    #[test]
    fn a_figure_does_not_seem_to_break_a_ceiling_that_it_meets() {
        let figures = [1.0508, 1.051, 1.06].map(|most| figure_under(Metric::Ratio, 1.0508, most));
        assert_eq!(figures, ["5.08%", "5.1%", "5.1%"]);
        assert_eq!(figure_under(Metric::Cost, 1234.56, 1234.58), "1234.56");
    }
}
