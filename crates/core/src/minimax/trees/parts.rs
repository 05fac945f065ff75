//! The sets that a walk starts from: all trees that could meet the caps, a sample of them, or those near one tree.

use std::ops::Range;

use super::TreeSpace;
use super::set::{Breadth, Opening, TreeSet, whole_room};
use crate::bst::SearchTree;
use crate::bst::knuth::KnuthTable;
use crate::bst::limited::DepthTables;
use crate::draw::Draw;
use crate::minimax::rows::{Goal, MARGIN, dot};
use crate::minimax::walk::TooLarge;
use crate::sort::by_number;

/// The most cells in Knuth's tables, and the most choices in a set.
const MAX_CELLS: usize = 13 << 20;
const MAX_CHOICES: usize = 600_000;
/// About the work that each choice of a set takes before its first branch.
const WORK_A_CHOICE: u64 = 200;
/// The most roots on each range of a set near one tree.
const NEAR_ROOTS: usize = 12;
/// The most keys in one subtree that is set free.
const MOST_NEAR_KEYS: usize = 250;

fn most_choices(work: u64) -> usize {
    (work / WORK_A_CHOICE).min(MAX_CHOICES as u64) as usize
}

impl TreeSpace<'_> {
    fn tables_for(&self, keys: &Range<usize>, room: usize, goal: &mut dyn Goal) -> Option<DepthTables> {
        let (weights, gaps) = self.mixed.split_at(self.rows.key_count());
        let limit = (room < keys.len()).then_some(room as u32);
        goal.spend(12 * KnuthTable::cells(keys.len()) * (1 + limit.unwrap_or(0).min(8) as usize));
        DepthTables::new(
            &weights[keys.clone()],
            gaps.get(keys.start..=keys.end).unwrap_or_default(),
            limit,
            MAX_CELLS,
        )
    }

    /// `set` with these ranges open, unless no such tree meets the caps.
    fn opened(
        &self,
        mut set: TreeSet,
        openings: &[Opening],
        breadth: Breadth,
        goal: &mut dyn Goal,
    ) -> Result<Option<TreeSet>, TooLarge> {
        let least: f64 = openings
            .iter()
            .map(|opening| opening.tables.within(opening.room).cost(0..opening.keys.len()))
            .sum();
        let slack = dot(self.mixture, goal.caps()) + MARGIN - dot(self.mixture, set.base()) - least;
        if slack < 0.0 {
            return Ok(None);
        }
        let mut work = 0;
        let breadth = Breadth { slack: slack.min(breadth.slack), ..breadth };
        let opened =
            openings.iter().try_for_each(|opening| set.open_within(&self.spans, opening, breadth, &mut work));
        goal.spend(work);
        opened.map(|()| Some(set))
    }

    fn whole(&self, breadth: Breadth, goal: &mut dyn Goal) -> Result<Option<TreeSet>, TooLarge> {
        let (keys, room) = (0..self.rows.key_count(), whole_room(self.rows.shape()));
        let tables =
            self.tables.get_or_init(|| self.tables_for(&keys, room, goal)).as_ref().ok_or(TooLarge)?;
        self.opened(TreeSet::with_roots(&self.spans, &[]), &[Opening { keys, room, tables }], breadth, goal)
    }

    pub(super) fn all_trees(&self, work: u64, goal: &mut dyn Goal) -> Result<Option<TreeSet>, TooLarge> {
        self.whole(
            Breadth { slack: f64::INFINITY, most_roots: usize::MAX, most_choices: most_choices(work) },
            goal,
        )
    }

    /// The trees within as much slack as a beam can afford. Where ties are too many even so, it has only a few roots on
    /// each range.
    pub(super) fn sampled_trees(&self, work: u64, goal: &mut dyn Goal) -> Option<TreeSet> {
        let (total, keys) = (dot(self.mixture, goal.caps()), self.rows.key_count());
        // A beam prices the set about once for each key.
        let most_choices =
            ((work / 30 / keys as u64) as usize).max(6 * keys).min(most_choices(work).max(3 * keys));
        let slacks = std::iter::successors(Some(total / 100.0), |slack| Some(slack / 2.0)).take(12);
        let tries = slacks.map(|slack| (slack, usize::MAX)).chain([(total / 1e4, 3), (0.0, 2), (0.0, 1)]);
        tries
            .map(|(slack, most_roots)| Breadth { slack, most_roots, most_choices })
            .find_map(|breadth| self.whole(breadth, goal).ok())?
    }

    /// The trees that are this one but for some of its subtrees, which have about `free` keys together.
    pub(super) fn trees_near(
        &self,
        levels: &[u32],
        free: usize,
        draw: &mut Draw,
        goal: &mut dyn Goal,
    ) -> Option<TreeSet> {
        // Keys without weight may have stood between the searched ones.
        let tree = SearchTree::closing_gaps(levels).ok()?;
        // From one subtree that has them all to many small ones, each size about as often as twice that size.
        let largest = ((free.min(MOST_NEAR_KEYS) as f64) / f64::from(1 << draw.below(5))).max(5.0) as usize;
        let mut subtrees: Vec<(f64, (Range<usize>, usize))> = Vec::new();
        let mut roots = Vec::new();
        let mut open = vec![(0..levels.len(), whole_room(self.rows.shape()))];
        let root_of = |keys: &Range<usize>| keys.clone().min_by_key(|&key| tree.levels()[key]);
        let mut fix = |open: &mut Vec<(Range<usize>, usize)>, keys: Range<usize>, room: usize| {
            if let Some(root) = root_of(&keys) {
                open.extend(
                    [keys.start..root, root + 1..keys.end]
                        .map(|side| (side.clone(), (room - 1).min(side.len()))),
                );
                roots.push((keys, room, root));
            }
        };
        while let Some((keys, room)) = open.pop() {
            if (2..=largest).contains(&keys.len()) {
                subtrees.push((draw.uniform(), (keys, room)));
            } else {
                fix(&mut open, keys, room);
            }
        }
        let (mut freed, mut count) = (Vec::new(), 0);
        for (_, (keys, room)) in by_number(subtrees) {
            if count < free {
                count += keys.len();
                freed.push((self.tables_for(&keys, room, goal)?, keys, room));
            } else {
                open.push((keys, room));
            }
        }
        while let Some((keys, room)) = open.pop() {
            fix(&mut open, keys, room);
        }
        goal.spend(levels.len() * (40 + 2 * self.rows.width()));
        let openings: Vec<Opening> = freed
            .iter()
            .map(|(tables, keys, room)| Opening { keys: keys.clone(), room: *room, tables })
            .collect();
        let breadth = Breadth { slack: f64::INFINITY, most_roots: NEAR_ROOTS, most_choices: MAX_CHOICES };
        self.opened(TreeSet::with_roots(&self.spans, &roots), &openings, breadth, goal).ok()?
    }
}
