//! A table of one scenario, as a course treats it: the optimal tree beside two simpler ones, and each cost as a sum.

use std::sync::Arc;

use robust_trees_core::bst::SearchTree;
use robust_trees_core::huffman::{PrefixCode, shannon_fano};
use robust_trees_core::metric::cost;
use robust_trees_core::problem::Weighing;
use robust_trees_core::table::{Units, format_weight};
use robust_trees_core::{Misses, Scaling, TreeKind};

use super::answer::{Costed, Question};
use super::merges;
use crate::saved::choices::Branches;
use crate::wording::sums::Total;
use crate::wording::words::name;

/// The terms after these are added up as one.
const MOST_TERMS: usize = 300;

#[derive(Debug)]
pub struct Single {
    pub optimal: Arc<Costed>,
    /// Heaviest key first, or Fano's code. That one is only binary.
    pub greedy: Option<Arc<Costed>>,
    /// Balanced, or of fixed length.
    pub balanced: Arc<Costed>,
    /// The weights as typed, and not scaled.
    weighing: Weighing,
    /// What a failed search pays beyond its comparisons.
    leaf: u32,
}

/// A tree's cost, written out.
#[derive(Debug, Clone, PartialEq)]
pub struct Sum {
    /// How the terms are made.
    pub rule: &'static str,
    /// Each with its label, such as a key's name: the keys' terms, and then the gaps'.
    pub terms: Vec<(String, String)>,
    pub total: Total,
}

impl Single {
    pub(super) fn new(question: &Question, optimal: &[u32]) -> Option<Self> {
        let (request, count) = (&question.request, question.keys().len());
        let column = request.table.scenarios().iter().position(|name| *name == question.scenarios[0].name)?;
        let keys = &request.table.weights()[column];
        let weighing = Weighing::new(&request.table, request.kind, Scaling::Raw, request.rules);
        let (greedy, balanced) = match request.kind {
            TreeKind::Bst => (
                Some(SearchTree::heaviest_first(keys).levels().to_vec()),
                SearchTree::balanced(count).levels().to_vec(),
            ),
            TreeKind::Huffman => {
                let fano = || weighing.spread(shannon_fano(&weighing.of_kept(keys)));
                (question.shape.base.is_binary().then(fano), question.fixed_length())
            }
        };
        Some(Self {
            optimal: question.measure(optimal),
            greedy: greedy.map(|levels| question.measure(&levels)),
            balanced: question.measure(&balanced),
            weighing,
            leaf: u32::from(request.rules.misses == Misses::Leaf),
        })
    }

    /// The keys' weights, and then the gaps'.
    pub fn units(&self) -> &Units {
        &self.weighing.units[0]
    }

    /// The weight of a key, or of a gap if they are counted on from the keys.
    pub fn weight(&self, slot: usize) -> f64 {
        self.units().counts[slot] / self.units().divisor
    }

    pub fn whole_weight(&self) -> f64 {
        self.units().counts.iter().sum::<f64>() / self.units().divisor
    }

    /// Whether the weights are probabilities, so that the total is the average.
    pub fn sums_to_one(&self) -> bool {
        (self.whole_weight() - 1.0).abs() < 1e-12
    }

    pub fn total(&self, tree: &Costed) -> Total {
        Total::of_levels(self.units(), &self.steps(tree))
    }

    /// How much more the first tree costs than the second.
    pub fn excess(&self, tree: &Costed, other: &Costed) -> Total {
        let [more, less] = [tree, other].map(|tree| cost(&self.units().counts, &self.steps(tree)));
        Total::of_count(self.units(), more - less)
    }

    pub fn average(&self, tree: &Costed) -> f64 {
        self.total(tree).value / self.whole_weight()
    }

