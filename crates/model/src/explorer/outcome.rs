//! The trees for a table, as the explorer shows them.

use std::sync::Arc;

use robust_trees_core::huffman::PrefixCode;
use robust_trees_core::job::{Solve, Solved, Tree};
use robust_trees_core::minimax::Best;
use robust_trees_core::problem::{Aim, Weighing};
use robust_trees_core::{Metric, Score, TreeKind};

use crate::explorer::bounds::Bounds;
use crate::explorer::ceilings::price;
use crate::explorer::single::{Calculation, Single};
use crate::layout::Figure;
use crate::saved::choices::Shown;
use crate::wording::amounts::{amount, at_least};
use crate::wording::terms::Terms;
use crate::wording::words::{self, name, robust_name, tree_noun};

/// The trees on offer for several scenarios, and for one.
const FOR_SEVERAL: &[Shown] = &[Shown::Best, Shown::Mean, Shown::Own, Shown::Robust];
const FOR_ONE: &[Shown] = &[Shown::Best, Shown::Greedy, Shown::Balanced];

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
    /// Under ceilings, the best tree without them, once it is known.
    pub free: Option<Arc<Best>>,
    /// What only a table of one scenario has.
    pub single: Option<Arc<Single>>,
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
        Arc::ptr_eq(&self.solved, &other.solved)
            && focus(self) == focus(other)
            && self.given == other.given
            && self.free == other.free
    }
}

impl Outcome {
    /// It shows the best tree.
    pub fn new(request: Arc<Solve>, solved: Solved) -> Self {
        Self {
            unused: request.unused.as_ref().map(|table| Arc::new(request.weighing(table))),
            single: Single::of(&request, &solved).map(Arc::new),
            request,
            solved: Arc::new(solved),
            free: None,
            given: None,
            shown: Shown::Best,
            own: 0,
            pinned: None,
        }
    }

