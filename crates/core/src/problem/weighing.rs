//! The scenarios of a table in whole numbers, which is all that it takes to cost a tree.

use super::rules::{Misses, Rules, Scaling, Shape, TreeKind};
use crate::metric::cost;
use crate::table::{Table, Units};

#[derive(Debug, Clone)]
pub struct Weighing {
    pub shape: Shape,
    misses: Misses,
    /// The keys that a tree holds.
    pub kept: Vec<usize>,
    /// The scenarios that have weight, and those that have none.
    pub names: Vec<String>,
    pub set_aside: Vec<String>,
    /// For each of `names`, the weight of each slot.
    pub units: Vec<Units>,
}

impl Weighing {
    /// Takes O(kn), so the page can afford it.
    pub fn new(table: &Table, kind: TreeKind, scaling: Scaling, rules: Rules) -> Self {
        let shape = Shape::new(table, kind, rules);
        let gaps = table.gaps().filter(|_| shape.has_gaps);
        let mut weighing = Self {
            shape,
            kept: rules.kept_keys(kind, table),
            misses: rules.misses,
            names: Vec::new(),
            set_aside: Vec::new(),
            units: Vec::new(),
        };
        for (scenario, name) in table.scenarios().iter().enumerate() {
            let weights = [&table.weights()[scenario][..], gaps.map_or(&[], |gaps| &gaps[scenario])].concat();
            if weights.iter().all(|&weight| weight == 0.0) {
                weighing.set_aside.push(name.clone());
                continue;
            }
            let mut units = Units::of(&weights);
            if scaling == Scaling::SumToOne {
                units.divisor = units.counts.iter().sum();
            }
            weighing.names.push(name.clone());
            weighing.units.push(units);
        }
        weighing
    }

    /// A value for each slot, without those of the dropped keys.
    pub fn of_kept<T: Copy>(&self, slots: &[T]) -> Vec<T> {
        self.kept.iter().map(|&key| slots[key]).chain(slots[self.shape.keys..].iter().copied()).collect()
    }

    /// From a value for each kept key to one for each key. A dropped key gets the default, such as the length 0.
    pub fn spread<T: Clone + Default>(&self, of_kept: Vec<T>) -> Vec<T> {
        let mut all = vec![T::default(); self.shape.keys];
        for (&key, value) in self.kept.iter().zip(of_kept) {
            all[key] = value;
        }
        all
    }

    /// The levels of an optimal tree for a weight in each slot.
    pub fn optimal_levels(&self, weights: &[f64]) -> Vec<u32> {
        self.spread(self.shape.optimal_levels(&self.of_kept(weights)))
    }

    /// What a scenario pays for leaves, in its counts. It is the same in every tree.
    pub fn leaves(&self, scenario: usize) -> f64 {
        match self.misses {
            Misses::Comparisons => 0.0,
            Misses::Leaf => self.units[scenario].counts[self.shape.keys..].iter().sum(),
        }
    }

    /// A scenario's cost in the tree whose slots have these depths.
    pub fn cost(&self, scenario: usize, depths: &[u32]) -> f64 {
        let units = &self.units[scenario];
        (cost(&units.counts, depths) + self.leaves(scenario)) / units.divisor
    }

    /// Each scenario's cost in the tree with these levels.
    pub fn costs(&self, levels: &[u32]) -> Vec<f64> {
        assert_eq!(levels.len(), self.shape.keys, "one level for each key");
        let depths = self.shape.depths(levels);
        (0..self.units.len()).map(|scenario| self.cost(scenario, &depths)).collect()
    }
}
