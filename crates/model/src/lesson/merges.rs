//! A replay of Huffman's algorithm.

use robust_trees_core::huffman::merge::Merge;
use robust_trees_core::huffman::{self, Base, PrefixCode};
use robust_trees_core::listen::Log;
use robust_trees_core::table::{Units, clip};

use super::{Beside, Frame, Replay, SORTED, canonical, plain};
use crate::layout::{Figure, Tone};
use crate::wording::sums::Total;
use crate::wording::words::{counted, key_name, name};

const PSEUDOCODE: &[&str] = &[
    "queue ← one tree for each key",
    "while the queue has two trees or more:",
    "  take out the two lightest",
    "  join them, and put the result back",
    "return the last tree",
    "sort its leaves, shortest codeword first",
];
/// With more keys, only the roots show their weights.
const MOST_WEIGHED: usize = 16;

struct Queue {
    keys: Vec<String>,
    merges: Vec<Merge>,
    code: PrefixCode,
    cost: Total,
    /// Of the keys, and then of the trees that the merges make.
    weights: Vec<Total>,
    names: Vec<String>,
}

pub fn huffman(keys: &[String], weights: &[f64]) -> Replay {
    let (units, mut log) = (Units::of(weights), Log::new(keys.len()));
    let code = huffman::huffman(&units.counts, Base::BINARY, &mut log);
    let mut weights: Vec<Total> = weights.iter().copied().map(Total::of_weight).collect();
    let mut names: Vec<String> = keys.iter().map(|key| name(key)).collect();
    for Merge { children, weight } in &log.events {
        weights.push(Total::of_count(&units, *weight));
        let parts: Vec<&str> = children.iter().flatten().map(|&tree| names[tree].as_str()).collect();
        names.push(clip(&parts.join("+"), 11));
    }
    let cost = Total::of_levels(&units, &code.lengths());
    let queue = Queue { keys: keys.to_vec(), merges: log.events, code, cost, weights, names };
    let steps = queue.last() + 2;
    let frame = move |step, _| if step > queue.last() { queue.sorted() } else { queue.frame(step) };
    Replay { pseudocode: PSEUDOCODE, steps, frame: Box::new(frame) }
}

impl Queue {
    fn last(&self) -> usize {
        2 * self.merges.len() + 1
    }

    /// The line of pseudocode, the trees that are lit, and the sentence.
    fn told(&self, step: usize) -> (usize, Vec<usize>, String) {
        let (count, done) = (self.keys.len(), step / 2);
        let both = |merge: &Merge| {
            merge
                .children
                .iter()
                .flatten()
                .map(|&tree| format!("{} ({})", key_name(&self.names[tree]), self.weights[tree].in_full()))
                .collect::<Vec<_>>()
                .join(" and ")
        };
        if step == 0 {
            (
                0,
                Vec::new(),
                format!("Each key starts as a tree of its own. The queue holds all {count}, lightest first."),
            )
        } else if step == self.last() {
            let total = self.cost.equals();
            (
                4,
                Vec::new(),
                format!(
                    "One tree is left. The path to each key is its codeword. The sum of weights × lengths {total}."
                ),
            )
        } else if let Some(next) = self.merges.get(done).filter(|_| step % 2 == 1) {
            (
                2,
                next.children.iter().flatten().copied().collect(),
                format!("The two lightest trees are {}.", both(next)),
            )
        } else {
            let (parts, weight) = (both(&self.merges[done - 1]), self.weights[count + done - 1].in_full());
            (
                3,
                vec![count + done - 1],
                format!("Join {parts}. The new tree weighs {weight}, and goes back in the queue."),
            )
        }
    }

    /// The step from the tree that the merges made to the one that the Huffman view draws.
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
            sentence: format!("{SORTED} The sum of weights × lengths {total}."),
            tree: ("The same code, sorted".to_owned(), Figure::code(&self.keys, &canonical)),
            beside: Beside::table(
                "The codewords",
                &["Key", "Weight", "As merged", "Sorted"],
                words.enumerate().map(row),
            ),
        }
    }

    fn frame(&self, step: usize) -> Frame {
        let (count, (done, to_come)) = (self.keys.len(), self.merges.split_at(step / 2));
        let (line, lit, sentence) = self.told(step);
        // The queue is in the order in which its trees will be taken.
        let in_turn = to_come
            .iter()
            .flat_map(|merge| merge.children.iter().flatten().copied())
            .chain([self.weights.len() - 1]);
        let queue: Vec<usize> = in_turn.filter(|&tree| tree < count + done.len()).collect();
        let forks: Vec<_> = self.code.forks().collect();
        let (mut figure, trees) = if step == self.last() {
            Figure::forest(&self.keys, Base::BINARY, &forks, &[count + self.code.forks().len() - 1])
        } else {
            Figure::forest(&self.keys, Base::BINARY, &forks, &queue)
        };
        let tone = |tree: usize| if lit.contains(&tree) { Tone::Lit } else { Tone::Plain };
        for (node, tree) in figure.nodes.iter_mut().zip(trees) {
            node.tone = tone(tree);
            if count <= MOST_WEIGHED || node.parent.is_none() && node.key.is_none() {
                node.note = self.weights.get(tree).map(Total::in_brief).unwrap_or_default();
            }
        }
        figure.least_rows = self.code.lengths().into_iter().max().unwrap_or(0) + 1;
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
        Frame { line, sentence, tree: (counted(queue.len(), "tree"), figure), beside }
    }
}
