//! The trees for a table, as the explorer shows them.

use std::sync::Arc;

use serde_json::json;

use super::choices::Shown;
use super::terms::Terms;
use super::words::{self, figure, name, robust_name, tree_noun};
use crate::export::data::Records;
use crate::huffman::PrefixCode;
use crate::job::{Solve, Solved};
use crate::layout::Figure;
use crate::{Metric, Score, TreeKind};

pub(crate) const SHOWN: [Shown; 4] = [Shown::Best, Shown::Robust, Shown::Mean, Shown::Own];

/// A request, its response, and which of its trees is looked at.
#[derive(Debug, Clone)]
pub(crate) struct Outcome {
    pub request: Arc<Solve>,
    pub solved: Arc<Solved>,
    pub shown: Shown,
    /// The scenario whose own tree is on offer.
    pub own: usize,
    /// The scenario that the user has pinned, to see how it fares.
    pub pinned: Option<usize>,
}

/// Each response counts as new, which spares comparing a large table and all its trees.
impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        let focus = |outcome: &Self| (outcome.shown, outcome.own, outcome.pinned);
        Arc::ptr_eq(&self.solved, &other.solved) && focus(self) == focus(other)
    }
}

impl Outcome {
    pub fn tree_for(&self, shown: Shown) -> (&[u32], &Score) {
        let tree = match (shown, &self.solved.exact) {
            (Shown::Best, Some(best)) => return (&best.levels, &best.score),
            (Shown::Best | Shown::Mean, _) => &self.solved.mean,
            (Shown::Robust, _) => &self.solved.robust,
            (Shown::Own, _) => &self.solved.own[self.own],
        };
        (&tree.levels, &tree.score)
    }

    pub fn levels(&self) -> &[u32] {
        self.tree_for(self.shown).0
    }

    pub fn score(&self) -> &Score {
        self.tree_for(self.shown).1
    }

    pub fn keys(&self) -> &[String] {
        self.request.table.keys()
    }

    pub fn is_proved(&self) -> bool {
        self.solved.exact.as_ref().is_some_and(|best| best.proved)
    }

    pub fn title(&self, shown: Shown) -> String {
        match shown {
            Shown::Best if self.is_proved() => "Best possible".to_owned(),
            Shown::Best => "Best found".to_owned(),
            Shown::Robust => format!("The paper’s {}", robust_name(self.request.kind)),
            Shown::Mean => "For the mean".to_owned(),
            Shown::Own => format!("For {}", name(&self.solved.scenarios[self.own])),
        }
    }

    /// What is known about a tree beyond its figures.
    pub fn badge(&self, shown: Shown) -> String {
        match (shown, &self.solved.exact) {
            (Shown::Best, Some(best)) if best.proved => "proved".to_owned(),
            (Shown::Best, Some(best)) => {
                let gap = best.score.worst(self.request.metric) - best.lower_bound;
                format!("gap {}", if gap < 0.001 { format!("{gap:.0e}") } else { figure(gap) })
            }
            (Shown::Robust, _) => {
                format!("promises {} ≤ {}", self.solved.guarantee.0.name(), self.solved.guarantee.1)
            }
            _ => String::new(),
        }
    }

    /// How the pinned scenario fares, or else whoever does worst.
    pub fn verdict(&self) -> String {
        let Solved { scenarios, optima, .. } = &*self.solved;
        match self.pinned {
            Some(at) => self.terms().fate(&scenarios[at], self.score().costs[at], optima[at]),
            None => self.terms().verdict(self.score(), &self.solved, self.request.metric),
        }
    }

    pub fn terms(&self) -> Terms {
        Terms::of(&self.request)
    }

    pub fn caption(&self) -> String {
        let (noun, title) = (tree_noun(self.request.kind), self.title(self.shown));
        match (self.shown, title.strip_prefix("For ")) {
            (Shown::Best, _) => format!("{title} {noun}: {}", self.verdict()),
            (_, Some(owner)) => format!("The {noun} for {owner}: {}", self.verdict()),
            _ => format!("{title}: {}", self.verdict()),
        }
    }

