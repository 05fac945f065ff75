//! The trees for a table, as the explorer shows them.

use std::sync::Arc;

use robust_trees_core::huffman::PrefixCode;
use robust_trees_core::job::{Solve, Solved, Tree};
use robust_trees_core::problem::Weighing;
use robust_trees_core::{Score, TreeKind};

use crate::explorer::bounds::Bounds;
use crate::layout::Figure;
use crate::saved::choices::Shown;
use crate::wording::terms::Terms;
use crate::wording::words::{self, figure, name, robust_name, tree_noun};

/// The trees that every table has.
pub const SHOWN: [Shown; 4] = [Shown::Best, Shown::Robust, Shown::Mean, Shown::Own];

/// How one scenario fares in a tree.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Fate<'a> {
    pub scenario: &'a str,
    pub cost: f64,
    pub optimum: f64,
    pub entropy: f64,
    /// Whether it had a say in choosing the trees.
    pub is_used: bool,
}

/// A request, its response, and which of its trees is looked at.
#[derive(Debug, Clone)]
pub struct Outcome {
    pub request: Arc<Solve>,
    pub solved: Arc<Solved>,
    /// The request's unused scenarios.
    pub unused: Option<Arc<Weighing>>,
    /// The user's tree with its title, if there is one that fits the table.
    pub given: Option<Arc<(String, Tree)>>,
    pub shown: Shown,
    /// The scenario whose own tree is on offer.
    pub own: usize,
    /// The scenario that the user has pinned, to see how it fares. The unused ones come last.
    pub pinned: Option<usize>,
}

/// Each response counts as new, which spares comparing a large table and all its trees.
impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        let focus = |outcome: &Self| (outcome.shown, outcome.own, outcome.pinned);
        Arc::ptr_eq(&self.solved, &other.solved) && focus(self) == focus(other) && self.given == other.given
    }
}

impl Outcome {
    pub fn tree_for(&self, shown: Shown) -> (&[u32], &Score) {
        let tree = match (shown, &self.solved.exact) {
            (Shown::Best, Some(best)) => return (&best.levels, &best.score),
            (Shown::Best | Shown::Mean, _) => &self.solved.mean,
            (Shown::Given, _) => self.given.as_ref().map_or(&self.solved.mean, |given| &given.1),
            (Shown::Robust, _) => &self.solved.robust,
            (Shown::Own, _) => &self.solved.own[self.own],
        };
        (&tree.levels, &tree.score)
    }

    /// The trees on offer.
    pub fn offered(&self) -> impl Iterator<Item = Shown> + use<> {
        SHOWN.into_iter().chain(self.given.is_some().then_some(Shown::Given))
    }

    /// The names of the scenarios that have weight, with the unused ones last.
    pub fn scenarios(&self) -> impl Iterator<Item = &str> {
        let unused = self.unused.iter().flat_map(|unused| &unused.names);
        self.solved.scenarios.iter().chain(unused).map(String::as_str)
    }

