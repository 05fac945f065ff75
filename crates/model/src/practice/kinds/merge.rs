//! Building a Huffman code by merging trees.

use robust_trees_core::Table;
use robust_trees_core::huffman::{Base, Child, PrefixCode, balanced_depths, huffman};
use robust_trees_core::listen::Log;
use robust_trees_core::metric::cost;

use crate::layout::{Figure, Tone};
use crate::lesson::{self, Replay};
use crate::practice::numbers::Numbers;
use crate::practice::{Answer, Exercise, Picture, Verdict, products, rows_of};
use crate::saved::choices::Branches;
use crate::wording::words::{counted, short};

pub(super) struct Merge {
    table: Table,
    /// The two trees of each of Huffman's merges.
    merges: Vec<[usize; 2]>,
    optimum: f64,
}

/// The trees after some merges. They are numbered as a code's nodes are: the keys, and then each merge.
struct Forest {
    weights: Vec<f64>,
    forks: Vec<[Child; 2]>,
    /// The trees that are left, in the order of the picture.
    roots: Vec<usize>,
    /// The one that waits for its partner.
    chosen: Option<usize>,
    /// The first merge that passed over a lighter tree, in words.
    slip: Option<String>,
}

impl Forest {
    fn new(weights: &[f64], taps: &[usize]) -> Self {
        let mut forest = Self {
            weights: weights.to_vec(),
            forks: Vec::new(),
            roots: (0..weights.len()).collect(),
            chosen: None,
            slip: None,
        };
        for &tree in taps {
            match forest.chosen {
                _ if !forest.roots.contains(&tree) => {}
                Some(first) if first != tree => forest.merge([first, tree]),
                _ => forest.chosen = Some(tree),
            }
        }
        forest
    }

    fn merge(&mut self, pair: [usize; 2]) {
        let [a, b] = pair.map(|tree| self.weights[tree]);
        let others = self.roots.iter().filter(|root| !pair.contains(root));
        let lightest = others.map(|&root| self.weights[root]).fold(f64::INFINITY, f64::min);
        if lightest < a.max(b) && self.slip.is_none() {
            self.slip = Some(format!(
                "You merged {} and {}, while {} was still in the queue.",
                short(a),
                short(b),
                short(lightest)
            ));
        }
        let [first, second] = pair.map(|tree| self.roots.iter().position(|&root| root == tree).unwrap_or(0));
        let (left, right) = (first.min(second), first.max(second));
        self.forks.push([Some(self.roots[left]), Some(self.roots.remove(right))]);
        self.roots[left] = self.weights.len();
        self.weights.push(a + b);
        self.chosen = None;
    }

    fn root_above(&self, node: usize) -> usize {
        let count = self.weights.len() - self.forks.len();
        let climb = |node: usize, (at, fork): (usize, &[Child; 2])| {
            if fork.contains(&Some(node)) { count + at } else { node }
        };
        self.forks.iter().enumerate().fold(node, climb)
    }
}

impl Merge {
    /// Neither the balanced code is optimal, nor the one that always adds the next key to the last merge.
    pub fn draw(numbers: &mut Numbers) -> Option<Self> {
        let table = numbers.table(1, 1, 20);
        let (mut weights, mut log) = (table.weights()[0].clone(), Log::new(table.keys().len()));
        let optimum = cost(&weights, &huffman(&weights, Base::BINARY, &mut log).lengths());
        weights.sort_by(|a, b| b.total_cmp(a));
        let count = weights.len() as u32;
        let mut balanced: Vec<u32> = balanced_depths(weights.len(), Base::BINARY).collect();
        balanced.sort_unstable();
        let comb: Vec<u32> = (1..=count).map(|length| length.min(count - 1)).collect();
        let merges =
            log.events.iter().filter_map(|merge| Some([merge.children[0]?, merge.children[1]?])).collect();
        [balanced, comb].iter().all(|lengths| cost(&weights, lengths) > optimum).then_some(Self {
            table,
            merges,
            optimum,
        })
    }

    fn forest(&self, taps: &[usize]) -> Forest {
        Forest::new(&self.table.weights()[0], taps)
    }
}

impl Exercise for Merge {
    fn task(&self) -> String {
        "Merge these keys into one code tree, so that the sum of weight × codeword length is as small as possible."
            .to_owned()
    }

    fn how(&self) -> &'static str {
        "Tap two trees to merge them."
    }

    fn given(&self) -> Vec<Vec<String>> {
        rows_of(&self.table)
    }

    fn pictures(&self, taps: &[usize]) -> Vec<Picture> {
        let (forest, count) = (self.forest(taps), self.table.keys().len());
        let (mut figure, trees) =
            Figure::forest(self.table.keys(), Base::BINARY, &forest.forks, &forest.roots);
        // A merge is drawn as a key that is named for its weight, so that it can be tapped.
        for (at, &weight) in forest.weights[count..].iter().enumerate() {
            figure.keys.push(format!("merge {}, of weight {}", at + 1, short(weight)));
            figure.labels.push(short(weight));
            figure.strip.push(short(weight));
        }
        for (node, tree) in figure.nodes.iter_mut().zip(trees) {
            node.key = Some(tree);
            node.note = if tree < count { short(forest.weights[tree]) } else { String::new() };
            node.tone = match tree {
                _ if Some(forest.root_above(tree)) == forest.chosen => Tone::Lit,
                _ if tree < count => Tone::Plain,
                _ => Tone::Shade(0.2),
            };
        }
        vec![(format!("{} in the queue", counted(forest.roots.len(), "tree")), figure)]
    }

    fn tap(&self, taps: &mut Vec<usize>, node: usize) {
        let forest = self.forest(taps);
        match forest.root_above(node) {
            tree if forest.chosen == Some(tree) => drop(taps.pop()),
            tree if forest.roots.len() > 1 => taps.push(tree),
            _ => {}
        }
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let (forest, weights) = (self.forest(&answer.taps), &self.table.weights()[0]);
        if forest.roots.len() > 1 {
            return Verdict::Unfinished(format!(
                "There are still {} trees. Merge them into one.",
                forest.roots.len()
            ));
        }
        let lengths = PrefixCode::from_forks(weights.len(), Base::BINARY, forest.forks.concat()).lengths();
        let total = cost(weights, &lengths);
        let sum = format!("Your code costs {} = {}", products(weights, &lengths), short(total));
        if total == self.optimum {
            Verdict::Right(format!("{sum}. No code costs less."))
        } else {
            Verdict::Wrong(format!("{} {sum}.", forest.slip.unwrap_or_default()))
        }
    }

    fn hint(&self) -> String {
        format!(
            "Always merge the two lightest trees. The weight of a merged tree is the sum of its keys’ weights. The best code costs {}.",
            short(self.optimum)
        )
    }

    fn model_answer(&self) -> (String, Answer) {
        let taps = self.merges.concat();
        let weights = self.forest(&taps).weights;
        let sums: Vec<String> =
            self.merges.iter().map(|pair| pair.map(|tree| short(weights[tree])).join(" + ")).collect();
        (
            format!("Merge {}. Any code of cost {} is right.", sums.join(", then "), short(self.optimum)),
            Answer { taps, ..Answer::default() },
        )
    }

    fn solution(&self) -> (Replay, usize) {
        (lesson::huffman(self.table.keys(), &self.table.weights()[0], Base::BINARY, Branches::Lighter), 0)
    }
}
