//! What is true of a small table, found by trying every tree. It shares no arithmetic with the library.

use robust_trees_core::project::sheet::Place;
use robust_trees_core::{Metric, Misses, TreeKind, Unused};
use robust_trees_model::saved::State;

pub struct Scenario {
    pub name: String,
    pub is_used: bool,
    /// As typed: the keys' weights, and then the gaps'.
    pub weights: Vec<f64>,
    pub optimum: f64,
    pub ceiling: Option<f64>,
}

pub struct Truth {
    pub metric: Metric,
    pub limit: Option<u32>,
    pub base: u32,
    /// For each key, whether it needs no codeword.
    pub is_dropped: Vec<bool>,
    /// The left-out scenarios that use such a key.
    pub unencodable: Vec<String>,
    /// The others that have weight.
    pub scenarios: Vec<Scenario>,
    /// Whether the page has no tree that meets the ceilings. It then judges its trees by all scenarios.
    pub has_clash: bool,
    /// Within the limit or not.
    pub every_tree: Vec<Vec<u32>>,
    is_raw: bool,
    counts_leaves: bool,
}

fn search_trees(keys: usize) -> Vec<Vec<u32>> {
    let mut trees = Vec::new();
    for root in 0..keys {
        for left in search_trees(root) {
            for right in search_trees(keys - root - 1) {
                trees.push([&left[..], &[0], &right].concat().iter().map(|level| level + 1).collect());
            }
        }
    }
    if keys == 0 { vec![Vec::new()] } else { trees }
}

fn codes(is_dropped: &[bool], base: u32) -> Vec<Vec<u32>> {
    let kept = is_dropped.iter().filter(|is_dropped| !**is_dropped).count() as u32;
    let longest = kept.max(2) - 1;
    let code = |number: u32| {
        let mut lengths = (0..kept).map(|key| 1 + number / longest.pow(key) % longest);
        is_dropped.iter().map(|&is_dropped| if is_dropped { 0 } else { lengths.next().unwrap() }).collect()
    };
    let space = |&length: &u32| if length == 0 { 0 } else { base.pow(longest - length) };
    let fits = |code: &Vec<u32>| code.iter().map(space).sum::<u32>() <= base.pow(longest);
    (0..longest.pow(kept)).map(code).filter(fits).collect()
}

impl Truth {
    /// `keys` gives the order of the tree.
    pub fn new(state: &State, kind: TreeKind, keys: &[String]) -> Self {
        let (sheet, choices) = (&state.document.sheet, &state.choices);
        let rows = || 1..=sheet.row_count();
        let has_key = |row: usize, key: &str| {
            sheet.key_at(row).is_some() && sheet.text(Place { row, column: 0 }) == key
        };
        let key_rows = keys.iter().map(|key| rows().find(|&row| has_key(row, key)).unwrap());
        let gap_rows = rows().filter(|&row| kind == TreeKind::Bst && sheet.gap_at(row).is_some());
        let slots: Vec<usize> = key_rows.chain(gap_rows).collect();
        let base = if kind == TreeKind::Huffman { choices.base.get() as u32 } else { 2 };
        let is_unused = |&row: &usize| {
            let mut ticked = (1..=sheet.scenarios().len()).filter(|&column| sheet.is_on(column));
            ticked.all(|column| sheet.weight(Place { row, column }) == Some(0.0))
        };
        let drops = kind == TreeKind::Huffman && choices.unused == Unused::Drop;
        let is_dropped: Vec<bool> = slots[..keys.len()].iter().map(|row| drops && is_unused(row)).collect();
        let mut truth = Self {
            metric: choices.metric,
            limit: choices.max_level,
            base,
            unencodable: Vec::new(),
            scenarios: Vec::new(),
            has_clash: false,
            every_tree: match kind {
                TreeKind::Bst => search_trees(keys.len()),
                TreeKind::Huffman => codes(&is_dropped, base),
            },
            is_dropped,
            is_raw: choices.raw,
            counts_leaves: choices.misses == Misses::Leaf,
        };
        let ceilings = sheet.ceilings(choices.setting(kind));
        for (name, column) in sheet.scenarios().iter().zip(1..) {
            let weights: Option<Vec<f64>> =
                slots.iter().map(|&row| sheet.weight(Place { row, column })).collect();
            let Some(weights) = weights.filter(|weights| weights.iter().any(|&weight| weight > 0.0)) else {
                continue;
            };
            if weights.iter().zip(&truth.is_dropped).any(|(&weight, &is_dropped)| is_dropped && weight > 0.0)
            {
                truth.unencodable.push(name.clone());
                continue;
            }
            let ceiling = ceilings.iter().find(|ceiling| ceiling.0 == *name).map(|ceiling| ceiling.1);
            let mut scenario =
                Scenario { name: name.clone(), is_used: sheet.is_on(column), weights, optimum: 0.0, ceiling };
            scenario.optimum = least(truth.trees().map(|tree| truth.cost(&scenario, tree))).unwrap();
            truth.scenarios.push(scenario);
        }
        if truth.used().count() == 1 {
            truth.scenarios.iter_mut().for_each(|scenario| scenario.ceiling = None);
        }
        truth
    }

