//! A request together with its response, and the figures of any tree under that request.

use std::sync::Arc;

use robust_trees_core::job::{Solve, Solved};
use robust_trees_core::problem::{Aim, Shape, Weighing};
use robust_trees_core::{Metric, TreeKind};

use super::outcome::Outcome;
use crate::wording::amounts::without_noise;
use crate::wording::terms::Terms;

/// A scenario that has weight.
#[derive(Debug, Clone, PartialEq)]
pub struct Scenario {
    pub name: String,
    /// The cost of its own best tree.
    pub optimum: f64,
    pub entropy: f64,
    /// Whether it had a say in choosing the trees.
    pub is_used: bool,
}

/// A tree, with its cost in each of the question's scenarios.
#[derive(Debug, Clone, PartialEq)]
pub struct Costed {
    pub levels: Vec<u32>,
    pub costs: Vec<f64>,
}

/// A request, with all that it takes to measure a tree.
#[derive(Debug)]
pub struct Question {
    pub request: Arc<Solve>,
    /// Those in use come first.
    pub scenarios: Vec<Scenario>,
    /// The names of the ticked scenarios that have no weight.
    pub set_aside: Vec<String>,
    /// The left-out scenarios that use dropped keys, each with those keys.
    pub unencodable: Vec<(String, Vec<usize>)>,
    pub shape: Shape,
    pub aim: Aim,
    pub terms: Terms,
    /// Of the scenarios in use.
    optima: Vec<f64>,
    /// Of those that can be encoded.
    left_out: Option<Weighing>,
}

#[derive(Debug)]
pub struct Answer {
    pub question: Question,
    pub outcome: Outcome,
}

impl Answer {
    /// `free` answers the same request without its ceilings. Nothing, if the request left the search out.
    pub fn new(request: Arc<Solve>, solved: &Solved, free: Option<&Solved>) -> Option<Self> {
        let question = Question::new(request, solved);
        Some(Self { outcome: Outcome::new(&question, solved, free)?, question })
    }
}