    pub fn sum(&self, keys: &[String], tree: &Costed) -> Sum {
        let mut steps = self.steps(tree);
        let term = |&slot: &usize| {
            let label = keys.get(slot).map_or_else(|| "gap".to_owned(), |key| name(key));
            (label, format!("{} × {}", format_weight(self.weight(slot)), steps[slot]))
        };
        // A key without a codeword has no term.
        let slots: Vec<usize> = (0..steps.len()).filter(|&slot| steps[slot] > 0).collect();
        let mut terms: Vec<(String, String)> = slots.iter().take(MOST_TERMS).map(term).collect();
        if let Some(&next) = slots.get(MOST_TERMS) {
            steps[..next].fill(0);
            let others = Total::of_levels(self.units(), &steps).in_full();
            terms.push((format!("{} others", slots.len() - MOST_TERMS), others));
        }
        let rule = match (self.weighing.shape.kind, self.weighing.shape.has_gaps) {
            (TreeKind::Huffman, _) => "Cost = weight × length of the codeword, added up:",
            (TreeKind::Bst, false) => "Cost = weight × level, added up:",
            (TreeKind::Bst, true) => {
                "Cost = weight × level for each key, and weight × length of the search for each gap:"
            }
        };
        Sum { rule, terms, total: self.total(tree) }
    }

    /// Huffman's tree, if it is the optimal one. Under a limit on depth it may not be.
    pub fn merged(&self, branches: Branches) -> Option<PrefixCode> {
        let code =
            (self.weighing.shape.kind == TreeKind::Huffman).then(|| merges::code(&self.weighing, branches));
        code.filter(|code| code.lengths() == self.optimal.levels)
    }

    /// The merges that build that tree, one on each line.
    pub fn merges(&self, keys: &[String]) -> Vec<String> {
        self.merged(Branches::default()).map(|_| merges::list(&self.weighing, keys)).unwrap_or_default()
    }

    /// What each weight is multiplied by.
    fn steps(&self, tree: &Costed) -> Vec<u32> {
        let mut steps = self.weighing.shape.depths(&tree.levels);
        steps[tree.levels.len()..].iter_mut().for_each(|steps| *steps += self.leaf);
        steps
    }
}

#[cfg(test)]
mod tests {
    use robust_trees_core::huffman::Base;
    use robust_trees_core::job::Solve;
    use robust_trees_core::project::Preset;
    use robust_trees_core::{Rules, Table, Unused};

    use super::*;
    use crate::explorer::scene::Scene;
    use crate::explorer::verdict::verdict;
    use crate::explorer::{cards, picture};
    use crate::lesson::count_characters;
    use crate::saved::choices::Shown;

    fn table(weights: &[f64]) -> Table {
        Table::new((1..=weights.len()).map(|key| format!("{key}0")), [("n", weights.to_vec())]).unwrap()
    }

    fn best(table: Table, kind: TreeKind) -> Scene {
        Scene::of(&Solve::new(table).with_kind(kind), Shown::Best)
    }

    fn totals(table: Table, kind: TreeKind) -> Vec<String> {
        cards::cards(&best(table, kind)).into_iter().map(|card| card.figure).collect()
    }

    #[test]
    fn the_cards_have_the_figures_of_a_course() {
        assert_eq!(totals(table(&[15.0, 7.0, 6.0, 6.0, 5.0]), TreeKind::Huffman), ["87", "89", "117"]);
        assert_eq!(totals(table(&[10.0, 9.0, 8.0, 7.0, 6.0]), TreeKind::Bst)[..2], ["85", "110"]);
        let river = totals(count_characters("MISSISSIPPI RIVER").unwrap(), TreeKind::Huffman);
        assert_eq!([&river[0], &river[2]], ["46", "51"]);
    }

    fn ternary(weights: &[f64]) -> Scene {
        let mut request = Solve::new(table(weights)).with_kind(TreeKind::Huffman);
        (request.rules.base, request.rules.unused) = (Base::new(3).unwrap(), Unused::Drop);
        Scene::of(&request, Shown::Best)
    }