    /// How each of [`Self::scenarios`] fares in a tree.
    pub fn fates(&self, shown: Shown) -> Vec<Fate<'_>> {
        let (solved, (levels, score)) = (&*self.solved, self.tree_for(shown));
        let costs =
            score.costs.iter().copied().chain(self.unused.iter().flat_map(|unused| unused.costs(levels)));
        let own = solved
            .optima
            .iter()
            .copied()
            .zip(solved.entropies.iter().copied())
            .chain(solved.unused.iter().copied());
        let fate = |(at, (scenario, (cost, (optimum, entropy))))| Fate {
            scenario,
            cost,
            optimum,
            entropy,
            is_used: at < solved.scenarios.len(),
        };
        self.scenarios().zip(costs.zip(own)).enumerate().map(fate).collect()
    }

    /// Who does worst among the scenarios that had no say.
    pub fn about_unused(&self) -> Option<String> {
        let metric = self.request.metric;
        let unused = self.fates(self.shown).into_iter().filter(|fate| !fate.is_used);
        let (worst, value) = unused
            .map(|fate| (fate.scenario, metric.of(fate.cost, fate.optimum)))
            .max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(format!(
            "Worst of those not used: {}, with a {} of {}.",
            name(worst),
            metric.name(),
            figure(value)
        ))
    }

    /// The depth of a tree that breaks the limit.
    fn excess_depth(&self, shown: Shown) -> Option<u32> {
        let levels = self.tree_for(shown).0;
        levels.iter().copied().max().filter(|_| !self.request.rules.allows(levels))
    }

    pub fn breaks_limit(&self, shown: Shown) -> bool {
        self.excess_depth(shown).is_some()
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
            Shown::Given => self.given.as_ref().map(|given| given.0.clone()).unwrap_or_default(),
        }
    }

    /// What is known about a tree beyond its figures.
    pub fn badge(&self, shown: Shown) -> String {
        if let Some(depth) = self.excess_depth(shown) {
            return format!("too deep: {depth}");
        }
        match (shown, &self.solved.exact) {
            (Shown::Best, Some(best)) if best.proved => "proved".to_owned(),
            (Shown::Best, Some(best)) => Bounds::of(best, self.request.metric).badge(),
            (Shown::Robust, _) => {
                format!("promises {} ≤ {}", self.solved.guarantee.0.name(), self.solved.guarantee.1)
            }
            _ => String::new(),
        }
    }

    /// How the pinned scenario fares, or else whoever does worst.
    pub fn verdict(&self) -> String {
        let verdict = match self.pinned.and_then(|at| self.fates(self.shown).get(at).copied()) {
            Some(Fate { scenario, cost, optimum, .. }) => self.terms().fate(scenario, cost, optimum),
            None => self.terms().verdict(self.score(), &self.solved, self.request.metric),
        };
        match self.excess_depth(self.shown) {
            Some(depth) => format!("{verdict} Its depth of {depth} breaks the limit."),
            None => verdict,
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
        let pointed = self.scenarios().position(|scenario| Some(scenario) == pointed);
        self.scenarios().nth(pointed.or(self.pinned).or((self.shown == Shown::Own).then_some(self.own))?)
    }

    pub fn figure(&self, pointed: Option<&str>) -> Figure {
        let (table, shading) = (&self.request.table, self.shading(pointed));
        let figure = Figure::of_table(self.request.kind, table, self.levels());
        // A small tree names all its keys, and should not be drawn again because their order by weight has changed.
        let figure = if table.keys().len() > 40 { figure.weighed(table.by_weight()) } else { figure };
        let mut tables = std::iter::once(table).chain(&self.request.unused);
        let place = |table: &robust_trees_core::Table| {
            table.scenarios().iter().position(|scenario| Some(scenario.as_str()) == shading)
        };
        match tables.find_map(|table| Some((table, place(table)?))) {
            Some((table, scenario)) => figure.shaded(table, scenario),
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

    /// Why the best tree cannot be much better: what the search knows, and then where its first bound comes from.
    pub fn explanation(&self) -> Option<[String; 2]> {
        let (best, metric, noun) =
            (self.solved.exact.as_ref()?, self.request.metric, tree_noun(self.request.kind));
        let binding = best.score.binding(metric, &self.solved.optima);
        let binding = binding.into_iter().map(|scenario| name(&self.solved.scenarios[scenario]));
        let (steps, time) = (words::counted(best.steps as usize, "step"), words::duration(best.millis));
        let search =
            format!("{} The search took {steps} in {time}.", Bounds::of(best, metric).sentence(noun));
        let blend = format!(
            "The worst {term} is set by {}. Blend the {}s as below, and even the {noun} made for that very blend \
             has a mean {term} of {:.4}. So no {noun} gets below that for everybody.",
            words::listed(binding.collect(), 6),
            self.terms().nouns.scenario,
            best.mixture_bound,
            term = metric.name(),
        );
        Some([search, blend])
    }

    /// Where the best figure lies, for as long as that is not proved.
    pub fn about_bounds(&self) -> Option<String> {
        let best = self.solved.exact.as_ref().filter(|best| !best.proved && self.shown == Shown::Best)?;
        Some(Bounds::of(best, self.request.metric).sentence(tree_noun(self.request.kind)))
    }
}
