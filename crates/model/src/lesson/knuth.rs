//! A replay of Knuth's algorithm, with the three tables that textbooks print.

use std::ops::Range;

use robust_trees_core::bst::SearchTree;
use robust_trees_core::bst::knuth::{Cell, KnuthTable};
use robust_trees_core::listen::Log;
use robust_trees_core::table::Units;
use robust_trees_core::{Misses, Table};

use super::trees::span;
use super::{Beside, Cells, Frame, Picked, Replay, plain};
use crate::layout::{Figure, Tone};
use crate::wording::sums::Total;
use crate::wording::words::{key_name, listed, name};

const PSEUDOCODE: &[&str] = &[
    "for i from the last key back to the first:",
    "  for j from i on to the last key:",
    "    try r from root[i, j−1] to root[i+1, j]",
    "    root[i, j] ← the r with the cheapest subtrees",
    "    cost[i, j] ← left + right + weights of i…j",
    "return the tree of root[first, last]",
];

/// What the cells show. Cormen et al. call these e, w and root.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Entries {
    Costs,
    Weights,
    Roots,
}

struct Run {
    keys: Vec<String>,
    /// The keys' weights and then any gaps'.
    units: Units,
    misses: Misses,
    table: KnuthTable,
    cells: Vec<Cell>,
}

pub fn knuth(table: &Table, scenario: usize, misses: Misses) -> Replay {
    let keys = table.keys().to_vec();
    let units = Units::of(
        &[&table.weights()[scenario][..], table.gaps().map_or(&[], |gaps| &gaps[scenario])].concat(),
    );
    let mut log = Log::new(keys.len() * keys.len());
    let (weights, gaps) = units.counts.split_at(keys.len());
    let table = KnuthTable::new(weights, gaps, &mut log);
    let run = Run { keys, units, misses, table, cells: log.events };
    Replay {
        pseudocode: PSEUDOCODE,
        steps: run.cells.len() + 2 + usize::from(run.has_other_ending()),
        frame: Box::new(move |step, picked| run.frame(step, picked)),
    }
}

impl Run {
    fn has_gaps(&self) -> bool {
        self.units.counts.len() > self.keys.len()
    }

    fn total(&self, count: f64) -> Total {
        Total::of_count(&self.units, count)
    }

    /// The weight of a key, or of a gap if they are counted on from the keys.
    fn note(&self, slot: usize) -> String {
        Total::of_weight(self.units.counts[slot] / self.units.divisor).in_brief()
    }

    /// The weight of the gaps in and around a range.
    fn gaps(&self, keys: &Range<usize>) -> f64 {
        self.units.counts[self.keys.len()..].get(keys.start..=keys.end).map_or(0.0, |gaps| gaps.iter().sum())
    }

    fn weight(&self, keys: Range<usize>) -> String {
        self.total(self.gaps(&keys) + self.units.counts[keys].iter().sum::<f64>()).in_full()
    }

    fn cost(&self, keys: Range<usize>) -> Total {
        let leaves = if self.misses == Misses::Leaf { self.gaps(&keys) } else { 0.0 };
        self.total(leaves + self.table.cost(keys))
    }

    fn frame(&self, step: usize, picked: Picked) -> Frame {
        let filled = &self.cells[..step.min(self.cells.len())];
        let now = step.checked_sub(1).and_then(|at| self.cells.get(at));
        let picked = picked
            .map(|(row, column)| row - 1..column - usize::from(self.has_gaps()))
            .filter(|keys| filled.iter().any(|cell| cell.keys == *keys));
        let is_other_ending = step > self.cells.len() + 1 && picked.is_none();
        let (line, sentence) = match now {
            Some(cell) => self.filling(cell),
            None if step == 0 => (0, self.opening()),
            None => {
                let cost = self.cost(0..self.keys.len()).in_full();
                let sentence = if is_other_ending {
                    format!(
                        "Some roots tie, so this tree is just as good: the best tree costs {cost}. It is the one in the \
                         Search tree view."
                    )
                } else {
                    format!(
                        "The top right cell covers all keys: the best tree costs {cost}. Click any cell to see its subtree."
                    )
                };
                (5, sentence)
            }
        };
        let now = now.filter(|_| picked.is_none());
        let whole = 0..if step == 0 { 0 } else { self.keys.len() };
        let shown = picked.or_else(|| now.map(|cell| cell.keys.clone())).unwrap_or(whole);
        let tree = if is_other_ending { self.table.tree(shown.clone()) } else { self.subtree(&shown) };
        let tables = [Entries::Costs, Entries::Weights, Entries::Roots]
            .map(|entries| self.cells(entries, filled, &shown, now));
        Frame { line, sentence, tree: self.tree(&tree, &shown, now), beside: Beside::Tables(tables) }
    }

    /// Whether the explorer breaks ties in another way than the table of roots does.
    fn has_other_ending(&self) -> bool {
        let all = 0..self.keys.len();
        self.subtree(&all).levels() != self.table.tree(all).levels()
    }

    fn opening(&self) -> String {
        let gaps = match (self.has_gaps(), self.misses) {
            (false, _) => "",
            (true, Misses::Comparisons) => ". A gap counts at the level of its parent",
            (true, Misses::Leaf) => " and gaps",
        };
        format!(
            "Each cell is about the keys from its row to its column. The cost of a tree = weight × level, added up over \
             its keys{gaps}. Press Play to fill the tables."
        )
    }

