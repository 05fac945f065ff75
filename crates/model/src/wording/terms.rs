//! Costs and their comparisons in sentences, in the words of the table at hand.

use robust_trees_core::huffman::Base;
use robust_trees_core::job::Solve;
use robust_trees_core::{Metric, Misses, Scaling, TreeKind};

use crate::wording::amounts::about;
use crate::wording::nouns::Nouns;
use crate::wording::words::{counted, listed, name, tree_noun};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Terms {
    pub kind: TreeKind,
    pub base: Base,
    pub scaling: Scaling,
    pub nouns: Nouns,
    /// Whether a failed search also pays for its leaf, which is no comparison.
    pub counts_leaves: bool,
}

impl Terms {
    /// For search trees, with weights that sum to 1.
    pub fn new(nouns: Nouns) -> Self {
        Self {
            kind: TreeKind::Bst,
            base: Base::BINARY,
            scaling: Scaling::SumToOne,
            nouns,
            counts_leaves: false,
        }
    }

    pub fn of(request: &Solve) -> Self {
        let counts_leaves = request.table.gaps().is_some() && request.rules.misses == Misses::Leaf;
        Self {
            kind: request.kind,
            base: request.rules.base,
            scaling: request.scaling,
            nouns: Nouns::of_table(&request.table),
            counts_leaves,
        }
    }

    /// What a cost counts.
    pub fn unit(self) -> &'static str {
        let (in_bits, has_letters) = (self.base.is_binary(), self.nouns.key == Nouns::LETTERS.key);
        match (self.kind, self.scaling) {
            (TreeKind::Bst, Scaling::SumToOne) if self.counts_leaves => "steps per search",
            (TreeKind::Bst, Scaling::Raw) if self.counts_leaves => "steps in all",
            (TreeKind::Bst, Scaling::SumToOne) => "comparisons per search",
            (TreeKind::Bst, Scaling::Raw) => "comparisons in all",
            (TreeKind::Huffman, Scaling::SumToOne) if in_bits && has_letters => "bits per letter",
            (TreeKind::Huffman, Scaling::SumToOne) if in_bits => "bits per symbol",
            (TreeKind::Huffman, Scaling::Raw) if in_bits => "bits in all",
            (TreeKind::Huffman, Scaling::SumToOne) if has_letters => "digits per letter",
            (TreeKind::Huffman, Scaling::SumToOne) => "digits per symbol",
            (TreeKind::Huffman, Scaling::Raw) => "digits in all",
        }
    }

    /// What the explorer is for, given the number of scenarios.
    pub fn purpose(self, scenarios: usize) -> String {
        let Nouns { scenario, key } = self.nouns;
        let what = match (self.kind, self.base) {
            (TreeKind::Bst, _) => "search tree".to_owned(),
            (TreeKind::Huffman, Base::BINARY) => "binary code".to_owned(),
            (TreeKind::Huffman, base) => format!("base-{base} code"),
        };
        // The longer words of another base must fit on the same line.
        let that = if self.base.is_binary() { "that " } else { "" };
        let shared = format!("One {what} for {}, so {that}each", counted(scenarios, scenario));
        match (self.kind, scenarios) {
            (TreeKind::Bst, 2..) => format!("{shared} can find its {key}s quickly."),
            (TreeKind::Huffman, 2..) => format!("{shared} needs few {}.", self.work()),
            (TreeKind::Bst, _) => format!("The {what} in which common {key}s are found quickly."),
            (TreeKind::Huffman, _) => format!("The {what} in which common {key}s need few {}.", self.work()),
        }
    }

    /// "comparisons", "steps", "bits" or "digits".
    pub fn work(self) -> &'static str {
        self.unit().split(' ').next().unwrap_or_default()
    }

    /// "1 bit" or "2.5 comparisons".
    pub fn of_work(self, number: &str) -> String {
        format!("{number} {}", if number == "1" { self.work().trim_end_matches('s') } else { self.work() })
    }

    /// "per search", "per letter" or "per symbol".
    pub fn each(self) -> &'static str {
        Self { scaling: Scaling::SumToOne, ..self }.unit().split_once(' ').map_or("", |(_, each)| each)
    }

    /// A metric as a menu offers it.
    pub fn measure(self, metric: Metric) -> String {
        match metric {
            Metric::Cost => format!("{} (cost)", self.unit()),
            Metric::Ratio => format!("extra {}, in % (ratio)", self.work()),
            Metric::Regret => format!("extra {} (regret)", self.unit()),
        }
    }

    /// What the figure of a tree is.
    pub fn worst_case(self, metric: Metric, has_ceilings: bool) -> String {
        let (tree, scenario) = (tree_noun(self.kind), self.nouns.scenario);
        let judged = if has_ceilings {
            format!("Each {tree} is judged by its worst {scenario} without a ceiling.")
        } else {
            format!("Each {tree} is judged by the {scenario} that does worst in it.")
        };
        match metric {
            Metric::Cost => judged,
            _ => format!("{judged} “Extra” means more than in that {scenario}’s own best {tree}."),
        }
    }

    /// What a metric means.
    pub fn meaning(self, metric: Metric) -> String {
        let (tree, scenario, unit) = (tree_noun(self.kind), self.nouns.scenario, self.unit());
        match metric {
            Metric::Cost => format!("Cost = the {unit} that a {scenario} needs."),
            Metric::Ratio => {
                format!("Ratio = cost in this {tree} ÷ cost in the {scenario}’s own best {tree}.")
            }
            Metric::Regret => {
                format!("Regret = cost in this {tree} − cost in the {scenario}’s own best {tree}.")
            }
        }
    }

    /// That these scenarios do worst, with this figure.
    pub fn worst_off(self, scenarios: &[&str], metric: Metric, value: f64) -> String {
        let names = listed(scenarios.iter().map(|scenario| name(scenario)).collect(), 3);
        let (verb, subject) = if scenarios.len() == 1 { ("does", "It") } else { ("do", "Each") };
        format!("{names} {verb} worst. {subject} needs {}.", self.need(metric, value))
    }

    /// A figure with its unit, such as "about 4.8% extra comparisons".
    pub fn need(self, metric: Metric, value: f64) -> String {
        let amount = about(metric, value);
        match metric {
            Metric::Cost => format!("{amount} {}", self.unit()),
            Metric::Ratio => format!("{amount} extra {}", self.work()),
            Metric::Regret => format!("{amount} extra {}", self.unit()),
        }
    }
}
