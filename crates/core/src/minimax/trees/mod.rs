//! Branch and bound over search trees.
//!
//! A node is a set of trees. Its bound comes from the mixture that is hardest for that set, the same
//! mixture rules out the roots that cost too much, and it branches where the trees that give that bound differ.

mod branch;
mod parts;
mod set;
mod spans;

use std::cell::{OnceCell, RefCell};

use branch::{Branch, branches};
use set::{Member, Priced, TreeSet};
use spans::Spans;

use super::gains::Gains;
use super::mixture::Game;
use super::rows::{Goal, MARGIN, Rows, dot};
use super::walk::{Node, Space, TooLarge};
use crate::bst::limited::DepthTables;
use crate::draw::Draw;

/// A node's game stops once its bound can rise by no more than this share of the way to the caps.
const ENOUGH: f64 = 0.25;

/// All search trees on the keys of `rows`.
pub(crate) struct TreeSpace<'a> {
    rows: &'a Rows,
    mixture: &'a [f64],
    /// Each slot's weight in `mixture`, and Knuth's tables for those, if they fit in memory.
    mixed: Vec<f64>,
    tables: OnceCell<Option<DepthTables>>,
    spans: Spans<'a>,
    gains: RefCell<Gains>,
}

pub(crate) struct TreeNode {
    set: TreeSet,
    /// The hardest mixture that was found for the set.
    mixture: Vec<f64>,
    /// The least total in `mixture` of any tree in the set.
    least: f64,
    /// The prices in `mixture`.
    priced: Priced,
    /// The trees of the best lottery with their shares, which the children start from.
    lottery: Vec<(Member, f64)>,
    branches: Vec<Branch>,
}

/// How the game on one set ended.
struct Played {
    game: Game,
    /// The trees of the game, by their numbers in it.
    members: Vec<Member>,
    /// The prices, and the least total, in the game's hardest mixture.
    priced: Priced,
    least: f64,
}

impl<'a> TreeSpace<'a> {
    /// Any mixture is right; the harder it is, the smaller the root.
    pub fn new(rows: &'a Rows, mixture: &'a [f64]) -> Self {
        Self {
            rows,
            mixture,
            mixed: rows.mixed(mixture),
            tables: OnceCell::new(),
            spans: Spans::new(rows),
            gains: RefCell::new(Gains::new(rows.key_count())),
        }
    }

    /// The node for a set, unless no tree in it meets the caps or nothing is left to choose. The
    /// search for its hardest mixture starts from `mixture` and from the trees `members`.
    fn bounded(
        &self,
        set: TreeSet,
        mixture: &[f64],
        members: Vec<Member>,
        goal: &mut dyn Goal,
    ) -> Option<TreeNode> {
        let Played { game, members, priced, least } = self.play(&set, mixture, members, goal)?;
        let lottery = in_lottery(&game, members);
        let branches = branches(&set, &priced, &game.hardest, &lottery, &self.gains.borrow())?;
        Some(TreeNode { set, mixture: game.hardest, least, priced, lottery, branches })
    }

    /// Looks for the set's hardest mixture, and offers the goal each tree that it meets. Gives nothing
    /// once a mixture shows that every tree of the set passes the caps.
    fn play(
        &self,
        set: &TreeSet,
        first: &[f64],
        mut members: Vec<Member>,
        goal: &mut dyn Goal,
    ) -> Option<Played> {
        let mut game = Game::new(goal.caps(), first);
        for member in &members {
            game.add(&member.totals);
        }
        let (mut priced, mut hardest) = (Priced::default(), Priced::default());
        let mut least = 0.0;
        for _ in 0..20 + 4 * first.len() {
            set.price(&game.next, &mut priced);
            let member = set.best(&priced);
            goal.spend(
                300 + set.work()
                    + (2 * member.choices.len() + 6 * first.len() + 2 * members.len()) * first.len(),
            );
            if goal.wants(&member.totals) {
                goal.take(set.tree(&member, self.rows.shape()).levels());
            }
            let total = dot(&game.next, &member.totals);
            if total - dot(&game.next, goal.caps()) > MARGIN {
                return None;
            }
            let lower_before = game.lower;
            game.answer(&member.totals);
            members.push(member);
            if game.lower > lower_before {
                std::mem::swap(&mut priced, &mut hardest);
                least = total;
            }
            let way_to_caps = -game.lower;
            if game.upper - game.lower <= ENOUGH * way_to_caps + MARGIN / 8.0 {
                break;
            }
        }
        Some(Played { game, members, priced: hardest, least })
    }
}

/// Those of a game's trees that its best lottery draws from, each with its share.
fn in_lottery(game: &Game, members: Vec<Member>) -> Vec<(Member, f64)> {
    let mut shares = vec![None; members.len()];
    for (member, share) in game.lottery() {
        shares[member] = Some(share);
    }
    members.into_iter().zip(shares).filter_map(|(member, share)| Some((member, share?))).collect()
}

impl Space for TreeSpace<'_> {
    type Node = TreeNode;

    fn root(&self, work: u64, goal: &mut dyn Goal) -> Result<Option<TreeNode>, TooLarge> {
        Ok(self.all_trees(work, goal)?.and_then(|set| self.bounded(set, self.mixture, Vec::new(), goal)))
    }

    fn sample(&self, work: u64, goal: &mut dyn Goal) -> Option<TreeNode> {
        self.bounded(self.sampled_trees(work, goal)?, self.mixture, Vec::new(), goal)
    }

    fn near(&self, levels: &[u32], free: usize, draw: &mut Draw, goal: &mut dyn Goal) -> Option<TreeNode> {
        self.bounded(self.trees_near(levels, free, draw, goal)?, self.mixture, Vec::new(), goal)
    }

    fn child(&self, node: &TreeNode, branch: usize, goal: &mut dyn Goal) -> Option<TreeNode> {
        let (branch, before) = (&node.branches[branch], node.bound(goal.caps()));
        goal.spend(500 + node.set.work());
        let child =
            node.set.narrowed(branch, &node.priced, MARGIN - before).and_then(|(set, renumbering)| {
                goal.spend(1000 + 2 * node.set.work());
                let members = node.lottery.iter().filter_map(|(member, _)| renumbering.of(member)).collect();
                self.bounded(set, &node.mixture, members, goal)
            });
        if let Some((fork, upper)) = branch.side {
            let after = child.as_ref().map(|child| child.bound(goal.caps()));
            self.gains.borrow_mut().learn(fork, upper, before, after);
        }
        child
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
        let members = self
            .lottery
            .iter()
            .map(|(member, _)| 4 * member.choices.capacity() + 8 * member.totals.len() + 64);
        512 + self.set.bytes() + members.sum::<usize>()
    }
}
