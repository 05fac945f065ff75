//! The set that a search starts from: the trees that are nearly optimal for one mixture.

use std::ops::Range;

use super::{NOTHING, Pick, TreeSet};
use crate::bst::knuth::KnuthTable;
use crate::bst::limited::DepthTables;
use crate::minimax::trees::spans::Spans;
use crate::minimax::walk::TooLarge;

/// A range on which the subtree is still to be chosen.
pub(in crate::minimax::trees) struct Opening<'a> {
    pub keys: Range<usize>,
    /// The levels that it may take up.
    pub room: usize,
    /// For these keys alone, numbered from 0.
    pub tables: &'a DepthTables,
}

/// How much a set takes in.
#[derive(Debug, Clone, Copy)]
pub(in crate::minimax::trees) struct Breadth {
    pub slack: f64,
    /// On each range. Anything but `usize::MAX` leaves trees out.
    pub most_roots: usize,
    pub most_choices: usize,
}

/// A pick, the number of its range and those of its sides.
struct Choice {
    range: u32,
    pick: Pick,
    sides: [u32; 2],
}

/// A root for the range in hand, and the least rise of a tree that has it there.
#[derive(Debug, Clone, Copy)]
struct Candidate {
    root: usize,
    rise: f64,
}

/// The ranges that some tree has as a subtree. They are numbered as they are met, after [`NOTHING`].
struct Reached {
    count: usize,
    /// The most levels that any range may take up.
    room: usize,
    /// By length, then by the levels lost to the limit, then by start.
    numbers: Vec<Vec<Vec<u32>>>,
    /// For each, the least rise that a tree needs to have it.
    rises: Vec<f64>,
}

impl Reached {
    /// Notes that a tree has these keys as a subtree at this rise, and gives the range's number.
    fn reach(&mut self, keys: Range<usize>, room: usize, rise: f64) -> u32 {
        if keys.is_empty() {
            return NOTHING;
        }
        let lost = self.room.min(keys.len()).saturating_sub(room);
        let by_lost = &mut self.numbers[keys.len()];
        if by_lost.len() <= lost {
            by_lost.resize(lost + 1, Vec::new());
        }
        by_lost[lost].resize(self.count + 1 - keys.len(), NOTHING);
        let number = &mut by_lost[lost][keys.start];
        if *number == NOTHING {
            *number = self.rises.len() as u32;
            self.rises.push(rise);
        }
        let least = &mut self.rises[*number as usize];
        *least = least.min(rise);
        *number
    }

    /// Takes out the ranges of this length: each one's number, keys and room.
    fn take(&mut self, length: usize) -> impl Iterator<Item = (u32, Range<usize>, usize)> + use<> {
        let rooms = (1..=self.room.min(length)).rev();
        std::mem::take(&mut self.numbers[length]).into_iter().zip(rooms).flat_map(move |(by_start, room)| {
            let reached = by_start.into_iter().enumerate().filter(|&(_, number)| number != NOTHING);
            reached.map(move |(start, number)| (number, start..start + length, room))
        })
    }
}

impl TreeSet {
    /// A set without anything to choose yet, in which these ranges have these roots. Each comes with its room.
    pub fn with_roots(spans: &Spans, roots: &[(Range<usize>, usize, usize)]) -> Self {
        let mut base = vec![0.0; spans.rows.width()];
        for (keys, ..) in roots {
            base.iter_mut().zip(spans.weights(keys.clone())).for_each(|(total, weight)| *total += weight);
        }
        let picks = roots.iter().map(|(keys, room, root)| Pick::new(keys, *room, *root));
        Self::empty(base, vec![picks.collect()], [0, 0])
    }

    pub fn base(&self) -> &[f64] {
        &self.base
    }

