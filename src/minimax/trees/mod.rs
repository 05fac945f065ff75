//! Branch and bound over search trees.
//!
//! A node is a set of trees. Its bound comes from the mixture that is hardest for that set, the same
//! mixture rules out the roots that cost too much, and it branches on the root of its heaviest range.

mod set;

use super::mixture::Game;
use super::rows::{Goal, MARGIN, Rows, dot};
use super::walk::{Node, Space, TooLarge};
use crate::bst::knuth::KnuthTable;
use set::{DROPPED, FORCED, Member, Priced, TreeSet};

/// Past this many keys, a search would not get beyond its first nodes.
const MAX_KEYS: usize = 3_000;
/// A node's game stops once its bound can rise by no more than this share of the way to the caps.
const ENOUGH: f64 = 0.5;

pub(crate) struct TreeSpace<'a> {
    rows: &'a Rows,
    mixture: &'a [f64],
    most_roots: usize,
    /// The weight, over all rows, of the keys before each key.
    before: Vec<f64>,
}

pub(crate) struct TreeNode {
    set: TreeSet,
    mixture: Vec<f64>,
    /// The least total in `mixture` of any tree in the set.
    least: f64,
    priced: Priced,
    /// The trees of the best lottery, which the children start from.
    lottery: Vec<Member>,
    range: usize,
    branches: Vec<usize>,
}

impl<'a> TreeSpace<'a> {
    /// Any mixture is right; the harder it is, the smaller the root. Only the best `most_roots` roots
    /// of each range are tried, so anything but `usize::MAX` gives a part of the space.
    pub fn new(rows: &'a Rows, mixture: &'a [f64], most_roots: usize) -> Self {
        let mut before = vec![0.0];
        for key in 0..rows.key_count() {
            before.push(before[key] + rows.of(key).iter().sum::<f64>());
        }
        Self { rows, mixture, most_roots, before }
    }

    fn bounded(
        &self,
        set: TreeSet,
        mixture: &[f64],
        mut members: Vec<Member>,
        goal: &mut dyn Goal,
    ) -> Option<TreeNode> {
        let mut game = Game::new(goal.caps(), mixture);
        for member in &members {
            game.add(&member.totals);
        }
        let (mut priced, mut hardest, mut least) = (Priced::default(), Priced::default(), 0.0);
        for _ in 0..20 + 4 * mixture.len() {
            set.price(&game.next, &mut priced);
            let member = set.best(&priced);
            if goal.wants(&member.totals) {
                goal.take(set.tree(&member, self.rows.key_count()).levels());
            }
            let (total, before) = (dot(&game.next, &member.totals), game.lower);
            if total - dot(&game.next, goal.caps()) > MARGIN {
                return None;
            }
            game.answer(&member.totals);
            members.push(member);
            if game.lower > before {
                std::mem::swap(&mut priced, &mut hardest);
                least = total;
            }
            if game.upper - game.lower <= ENOUGH * -game.lower + MARGIN / 8.0 {
                break;
            }
        }
        let weight = |keys: &std::ops::Range<usize>| self.before[keys.end] - self.before[keys.start];
        let (range, _) = set.open().max_by(|a, b| weight(&a.1).total_cmp(&weight(&b.1)))?;
        let mut shares = vec![None; members.len()];
        game.lottery().for_each(|(member, share)| shares[member] = Some(share));
        let mut branches: Vec<(f64, usize)> =
            set.on(range).map(|choice| (hardest.rise(range, choice), choice)).collect();
        branches.retain(|branch| game.lower + branch.0 <= MARGIN);
        branches.sort_by(|a, b| a.0.total_cmp(&b.0));
        let lottery =
            members.into_iter().zip(shares).filter_map(|(member, share)| share.map(|_| member)).collect();
        let branches = branches.into_iter().map(|branch| branch.1).collect();
        Some(TreeNode { set, mixture: game.hardest, least, priced: hardest, lottery, range, branches })
    }
}

impl Space for TreeSpace<'_> {
    type Node = TreeNode;

    fn root(&self, goal: &mut dyn Goal) -> Result<Option<TreeNode>, TooLarge> {
        let count = self.rows.key_count();
        if count > MAX_KEYS {
            return Err(TooLarge);
        }
        let table = KnuthTable::new(&self.rows.mixed(self.mixture), &mut ());
        let slack = dot(self.mixture, goal.caps()) + MARGIN - table.cost(0..count);
        if slack < 0.0 {
            return Ok(None);
        }
        Ok(self.bounded(
            TreeSet::within(self.rows, &table, slack, self.most_roots)?,
            self.mixture,
            Vec::new(),
            goal,
        ))
    }

    fn child(&self, node: &TreeNode, branch: usize, goal: &mut dyn Goal) -> Option<TreeNode> {
        let choice = node.branches[branch];
        let slack = MARGIN - node.bound(goal.caps()) - node.priced.rise(node.range, choice);
        if slack < 0.0 {
            return None;
        }
        let (set, numbers) = node.set.narrowed((node.range, choice), &node.priced, slack);
        let renumbered = |member: &Member| {
            let choices = member.choices.iter().map(|&choice| numbers[choice as usize]);
            choices.clone().all(|choice| choice != DROPPED).then(|| Member {
                choices: choices.filter(|&choice| choice != FORCED).collect(),
                totals: member.totals.clone(),
            })
        };
        self.bounded(set, &node.mixture, node.lottery.iter().filter_map(renumbered).collect(), goal)
    }
}

impl Node for TreeNode {
    fn branches(&self) -> usize {
        self.branches.len()
    }

    fn bound(&self, caps: &[f64]) -> f64 {
        self.least - dot(&self.mixture, caps)
    }

    fn bytes(&self) -> usize {
        let members =
            self.lottery.iter().map(|member| 4 * member.choices.capacity() + 8 * member.totals.len() + 64);
        512 + self.set.bytes() + members.sum::<usize>()
    }
}
