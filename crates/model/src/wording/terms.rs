//! Costs and their comparisons in sentences, in the words of the table at hand.

use robust_trees_core::job::{Solve, Solved};
use robust_trees_core::{Metric, Misses, Scaling, Score, TreeKind};

use crate::wording::nouns::Nouns;
use crate::wording::words::{counted, figure, listed, name, short, tree_noun};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Terms {
    pub kind: TreeKind,
    pub scaling: Scaling,
    pub nouns: Nouns,
    /// Whether a failed search also pays for its leaf, which is no comparison.
    pub counts_leaves: bool,
}

impl Terms {
    /// For search trees, with weights that sum to 1.
    pub fn new(nouns: Nouns) -> Self {
        Self { kind: TreeKind::Bst, scaling: Scaling::SumToOne, nouns, counts_leaves: false }
    }

    pub fn of(request: &Solve) -> Self {
        let counts_leaves = request.table.gaps().is_some() && request.rules.misses == Misses::Leaf;
        Self {
            kind: request.kind,
            scaling: request.scaling,
            nouns: Nouns::of_table(&request.table),
            counts_leaves,
        }
    }

    /// What a cost counts.
    pub fn unit(self) -> &'static str {
        match (self.kind, self.scaling) {
            (TreeKind::Bst, Scaling::SumToOne) if self.counts_leaves => "steps per search",
            (TreeKind::Bst, Scaling::Raw) if self.counts_leaves => "steps in all",
            (TreeKind::Bst, Scaling::SumToOne) => "comparisons per search",
            (TreeKind::Bst, Scaling::Raw) => "comparisons in all",
            (TreeKind::Huffman, Scaling::SumToOne) if self.nouns.key == Nouns::LETTERS.key => {
                "bits per letter"
            }
            (TreeKind::Huffman, Scaling::SumToOne) => "bits per symbol",
            (TreeKind::Huffman, Scaling::Raw) => "bits in all",
        }
    }

    /// What the explorer is for, given the number of scenarios.
    pub fn purpose(self, scenarios: usize) -> String {
        let Nouns { scenario, key } = self.nouns;
        let what = if self.kind == TreeKind::Bst { "search tree" } else { "binary code" };
        let shared = format!("One {what} for {}, so that each", counted(scenarios, scenario));
        match (self.kind, scenarios) {
            (TreeKind::Bst, 2..) => format!("{shared} finds its {key}s quickly."),
            (TreeKind::Huffman, 2..) => format!("{shared} needs few bits for its {key}s."),
            (TreeKind::Bst, _) => format!("The {what} in which common {key}s are found quickly."),
            (TreeKind::Huffman, _) => format!("The {what} in which common {key}s need few bits."),
        }
    }

    /// What a metric means.
    pub fn meaning(self, metric: Metric) -> String {
        let (tree, scenario, unit) = (tree_noun(self.kind), self.nouns.scenario, self.unit());
        match metric {
            Metric::Cost => format!("Cost: the {unit} that a {scenario} needs."),
            Metric::Ratio => {
                format!("Ratio: a {scenario}’s {unit} here, divided by those in its own best {tree}.")
            }
            Metric::Regret => {
                format!("Regret: a {scenario}’s {unit} here, minus those in its own best {tree}.")
            }
        }
    }

    /// Who does worst in a tree, and how badly.
    pub fn verdict(self, score: &Score, solved: &Solved, metric: Metric) -> String {
        let (tree, scenario, unit) = (tree_noun(self.kind), self.nouns.scenario, self.unit());
        let binding = score.binding(metric, &solved.optima);
        let worst = listed(binding.into_iter().map(|at| name(&solved.scenarios[at])).collect(), 3);
        let percent = 100.0 * (score.ratio - 1.0);
        match metric {
            _ if score.regret < 0.0 => {
                format!("Each {scenario} pays less than in its own best {tree} within the limit.")
            }
            _ if solved.scenarios.len() == 1 && score.regret <= 0.0 => {
                format!("This is the best {tree} for {worst}: {} {unit}.", short(score.cost))
            }
            Metric::Cost => {
                format!("No {scenario} needs more than {} {unit}. Worst off: {worst}.", figure(score.cost))
            }
            _ if score.regret <= 0.0 => format!("This {tree} is as good as their own for all {scenario}s."),
            Metric::Ratio => format!(
                "No {scenario} pays more than {percent:.*}% above its own best {tree}. Worst off: {worst}.",
                if percent < 0.1 { 3 } else { 1 }
            ),
            Metric::Regret => {
                format!(
                    "No {scenario} needs more than {} extra {unit}. Worst off: {worst}.",
                    figure(score.regret)
                )
            }
        }
    }

    /// One scenario's cost in a tree, beside its cost in its own best tree.
    pub fn fate(self, scenario: &str, cost: f64, optimum: f64) -> String {
        let needs = format!("{} needs {} {}", name(scenario), figure(cost), self.unit());
        if cost < optimum * (1.0 - robust_trees_core::TOLERANCE) {
            return format!("{needs}, against {} at best within the limit.", figure(optimum));
        }
        if cost <= optimum {
            return format!("{needs}, and no {} needs fewer.", tree_noun(self.kind));
        }
        format!("{needs}, against {} at best: a regret of {}.", figure(optimum), figure(cost - optimum))
    }
}