    /// The line of pseudocode and the sentence for a cell.
    fn filling(&self, Cell { keys, tried, root, .. }: &Cell) -> (usize, String) {
        let (range, cost) = (span(&self.keys, keys), self.cost(keys.clone()));
        if keys.len() == 1 && !self.has_gaps() {
            return (4, format!("{range} alone costs its weight, {}.", cost.in_full()));
        }
        let (line, which) = if tried.len() == 1 { (2, "only the root") } else { (3, "the roots") };
        let sides = |root: usize| self.table.sides(keys.clone(), root);
        let ties = tried.clone().filter(|other| other != root && sides(*other) == sides(*root));
        let ties: Vec<String> = ties.map(|other| key_name(&self.keys[other])).collect();
        let tie = if ties.is_empty() { String::new() } else { format!(" It ties with {}.", listed(ties, 3)) };
        let sentence = format!(
            "For {range}, try {which} {}. The best is {}: left subtree {} + right subtree {} + all weights {} {}.{tie}",
            span(&self.keys, tried),
            key_name(&self.keys[*root]),
            self.cost(keys.start..*root).in_full(),
            self.cost(root + 1..keys.end).in_full(),
            self.weight(keys.clone()),
            cost.equals(),
        );
        (line, sentence)
    }

    /// The table so far. With gaps it has one more row and column, for the ranges without a key.
    fn cells(&self, entries: Entries, filled: &[Cell], shown: &Range<usize>, now: Option<&Cell>) -> Cells {
        let (count, extra) = (self.keys.len(), usize::from(self.has_gaps()));
        let mut rows = vec![vec![plain(""); count + 1 + extra]; count + 1 + extra];
        rows[0][0] = plain("from \\ to");
        for (key, text) in self.keys.iter().enumerate() {
            rows[0][key + 1 + extra] = plain(name(text));
            rows[key + 1][0] = plain(name(text));
        }
        if self.has_gaps() {
            rows[0][1] = plain("start");
            rows[count + 1][0] = plain("end");
        }
        let empty = (0..=count).filter(|_| self.has_gaps()).map(|gap| (gap..gap, None));
        for (keys, root) in empty.chain(filled.iter().map(|cell| (cell.keys.clone(), Some(cell.root)))) {
            let is_side =
                |now: &Cell| keys == (now.keys.start..now.root) || keys == (now.root + 1..now.keys.end);
            let tone = match now {
                _ if keys == *shown && !keys.is_empty() => Tone::Lit,
                Some(now) if is_side(now) => Tone::Candidate,
                _ => Tone::Plain,
            };
            let text = match entries {
                Entries::Costs => self.cost(keys.clone()).in_full(),
                Entries::Weights => self.weight(keys.clone()),
                Entries::Roots => root.map(|root| name(&self.keys[root])).unwrap_or_default(),
            };
            rows[keys.start + 1][keys.end + extra] = (text, tone);
        }
        let title = ["Least costs", "Weights", "Best roots"][entries as usize];
        Cells { title, rows, has_empty_ranges: self.has_gaps() }
    }

    /// The best tree on a range that the table of roots gives.
    fn subtree(&self, keys: &Range<usize>) -> SearchTree {
        SearchTree::from_roots(keys.len(), |part, _| {
            let part = keys.start + part.start..keys.start + part.end;
            self.cells.iter().find(|cell| cell.keys == part).map_or(part.start, |cell| cell.root) - keys.start
        })
    }

    fn tree(&self, tree: &SearchTree, shown: &Range<usize>, now: Option<&Cell>) -> (String, Figure) {
        let count = self.keys.len();
        let is_tried = |key: usize| now.is_some_and(|cell| cell.tried.contains(&key));
        let mut figure = Figure::part_of(&self.keys, tree, shown.start, |_| true)
            .toned(|key| if is_tried(key) { Tone::Candidate } else { Tone::Plain })
            .noted(|key| self.note(key));
        if self.has_gaps() {
            figure = figure.with_gaps().with_each_gap(|gap, leaf| leaf.note = self.note(count + gap));
        }
        let height = self.subtree(&(0..count)).levels().iter().copied().max().unwrap_or(1);
        let title = if shown.is_empty() {
            "No tree yet".to_owned()
        } else {
            format!("A best tree for {}, with each key’s weight", span(&self.keys, shown))
        };
        (title, Figure { band: shown.clone(), least_rows: height + u32::from(self.has_gaps()), ..figure })
    }
}

#[cfg(test)]
mod tests {
    use robust_trees_core::project::Preset;

    use super::*;

    #[test]
    fn the_sum_of_a_cell_adds_up() {
        let table = Table::new(["a", "b"], [("n", vec![1234.5, 0.0625])]).unwrap();
        let sentence = (knuth(&table, 0, Misses::Leaf).frame)(3, None).sentence;
        assert!(
            sentence.ends_with("0 + right subtree 0.0625 + all weights 1234.5625 = 1234.625."),
            "{sentence}"
        );
    }

    #[test]
    fn the_tables_are_those_of_cormens_figure_15_10() {
        let replay = knuth(&Preset::CormenSearch.table(), 0, Misses::Leaf);
        let Beside::Tables(tables) = (replay.frame)(replay.steps - 1, None).beside else {
            panic!("three tables")
        };
        let first_row = |entries: Entries| {
            tables[entries as usize].rows[1][1..]
                .iter()
                .map(|cell| cell.0.as_str())
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert_eq!(first_row(Entries::Costs), "0.05 0.45 0.9 1.25 1.75 2.75");
        assert_eq!(first_row(Entries::Weights), "0.05 0.3 0.45 0.55 0.7 1");
        assert_eq!(first_row(Entries::Roots), " k1 k1 k2 k2 k2");
        let latex = crate::lesson::tables::latex(&tables);
        assert!(
            latex.contains("& $j = 0$ & $j = 1$ &") && latex.contains("$i = 1$ & k1 & 0.05 & 0.45 & 0.9 &")
        );
        assert!(latex.contains("$i = 6$ & end &") && !latex.contains("$j = 6$") && !latex.contains('∅'));
    }
}
