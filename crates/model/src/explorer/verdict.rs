//! The sentence above the shown tree.

use robust_trees_core::Metric;

use super::answer::{Costed, Question};
use super::cards::title;
use super::ceilings::price;
use super::outcome::{Found, Outcome};
use super::scene::{Origin, Scene};
use super::single::Single;
use crate::wording::amounts::{about, about_short};
use crate::wording::minimum::Minimum;
use crate::wording::words::{listed, name, robust_name, tree_noun};

/// How the pinned scenario fares, or else what the ceilings cost, or else who does worst.
pub fn verdict(scene: &Scene) -> String {
    let (question, tree) = (scene.question(), &*scene.shown.tree);
    let sentences = match (scene.outcome(), scene.pinned, &scene.shown.origin) {
        (Outcome::Single(single), _, Origin::Given(title)) if question.allows(tree) => {
            let limit = within_the_limit(question);
            let excess = question
                .prefers(&single.optimal, tree)
                .then(|| difference(question, single, tree, &single.optimal));
            [
                Some(format!("{title} is {}optimal{limit}.", if excess.is_some() { "not " } else { "" })),
                Some(whole_cost("It", question, single, tree)),
                excess.map(|excess| format!("The best saves {excess}.")),
            ]
        }
        (Outcome::Single(single), ..) => [
            Some(whole_cost(&format!("This {}", tree_noun(question.kind())), question, single, tree)),
            too_deep(question, tree),
            least_cost(question, single, tree),
        ],
        (_, Some(pinned), _) => [Some(fate(question, tree, pinned)), too_deep(question, tree), None],
        (Outcome::Steered { best, free, .. }, None, Origin::Best(_)) => {
            return price(question, best, free.as_ref());
        }
        (Outcome::Shared { best, .. } | Outcome::Steered { best, .. }, None, Origin::Given(_))
            if question.allows(tree) =>
        {
            [Some(worst_case(question, tree)), Some(beside_the_best(question, tree, best)), None]
        }
        _ => [Some(worst_case(question, tree)), too_high(question, tree), too_deep(question, tree)],
    };
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The verdict, after the name of the tree.
pub fn caption(scene: &Scene) -> String {
    let (question, origin) = (scene.question(), &scene.shown.origin);
    let paper = (*origin == Origin::Robust).then(|| format!(", {}", robust_name(question.kind())));
    match (title(question, origin), verdict(scene)) {
        (title, verdict) if verdict.starts_with(&format!("{title} is ")) => verdict,
        (title, verdict) => format!("{title}{}: {verdict}", paper.unwrap_or_default()),
    }
}

/// The verdict as the explorer has it. It names the tree, unless that is the one that a visitor expects.
pub fn headline(scene: &Scene) -> String {
    let is_expected = scene.outcome().single().is_some() || matches!(scene.shown.origin, Origin::Best(_));
    if is_expected { verdict(scene) } else { caption(scene) }
}

/// One scenario's cost in a tree, beside its cost in its own best tree.
pub(super) fn fate(question: &Question, tree: &Costed, scenario: usize) -> String {
    let (terms, noun, limit) = (question.terms, tree_noun(question.kind()), within_the_limit(question));
    let (cost, optimum) = (tree.costs[scenario], question.scenarios[scenario].optimum);
    let needs =
        format!("{} needs {}.", name(&question.scenarios[scenario].name), terms.need(Metric::Cost, cost));
    let own = format!("Its own best {noun}{limit} needs {}", about_cost(optimum));
    match cost - optimum {
        0.0 => format!("{needs} No {noun}{limit} needs fewer."),
        regret if regret < 0.0 => format!("{needs} {own}."),
        regret => format!("{needs} {own}, so its regret is {}.", about_cost(regret)),
    }
}

fn about_cost(cost: f64) -> String {
    about(Metric::Cost, cost)
}

pub(super) fn within_the_limit(question: &Question) -> &'static str {
    if question.request.rules.max_level.is_some() { " within the limit" } else { "" }
}

/// Who does worst among the scenarios that count, and how badly.
fn worst_case(question: &Question, tree: &Costed) -> String {
    let (noun, limit) = (tree_noun(question.kind()), within_the_limit(question));
    let has_others = question.has_left_out() || !question.unencodable.is_empty();
    let scenario = format!("{}{}", question.terms.nouns.scenario, if has_others { " in use" } else { "" });
    let regret = question.worst_of_all(Metric::Regret, tree);
    if regret < 0.0 {
        return format!("Each {scenario} needs less than in its own best {noun}{limit}.");
    }
    if regret == 0.0 && question.metric() != Metric::Cost {
        return format!("No {scenario} could do better with a {noun} of its own{limit}.");
    }
    let among = if question.aim.counts.contains(&false) { "Of those without a ceiling, " } else { "" };
    let worst = question.terms.worst_off(&question.worst_off(tree), question.metric(), question.worst(tree));
    format!("{among}{worst}")
}

fn too_high(question: &Question, tree: &Costed) -> Option<String> {
    let names: Vec<String> = question.too_high(tree).into_iter().map(name).collect();
    (!names.is_empty()).then(|| format!("Above the ceiling: {}.", listed(names, 3)))
}

fn too_deep(question: &Question, tree: &Costed) -> Option<String> {
    let depth = question.excess_depth(tree)?;
    Some(format!("This {} has depth {depth}, which breaks the limit.", tree_noun(question.kind())))
}

/// How much less the `better` tree costs for one scenario, with its unit.
pub(super) fn difference(question: &Question, single: &Single, tree: &Costed, better: &Costed) -> String {
    let excess = question.terms.of_work(&single.excess(tree, better).in_words());
    if single.sums_to_one() { format!("{excess} {}", question.terms.each()) } else { excess }
}

/// Whether the user's tree is as good as the search's, for several scenarios.
fn beside_the_best(question: &Question, tree: &Costed, best: &Found) -> String {
    let (noun, figure) =
        (tree_noun(question.kind()), question.terms.need(question.metric(), question.worst(&best.tree)));
    let scenario = question.terms.nouns.scenario;
    let scope = if question.aim.is_plain() { within_the_limit(question) } else { " under the ceilings" };
    match (best.minimum, question.prefers(&best.tree, tree)) {
        (Minimum::Proved(_), true) => {
            format!("That is not optimal. In the best {noun}{scope}, the worst {scenario} needs {figure}.")
        }
        (Minimum::Proved(_), false) => format!("That is optimal{scope}."),
        (Minimum::Open { .. }, true) => {
            format!(
                "That is not optimal. In the best {noun} found so far, the worst {scenario} needs {figure}."
            )
        }
        (Minimum::Open { .. }, false) => format!("No better {noun} has been found so far."),
    }
}

fn whole_cost(subject: &str, question: &Question, single: &Single, tree: &Costed) -> String {
    let each = question.terms.each();
    let (total, average) = (question.terms.of_work(&single.total(tree).in_words()), single.average(tree));
    if single.sums_to_one() {
        format!("{subject} needs {total} {each} on average.")
    } else {
        let average = about_short(average);
        format!("{subject} needs {total} in all, and {average} {each} on average.")
    }
}

/// What the best tree costs, if that is not what this tree costs.
fn least_cost(question: &Question, single: &Single, tree: &Costed) -> Option<String> {
    let least = single.total(&single.optimal).in_words();
    (tree.costs != single.optimal.costs)
        .then(|| format!("The best{} needs {least}.", within_the_limit(question)))
}
