//! What the explorer's figures leave out.

use robust_trees_core::metric::cost;
use robust_trees_core::{Metric, TOLERANCE, TreeKind};

use super::explanation::bounds;
use super::scene::{Origin, Scene};
use super::unused::unencodable;
use crate::wording::minimum::Minimum;
use crate::wording::words::{counted, digits, listed, name, tree_noun};

/// Each that holds for the shown tree, as a sentence.
pub fn remarks(scene: &Scene) -> Vec<String> {
    let all = [
        open_bounds,
        dummies,
        size_in_bytes,
        longer_than_fixed,
        measured_within_the_limit,
        limits_without_ceilings,
        set_aside,
        ignored_gaps,
        worst_left_out,
        unencodable_without_bars,
    ];
    all.iter()
        .filter_map(|remark| remark(scene))
        .chain(scene.misfit.clone().filter(|_| !scene.misses_given))
        .collect()
}

fn open_bounds(scene: &Scene) -> Option<String> {
    let Origin::Best(minimum @ Minimum::Open { .. }) = scene.shown.origin else { return None };
    Some(bounds(tree_noun(scene.question().kind()), scene.question().metric(), minimum))
}

fn dummies(scene: &Scene) -> Option<String> {
    let shape = scene.question().shape;
    let count =
        Some(shape.base.dummies(shape.kept())).filter(|&count| count > 0 && scene.merged().is_some())?;
    let places = if count == 1 { "Its branch stays" } else { "Their branches stay" };
    Some(format!("Huffman’s algorithm added {} of weight 0. {places} empty.", counted(count, "dummy key")))
}

/// A ratio can rise while a code gets better, since the scenarios' own codes may gain more. The size cannot.
fn size_in_bytes(scene: &Scene) -> Option<String> {
    const MOST_NAMED: usize = 3;
    const MOST_EXACT: f64 = 1e15;
    let (question, table) = (scene.question(), &scene.question().request.table);
    let are_counts = || table.weights().iter().flatten().all(|weight| weight.fract() == 0.0);
    if question.kind() != TreeKind::Huffman || !question.shape.base.is_binary() || !are_counts() {
        return None;
    }
    let sizes = table.weights().iter().map(|counts| (cost(counts, scene.levels()) / 8.0).ceil());
    let sizes: Vec<(f64, &String)> = sizes.zip(table.scenarios()).filter(|&(size, _)| size > 0.0).collect();
    let total = Some(sizes.iter().map(|&(size, _)| size).sum::<f64>()).filter(|&total| total < MOST_EXACT)?;
    let bytes = |size: f64| if size == 1.0 { "1 byte".to_owned() } else { format!("{size} bytes") };
    let size = match sizes.len() {
        1 if question.scenarios.len() == 1 => bytes(total),
        ..=MOST_NAMED => listed(
            sizes.iter().map(|&(size, whose)| format!("{} for {}", bytes(size), name(whose))).collect(),
            MOST_NAMED,
        ),
        count => format!("{} for {} together", bytes(total), counted(count, question.terms.nouns.scenario)),
    };
    Some(format!("If the weights are counts, this code needs {size}."))
}

fn longer_than_fixed(scene: &Scene) -> Option<String> {
    let question = scene.question();
    if question.kind() != TreeKind::Huffman || scene.outcome().single().is_some() {
        return None;
    }
    let fixed = question.measure(&question.fixed_length());
    let is_longer = |&at: &usize| scene.shown.tree.costs[at] > fixed.costs[at] * (1.0 + TOLERANCE);
    let losers = (0..question.scenarios.len()).filter(is_longer);
    let names: Vec<String> = losers.map(|at| name(&question.scenarios[at].name)).collect();
    let fixed = digits(question.shape.least_depth() as usize, question.shape.base);
    (!names.is_empty())
        .then(|| format!("For {}, a fixed length of {fixed} is shorter than this code.", listed(names, 3)))
}

fn measured_within_the_limit(scene: &Scene) -> Option<String> {
    let question = scene.question();
    let matters = question.request.rules.max_level.is_some()
        && question.metric() != Metric::Cost
        && scene.outcome().single().is_none();
    let (scenario, tree) = (question.terms.nouns.scenario, tree_noun(question.kind()));
    matters.then(|| {
        format!("“Extra” is now measured against each {scenario}’s own best {tree} within the same limit.")
    })
}

fn limits_without_ceilings(scene: &Scene) -> Option<String> {
    let request = &scene.question().request;
    let matters = request.rules.max_level.is_some() && !request.ceilings.is_empty();
    matters.then(|| "The plot of the limits ignores the ceilings.".to_owned())
}

fn set_aside(scene: &Scene) -> Option<String> {
    let names: Vec<String> = scene.question().set_aside.iter().map(|scenario| name(scenario)).collect();
    let whose = if names.len() == 1 { "its" } else { "their" };
    (!names.is_empty())
        .then(|| format!("Left out, because all {whose} weights are zero: {}.", listed(names, 4)))
}

fn ignored_gaps(scene: &Scene) -> Option<String> {
    let request = &scene.question().request;
    let has_gaps = request.kind == TreeKind::Huffman && request.table.gaps().is_some();
    has_gaps.then(|| "A code has no failed searches, so the gaps are ignored.".to_owned())
}

fn worst_left_out(scene: &Scene) -> Option<String> {
    let question = scene.question();
    let left_out = question.used().len()..question.scenarios.len();
    let figures = left_out.map(|at| (at, question.figure(&scene.shown.tree, at)));
    let (worst, value) = figures.max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(format!(
        "Of the {}s that were left out, {}",
        question.terms.nouns.scenario,
        question.terms.worst_off(&[&question.scenarios[worst].name], question.metric(), value)
    ))
}

fn unencodable_without_bars(scene: &Scene) -> Option<String> {
    scene.outcome().single()?;
    let sentences: Vec<String> =
        unencodable(scene.question()).into_iter().map(|(_, sentence)| sentence).collect();
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

#[cfg(test)]
mod tests {
    use robust_trees_core::Table;
    use robust_trees_core::job::Solve;

    use super::*;
    use crate::explorer::scene::Focus;
    use crate::saved::choices::Shown;

    #[test]
    fn a_code_has_its_size_and_is_pointed_out_if_fixed_length_is_shorter() {
        let table =
            Table::new(["a", "b", "c", "d"], [("x", vec![9.0, 2.0, 1.0, 1.0]), ("y", vec![1.0; 4])]).unwrap();
        let scene = Scene::of(&Solve::new(table).with_kind(TreeKind::Huffman), Shown::Own);
        assert_eq!(
            remarks(&scene),
            [
                "If the weights are counts, this code needs 3 bytes for x and 2 bytes for y.",
                "For y, a fixed length of 2 bits is shorter than this code."
            ]
        );
        let focus = Focus { own: "y".to_owned(), ..Focus::on(Shown::Own) };
        assert_eq!(remarks(&Scene::new(scene.answer, None, &focus)).len(), 1);
    }
}
