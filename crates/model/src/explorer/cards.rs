//! Each tree on offer in a few words and one figure.

use robust_trees_core::TreeKind;

use super::answer::Question;
use super::scene::{Offer, Origin, Scene};
use crate::saved::choices::Shown;
use crate::wording::amounts::{amount, at_least, finer, rounded_down, short_if_exact};
use crate::wording::minimum::Minimum;
use crate::wording::words::{name, tree_noun};

#[derive(Debug, Clone, PartialEq)]
pub struct Card {
    /// The choice that shows its tree.
    pub choice: Shown,
    pub title: String,
    /// The tree's worst case, or for one scenario its cost in all.
    pub figure: String,
    /// The few words beside that figure.
    pub badge: String,
    /// Whether the tree breaks the limit or a ceiling.
    pub is_ruled_out: bool,
}

pub fn cards(scene: &Scene) -> Vec<Card> {
    scene.offers.iter().map(|offer| card(scene, offer)).collect()
}

pub fn card(scene: &Scene, offer: &Offer) -> Card {
    let (question, Offer { origin, tree, .. }) = (scene.question(), offer);
    let too_deep = question.excess_depth(tree).map(|depth| format!("too deep: {depth}"));
    let fault =
        too_deep.or_else(|| (!question.too_high(tree).is_empty()).then(|| "breaks a ceiling".to_owned()));
    let (work, each) = (question.terms.work(), question.terms.each());
    let (figure, badge) = match scene.outcome().single() {
        Some(single) if single.sums_to_one() => (single.total(tree).in_decimals(), format!("{work} {each}")),
        Some(single) => (
            single.total(tree).in_decimals(),
            format!("{work}, {} {each}", short_if_exact(single.average(tree))),
        ),
        None => {
            // Beside a lower bound, the figure has as many digits, so that it never seems to be below that bound.
            let write = if matches!(origin, Origin::Best(Minimum::Open { .. })) { finer } else { amount };
            (write(question.metric(), question.worst(tree)), standing(question, origin))
        }
    };
    Card {
        choice: origin.choice(),
        title: title(question, origin),
        figure,
        is_ruled_out: fault.is_some(),
        badge: fault.or_else(|| mark(scene, offer).map(str::to_owned)).unwrap_or(badge),
    }
}

/// For the user's tree, if it is known whether that is optimal.
fn mark(scene: &Scene, Offer { origin, tree, .. }: &Offer) -> Option<&'static str> {
    let best = scene.outcome().best_tree().filter(|_| matches!(origin, Origin::Given(_)))?;
    if scene.question().prefers(best, tree) {
        return Some("✗ not optimal");
    }
    scene.outcome().is_proved().then_some("✓ optimal")
}

/// What is known about how good a tree is.
fn standing(question: &Question, origin: &Origin) -> String {
    match *origin {
        Origin::Best(Minimum::Proved(_)) => "best possible".to_owned(),
        Origin::Best(Minimum::Open { lower_bound, .. }) => {
            format!("the best is at least {}", at_least(question.metric(), lower_bound))
        }
        _ => String::new(),
    }
}

pub fn title(question: &Question, origin: &Origin) -> String {
    let by_kind = |of_tree: &str, of_code: &str| match question.kind() {
        TreeKind::Bst => of_tree.to_owned(),
        TreeKind::Huffman => of_code.to_owned(),
    };
    match origin {
        Origin::Optimal if question.request.rules.max_level.is_some() => "Best within the limit".to_owned(),
        Origin::Optimal => by_kind("Optimal tree", "Huffman code"),
        Origin::Greedy => by_kind("Heaviest key first", "Shannon–Fano (Fano’s method)"),
        Origin::Balanced => by_kind("Balanced tree", "Fixed-length code"),
        Origin::Best(Minimum::Proved(_)) if question.aim.is_plain() => {
            format!("Best shared {}", tree_noun(question.kind()))
        }
        Origin::Best(Minimum::Proved(_)) => "Best under the ceilings".to_owned(),
        Origin::Best(Minimum::Open { .. }) => "Best found so far".to_owned(),
        Origin::Free(Minimum::Proved(_)) => "Best without the ceilings".to_owned(),
        Origin::Free(Minimum::Open { .. }) => "Best found without the ceilings".to_owned(),
        Origin::Mean => format!("For the average {}", question.terms.nouns.scenario),
        Origin::Own(owner) => format!("Made for {}", name(&question.scenarios[*owner].name)),
        Origin::Robust => "Built by a simple rule".to_owned(),
        Origin::Given(title) => title.clone(),
    }
}

/// For the code of one scenario: the fewest digits that the entropy allows, and its unit.
pub fn entropy(scene: &Scene) -> Option<[String; 2]> {
    let question = scene.question();
    let single = scene.outcome().single().filter(|_| question.kind() == TreeKind::Huffman)?;
    let (entropy, work, each) = (question.scenarios[0].entropy, question.terms.work(), question.terms.each());
    let unit = if single.sums_to_one() {
        format!("{work} {each}")
    } else {
        format!("{work}, {} {each}", rounded_down(entropy))
    };
    Some([rounded_down(entropy * single.whole_weight()), unit])
}

/// For one scenario: the cards as one sentence, for a file.
pub fn in_a_sentence(scene: &Scene) -> Option<String> {
    scene.outcome().single()?;
    let trees = cards(scene).into_iter().map(|card| format!("{} {}", card.title, card.figure));
    let parts: Vec<String> = trees.chain(entropy(scene).map(|[bits, _]| format!("entropy {bits}"))).collect();
    Some(format!("Costs: {}.", parts.join("; ")))
}
