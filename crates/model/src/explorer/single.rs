//! A table of one scenario, as a course treats it: the optimal tree beside two simpler ones, and each cost as a sum.

use robust_trees_core::bst::SearchTree;
use robust_trees_core::huffman::shannon_fano;
use robust_trees_core::job::{Solve, Solved, Tree};
use robust_trees_core::table::Units;
use robust_trees_core::{Misses, TreeKind};

use super::outcome::Outcome;
use crate::layout::Figure;
use crate::saved::choices::Shown;
use crate::wording::amounts::roughly;
use crate::wording::words::{name, short, tree_noun};

/// A tree of more keys has no room for their weights.
const MOST_WEIGHED: usize = 64;
/// A code of up to this many keys also shows the weights of its inner nodes.
const MOST_SUMMED: usize = 16;

#[derive(Debug)]
pub struct Single {
    /// The weights as typed, and for a search tree with gaps, the gaps' after them.
    keys: Vec<f64>,
    gaps: Vec<f64>,
    /// Heaviest key first, or Shannon–Fano.
    pub greedy: Tree,
    /// Balanced, or of fixed length.
    pub balanced: Tree,
}

/// One term of a tree's cost.
#[derive(Debug, Clone, PartialEq)]
pub struct Term {
    /// A key's name, or "gap".
    pub label: String,
    pub weight: f64,
    pub level: u32,
}

impl Single {
    /// Nothing, unless exactly one scenario has weight.
    pub fn of(request: &Solve, solved: &Solved) -> Option<Self> {
        let ([scenario], []) = (&solved.scenarios[..], &solved.unused[..]) else { return None };
        let table = &request.table;
        let column = table.scenarios().iter().position(|name| name == scenario)?;
        let keys = table.weights()[column].clone();
        let gaps = table.gaps().filter(|_| request.kind == TreeKind::Bst).map(|gaps| gaps[column].clone());
        let [greedy, balanced] = match request.kind {
            TreeKind::Bst => [SearchTree::heaviest_first(&keys), SearchTree::balanced(keys.len())]
                .map(|tree| tree.levels().to_vec()),
            TreeKind::Huffman => {
                [shannon_fano(&keys), vec![request.kind.least_depth(keys.len()); keys.len()]]
            }
        }
        .map(|levels| {
            let score = request.score(solved, &levels);
            Tree::new(levels, score)
        });
        Some(Self { keys, gaps: gaps.unwrap_or_default(), greedy, balanced })
    }

    fn weight(&self) -> f64 {
        Units::sum(&[&self.keys[..], &self.gaps].concat())
    }

    /// Writes each weight beside its node.
    pub(super) fn weighed(&self, figure: Figure) -> Figure {
        if self.keys.len() > MOST_WEIGHED {
            return figure;
        }
        let mut figure = figure
            .noted(|key| short(self.keys[key]))
            .with_each_gap(|gap, leaf| leaf.note = short(self.gaps[gap]));
        if figure.kind == TreeKind::Huffman && self.keys.len() <= MOST_SUMMED {
            let mut sums = vec![0.0; figure.nodes.len()];
            for (leaf, key) in figure.nodes.iter().enumerate().filter_map(|(at, node)| Some((at, node.key?)))
            {
                figure.path(leaf).for_each(|node| sums[node] += self.keys[key]);
            }
            figure.nodes.iter_mut().zip(sums).for_each(|(node, sum)| node.note = short(sum));
        }
        figure
    }
}

/// What the page says of an outcome that has one scenario.
#[derive(Clone, Copy)]
pub struct Calculation<'a> {
    pub(super) outcome: &'a Outcome,
    pub(super) single: &'a Single,
}

