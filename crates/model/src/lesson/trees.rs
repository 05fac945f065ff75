//! A replay of R-BST.

use std::ops::Range;

use robust_trees_core::bst::{self, Median};
use robust_trees_core::listen::Log;
use robust_trees_core::{Problem, TreeKind};

use super::{Beside, Frame, Replay};
use crate::layout::{Figure, Tone};
use crate::wording::amounts::about_short;
use crate::wording::words::{key_name, listed, name};

pub(super) fn span(keys: &[String], range: &Range<usize>) -> String {
    if range.len() == 1 {
        key_name(&keys[range.start])
    } else {
        format!("{} to {}", key_name(&keys[range.start]), key_name(&keys[range.end - 1]))
    }
}

pub fn r_bst(keys: &[String], problem: &Problem, median: Median) -> Replay {
    let (keys, own, names) = (keys.to_vec(), problem.own_levels().to_vec(), problem.scenarios().to_vec());
    let mut log = Log::new(keys.len());
    let tree = bst::r_bst(&own, median, &mut log);
    let (calls, ratio, promise) = (log.events, problem.score(tree.levels()).ratio, problem.guarantee().1);
    let (steps, has_gaps) = (2 * calls.len() + 2, problem.shape().has_gaps);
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
                    "Every key is placed. The worst ratio is {}, and R-BST promises at most {promise}.",
                    about_short(ratio)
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
        let figure = if has_gaps && placed.len() == keys.len() { figure.with_gaps() } else { figure };
        let least_rows = tree.levels().iter().copied().max().unwrap_or(1) + u32::from(has_gaps);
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