    #[test]
    fn the_codewords_follow_the_choice_of_branches() {
        let words = |scene: &Scene| {
            [Branches::Lighter, Branches::Heavier, Branches::Canonical]
                .map(|branches| Scene { branches, ..scene.clone() }.code().unwrap().codewords().join(" "))
        };
        // The first is figure 16.5 of Cormen et al.
        assert_eq!(
            words(&best(Preset::Cormen.table(), TreeKind::Huffman)),
            ["0 101 100 111 1101 1100", "1 010 011 000 0010 0011", "0 100 101 110 1110 1111"]
        );
        assert_eq!(words(&ternary(&[8.0, 0.0, 4.0, 2.0, 1.0])), ["2  1 02 01", "0  1 20 21", "0  1 20 21"]);
        assert_eq!(words(&ternary(&[0.0, 8.0])), [" 0"; 3]);
    }

    #[test]
    fn the_list_of_merges_has_the_dummies() {
        let scene = ternary(&[8.0, 0.0, 4.0, 2.0, 1.0]);
        assert_eq!(
            scene.outcome().single().unwrap().merges(scene.question().keys()),
            ["1. dummy (0) + 50 (1) + 40 (2) = 3", "2. {50, 40} (3) + 30 (4) + 10 (8) = 15"]
        );
    }

    #[test]
    fn the_cost_is_given_in_all_and_on_average_unless_they_are_the_same() {
        let exam = table(&[3.0, 3.0, 1.0, 1.0]).with_gaps(vec![vec![2.0, 3.0, 1.0, 1.0, 1.0]]).unwrap();
        let said = verdict(&best(exam, TreeKind::Bst));
        assert_eq!(said, "This tree needs 32 comparisons in all, and 2 per search on average.");
        let cormen = Solve::new(Preset::CormenSearch.table()).with_rules(Rules::of(Misses::Leaf, None));
        let said = verdict(&Scene::of(&cormen, Shown::Best));
        assert_eq!(said, "This tree needs 2.75 steps per search on average.");
    }

    #[test]
    fn a_sum_has_the_weights_as_typed_and_adds_up() {
        let written = |weights: &[f64]| {
            let scene = best(table(weights), TreeKind::Bst);
            let sum = scene.outcome().single().unwrap().sum(scene.question().keys(), &scene.shown.tree);
            let terms: Vec<String> = sum.terms.into_iter().map(|(_, term)| term).collect();
            format!("{} {}", terms.join(" + "), sum.total.equals())
        };
        assert_eq!(written(&[1234.5, 2345.5, 1000.25]), "1234.5 × 2 + 2345.5 × 1 + 1000.25 × 2 = 6815");
        assert_eq!(written(&[0.0625, 0.5]), "0.0625 × 2 + 0.5 × 1 = 0.625");
        assert_eq!(written(&[1e-5, 3e-5]), "0.00001 × 2 + 0.00003 × 1 = 0.00005");
        assert!(written(&[0.5; 301]).ends_with(" + 4.5 = 1103.5"));
    }

    #[test]
    fn the_depth_that_breaks_the_limit_is_the_shown_trees() {
        let limited = Rules::of(Misses::Comparisons, Some(3));
        let request = Solve::new(table(&[10.0, 9.0, 8.0, 7.0, 6.0])).with_rules(limited);
        assert_eq!(
            verdict(&Scene::of(&request, Shown::Greedy)),
            "This tree needs 110 comparisons in all, and 2.75 per search on average. This tree has depth 5, which \
             breaks the limit. The best within the limit needs 85."
        );
    }

    #[test]
    fn the_entropy_is_rounded_down_and_inner_nodes_have_their_sums() {
        let scene = best(table(&[15.0, 7.0, 6.0, 6.0, 5.0]), TreeKind::Huffman);
        assert_eq!(cards::entropy(&scene).unwrap(), ["85.246", "bits, 2.185 per symbol"]);
        assert_eq!(picture::figure(&scene, None).nodes[0].note, "39");
    }
}
