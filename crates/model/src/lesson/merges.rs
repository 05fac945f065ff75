//! A replay of Huffman's algorithm.

use robust_trees_core::huffman::merge::Merge;
use robust_trees_core::huffman::{self, Base, Child, PrefixCode};
use robust_trees_core::listen::Log;
use robust_trees_core::table::{Units, clip, unused_name};

use super::{Beside, Frame, Replay, canonical, plain};
use crate::layout::{Figure, Tone};
use crate::saved::choices::Branches;
use crate::wording::sums::Total;
use crate::wording::words::{counted, key_name, listed, name};

const IN_BASE_2: &[&str] = &[
    "queue ← one tree for each key",
    "while the queue has two trees or more:",
    "  take out the two lightest",
    "  join them, and put the result back",
    "return the last tree",
    "sort its leaves, shortest codeword first",
];
const IN_BASE_D: &[&str] = &[
    "queue ← one tree for each key and dummy",
    "while the queue has two trees or more:",
    "  take out the lightest, one for each digit",
    "  join them, and put the result back",
    "return the last tree, without the dummies",
    "sort its leaves, shortest codeword first",
];
/// With more keys, only the roots show their weights.
const MOST_WEIGHED: usize = 16;
const DUMMY: &str = "×";

struct Queue {
    /// The table's keys, and then the dummies.
    keys: Vec<String>,
    dummies: usize,
    merges: Vec<Merge>,
    /// The trees of each merge, by their digits.
    forks: Vec<Vec<Child>>,
    /// Without the dummies.
    code: PrefixCode,
    cost: Total,
    /// Of the keys, and then of the trees that the merges make.
    weights: Vec<Total>,
    names: Vec<String>,
}

pub fn huffman(keys: &[String], weights: &[f64], base: Base, branches: Branches) -> Replay {
    let (units, mut log, dummies) = (Units::of(weights), Log::new(keys.len()), base.dummies(keys.len()));
    let merged = huffman::huffman(&units.counts, base, &mut ());
    let code = PrefixCode::from_forks(keys.len(), base, branches.arrange(&merged).concat());
    // To be seen, the dummies take part as keys.
    let padded = huffman::huffman(&[units.counts.clone(), vec![0.0; dummies]].concat(), base, &mut log);
    let mut names: Vec<String> =
        keys.iter().map(|key| name(key)).chain(vec![DUMMY.to_owned(); dummies]).collect();
    let mut weights: Vec<Total> =
        weights.iter().copied().chain(vec![0.0; dummies]).map(Total::of_weight).collect();
    for Merge { children, weight } in &log.events {
        weights.push(Total::of_count(&units, *weight));
        let parts: Vec<&str> = children
            .iter()
            .flatten()
            .filter(|tree| !(keys.len()..keys.len() + dummies).contains(tree))
            .map(|&tree| names[tree].as_str())
            .collect();
        names.push(clip(&parts.join("+"), 11));
    }
    let mut keys = keys.to_vec();
    (0..dummies).for_each(|_| keys.push(unused_name("dummy", &keys)));
    let (cost, forks) = (Total::of_levels(&units, &code.lengths()), branches.arrange(&padded));
    let queue = Queue { keys, dummies, merges: log.events, forks, code, cost, weights, names };
    let sorts = usize::from(branches == Branches::Canonical);
    let pseudocode = &(if base.is_binary() { IN_BASE_2 } else { IN_BASE_D })[..5 + sorts];
    let steps = queue.last() + 1 + sorts;
    let frame = move |step, _| if step > queue.last() { queue.sorted() } else { queue.frame(step) };
    Replay { pseudocode, steps, frame: Box::new(frame) }
}

impl Queue {
    fn last(&self) -> usize {
        2 * self.merges.len() + 1
    }

    fn real_keys(&self) -> &[String] {
        &self.keys[..self.keys.len() - self.dummies]
    }

    fn is_dummy(&self, tree: usize) -> bool {
        (self.real_keys().len()..self.keys.len()).contains(&tree)
    }

    fn opening(&self) -> String {
        let (count, base) = (self.real_keys().len(), self.code.base());
        if base.is_binary() || count == 1 {
            return format!(
                "Each key starts as a tree of its own. The queue holds all {count}, lightest first."
            );
        }
        let (dummies, trees) = (counted(self.dummies, "dummy key"), self.keys.len());
        let rule = format!(
            "Each merge turns {base} trees into 1, so n − 1 must be a multiple of {}.",
            base.get() - 1
        );
        match self.dummies {
            0 => format!("{rule} Here n = {count}, so we need no dummy keys of weight 0."),
            _ => format!(
                "{rule} We add {dummies} ({DUMMY}) of weight 0 to the {count} keys, which makes n = {trees}."
            ),
        }
    }

