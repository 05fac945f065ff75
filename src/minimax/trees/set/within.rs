//! The set that a search starts from: the trees that are nearly optimal for one mixture.

use std::ops::Range;

use super::{Choice, Pick, SETTLED, TreeSet, whole_room};
use crate::bst::knuth::KnuthTable;
use crate::bst::limited::DepthTables;
use crate::minimax::trees::spans::Spans;
use crate::minimax::walk::TooLarge;

/// The most numbers that the costs of one set may hold.
const MAX_COSTS: usize = 1 << 20;

/// A root for the range in hand, and the least rise of a tree that has it there.
#[derive(Debug, Clone, Copy)]
struct Candidate {
    root: usize,
    rise: f64,
}

/// The ranges that some tree has as a subtree. They are numbered as they are met, after [`SETTLED`].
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
            return SETTLED;
        }
        let lost = self.room.min(keys.len()).saturating_sub(room);
        let by_lost = &mut self.numbers[keys.len()];
        if by_lost.len() <= lost {
            by_lost.resize(lost + 1, Vec::new());
        }
        by_lost[lost].resize(self.count + 1 - keys.len(), SETTLED);
        let number = &mut by_lost[lost][keys.start];
        if *number == SETTLED {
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
            let reached = by_start.into_iter().enumerate().filter(|&(_, number)| number != SETTLED);
            reached.map(move |(start, number)| (number, start..start + length, room))
        })
    }
}

impl TreeSet {
    /// A set that holds every tree whose cost in `tables` is within `slack` of the least, as far as
    /// `most_roots` roots on each range allow. Longer ranges come first, so a range's own rise is known by
    /// the time that its roots are tried.
    pub fn within(
        spans: &Spans,
        tables: &DepthTables,
        slack: f64,
        most_roots: usize,
    ) -> Result<Self, TooLarge> {
        let (count, room) = (spans.rows.key_count(), whole_room(spans.rows.shape()));
        let mut reached = Reached { count, room, numbers: vec![Vec::new(); count + 1], rises: vec![0.0] };
        reached.reach(0..count, room, 0.0);
        let (mut choices, mut candidates) = (Vec::new(), Vec::new());
        for length in (1..=count).rev() {
            for (number, keys, room) in reached.take(length) {
                let Range { start, end } = keys;
                let roots = spans.useful_roots(keys.clone(), room);
                let all = candidates_of(tables.within(room - 1), keys, roots, reached.rises[number as usize]);
                candidates.clear();
                candidates.extend(all.filter(|candidate| candidate.rise <= slack));
                keep_best(&mut candidates, most_roots, start + length / 2);
                for &Candidate { root, rise } in &candidates {
                    let pick =
                        Pick { start: start as u16, end: end as u16, room: room as u16, root: root as u16 };
                    let sides = [start..root, root + 1..end].map(|side| reached.reach(side, room - 1, rise));
                    choices.push((number, Choice { pick, sides }));
                }
                if choices.len() * (spans.rows.width() + 4) > MAX_COSTS {
                    return Err(TooLarge);
                }
            }
        }
        Ok(Self::of_choices(spans, &choices, reached.rises.len()))
    }

    /// The set with these choices, which are grouped by their ranges' numbers, longest range first.
    fn of_choices(spans: &Spans, choices: &[(u32, Choice)], ranges: usize) -> Self {
        let mut set = Self::empty(vec![0.0; spans.rows.width()], Vec::new(), choices.len());
        let mut renumbered = vec![SETTLED; ranges];
        for range in choices.chunk_by(|a, b| a.0 == b.0).rev() {
            for &(_, Choice { pick, sides }) in range {
                set.choices.push(Choice { pick, sides: sides.map(|side| renumbered[side as usize]) });
                set.costs.extend(spans.weights(pick.start.into()..pick.end.into()));
            }
            renumbered[range[0].0 as usize] = set.end_range();
        }
        let all_keys = set.ends.len() as u32 - 1;
        set.open.push(all_keys);
        set
    }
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
        candidates.sort_by_key(|candidate| ((candidate.rise * 1e12) as u64, candidate.root.abs_diff(middle)));
        candidates.truncate(most);
    }
}
