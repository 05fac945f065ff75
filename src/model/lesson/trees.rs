//! Replays of Knuth's algorithm and of R-BST.

use std::ops::Range;

use super::{Beside, Frame, Picked, Replay, plain};
use crate::bst::knuth::KnuthTable;
use crate::bst::{self, Median};
use crate::layout::{Figure, Tone};
use crate::listen::Log;
use crate::model::words::{key_name, listed, name, short};
use crate::table::Units;
use crate::{Problem, TreeKind};

fn span(keys: &[String], range: &Range<usize>) -> String {
    if range.len() == 1 {
        key_name(&keys[range.start])
    } else {
        format!("{} to {}", key_name(&keys[range.start]), key_name(&keys[range.end - 1]))
    }
}

pub(crate) fn knuth(keys: &[String], weights: &[f64]) -> Replay {
    let (keys, count, units) = (keys.to_vec(), keys.len(), Units::of(weights));
    let mut log = Log::new(count * count);
    let table = KnuthTable::new(&units.counts, &[], &mut log);
    let (cells, steps) = (log.events, count * (count + 1) / 2 + 2);
    let height = table.tree(0..count).levels().iter().copied().max().unwrap_or(1);
    let frame = move |step: usize, picked: Picked| {
        let cost = |range: Range<usize>| short(table.cost(range) / units.divisor);
        let (filled, now) =
            (&cells[..step.min(cells.len())], step.checked_sub(1).and_then(|at| cells.get(at)));
        let (line, sentence) = match now {
            None if step == 0 => (
                0,
                "Each cell will hold the least cost of a tree on the keys from its row to its column. A tree costs \
                 the sum of each key’s weight times its level."
                    .to_owned(),
            ),
            None => (
                5,
                format!(
                    "The top right cell covers all keys: the best tree costs {}. Click any cell to see its \
                     subtree.",
                    cost(0..count)
                ),
            ),
            Some(cell) if cell.keys.len() == 1 => (
                4,
                format!("{} alone costs its weight, {}.", span(&keys, &cell.keys), cost(cell.keys.clone())),
            ),
            Some(cell) => {
                let (left, right) = (cell.keys.start..cell.root, cell.root + 1..cell.keys.end);
                let weight = short(units.counts[cell.keys.clone()].iter().sum::<f64>() / units.divisor);
                let tried = if cell.tried.len() == 1 { "only the root" } else { "the roots" };
                let sentence = format!(
                    "For {}, try {tried} {}. Best is {}: {} on the left + {} on the right + the weight \
                     {weight} = {}.",
                    span(&keys, &cell.keys),
                    span(&keys, &cell.tried),
                    key_name(&keys[cell.root]),
                    cost(left),
                    cost(right),
                    short(cell.cost / units.divisor),
                );
                (if cell.tried.len() == 1 { 2 } else { 3 }, sentence)
            }
        };
        let picked = picked
            .map(|(row, column)| row - 1..column)
            .filter(|keys| filled.iter().any(|cell| cell.keys == *keys));
        let mut rows: Vec<Vec<(String, Tone)>> = vec![vec![plain(""); count + 1]; count + 1];
        for (key, text) in keys.iter().enumerate() {
            rows[0][key + 1] = plain(name(text));
            rows[key + 1][0] = plain(format!("{} ({})", name(text), cost(key..key + 1)));
        }
        rows[0][0] = plain("(weight)");
        let shown = picked
            .clone()
            .or_else(|| now.map(|cell| cell.keys.clone()))
            .unwrap_or(0..if step == 0 { 0 } else { count });
        for cell in filled {
            let is_side = now.is_some_and(|now| {
                cell.keys == (now.keys.start..now.root) || cell.keys == (now.root + 1..now.keys.end)
            });
            let tone = if cell.keys == shown {
                Tone::Lit
            } else if is_side && picked.is_none() {
                Tone::Candidate
            } else {
                Tone::Plain
            };
            rows[cell.keys.start + 1][cell.keys.end] = (cost(cell.keys.clone()), tone);
        }
        let tried = now.filter(|_| picked.is_none()).map_or(0..0, |cell| cell.tried.clone());
        let figure = Figure::part_of(&keys, &table.tree(shown.clone()), shown.start, |_| true)
            .toned(|key| if tried.contains(&key) { Tone::Candidate } else { Tone::Plain });
        let figure = figure.noted(|key| cost(key..key + 1));
        let figure = Figure { band: shown.clone(), least_rows: height, ..figure };
        let title = if shown.is_empty() {
            "No tree yet".to_owned()
        } else {
            format!("A best tree for {}, with each key’s weight", span(&keys, &shown))
        };
        Frame {
            line,
            sentence,
            tree: (title, figure),
            beside: Beside::Table { title: "Least costs".to_owned(), rows, pickable: true },
        }
    };
    let pseudocode = &[
        "for i from the last key back to the first:",
        "  for j from i on to the last key:",
        "    try r from root[i, j−1] to root[i+1, j]",
        "    root[i, j] ← the r with the cheapest sides",
        "    cost[i, j] ← both sides + weight of i…j",
        "return the tree of root[first, last]",
    ];
    Replay { pseudocode, steps, frame: Box::new(frame) }
}

