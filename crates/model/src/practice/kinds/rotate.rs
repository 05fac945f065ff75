//! Rotating a search tree until it is optimal.

use robust_trees_core::bst::SearchTree;
use robust_trees_core::{Misses, TreeKind};

use super::trees::{COST, HOW_TO_ROTATE, Posed, after, lift, root_of, taps_to};
use crate::lesson::{self, Replay};
use crate::practice::numbers::Numbers;
use crate::practice::{Answer, Exercise, Picture, Verdict, products, rows_of};
use crate::wording::words::{key_name, short};

pub(super) struct Rotate {
    posed: Posed,
    start: SearchTree,
}

impl Rotate {
    /// It starts from the greedy tree. Neither that nor the balanced tree is optimal, nor the one that ignores the gaps.
    pub fn draw(numbers: &mut Numbers, has_gaps: bool) -> Option<Self> {
        let mut table = numbers.table(0, 1, 9);
        let (start, count) = (SearchTree::heaviest_first(&table.weights()[0]), table.keys().len());
        let mut easy = vec![start.levels().to_vec(), SearchTree::balanced(count).levels().to_vec()];
        if has_gaps {
            easy.push(TreeKind::Bst.optimal_levels(&table.weights()[0]));
            table = table.with_gaps(vec![(0..=count).map(|_| numbers.below(7) as f64).collect()]).ok()?;
        }
        let posed = Posed::new(table, TreeKind::Bst);
        easy.iter().all(|levels| posed.regrets(levels)[0] > 0.0).then_some(Self { posed, start })
    }

    fn gaps(&self) -> Option<&[f64]> {
        Some(&self.posed.table.gaps()?[0])
    }

    fn best(&self) -> (&[u32], String) {
        (&self.posed.problem.own_levels()[0], short(self.posed.problem.optima()[0]))
    }
}

impl Exercise for Rotate {
    fn task(&self) -> String {
        let misses = if self.gaps().is_some() {
            " Some searches fail, and end in a gap. Each gap adds its weight × the level of the key above it."
        } else {
            ""
        };
        format!("Find the search tree of least cost. {COST}{misses}")
    }

    fn how(&self) -> &'static str {
        HOW_TO_ROTATE
    }

    fn given(&self) -> Vec<Vec<String>> {
        let mut rows = rows_of(&self.posed.table);
        if let Some(gaps) = self.gaps() {
            rows[0].push("end".to_owned());
            rows[1].push(String::new());
            rows.push(
                std::iter::once("Gap before".to_owned())
                    .chain(gaps.iter().map(|&weight| short(weight)))
                    .collect(),
            );
        }
        rows
    }

    fn pictures(&self, taps: &[usize]) -> Vec<Picture> {
        let figure = self
            .posed
            .figure(&after(&self.start, taps))
            .noted(|key| short(self.posed.table.weights()[0][key]));
        let figure =
            figure.with_each_gap(|gap, leaf| leaf.note = short(self.gaps().map_or(0.0, |gaps| gaps[gap])));
        vec![(if taps.is_empty() { "The greedy tree" } else { "Your tree" }.to_owned(), figure)]
    }

    fn tap(&self, taps: &mut Vec<usize>, key: usize) {
        lift(&self.start, taps, key);
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let (posed, levels) = (&self.posed, after(&self.start, &answer.taps));
        let weights = [&posed.table.weights()[0][..], self.gaps().unwrap_or_default()].concat();
        let terms = products(&weights, &posed.problem.shape().depths(&levels));
        let sum = format!("Your tree costs {terms} = {}", short(posed.costs(&levels)[0]));
        match posed.regrets(&levels)[0] {
            0.0 => Verdict::Right(format!("{sum}. No tree costs less.")),
            more => Verdict::Wrong(format!("{sum}, which is {} more than the best.", short(more))),
        }
    }

    fn hint(&self) -> String {
        let (root, weights) = (root_of(self.best().0), &self.posed.table.weights()[0]);
        let key = key_name(&self.posed.table.keys()[root]);
        let opening = if root == root_of(self.start.levels()) {
            format!("A best tree keeps {key} as the root.")
        } else if weights.iter().any(|&weight| weight > weights[root]) {
            format!("The heaviest key need not be the root. A best tree has {key} as the root.")
        } else {
            format!("A best tree has {key} as the root.")
        };
        format!("{opening} Below it, find the best tree for each side.")
    }

    fn model_answer(&self) -> (String, Answer) {
        let (levels, cost) = self.best();
        (
            format!("Any tree of cost {cost} is right."),
            Answer { taps: taps_to(&self.start, levels), ..Answer::default() },
        )
    }

    fn solution(&self) -> (Replay, usize) {
        (lesson::knuth(&self.posed.table, 0, Misses::Comparisons), 0)
    }
}
