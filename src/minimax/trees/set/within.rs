//! The set that a search starts from: the trees that are nearly optimal for one mixture.

use std::ops::Range;

use super::{Choice, Pick, SETTLED, TreeSet};
use crate::bst::knuth::KnuthTable;
use crate::minimax::rows::{Rows, add};
use crate::minimax::walk::TooLarge;

/// The most numbers that the costs of one set may hold.
const MAX_COSTS: usize = 1 << 20;

/// A root for the range in hand, and the least rise of a tree that has it there.
#[derive(Debug, Clone, Copy)]
struct Candidate {
    root: usize,
    rise: f64,
}

impl TreeSet {
    /// A set that holds every tree whose cost in `table` is within `slack` of the least, as far as
    /// `most_roots` roots on each range allow.
    pub fn within(rows: &Rows, table: &KnuthTable, slack: f64, most_roots: usize) -> Result<Self, TooLarge> {
        Ok(Self::of_picks(rows, &picks_within(rows, table, slack, most_roots)?))
    }

    /// The set with these picks, which are grouped by range, longest first.
    fn of_picks(rows: &Rows, picks: &[Pick]) -> Self {
        let (count, width) = (rows.key_count(), rows.width());
        let before = weights_before(rows);
        let mut set = Self::empty(vec![0.0; width], Vec::new(), picks.len());
        // The number of each range of keys, in a triangle.
        let mut numbers = vec![SETTLED; (count + 1) * (count + 2) / 2];
        let place = |start: u16, end: u16| usize::from(end) * (usize::from(end) + 1) / 2 + usize::from(start);
        for range in picks.chunk_by(|a, b| (a.start, a.end) == (b.start, b.end)).rev() {
            let Pick { start, end, .. } = range[0];
            let [low, high] = [start, end].map(|key| &before[usize::from(key) * width..][..width]);
            for &pick in range {
                let sides = [numbers[place(start, pick.root)], numbers[place(pick.root + 1, end)]];
                set.choices.push(Choice { pick, sides });
                set.costs.extend(high.iter().zip(low).map(|(high, low)| high - low));
            }
            numbers[place(start, end)] = set.end_range();
        }
        let all_keys = set.ends.len() as u32 - 1;
        set.open.push(all_keys);
        set
    }
}

/// The picks whose rise is at most `slack`. Longer ranges come first, so a range's own rise is known
/// by the time that its roots are tried.
fn picks_within(
    rows: &Rows,
    table: &KnuthTable,
    slack: f64,
    most_roots: usize,
) -> Result<Vec<Pick>, TooLarge> {
    let count = rows.key_count();
    // The least rise that any tree needs to have a range as a subtree, by length and start.
    let mut rises: Vec<Vec<f64>> = vec![Vec::new(); count + 1];
    rises[count].push(0.0);
    let (mut picks, mut candidates) = (Vec::new(), Vec::new());
    for length in (1..=count).rev() {
        for (start, above) in std::mem::take(&mut rises[length]).into_iter().enumerate() {
            if above > slack {
                continue;
            }
            let end = start + length;
            candidates.clear();
            candidates.extend(roots_of(table, start..end, above).filter(|root| root.rise <= slack));
            keep_best(&mut candidates, most_roots, start + length / 2);
            for &Candidate { root, rise } in &candidates {
                picks.push(Pick { start: start as u16, end: end as u16, root: root as u16 });
                for side in [start..root, root + 1..end] {
                    let by_start = &mut rises[side.len()];
                    by_start.resize(count + 1 - side.len(), f64::INFINITY);
                    by_start[side.start] = by_start[side.start].min(rise);
                }
            }
            if picks.len() * (rows.width() + 4) > MAX_COSTS {
                return Err(TooLarge);
            }
        }
    }
    Ok(picks)
}

/// Every root of `keys`, which are a subtree only after a rise of `above`.
fn roots_of(table: &KnuthTable, keys: Range<usize>, above: f64) -> impl Iterator<Item = Candidate> {
    let Range { start, end } = keys;
    let cost = move |root: usize| table.sides(start..end, root);
    let least = keys.clone().map(cost).fold(f64::INFINITY, f64::min);
    keys.map(move |root| Candidate { root, rise: above + (cost(root) - least) })
}

/// Keeps the `most` candidates of least rise. Of those that tie but for rounding, it keeps the ones
/// nearest the `middle`.
fn keep_best(candidates: &mut Vec<Candidate>, most: usize, middle: usize) {
    if candidates.len() > most {
        candidates.sort_by_key(|candidate| ((candidate.rise * 1e12) as u64, candidate.root.abs_diff(middle)));
        candidates.truncate(most);
    }
}

/// For each key and for the end, the weight in each row of the keys before it.
fn weights_before(rows: &Rows) -> Vec<f64> {
    let width = rows.width();
    let mut before = vec![0.0; width];
    for key in 0..rows.key_count() {
        before.extend_from_within(key * width..);
        add(&mut before[(key + 1) * width..], 1.0, rows.of(key));
    }
    before
}