    fn trees(&self) -> impl Iterator<Item = &Vec<u32>> {
        self.every_tree.iter().filter(|tree| self.allows(tree))
    }

    pub fn allows(&self, tree: &[u32]) -> bool {
        tree.iter().all(|&level| level <= self.limit.unwrap_or(u32::MAX))
    }

    pub fn used(&self) -> impl Iterator<Item = &Scenario> {
        self.scenarios.iter().filter(|scenario| scenario.is_used)
    }

    pub fn named(&self, name: &str) -> &Scenario {
        self.scenarios.iter().find(|scenario| scenario.name == name).expect("the scenario has weight")
    }

    /// Those whose worst figure is to be least.
    pub fn counted(&self) -> Vec<&Scenario> {
        let free: Vec<&Scenario> = self.used().filter(|scenario| scenario.ceiling.is_none()).collect();
        if free.is_empty() || self.has_clash { self.used().collect() } else { free }
    }

    /// The cost with the weights as typed.
    pub fn total(&self, scenario: &Scenario, tree: &[u32]) -> f64 {
        let beside = |gap: usize| tree[gap.max(1) - 1].max(tree[gap.min(tree.len() - 1)]);
        let gaps = (0..=tree.len()).map(|gap| beside(gap) + u32::from(self.counts_leaves));
        let levels = tree.iter().copied().chain(gaps);
        scenario.weights.iter().zip(levels).map(|(weight, level)| weight * f64::from(level)).sum()
    }

    pub fn average(&self, scenario: &Scenario, tree: &[u32]) -> f64 {
        self.total(scenario, tree) / scenario.weights.iter().sum::<f64>()
    }

    pub fn cost(&self, scenario: &Scenario, tree: &[u32]) -> f64 {
        if self.is_raw { self.total(scenario, tree) } else { self.average(scenario, tree) }
    }

    pub fn in_metric(&self, metric: Metric, scenario: &Scenario, tree: &[u32]) -> f64 {
        match metric {
            Metric::Cost => self.cost(scenario, tree),
            Metric::Ratio => self.cost(scenario, tree) / scenario.optimum,
            Metric::Regret => self.cost(scenario, tree) - scenario.optimum,
        }
    }

    pub fn figure(&self, scenario: &Scenario, tree: &[u32]) -> f64 {
        self.in_metric(self.metric, scenario, tree)
    }

    pub fn worst_of(&self, scenarios: &[&Scenario], tree: &[u32]) -> f64 {
        scenarios.iter().map(|scenario| self.figure(scenario, tree)).fold(f64::MIN, f64::max)
    }

    pub fn worst(&self, tree: &[u32]) -> f64 {
        self.worst_of(&self.counted(), tree)
    }

    /// Two figures that are closer than this count as equal.
    pub fn slack(&self) -> f64 {
        let largest = self.used().map(|scenario| scenario.optimum).fold(0.0, f64::max);
        1.005e-9 * if self.metric == Metric::Ratio { 1.0 } else { largest }
    }

    pub fn is_too_high(&self, scenario: &Scenario, tree: &[u32]) -> bool {
        scenario.ceiling.is_some_and(|most| self.figure(scenario, tree) > most + self.slack())
    }

    /// The least of `figure` over the trees that meet the ceilings of the scenarios that `is_held` picks.
    pub fn least(&self, is_held: impl Fn(&str) -> bool, figure: impl Fn(&[u32]) -> f64) -> Option<f64> {
        let meets = |tree: &&Vec<u32>| {
            !self.used().any(|scenario| is_held(&scenario.name) && self.is_too_high(scenario, tree))
        };
        least(self.trees().filter(meets).map(|tree| figure(tree)))
    }

    /// The least figure under all ceilings.
    pub fn best(&self) -> Option<f64> {
        self.least(|_| true, |tree| self.worst(tree))
    }

    /// Whether no tree would be better if there were no ceilings.
    pub fn is_best_without_ceilings(&self, tree: &[u32]) -> bool {
        let all: Vec<&Scenario> = self.used().collect();
        let best = self.least(|_| false, |tree| self.worst_of(&all, tree)).unwrap();
        self.worst_of(&all, tree) <= best + 2.0 * self.slack()
    }
}

fn least(figures: impl Iterator<Item = f64>) -> Option<f64> {
    figures.reduce(f64::min)
}