    /// The scenario that shades the tree: the one pointed at, the pinned one, or the tree's owner.
    pub fn shading(&self, pointed: Option<&str>) -> Option<&str> {
        let names = &self.solved.scenarios;
        let pointed = names.iter().position(|scenario| Some(scenario.as_str()) == pointed);
        pointed
            .or(self.pinned)
            .or((self.shown == Shown::Own).then_some(self.own))
            .map(|at| names[at].as_str())
    }

    pub fn figure(&self, pointed: Option<&str>) -> Figure {
        let (table, shading) = (&self.request.table, self.shading(pointed));
        let figure = Figure::new(self.request.kind, table.keys(), self.levels());
        // A small tree names all its keys, and should not be drawn again because their order by weight has changed.
        let figure = if table.keys().len() > 40 { figure.weighed(table.by_weight()) } else { figure };
        match table.scenarios().iter().position(|scenario| Some(scenario.as_str()) == shading) {
            Some(scenario) => figure.shaded(&table.weights()[scenario]),
            None => figure,
        }
    }

    pub fn code(&self, shown: Shown) -> Option<PrefixCode> {
        PrefixCode::from_lengths(self.tree_for(shown).0)
            .ok()
            .filter(|_| self.request.kind == TreeKind::Huffman)
    }

    /// The scenarios of the mixture that bounds the best tree, with their shares, largest first.
    pub fn mixture(&self) -> Vec<(String, f64)> {
        let shares = self.solved.exact.iter().flat_map(|best| best.mixture.iter().copied());
        let names = self.solved.scenarios.iter().map(|scenario| name(scenario));
        let mut parts: Vec<(String, f64)> = names.zip(shares).filter(|(_, share)| *share >= 0.0005).collect();
        parts.sort_by(|a, b| b.1.total_cmp(&a.1));
        parts
    }

    /// Why the best tree cannot be much better, in two or three sentences.
    pub fn explanation(&self) -> Option<String> {
        let (best, metric, noun) =
            (self.solved.exact.as_ref()?, self.request.metric, tree_noun(self.request.kind));
        let (value, term) = (best.score.worst(metric), metric.name());
        let binding = best
            .score
            .binding(metric, &self.solved.optima)
            .into_iter()
            .map(|scenario| name(&self.solved.scenarios[scenario]));
        let bound = format!(
            "The worst {term}, {value:.4}, is set by {}. Blend the {}s as below, and even the {noun} \
             made for that very blend has a mean {term} of {:.4}, so no {noun} gets below that for \
             everybody.",
            words::listed(binding.collect(), 6),
            self.terms().nouns.scenario,
            best.mixture_bound,
        );
        let search =
            format!("{} in {}", words::counted(best.steps as usize, "step"), words::duration(best.millis));
        Some(if best.proved {
            format!(
                "{bound} A search of {search} ruled out all that lies between, to nine significant digits."
            )
        } else {
            let lower = best.lower_bound;
            format!(
                "{bound} A search of {search} has raised the bound to {lower:.4}, and has not closed the gap."
            )
        })
    }

    /// Each key's level, and its codeword in a code.
    pub fn level_records(&self) -> Records {
        let words = self.code(self.shown).map(|code| code.codewords());
        let header = if words.is_some() { &["key", "length", "codeword"][..] } else { &["key", "level"] };
        let row = |(key, name): (usize, &String)| {
            [json!(name), json!(self.levels()[key])]
                .into_iter()
                .chain(words.as_ref().map(|words| json!(words[key])))
                .collect()
        };
        Records {
            header: header.iter().map(|&name| name.to_owned()).collect(),
            rows: self.keys().iter().enumerate().map(row).collect(),
        }
    }

    /// Each tree's figures in each scenario.
    pub fn figure_records(&self) -> Records {
        let mut rows = Vec::new();
        for shown in SHOWN {
            for ((scenario, &optimum), &cost) in
                self.solved.scenarios.iter().zip(&self.solved.optima).zip(&self.tree_for(shown).1.costs)
            {
                rows.push(
                    [json!(self.title(shown)), json!(scenario), json!(optimum)]
                        .into_iter()
                        .chain(Metric::ALL.map(|metric| json!(metric.of(cost, optimum))))
                        .collect(),
                );
            }
        }
        Records {
            header: ["tree", "scenario", "optimum", "cost", "ratio", "regret"].map(str::to_owned).to_vec(),
            rows,
        }
    }
}