pub(crate) fn r_bst(keys: &[String], problem: &Problem, median: Median) -> Replay {
    let (keys, own, names) = (keys.to_vec(), problem.own_levels().to_vec(), problem.scenarios().to_vec());
    let mut log = Log::new(keys.len());
    let tree = bst::r_bst(&own, median, &mut log);
    let (calls, ratio, promise) = (log.events, problem.score(tree.levels()).ratio, problem.guarantee().1);
    let steps = 2 * calls.len() + 2;
    let frame = move |step: usize, _| {
        let (now, choosing) = (step.checked_sub(1).and_then(|at| calls.get(at / 2)), step.is_multiple_of(2));
        let placed = &calls[..(step / 2).min(calls.len())];
        let (line, sentence) = match now {
            None if step == 0 => (
                0,
                "Each scenario has its own best tree. R-BST looks only at the levels that keys have in them."
                    .to_owned(),
            ),
            None => (
                5,
                format!(
                    "Every key is placed. The worst ratio is {}, and at most {promise} was promised.",
                    short(ratio)
                ),
            ),
            Some(call) if choosing => {
                let which = match (call.candidates.len(), median) {
                    (1, _) => "The only candidate",
                    (odd, _) if odd % 2 == 1 => "The median candidate",
                    (_, Median::Upper) => "The upper median",
                    (_, Median::Lower) => "The lower median",
                };
                (
                    4,
                    format!(
                        "{which}, {}, becomes the root of this range, on level {}.",
                        key_name(&keys[call.root]),
                        tree.levels()[call.root]
                    ),
                )
            }
            Some(call) => {
                let candidates =
                    listed(call.candidates.iter().map(|&key| key_name(&keys[key])).collect(), 10);
                (
                    3,
                    format!(
                        "Over {}, no scenario’s tree has a key above level {}. The keys on that level are the \
                         candidates: {candidates}.",
                        span(&keys, &call.keys),
                        call.least_level
                    ),
                )
            }
        };
        let own_tree = |(levels, scenario): (&Vec<u32>, &String)| {
            let tone = |key: usize| match now {
                Some(call) if !call.keys.contains(&key) => Tone::Faint,
                Some(call) if levels[key] == call.least_level => {
                    if choosing && key == call.root {
                        Tone::Lit
                    } else {
                        Tone::Candidate
                    }
                }
                _ => Tone::Plain,
            };
            (name(scenario), Figure::new(TreeKind::Bst, &keys, levels).toned(tone))
        };
        let figure = Figure::part_of(&keys, &tree, 0, |key| placed.iter().any(|call| call.root == key));
        let figure = figure.toned(|key| {
            if choosing && now.is_some_and(|call| call.root == key) { Tone::Lit } else { Tone::Plain }
        });
        let least_rows = tree.levels().iter().copied().max().unwrap_or(1);
        let figure = Figure { band: now.map_or(0..0, |call| call.keys.clone()), least_rows, ..figure };
        Frame {
            line,
            sentence,
            tree: ("The robust tree".to_owned(), figure),
            beside: Beside::Trees(own.iter().zip(&names).map(own_tree).collect()),
        }
    };
    let pseudocode = &[
        "find each scenario’s best tree",
        "A(range), starting with all keys:",
        "  v ← the least level of any key in range",
        "  S ← the keys in range that have level v",
        "  the median of S is the root",
        "  call A on each side of it",
    ];
    Replay { pseudocode, steps, frame: Box::new(frame) }
}