/// Each answer equals only itself, which spares comparing a large table and all its trees.
impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Question {
    fn new(request: Arc<Solve>, solved: &Solved) -> Self {
        let left_out = request.encodable_left_out().map(|table| request.weighing(&table));
        let all_left_out = request.left_out.iter().flat_map(|table| table.scenarios()).zip(0..);
        let dropped_keys = all_left_out.map(|(name, at)| (name.clone(), request.dropped_keys_of(at)));
        let names = solved.scenarios.iter().chain(left_out.iter().flat_map(|left_out| &left_out.names));
        let figures = solved.optima.iter().copied().zip(solved.entropies.iter().copied());
        let scenarios = names.zip(figures.chain(solved.left_out.iter().copied())).enumerate();
        let scenarios = scenarios.map(|(at, (name, (optimum, entropy)))| Scenario {
            name: name.clone(),
            optimum,
            entropy,
            is_used: at < solved.scenarios.len(),
        });
        let mut aim = request.aim(&solved.scenarios);
        // The page then shows the best tree without the ceilings, so it judges all trees as if there were none.
        if solved.unmet.is_some() {
            aim.counts.fill(true);
        }
        Self {
            scenarios: scenarios.collect(),
            set_aside: solved.set_aside.clone(),
            unencodable: dropped_keys.filter(|(_, keys)| !keys.is_empty()).collect(),
            shape: request.shape(),
            aim,
            terms: Terms::of(&request),
            optima: solved.optima.clone(),
            left_out,
            request,
        }
    }

    pub fn kind(&self) -> TreeKind {
        self.request.kind
    }

    pub fn metric(&self) -> Metric {
        self.request.metric
    }

    pub fn keys(&self) -> &[String] {
        self.request.table.keys()
    }

    pub fn used(&self) -> &[Scenario] {
        &self.scenarios[..self.optima.len()]
    }

    pub fn has_left_out(&self) -> bool {
        self.scenarios.len() > self.optima.len()
    }

    /// The levels of the code whose codewords are all as long.
    pub fn fixed_length(&self) -> Vec<u32> {
        let mut lengths = vec![0; self.keys().len()];
        for key in self.request.rules.kept_keys(self.kind(), &self.request.table) {
            lengths[key] = self.shape.least_depth();
        }
        lengths
    }

    pub fn place_of(&self, scenario: &str) -> Option<usize> {
        self.scenarios.iter().position(|other| other.name == scenario)
    }

    /// Works out a tree's costs, which reads the whole table.
    pub fn measure(&self, levels: &[u32]) -> Arc<Costed> {
        self.with_costs(levels, &self.request.weighing(&self.request.table).costs(levels))
    }

    /// A tree whose costs in the scenarios in use are known.
    pub(super) fn with_costs(&self, levels: &[u32], known: &[f64]) -> Arc<Costed> {
        let costs =
            known.iter().copied().chain(self.left_out.iter().flat_map(|left_out| left_out.costs(levels)));
        let costs = costs.zip(&self.scenarios).map(|(cost, scenario)| without_noise(cost, scenario.optimum));
        Arc::new(Costed { levels: levels.to_vec(), costs: costs.collect() })
    }

    /// One scenario's figure in a tree.
    pub fn figure(&self, tree: &Costed, scenario: usize) -> f64 {
        self.metric().of(tree.costs[scenario], self.scenarios[scenario].optimum)
    }

    /// The figure by which a tree is judged: the worst among the scenarios without a ceiling, or in a clash among all.
    pub fn worst(&self, tree: &Costed) -> f64 {
        self.aim.figure(self.costs_in_use(tree), &self.optima)
    }

    /// Whether the first tree is the better. With one scenario, the least difference counts.
    pub fn prefers(&self, tree: &Costed, other: &Costed) -> bool {
        match self.scenarios[..] {
            [_] => tree.costs[0] < without_noise(other.costs[0], tree.costs[0]),
            _ => self.aim.prefers(self.costs_in_use(tree), self.costs_in_use(other), &self.optima),
        }
    }

    /// Whether a tree meets the limit and the ceilings.
    pub fn allows(&self, tree: &Costed) -> bool {
        self.excess_depth(tree).is_none() && self.too_high(tree).is_empty()
    }

    /// The names of those that have that figure.
    pub fn worst_off(&self, tree: &Costed) -> Vec<&str> {
        self.names(self.aim.worst_off(self.costs_in_use(tree), &self.optima))
    }

    /// The worst figure in any metric among all the scenarios in use, with or without a ceiling.
    pub fn worst_of_all(&self, metric: Metric, tree: &Costed) -> f64 {
        let figures = tree.costs.iter().zip(&self.optima).map(|(&cost, &optimum)| metric.of(cost, optimum));
        figures.fold(f64::MIN, f64::max)
    }

    /// The names of the scenarios that are above their ceilings in a tree.
    pub fn too_high(&self, tree: &Costed) -> Vec<&str> {
        self.names(self.aim.broken(self.costs_in_use(tree), &self.optima))
    }

    /// Whether a tree meets these ceilings, which need not be the request's.
    pub fn meets(&self, tree: &Costed, ceilings: &[(String, f64)]) -> bool {
        let names: Vec<String> = self.used().iter().map(|scenario| scenario.name.clone()).collect();
        Aim::named(self.metric(), &names, ceilings).broken(self.costs_in_use(tree), &self.optima).is_empty()
    }

    /// The depth of a tree that breaks the limit.
    pub fn excess_depth(&self, tree: &Costed) -> Option<u32> {
        tree.levels.iter().copied().max().filter(|_| !self.request.rules.allows(&tree.levels))
    }

    fn costs_in_use<'a>(&self, tree: &'a Costed) -> &'a [f64] {
        &tree.costs[..self.optima.len()]
    }

    fn names(&self, places: Vec<usize>) -> Vec<&str> {
        places.into_iter().map(|at| self.scenarios[at].name.as_str()).collect()
    }
}
