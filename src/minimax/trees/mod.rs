//! Branch and bound over search trees.
//!
//! A node is a set of trees. Its bound comes from the mixture that is hardest for that set, the same
//! mixture rules out the roots that cost too much, and it branches on the root of its heaviest range.

mod set;
mod spans;

use super::mixture::Game;
use super::rows::{Goal, MARGIN, Rows, dot};
use super::walk::{Node, Space, TooLarge};
use crate::bst::limited::DepthTables;
use set::{Member, Priced, TreeSet, whole_room};
use spans::Spans;

/// Past this many keys, a search would not get beyond its first nodes.
const MAX_KEYS: usize = 3_000;
/// The most cells in Knuth's tables for a limit on depth.
const MAX_CELLS: usize = 12 << 20;
/// A node's game stops once its bound can rise by no more than this share of the way to the caps.
const ENOUGH: f64 = 0.5;

/// All search trees on the keys of `rows`.
pub(crate) struct TreeSpace<'a> {
    rows: &'a Rows,
    mixture: &'a [f64],
    most_roots: usize,
    spans: Spans<'a>,
}

pub(crate) struct TreeNode {
    set: TreeSet,
    /// The hardest mixture that was found for the set.
    mixture: Vec<f64>,
    /// The least total in `mixture` of any tree in the set.
    least: f64,
    /// The prices in `mixture`.
    priced: Priced,
    /// The trees of the best lottery, which the children start from.
    lottery: Vec<Member>,
    /// The range to branch on, and its choices in the order to try them.
    range: usize,
    branches: Vec<usize>,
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
    /// Any mixture is right; the harder it is, the smaller the root. Only the best `most_roots` roots
    /// of each range are tried, so anything but `usize::MAX` gives a part of the space.
    pub fn new(rows: &'a Rows, mixture: &'a [f64], most_roots: usize) -> Self {
        Self { rows, mixture, most_roots, spans: Spans::new(rows) }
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
        let range = self.heaviest_range(&set)?;
        let branches = cheapest_first(&set, range, &priced, game.lower);
        let lottery = in_lottery(&game, members);
        Some(TreeNode { set, mixture: game.hardest, least, priced, lottery, range, branches })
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

    /// The open range whose keys weigh most over all rows.
    fn heaviest_range(&self, set: &TreeSet) -> Option<usize> {
        let weighed = set.open().map(|(range, keys)| (range, self.spans.weights(keys).sum::<f64>()));
        let (range, _) = weighed.max_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(range)
    }
}

/// The choices on a range by their rise, less those that lift the mixed `excess` above the caps.
fn cheapest_first(set: &TreeSet, range: usize, priced: &Priced, excess: f64) -> Vec<usize> {
    let mut branches: Vec<(f64, usize)> =
        set.on(range).map(|choice| (priced.rise(range, choice), choice)).collect();
    branches.retain(|(rise, _)| excess + rise <= MARGIN);
    branches.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    branches.into_iter().map(|(_, choice)| choice).collect()
}

/// Those of a game's trees that its best lottery draws from.
fn in_lottery(game: &Game, members: Vec<Member>) -> Vec<Member> {
    let mut drawn = vec![false; members.len()];
    for (member, _) in game.lottery() {
        drawn[member] = true;
    }
    members.into_iter().zip(drawn).filter_map(|(member, drawn)| drawn.then_some(member)).collect()
}

impl Space for TreeSpace<'_> {
    type Node = TreeNode;

    fn root(&self, goal: &mut dyn Goal) -> Result<Option<TreeNode>, TooLarge> {
        let count = self.rows.key_count();
        if count > MAX_KEYS {
            return Err(TooLarge);
        }
        let (shape, mixed) = (self.rows.shape(), self.rows.mixed(self.mixture));
        let (keys, gaps) = mixed.split_at(count);
        let tables = DepthTables::new(keys, gaps, shape.limit, MAX_CELLS).ok_or(TooLarge)?;
        let slack = dot(self.mixture, goal.caps()) + MARGIN - tables.within(whole_room(shape)).cost(0..count);
        if slack < 0.0 {
            return Ok(None);
        }
        let set = TreeSet::within(&self.spans, &tables, slack, self.most_roots)?;
        Ok(self.bounded(set, self.mixture, Vec::new(), goal))
    }

    fn child(&self, node: &TreeNode, branch: usize, goal: &mut dyn Goal) -> Option<TreeNode> {
        let choice = node.branches[branch];
        let slack = MARGIN - node.bound(goal.caps()) - node.priced.rise(node.range, choice);
        if slack < 0.0 {
            return None;
        }
        let (set, renumbering) = node.set.narrowed(node.range, choice, &node.priced, slack);
        let members = node.lottery.iter().filter_map(|member| renumbering.of(member)).collect();
        self.bounded(set, &node.mixture, members, goal)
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