impl Calculation<'_> {
    /// The keys' terms, and then the gaps'.
    pub fn terms(self, shown: Shown) -> Vec<Term> {
        let (request, levels) = (&self.outcome.request, self.outcome.tree_for(shown).0);
        let depths = request.weighing(&request.table).shape.depths(levels);
        let leaf = u32::from(request.rules.misses == Misses::Leaf);
        let keys =
            self.outcome.keys().iter().zip(&self.single.keys).map(|(key, &weight)| (name(key), weight, 0));
        let gaps = self.single.gaps.iter().map(|&weight| ("gap".to_owned(), weight, leaf));
        let term = |((label, weight, more), depth): ((String, f64, u32), u32)| Term {
            label,
            weight,
            level: depth + more,
        };
        keys.chain(gaps).zip(depths).map(term).collect()
    }

    pub fn total(self, shown: Shown) -> f64 {
        self.terms(shown).iter().map(|term| term.weight * f64::from(term.level)).sum()
    }

    /// Whether the weights are probabilities, so that the total is the average.
    fn sums_to_one(self) -> bool {
        (self.single.weight() - 1.0).abs() < 1e-9
    }

    /// "per search", "per letter" or "per symbol".
    fn each(self) -> String {
        let terms = self.outcome.terms().per_use();
        terms.unit().trim_start_matches(terms.work()).trim_start().to_owned()
    }

    /// The unit of a card's figure, and the average unless that is the same figure.
    pub fn badge(self, shown: Shown) -> String {
        let (work, each) = (self.outcome.terms().work(), self.each());
        if self.sums_to_one() {
            format!("{work} {each}")
        } else {
            format!("{work}, {} {each}", short(self.total(shown) / self.single.weight()))
        }
    }

    pub fn title(self, shown: Shown) -> Option<&'static str> {
        let request = &self.outcome.request;
        Some(match (shown, request.kind) {
            (Shown::Best, _) if request.rules.max_level.is_some() => "Best within the limit",
            (Shown::Best, TreeKind::Bst) => "Optimal tree",
            (Shown::Best, TreeKind::Huffman) => "Huffman code",
            (Shown::Greedy, TreeKind::Bst) => "Heaviest key first",
            (Shown::Greedy, TreeKind::Huffman) => "Shannon–Fano code",
            (Shown::Balanced, TreeKind::Bst) => "Balanced tree",
            (Shown::Balanced, TreeKind::Huffman) => "Fixed-length code",
            _ => return None,
        })
    }

    /// What the shown tree costs.
    pub fn verdict(self) -> String {
        let (shown, work, each) = (self.outcome.shown, self.outcome.terms().work(), self.each());
        let worded = |value: f64| roughly(&short(value), value);
        let (total, noun) = (self.total(shown), tree_noun(self.outcome.request.kind));
        let cost = if self.sums_to_one() {
            format!("{} {work} {each} on average", worded(total))
        } else {
            format!(
                "{} {work} in all, and {} {each} on average",
                worded(total),
                worded(total / self.single.weight())
            )
        };
        let more = total - self.total(Shown::Best);
        if more > 1e-9 * total {
            format!("This {noun} needs {cost}. The best needs {}.", worded(total - more))
        } else {
            format!("This {noun} needs {cost}.")
        }
    }

    /// For a code: the fewest bits that the entropy allows, and its unit.
    pub fn entropy(self) -> Option<[String; 2]> {
        let entropy = Some(self.outcome.solved.entropies[0])
            .filter(|_| self.outcome.request.kind == TreeKind::Huffman)?;
        let rounded_down = |value: f64| {
            short(if value < 1000.0 { (1000.0 * value + 1e-7).floor() / 1000.0 } else { value.floor() })
        };
        let unit = if self.sums_to_one() {
            format!("bits {}", self.each())
        } else {
            format!("bits, {} {}", rounded_down(entropy), self.each())
        };
        Some([rounded_down(entropy * self.single.weight()), unit])
    }

    /// Each tree on offer with its cost, for a file.
    pub fn comparison(self) -> String {
        let part = |shown: Shown| format!("{} {}", self.outcome.title(shown), short(self.total(shown)));
        let entropy = self.entropy().map(|[bits, _]| format!("entropy {bits}"));
        let parts: Vec<String> = self.outcome.offered().map(part).chain(entropy).collect();
        format!("Costs: {}.", parts.join("; "))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use robust_trees_core::Table;
    use robust_trees_core::project::Preset;

    use super::*;
    use crate::lesson::count_characters;

    fn outcome(request: Solve) -> Outcome {
        let solved = request.run().unwrap();
        Outcome::new(Arc::new(request), solved)
    }

    fn table(weights: &[f64]) -> Table {
        Table::new((1..=weights.len()).map(|key| format!("{key}0")), [("n", weights.to_vec())]).unwrap()
    }

    fn totals(table: Table, kind: TreeKind) -> Vec<f64> {
        let outcome = outcome(Solve::new(table).with_kind(kind));
        outcome.offered().map(|shown| outcome.calculation().unwrap().total(shown)).collect()
    }

    #[test]
    fn the_cards_have_the_figures_of_a_course() {
        assert_eq!(totals(table(&[15.0, 7.0, 6.0, 6.0, 5.0]), TreeKind::Huffman), [87.0, 89.0, 117.0]);
        assert_eq!(totals(table(&[10.0, 9.0, 8.0, 7.0, 6.0]), TreeKind::Bst)[..2], [85.0, 110.0]);
        let river = totals(count_characters("MISSISSIPPI RIVER").unwrap(), TreeKind::Huffman);
        assert_eq!([river[0], river[2]], [46.0, 51.0]);
    }

    #[test]
    fn the_cost_is_given_in_all_and_on_average_unless_they_are_the_same() {
        let exam = table(&[3.0, 3.0, 1.0, 1.0]).with_gaps(vec![vec![2.0, 3.0, 1.0, 1.0, 1.0]]).unwrap();
        let verdict = outcome(Solve::new(exam)).verdict();
        assert_eq!(verdict, "This tree needs 32 comparisons in all, and 2 per search on average.");
        let rules = robust_trees_core::Rules::of(Misses::Leaf, None);
        let verdict = outcome(Solve::new(Preset::CormenSearch.table()).with_rules(rules)).verdict();
        assert_eq!(verdict, "This tree needs 2.75 steps per search on average.");
    }

    #[test]
    fn the_entropy_is_rounded_down_and_inner_nodes_have_their_sums() {
        let outcome = outcome(Solve::new(table(&[15.0, 7.0, 6.0, 6.0, 5.0])).with_kind(TreeKind::Huffman));
        assert_eq!(outcome.calculation().unwrap().entropy().unwrap(), ["85.246", "bits, 2.185 per symbol"]);
        assert_eq!(outcome.figure(None).nodes[0].note, "39");
    }
}