    /// The line of pseudocode, the trees that are lit, and the sentence.
    fn told(&self, step: usize) -> (usize, Vec<usize>, String) {
        let (count, done) = (self.keys.len(), step / 2);
        let parts = |merge: &Merge| {
            let part =
                |&tree: &usize| format!("{} ({})", key_name(&self.names[tree]), self.weights[tree].in_full());
            let (dummies, trees): (Vec<usize>, Vec<usize>) =
                merge.children.iter().flatten().partition(|&&tree| self.is_dummy(tree));
            let dummies = (!dummies.is_empty()).then(|| counted(dummies.len(), "dummy key"));
            listed(dummies.into_iter().chain(trees.iter().map(part)).collect(), 6)
        };
        if step == 0 {
            (0, Vec::new(), self.opening())
        } else if step == self.last() {
            let (total, dummies) =
                (self.cost.equals(), if self.dummies > 0 { ", and the dummies go" } else { "" });
            let sentence = format!(
                "One tree is left{dummies}. The path to each key is its codeword. The sum of weights × lengths {total}."
            );
            (4, Vec::new(), sentence)
        } else if let Some(next) = self.merges.get(done).filter(|_| step % 2 == 1) {
            let number =
                if self.code.base().is_binary() { "two".to_owned() } else { self.code.base().to_string() };
            let lit = next.children.iter().flatten().copied().collect();
            (2, lit, format!("The {number} lightest trees are {}.", parts(next)))
        } else {
            let (parts, weight) = (parts(&self.merges[done - 1]), self.weights[count + done - 1].in_full());
            (
                3,
                vec![count + done - 1],
                format!("Join {parts}. The new tree weighs {weight}, and goes back in the queue."),
            )
        }
    }

    /// The step from the tree that the merges made to the canonical one.
    fn sorted(&self) -> Frame {
        let canonical = canonical(&self.code);
        let words = self.code.codewords().into_iter().zip(canonical.codewords());
        let row = |(key, (merged, sorted)): (usize, (String, String))| {
            vec![
                plain(&self.names[key]),
                plain(self.weights[key].in_full()),
                plain(merged),
                (sorted, Tone::Candidate),
            ]
        };
        let total = self.cost.equals();
        Frame {
            line: 5,
            sentence: format!(
                "Only the lengths of the codewords matter. So we can sort the leaves, as the Huffman view does. The sum \
                 of weights × lengths {total}."
            ),
            tree: ("The same code, sorted".to_owned(), Figure::code(self.real_keys(), &canonical)),
            beside: Beside::table(
                "The codewords",
                &["Key", "Weight", "As merged", "Sorted"],
                words.enumerate().map(row),
            ),
        }
    }

    /// The trees in the queue, in the order in which they will be taken.
    fn waiting(&self, step: usize) -> Vec<usize> {
        let in_turn =
            self.merges[step / 2..].iter().flat_map(|merge| merge.children.iter().flatten().copied());
        in_turn.chain([self.weights.len() - 1]).filter(|&tree| tree < self.keys.len() + step / 2).collect()
    }

    fn figure(&self, step: usize, tone: impl Fn(usize) -> Tone) -> Figure {
        let (count, base, dummies) =
            (self.keys.len(), self.code.base(), self.real_keys().len()..self.keys.len());
        let (mut figure, trees) = if step == self.last() {
            let without_dummies = |fork: &Vec<Child>| {
                fork.iter().map(|child| child.filter(|tree| !dummies.contains(tree))).collect()
            };
            let forks: Vec<Vec<Child>> = self.forks.iter().map(without_dummies).collect();
            Figure::forest(&self.keys, base, &forks, &[count + forks.len() - 1])
        } else {
            Figure::forest(&self.keys, base, &self.forks, &self.waiting(step))
        };
        for (node, tree) in figure.nodes.iter_mut().zip(trees) {
            node.tone = tone(tree);
            if count <= MOST_WEIGHED || node.parent.is_none() && node.key.is_none() {
                node.note = self.weights.get(tree).map(Total::in_brief).unwrap_or_default();
            }
        }
        figure.least_rows = self.code.lengths().into_iter().max().unwrap_or(0) + 1;
        // The last tree is a whole code, which can be exported.
        figure.numbered = step == self.last();
        let named = if figure.numbered { dummies.start } else { count };
        for names in [&mut figure.labels, &mut figure.strip] {
            names[dummies.clone()].fill(DUMMY.to_owned());
            names.truncate(named);
        }
        figure.keys.truncate(named);
        figure
    }

    fn frame(&self, step: usize) -> Frame {
        let (queue, (line, lit, sentence)) = (self.waiting(step), self.told(step));
        let tone = |tree: usize| match tree {
            _ if lit.contains(&tree) => Tone::Lit,
            _ if self.is_dummy(tree) => Tone::Faint,
            _ => Tone::Plain,
        };
        let cells = |tree: usize| {
            vec![(self.names[tree].clone(), tone(tree)), (self.weights[tree].in_full(), tone(tree))]
        };
        let beside = if step == self.last() {
            let row = |(key, word): (usize, String)| [cells(key), vec![plain(word)]].concat();
            Beside::table(
                "The codewords",
                &["Key", "Weight", "Codeword"],
                self.code.codewords().into_iter().enumerate().map(row),
            )
        } else {
            Beside::table("The queue", &["Tree", "Weight"], queue.iter().map(|&tree| cells(tree)))
        };
        Frame { line, sentence, tree: (counted(queue.len(), "tree"), self.figure(step, tone)), beside }
    }
}
