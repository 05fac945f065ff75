//! The weights of ranges of keys, from running sums.

use std::ops::Range;

use crate::bst::limited::capacity;
use crate::minimax::rows::{Rows, add};

pub(super) struct Spans<'a> {
    pub rows: &'a Rows,
    /// For each gap, the weight in each row of all that lies before it.
    before: Vec<f64>,
    /// For each gap, the number of keys and gaps before it that have any weight.
    weighty_before: Vec<usize>,
}

fn has_weight(weights: &[f64]) -> bool {
    weights.iter().any(|&weight| weight > 0.0)
}

impl<'a> Spans<'a> {
    pub fn new(rows: &'a Rows) -> Self {
        let width = rows.width();
        let (mut before, mut weighty_before) = (vec![0.0; width], vec![0]);
        for key in 0..rows.key_count() {
            let slots = [rows.of_gap(key), rows.of(key)];
            before.extend_from_within(key * width..);
            for weights in slots {
                add(&mut before[(key + 1) * width..], 1.0, weights);
            }
            weighty_before
                .push(weighty_before[key] + slots.into_iter().filter(|slot| has_weight(slot)).count());
        }
        Self { rows, before, weighty_before }
    }

    /// The weight in each row of these keys and the gaps around them.
    #[inline]
    pub fn weights(&self, keys: Range<usize>) -> impl Iterator<Item = f64> {
        let width = self.rows.width();
        let [low, high] = [keys.start, keys.end].map(|gap| &self.before[gap * width..][..width]);
        let last_gap = self.rows.of_gap(keys.end);
        (0..width).map(move |row| high[row] - low[row] + last_gap.get(row).unwrap_or(&0.0))
    }

    /// The weight in each row of all before a gap, and perhaps of the gap too.
    pub fn point(&self, gap: usize, with_gap: bool) -> Vec<f64> {
        let mut point = self.before[gap * self.rows.width()..][..self.rows.width()].to_vec();
        add(&mut point, f64::from(with_gap), self.rows.of_gap(gap));
        point
    }

    fn is_weightless(&self, keys: Range<usize>) -> bool {
        self.weighty_before[keys.start] == self.weighty_before[keys.end]
            && !has_weight(self.rows.of_gap(keys.end))
    }

    /// The roots worth trying for keys that may take up `room` levels.
    ///
    /// A root without weight, with nothing of weight to one side, does best to put as many keys on that
    /// side as fit. Where nothing has weight, the middle is as good as any.
    pub fn useful_roots(&self, keys: Range<usize>, room: usize) -> Range<usize> {
        let Range { start, end } = keys;
        if self.is_weightless(keys) {
            return start.midpoint(end)..start.midpoint(end) + 1;
        }
        let side = capacity(room as u32 - 1);
        let is_idle =
            |root: usize, side: Range<usize>| !has_weight(self.rows.of(root)) && self.is_weightless(side);
        let first =
            (start..end).take_while(|&root| root - start <= side && is_idle(root, start..root)).last();
        let last = (start..end)
            .rev()
            .take_while(|&root| end - root - 1 <= side && is_idle(root, root + 1..end))
            .last();
        first.unwrap_or(start)..last.map_or(end, |last| last + 1)
    }
}