    /// Adds an open range, with every subtree whose cost is within the slack of the least. `work` is told what that
    /// took.
    pub fn open_within(
        &mut self,
        spans: &Spans,
        opening: &Opening,
        breadth: Breadth,
        work: &mut usize,
    ) -> Result<(), TooLarge> {
        let (choices, ranges) = choices_within(spans, opening, breadth, work)?;
        self.sides.reserve_exact(choices.len());
        self.picks.reserve_exact(choices.len());
        let mut renumbered = vec![NOTHING; ranges];
        // For each gap, the points of the ranges that start there and that end there.
        let mut points = vec![[NOTHING; 2]; opening.keys.len() + 1];
        for range in choices.chunk_by(|a, b| a.range == b.range).rev() {
            let first = self.sides.len();
            self.picks.extend(range.iter().map(|choice| choice.pick));
            self.sides.extend(range.iter().map(|choice| choice.sides.map(|side| renumbered[side as usize])));
            let ends = [(range[0].pick.start, false), (range[0].pick.end, spans.rows.shape().has_gaps)].map(
                |(gap, with_gap)| {
                    let point = &mut points[usize::from(gap) - opening.keys.start][usize::from(with_gap)];
                    if *point == NOTHING {
                        *point = self.add_point(&spans.point(gap.into(), with_gap));
                    }
                    *point
                },
            );
            renumbered[range[0].range as usize] = self.add_range(ends, first);
        }
        self.open.push(self.ranges.len() as u32 - 1);
        Ok(())
    }
}

/// The choices within the slack, grouped by range, and the number of ranges. Longer ranges come first, so a range's
/// own rise is known by the time that its roots are tried.
fn choices_within(
    spans: &Spans,
    opening: &Opening,
    breadth: Breadth,
    work: &mut usize,
) -> Result<(Vec<Choice>, usize), TooLarge> {
    let (first, count, room) = (opening.keys.start, opening.keys.len(), opening.room);
    let mut reached = Reached { count, room, numbers: vec![Vec::new(); count + 1], rises: vec![0.0] };
    reached.reach(0..count, room, 0.0);
    let (mut choices, mut candidates) = (Vec::new(), Vec::new());
    for length in (1..=count).rev() {
        *work += count;
        for (range, keys, room) in reached.take(length) {
            let (Range { start, end }, whole) = (keys.clone(), first + keys.start..first + keys.end);
            let roots = spans.useful_roots(whole.clone(), room);
            let all = candidates_of(
                opening.tables.within(room - 1),
                keys,
                roots.start - first..roots.end - first,
                reached.rises[range as usize],
            );
            candidates.clear();
            candidates.extend(all.filter(|candidate| candidate.rise <= breadth.slack));
            keep_best(&mut candidates, breadth.most_roots, start + length / 2);
            *work += 60 + 8 * length + 30 * candidates.len();
            for &Candidate { root, rise } in &candidates {
                let sides = [start..root, root + 1..end].map(|side| reached.reach(side, room - 1, rise));
                choices.push(Choice { range, pick: Pick::new(&whole, room, first + root), sides });
            }
            if choices.len() > breadth.most_choices {
                return Err(TooLarge);
            }
        }
    }
    Ok((choices, reached.rises.len()))
}

/// These roots of `keys`, which are a subtree only after a rise of `above`. `below` costs their sides.
fn candidates_of(
    below: &KnuthTable,
    keys: Range<usize>,
    roots: Range<usize>,
    above: f64,
) -> impl Iterator<Item = Candidate> {
    let Range { start, end } = keys;
    let cost = move |root: usize| below.sides(start..end, root);
    let least = roots.clone().map(cost).fold(f64::INFINITY, f64::min);
    roots.map(move |root| Candidate { root, rise: above + (cost(root) - least) })
}

/// Keeps the `most` candidates of least rise. Of those that tie but for rounding, it keeps the ones
/// nearest the `middle`.
fn keep_best(candidates: &mut Vec<Candidate>, most: usize, middle: usize) {
    if candidates.len() > most {
        let rank = |candidate: &Candidate| {
            ((candidate.rise * 1e12) as u64, candidate.root.abs_diff(middle), candidate.root)
        };
        let mut ranks: Vec<_> = candidates.iter().map(rank).collect();
        ranks.sort_unstable();
        candidates.retain(|candidate| rank(candidate) < ranks[most]);
    }
}
