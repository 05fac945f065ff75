//! Filling the last cell of Knuth's table.

use robust_trees_core::bst::knuth::KnuthTable;
use robust_trees_core::{Misses, Table};

use super::trees::COST;
use crate::lesson::{self, Replay};
use crate::practice::numbers::Numbers;
use crate::practice::{Answer, Exercise, Picture, Verdict, rows_of};
use crate::wording::words::{key_name, name, short};

pub(super) struct Cell {
    table: Table,
    costs: KnuthTable,
}

impl Cell {
    /// No heaviest key is a best root.
    pub fn draw(numbers: &mut Numbers) -> Option<Self> {
        let table = numbers.table(0, 1, 9);
        let cell = Self { costs: KnuthTable::new(&table.weights()[0], &[], &mut ()), table };
        let heaviest = cell.weights().iter().copied().fold(0.0, f64::max);
        cell.keys()
            .all(|root| cell.weights()[root] < heaviest || cell.with_root(root) > cell.least())
            .then_some(cell)
    }

    fn keys(&self) -> std::ops::Range<usize> {
        0..self.table.keys().len()
    }

    fn weights(&self) -> &[f64] {
        &self.table.weights()[0]
    }

    fn weight(&self) -> f64 {
        self.weights().iter().sum()
    }

    fn least(&self) -> f64 {
        self.costs.cost(self.keys())
    }

    fn with_root(&self, root: usize) -> f64 {
        self.costs.sides(self.keys(), root) + self.weight()
    }

    /// Such as "With c as the root, 9 + 14 + 25 = 48".
    fn sum(&self, root: usize) -> String {
        let [left, right, weights] =
            [self.costs.cost(0..root), self.costs.cost(root + 1..self.keys().end), self.weight()].map(short);
        format!(
            "With {} as the root: left subtree {left} + right subtree {right} + all weights {weights} = {}",
            key_name(&self.table.keys()[root]),
            short(self.with_root(root))
        )
    }
}

impl Exercise for Cell {
    fn task(&self) -> String {
        format!(
            "Each cell holds the least cost of a search tree on the keys from its row to its column. {COST} What belongs in the cell marked “?”"
        )
    }

    fn how(&self) -> &'static str {
        "The diagonal has the keys’ own weights."
    }

    fn given(&self) -> Vec<Vec<String>> {
        let cell = |first: usize, last: usize| match first..last + 1 {
            keys if keys.is_empty() => String::new(),
            keys if keys == self.keys() => "?".to_owned(),
            keys => short(self.costs.cost(keys)),
        };
        let row = |first: usize| {
            std::iter::once(name(&self.table.keys()[first]))
                .chain(self.keys().map(|last| cell(first, last)))
                .collect()
        };
        rows_of(&self.table).into_iter().take(1).chain(self.keys().map(row)).collect()
    }

    fn pictures(&self, _: &[usize]) -> Vec<Picture> {
        Vec::new()
    }

    fn fields(&self) -> &'static [&'static str] {
        &["Least cost"]
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let Some(number) = answer.number(0) else { return Verdict::Unfinished("Type a number.".to_owned()) };
        let (text, root_for) =
            (short(number), |cost: f64| self.keys().find(|&root| self.with_root(root) == cost));
        match root_for(number) {
            Some(root) if number == self.least() => Verdict::Right(format!("{}.", self.sum(root))),
            Some(root) => Verdict::Wrong(format!("{}. Another root costs less.", self.sum(root))),
            None if root_for(number + self.weight()).is_some() => Verdict::Wrong(format!(
                "{text} is only left subtree + right subtree. Add all the weights too, because the root pushes each key one level down."
            )),
            None if number < self.least() => Verdict::Wrong(format!("No root gives as little as {text}.")),
            None => Verdict::Wrong(format!("No root gives {text}. The best root gives less.")),
        }
    }

    fn hint(&self) -> String {
        format!(
            "Try each key as the root. Its cost = left subtree + right subtree + all weights. {}.",
            self.sum(0)
        )
    }

    fn model_answer(&self) -> (String, Answer) {
        (
            format!("{}.", self.sum(self.costs.best_root(self.keys()))),
            Answer { texts: vec![short(self.least())], ..Answer::default() },
        )
    }

    fn solution(&self) -> (Replay, usize) {
        let replay = lesson::knuth(&self.table, 0, Misses::Comparisons);
        let count = self.table.keys().len();
        let last_cell = count * (count + 1) / 2;
        (replay, last_cell)
    }
}
