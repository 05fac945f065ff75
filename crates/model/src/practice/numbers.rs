//! Small whole numbers for exercises, made up or taken from a teacher's table.

use robust_trees_core::Table;
use robust_trees_core::draw::Draw;

use super::Material;

/// After this many tables that gave only trivial exercises, the weights are made up.
const TRIES_WITH_MATERIAL: usize = 60;
const MADE_UP_SCENARIOS: [&str; 3] = ["North", "South", "West"];

pub(super) struct Numbers<'a> {
    draw: Draw,
    size: usize,
    material: Option<&'a Material>,
    tries: usize,
}

impl<'a> Numbers<'a> {
    pub fn new(seed: u64, size: usize, material: Option<&'a Material>) -> Self {
        Self { draw: Draw::new(seed), size, material, tries: 0 }
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.draw.below(count)
    }

    fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
        items
    }

    /// `count` of the numbers below `all`, in order.
    fn some_of(&mut self, count: usize, all: usize) -> Vec<usize> {
        let mut some = self.shuffled((0..all).collect());
        some.truncate(count);
        some.sort_unstable();
        some
    }

    /// A table of `extra_keys` more than the homework's size, with weights from 1 to about `most`.
    pub fn table(&mut self, extra_keys: usize, scenarios: usize, most: usize) -> Table {
        self.tries += 1;
        let count = self.size + extra_keys;
        let Some(material) = self.material else {
            let keys = ('a'..).take(count).map(String::from).collect();
            return self.made_up(keys, scenarios, most, "");
        };
        let places = self.some_of(count, material.keys.len());
        let keys: Vec<String> = places.iter().map(|&key| material.keys[key].clone()).collect();
        if scenarios > material.scenarios.len() || self.tries > TRIES_WITH_MATERIAL {
            return self.made_up(keys, scenarios, most, " (made up)");
        }
        let most = (most + self.below(4)) as u32;
        let column = |scenario: usize| {
            let weights = || places.iter().map(|&key| material.weights[scenario][key]);
            let largest = weights().fold(1, u32::max);
            let scaled = weights().map(|weight| f64::from((weight * most).div_ceil(largest).max(1)));
            (material.scenarios[scenario].clone(), scaled.collect())
        };
        let columns = self.some_of(scenarios, material.scenarios.len()).into_iter().map(column);
        Table::new(keys, columns).expect("part of a table is a table")
    }

    /// All scenarios have the same weights in another order, so that their regrets compare.
    fn made_up(&mut self, keys: Vec<String>, scenarios: usize, most: usize, mark: &str) -> Table {
        let weights: Vec<f64> = keys.iter().map(|_| (1 + self.below(most)) as f64).collect();
        let names = if scenarios == 1 { &["Weight"] } else { &MADE_UP_SCENARIOS[..scenarios] };
        let columns: Vec<_> =
            names.iter().map(|name| (format!("{name}{mark}"), self.shuffled(weights.clone()))).collect();
        Table::new(keys, columns).expect("the keys differ")
    }
}
