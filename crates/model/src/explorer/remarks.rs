//! What the explorer's figures leave out.

use robust_trees_core::{Metric, TOLERANCE, TreeKind};

use super::bounds::Bounds;
use super::outcome::Outcome;
use crate::saved::choices::Shown;
use crate::wording::words::{counted, listed, name, tree_noun};

/// Each that holds for the shown tree, as a sentence.
pub fn remarks(outcome: &Outcome) -> Vec<String> {
    let all =
        [open_bounds, longer_than_fixed, measured_within_the_limit, set_aside, ignored_gaps, worst_unused];
    all.iter().filter_map(|remark| remark(outcome)).collect()
}

fn open_bounds(outcome: &Outcome) -> Option<String> {
    let best = outcome.solved.exact.as_ref().filter(|best| !best.proved && outcome.shown == Shown::Best)?;
    Some(Bounds::of(best, outcome).sentence(tree_noun(outcome.request.kind)))
}

fn longer_than_fixed(outcome: &Outcome) -> Option<String> {
    let request = &outcome.request;
    if request.kind != TreeKind::Huffman || outcome.single.is_some() {
        return None;
    }
    let (bits, count) = (request.kind.least_depth(outcome.keys().len()), outcome.keys().len());
    let weighings = [Some(&request.weighing(&request.table)), outcome.unused.as_deref()]
        .map(|weighing| weighing.map(|weighing| weighing.costs(&vec![bits; count])));
    let fates = outcome.fates(outcome.shown).into_iter().zip(weighings.into_iter().flatten().flatten());
    let losers = fates.filter(|(fate, fixed)| fate.cost > fixed * (1.0 + TOLERANCE));
    let names: Vec<String> = losers.map(|(fate, _)| name(fate.scenario)).collect();
    let fixed = counted(bits as usize, "bit");
    (!names.is_empty())
        .then(|| format!("For {}, a fixed length of {fixed} is shorter than this code.", listed(names, 3)))
}

fn measured_within_the_limit(outcome: &Outcome) -> Option<String> {
    let (request, scenario) = (&outcome.request, outcome.terms().nouns.scenario);
    let matters =
        request.rules.max_level.is_some() && request.metric != Metric::Cost && outcome.single.is_none();
    let tree = tree_noun(request.kind);
    matters.then(|| {
        format!("“Extra” is now measured against each {scenario}’s own best {tree} within the same limit.")
    })
}

fn set_aside(outcome: &Outcome) -> Option<String> {
    let names: Vec<String> = outcome.solved.set_aside.iter().map(|scenario| name(scenario)).collect();
    (!names.is_empty()).then(|| format!("Left out, because all its weights are zero: {}.", listed(names, 4)))
}

fn ignored_gaps(outcome: &Outcome) -> Option<String> {
    let has_gaps = outcome.request.kind == TreeKind::Huffman && outcome.request.table.gaps().is_some();
    has_gaps.then(|| "A code has no failed searches, so the gaps are ignored.".to_owned())
}

fn worst_unused(outcome: &Outcome) -> Option<String> {
    let (metric, terms) = (outcome.request.metric, outcome.terms());
    let unused = outcome.fates(outcome.shown).into_iter().filter(|fate| !fate.is_used);
    let figures = unused.map(|fate| (fate.scenario, metric.of(fate.cost, fate.optimum)));
    let (worst, value) = figures.max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(format!(
        "Of the {}s that were left out, {}",
        terms.nouns.scenario,
        terms.worst_off(&[worst], metric, value)
    ))
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use robust_trees_core::Table;
    use robust_trees_core::job::Solve;

    use super::*;

    #[test]
    fn a_code_that_is_longer_than_fixed_length_is_pointed_out() {
        let table =
            Table::new(["a", "b", "c", "d"], [("x", vec![9.0, 2.0, 1.0, 1.0]), ("y", vec![1.0; 4])]).unwrap();
        let request = Solve::new(table).with_kind(TreeKind::Huffman);
        let mut outcome = Outcome::new(Arc::new(request.clone()), request.run().unwrap());
        outcome.shown = Shown::Own;
        assert_eq!(remarks(&outcome), ["For y, a fixed length of 2 bits is shorter than this code."]);
        outcome.own = 1;
        assert_eq!(remarks(&outcome), [""; 0]);
    }
}
