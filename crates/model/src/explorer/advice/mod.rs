//! One change that makes the user's tree better.
//!
//! A small change comes first: a rotation, a shorter codeword, or a swap of two. Some trees that are not optimal have no
//! such change. They get a larger one, which is taken from the best tree.

mod codes;
mod trees;

use robust_trees_core::TreeKind;
use robust_trees_core::project::sheet::Given;

use super::answer::Costed;
use super::scene::{Origin, Scene};
use super::verdict::difference;
use crate::wording::amounts::without_noise;

/// The weights that may be read to cost the changes of one size. That is all changes of a table of the usual size.
const WORK: usize = 1_000_000;

#[derive(Debug, Clone, PartialEq)]
pub struct Advice {
    pub sentence: String,
    /// The tree after the change.
    pub changed: Given,
}

/// A change to the shown tree, which may or may not help.
trait Change {
    fn levels(&self) -> Vec<u32>;
    /// What to do, and the tree that results.
    fn made(&self) -> (String, Given);
}

type Changes<'a> = Box<dyn Iterator<Item = Box<dyn Change + 'a>> + 'a>;

/// For the user's tree, if it keeps the rules and a better tree is known.
pub fn advice(scene: &Scene) -> Option<Advice> {
    let (question, tree, best) = (scene.question(), &*scene.shown.tree, scene.outcome().best_tree()?);
    if !matches!(scene.shown.origin, Origin::Given(_))
        || !question.allows(tree)
        || !question.prefers(best, tree)
    {
        return None;
    }
    let code = scene.code().map(|code| codes::Code::new(scene, &code));
    let (small, large) = match (question.kind(), &code) {
        (TreeKind::Huffman, Some(code)) => (code.small_changes(), code.large_changes(&best.levels)),
        _ => (trees::rotations(scene), trees::rebuilds(scene, &best.levels)),
    };
    let (change, after) = most_helpful(scene, small).or_else(|| most_helpful(scene, large))?;
    let gain = match scene.outcome().single() {
        Some(single) => format!("That saves {}.", difference(question, single, tree, &after)),
        None => format!(
            "The worst {} then needs {}.",
            question.terms.nouns.scenario,
            question.terms.need(question.metric(), question.worst(&after))
        ),
    };
    let (what, changed) = change.made();
    Some(Advice { sentence: format!("One change that helps: {what}. {gain}"), changed })
}

fn most_helpful<'a>(scene: &Scene, changes: Changes<'a>) -> Option<(Box<dyn Change + 'a>, Costed)> {
    let question = scene.question();
    let weighing = question.request.weighing(&question.request.table);
    let mut found: Option<(Box<dyn Change>, Costed)> = None;
    for change in changes.take(WORK.div_ceil(question.keys().len() * question.used().len())) {
        let levels = change.levels();
        let costs = weighing.costs(&levels).into_iter().zip(question.used());
        let after =
            Costed { costs: costs.map(|(cost, one)| without_noise(cost, one.optimum)).collect(), levels };
        let to_beat = found.as_ref().map_or(&*scene.shown.tree, |(_, best)| best);
        if question.allows(&after) && question.prefers(&after, to_beat) {
            found = Some((change, after));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use robust_trees_core::Table;
    use robust_trees_core::huffman::Base;
    use robust_trees_core::job::Solve;

    use super::*;
    use crate::explorer::scene::{Focus, Offer};
    use crate::explorer::verdict::verdict;
    use crate::saved::choices::Shown;
    use crate::wording::words::unmarked;

    /// The verdict and the advice, on the keys a, b, c and so on.
    fn said(kind: TreeKind, weights: &[f64], given: impl Fn(&[String]) -> Given) -> String {
        let table = Table::new(('a'..).take(weights.len()), [("n", weights.to_vec())]).unwrap();
        let answer = Scene::of(&Solve::new(table).with_kind(kind), Shown::Best).answer;
        let offer = Offer::of_given(&answer.question, &given(answer.question.keys()));
        let scene = Scene::new(Arc::clone(&answer), Some(offer), &Focus::on(Shown::Given));
        let mark = verdict(&scene);
        advice(&scene).map_or(mark.clone(), |advice| unmarked(&format!("{mark} {}", advice.sentence)))
    }

    #[test]
    fn a_code_is_optimal_or_gets_the_smallest_change_that_helps() {
        let said = |weights: &[f64], words: &str| {
            let words = || words.split(' ').map(String::from).collect();
            said(TreeKind::Huffman, weights, |keys| Given::of_codewords(keys, words(), Base::BINARY))
        };
        assert_eq!(
            said(&[5.0, 2.0, 1.0], "1 01 00"),
            "Your code is optimal. It needs 11 bits in all, and 1.375 per symbol on average."
        );
        assert_eq!(
            said(&[5.0, 2.0, 1.0], "01 1 00"),
            "Your code is not optimal. It needs 14 bits in all, and 1.75 per symbol on average. The best saves 3 \
             bits. One change that helps: swap the codewords of a and b. \
             That saves 3 bits."
        );
        assert!(
            said(&[5.0, 2.0, 1.0], "1 01 001").ends_with("give c the shorter codeword 00. That saves 1 bit.")
        );
        assert!(
            said(&[4.0, 1.0, 4.0, 1.0], "00 01 10 11")
                .ends_with("together (a to 1 bit, b to 3 bits and d to 3 bits). That saves 2 bits.")
        );
    }

    #[test]
    fn a_search_tree_gets_a_rotation_or_else_a_new_subtree() {
        let said =
            |weights: &[f64], levels: &[u32]| said(TreeKind::Bst, weights, |keys| Given::new(keys, levels));
        assert!(
            said(&[0.2, 0.3, 0.5], &[1, 2, 3])
                .ends_with("lift b above its parent. That saves 0.6 comparisons per search.")
        );
        assert!(
            said(&[3.0, 2.0, 2.0], &[1, 3, 2])
                .ends_with("from a to c as in the best tree, with b at the top. That saves 1 comparison.")
        );
    }
}