    pub fn calculation(&self) -> Option<Calculation<'_>> {
        Some(Calculation { outcome: self, single: self.single.as_ref()? })
    }

    pub fn tree_for(&self, shown: Shown) -> (&[u32], &Score) {
        let tree = match (shown, self.solved.exact.as_ref().or(self.free.as_deref())) {
            (Shown::Best, Some(best)) => return (&best.levels, &best.score),
            (Shown::Best | Shown::Mean, _) => &self.solved.mean,
            (Shown::Given, _) => self.given.as_ref().map_or(&self.solved.mean, |given| &given.1),
            (Shown::Greedy, _) => self.single.as_ref().map_or(&self.solved.mean, |single| &single.greedy),
            (Shown::Balanced, _) => self.single.as_ref().map_or(&self.solved.mean, |single| &single.balanced),
            (Shown::Robust, _) => &self.solved.robust,
            (Shown::Own, _) => &self.solved.own[self.own],
        };
        (&tree.levels, &tree.score)
    }

    /// The trees on offer.
    pub fn offered(&self) -> impl Iterator<Item = Shown> + use<> {
        let trees = if self.single.is_some() { FOR_ONE } else { FOR_SEVERAL };
        trees.iter().copied().chain(self.given.is_some().then_some(Shown::Given))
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

    /// The depth of a tree that breaks the limit.
    fn excess_depth(&self, shown: Shown) -> Option<u32> {
        let levels = self.tree_for(shown).0;
        levels.iter().copied().max().filter(|_| !self.request.rules.allows(levels))
    }

    pub fn aim(&self) -> Aim {
        self.request.aim(&self.solved.scenarios)
    }

    /// The scenarios that are above their ceilings in a tree.
    pub fn broken_ceilings(&self, shown: Shown) -> Vec<usize> {
        self.aim().broken(&self.tree_for(shown).1.costs, &self.solved.optima)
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
        if let Some(title) = self.calculation().and_then(|calculation| calculation.title(shown)) {
            return title.to_owned();
        }
        match shown {
            Shown::Best if self.solved.unmet.is_some() && self.free.is_some() => {
                "Without the ceilings".to_owned()
            }
            Shown::Best if self.solved.unmet.is_some() => self.title(Shown::Mean),
            Shown::Best if self.is_proved() && !self.aim().is_plain() => "Best under the ceilings".to_owned(),
            Shown::Best if self.is_proved() => format!("Best shared {}", words::tree_noun(self.request.kind)),
            Shown::Best => "Best found so far".to_owned(),
            Shown::Robust => "Built by a simple rule".to_owned(),
            Shown::Own => format!("Made for {}", name(&self.solved.scenarios[self.own])),
            Shown::Given => self.given.as_ref().map(|given| given.0.clone()).unwrap_or_default(),
            Shown::Mean | Shown::Greedy | Shown::Balanced => {
                format!("For the average {}", self.terms().nouns.scenario)
            }
        }
    }

    /// A tree's one figure: its worst case, or for one scenario its cost in all.
    pub fn main_figure(&self, shown: Shown) -> String {
        match self.calculation() {
            Some(calculation) => words::short(calculation.total(shown)),
            None => amount(
                self.request.metric,
                self.aim().figure(&self.tree_for(shown).1.costs, &self.solved.optima),
            ),
        }
    }

    /// The few words beside that figure.
    pub fn badge(&self, shown: Shown) -> String {
        if let Some(depth) = self.excess_depth(shown) {
            return format!("too deep: {depth}");
        }
        if !self.broken_ceilings(shown).is_empty() {
            return "breaks a ceiling".to_owned();
        }
        match (shown, &self.solved.exact, self.calculation()) {
            (_, _, Some(calculation)) => calculation.badge(shown),
            (Shown::Best, Some(best), _) if best.proved => "best possible".to_owned(),
            (Shown::Best, Some(best), _) => Bounds::of(best, self).badge(),
            _ => String::new(),
        }
    }

    /// How the pinned scenario fares, or else whoever does worst.
    pub fn verdict(&self) -> String {
        let pinned = self.pinned.and_then(|at| self.fates(self.shown).get(at).copied());
        if let Some(price) = price(self).filter(|_| self.shown == Shown::Best && pinned.is_none()) {
            return price;
        }
        let verdict = match (self.calculation(), pinned) {
            (Some(calculation), _) => calculation.verdict(),
            (_, Some(Fate { scenario, cost, optimum, .. })) => self.terms().fate(scenario, cost, optimum),
            _ if !self.aim().is_plain() => self.worst_under_ceilings(),
            _ => self.terms().verdict(self.score(), &self.solved, self.request.metric),
        };
        match self.excess_depth(self.shown) {
            Some(depth) => format!("{verdict} Its depth of {depth} breaks the limit."),
            None => verdict,
        }
    }

    /// Who does worst among the scenarios that count, and who is above their ceiling.
    fn worst_under_ceilings(&self) -> String {
        let (aim, solved, costs) = (self.aim(), &self.solved, &self.score().costs);
        let names = |places: Vec<usize>| {
            places.into_iter().map(|at| solved.scenarios[at].as_str()).collect::<Vec<_>>()
        };
        let worst = self.terms().worst_off(
            &names(aim.worst_off(costs, &solved.optima)),
            aim.metric,
            aim.figure(costs, &solved.optima),
        );
        let broken: Vec<String> = names(self.broken_ceilings(self.shown)).into_iter().map(name).collect();
        let among = if aim.counts.contains(&false) { "Of those without a ceiling, " } else { "" };
        if broken.is_empty() {
            format!("{among}{worst}")
        } else {
            format!("{among}{worst} Above the ceiling: {}.", words::listed(broken, 3))
        }
    }

    pub fn terms(&self) -> Terms {
        Terms::of(&self.request)
    }

    /// The verdict, after the name of the tree.
    pub fn caption(&self) -> String {
        let paper = if self.shown == Shown::Robust {
            format!(", {}", robust_name(self.request.kind))
        } else {
            String::new()
        };
        format!("{}{paper}: {}", self.title(self.shown), self.verdict())
    }

    /// The scenario that shades the tree: the one pointed at, the pinned one, or the tree's owner.
    pub fn shading(&self, pointed: Option<&str>) -> Option<&str> {
        if self.single.is_some() {
            return None;
        }
        let pointed = self.scenarios().position(|scenario| Some(scenario) == pointed);
        self.scenarios().nth(pointed.or(self.pinned).or((self.shown == Shown::Own).then_some(self.own))?)
    }

    pub fn figure(&self, pointed: Option<&str>) -> Figure {
        let (table, shading) = (&self.request.table, self.shading(pointed));
        let figure = Figure::of_table(self.request.kind, table, self.levels());
        // A small tree names all its keys, and should not be drawn again because their order by weight has changed.
        let figure = if table.keys().len() > 40 { figure.weighed(table.by_weight()) } else { figure };
        if let Some(single) = &self.single {
            return single.weighed(figure);
        }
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
        let shares = shares.filter(|_| self.request.ceilings.is_empty());
        let names = self.solved.scenarios.iter().map(|scenario| name(scenario));
        let mut parts: Vec<(String, f64)> = names.zip(shares).filter(|(_, share)| *share >= 0.0005).collect();
        parts.sort_by(|a, b| b.1.total_cmp(&a.1));
        parts
    }

    /// Why the best tree cannot be much better: what the search knows, and then where its first bound comes from.
    pub fn explanation(&self) -> Option<[String; 2]> {
        let (best, metric, noun) =
            (self.solved.exact.as_ref()?, self.request.metric, tree_noun(self.request.kind));
        let scenario = self.terms().nouns.scenario;
        let search = Bounds::of(best, self).sentence(noun);
        if !self.request.ceilings.is_empty() {
            return Some([
                search,
                "This is about the trees that meet the ceilings, and the figure on their cards.".to_owned(),
            ]);
        }
        let blend = format!(
            "Here is a simple argument that comes close. Mix the {scenario}s in the shares below, and build the best \
             {noun} for that mixture. Even in that {noun}, their average is at least {}. A worst case is never below an \
             average, so no {noun} can get below that.",
            at_least(metric, best.mixture_bound),
        );
        Some([search, blend])
    }

    /// What the robust tree is, and what it promises.
    pub fn promise(&self) -> String {
        let (kind, (metric, most)) = (self.request.kind, self.solved.guarantee);
        let (method, scenarios) =
            (robust_name(kind), words::counted(self.solved.scenarios.len(), self.terms().nouns.scenario));
        format!(
            "The quick method is the paper’s {method}. It needs no search, and it promises a {} of at most {most} on \
             any table of {scenarios}.",
            metric.name()
        )
    }

    /// Each tree on offer, with its worst cost, ratio and regret.
    pub fn comparison(&self) -> Vec<Vec<String>> {
        let row = |shown: Shown| {
            let figures = Metric::ALL.map(|metric| words::figure(self.tree_for(shown).1.worst(metric)));
            std::iter::once(self.title(shown)).chain(figures).collect()
        };
        self.offered().map(row).collect()
    }
}
