//! A replay of the front: first how losses add up to regrets, then how fronts combine under a root.

use std::ops::Range;

use robust_trees_core::bst::SearchTree;
use robust_trees_core::pareto::two::{Fronts, corners};
use robust_trees_core::pareto::{Groups, loss_at, split};

use super::{Beside, Frame, Replay};
use crate::layout::{Figure, Tone};
use crate::wording::words::counted;

const PSEUDOCODE: &[&str] = &[
    "loss: what a root’s split costs a group",
    "regret = the sum of all nodes’ losses",
    "front(string):",
    "  for each key as the root:",
    "    front(left) + front(right) + its losses",
    "  keep the sums that no other beats",
];

struct Sums {
    bits: Vec<u8>,
    fronts: Fronts,
    /// The most even tree, and its regrets.
    tree: SearchTree,
    regrets: Vec<u32>,
}

/// `groups` has only zeros and ones.
pub fn front(groups: &Groups) -> Replay {
    let (bits, count) = (groups.digits().to_vec(), groups.digits().len());
    let even = groups.front().into_iter().min_by_key(|point| point.regret[0].max(point.regret[1]));
    let even = even.expect("a front has a point");
    let tree = SearchTree::from_levels(&even.levels).expect("a point has a tree");
    let sums = Sums { fronts: Fronts::new(&bits, |_| ()), bits, tree, regrets: even.regret };
    let frame = move |step: usize, _| {
        if step <= count { sums.adding(step) } else { sums.combining(step - count - 1) }
    };
    Replay { pseudocode: PSEUDOCODE, steps: 2 * count + 2, frame: Box::new(frame) }
}

impl Sums {
    fn losses(&self, keys: &Range<usize>, root: usize) -> [usize; 2] {
        [0, 1].map(|group| loss_at(&self.bits, keys, root, group))
    }

    /// What a root does to one group of the keys under it.
    fn loss_in_words(&self, keys: &Range<usize>, root: usize, group: u8) -> String {
        let [left, right] = split(&self.bits, keys, root, group);
        // Counts are in words, since the keys and the groups are digits already.
        let some = |count: usize| {
            let words = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
            let number = words.get(count).map_or_else(|| format!("{count} of the"), |&word| word.to_owned());
            format!("{number} {group}{}", if count == 1 { "" } else { "s" })
        };
        let sides = format!("It has {} to its left and {} to its right", some(left), some(right));
        match loss_at(&self.bits, keys, root, group) {
            _ if left + right == 0 => format!("No {group}s lie below it."),
            0 => format!("{sides}, so no root is better for them."),
            loss => format!("{sides}, which loses them {}.", counted(loss, "comparison")),
        }
    }

    fn adding(&self, step: usize) -> Frame {
        let mut order: Vec<usize> = (0..self.bits.len()).collect();
        order.sort_by_key(|&key| self.tree.levels()[key]);
        let mut figure = Figure::of_string(&self.bits, self.tree.levels());
        let row = |name: String, losses: [usize; 2], tone: Tone| {
            [name, losses[0].to_string(), losses[1].to_string()].map(|text| (text, tone)).to_vec()
        };
        let (mut rows, mut sums) = (Vec::new(), [0, 0]);
        for (at, &key) in order.iter().enumerate().take(step + 1) {
            let [zeros, ones] = self.losses(&self.tree.span(key), key);
            sums = [sums[0] + zeros, sums[1] + ones];
            figure.nodes[key].note = format!("{zeros}, {ones}");
            rows.push(row(
                (key + 1).to_string(),
                [zeros, ones],
                if at == step { Tone::Lit } else { Tone::Plain },
            ));
        }
        rows.push(row("Sum".to_owned(), sums, Tone::Candidate));
        let sentence = if let Some(&key) = order.get(step) {
            figure.band = self.tree.span(key);
            let [zeros, ones] = [0, 1].map(|group| self.loss_in_words(&figure.band, key, group));
            format!("Key {} is the root of the shaded keys. {zeros} {ones}", key + 1)
        } else {
            let (first, second) = (self.regrets[0], self.regrets[1]);
            format!(
                "The losses add up to {} and {}, exactly the tree’s regrets of {first} and {second}.",
                sums[0], sums[1]
            )
        };
        let beside = Beside::table("Losses", &["Key", "Loss of 0s", "Loss of 1s"], rows.into_iter());
        Frame {
            line: usize::from(step == order.len()),
            sentence,
            tree: ("One tree of the front".to_owned(), figure),
            beside,
        }
    }

    fn combining(&self, root: usize) -> Frame {
        let count = self.bits.len();
        let mut so_far: Vec<[u32; 2]> =
            (0..count.min(root + 1)).flat_map(|root| self.fronts.under_root(root)).collect();
        so_far.sort_unstable();
        so_far.dedup_by(|later, kept| later[1] >= kept[1]);
        if root == count {
            let points = counted(so_far.len(), "point");
            return Frame {
                line: 5,
                sentence: format!(
                    "Every root has been tried. The points that nothing beats are the front: {points}."
                ),
                tree: ("The most even tree".to_owned(), Figure::of_string(&self.bits, self.tree.levels())),
                beside: Beside::Fronts(vec![("The front".to_owned(), so_far)]),
            };
        }
        let ([zeros, ones], under) = (self.losses(&(0..count), root), self.fronts.under_root(root));
        let [left, right] = [0..root, root + 1..count].map(|side| corners(&self.fronts.staircase(side)));
        let (key, kept) = (root + 1, under.iter().filter(|point| so_far.contains(point)).count());
        let sentence = format!(
            "Try key {key} as the root: it costs the 0s {zeros} and the 1s {ones}. Take a point from the left subtree’s front and one from the right \
             subtree’s, and add all three. {kept} of these sums are not beaten so far."
        );
        let middle = self.fronts.tree_under(root, under[under.len() / 2][0] as usize);
        let figure = Figure { band: root..root + 1, ..Figure::of_string(&self.bits, middle.levels()) };
        let series = [
            ("Left side", left),
            ("Right side", right),
            ("Under this root", under),
            ("Front so far", so_far),
        ];
        let beside = Beside::Fronts(series.map(|(name, points)| (name.to_owned(), points)).to_vec());
        Frame { line: 4, sentence, tree: (format!("One tree with root {key}"), figure), beside }
    }
}
