//! The codes near one code: most keys keep their lengths, and a few are set free.

use super::CodeSpace;
use super::relaxed::Relaxed;
use super::weightless::Lodged;
use crate::draw::Draw;
use crate::sort::ascending;

/// How far a free key's length may move.
const REACH: u16 = 2;

impl CodeSpace<'_> {
    /// Sets about `free` keys free. A key is the likelier to be among them, the nearer its weight in the hardest
    /// mixture is to that at which another length would suit it as well.
    pub(super) fn relaxed_near(&self, levels: &[u32], free: usize, draw: &mut Draw) -> (Relaxed, Lodged) {
        let count = self.weighty;
        let lengths: Vec<u16> = levels[..count].iter().map(|&level| level as u16).collect();
        let (kraft, base) = (self.rows.kraft(), self.rows.shape().base.get() as f64);
        // A key keeps its length if it weighs at most the price of the space that its last digit frees, and at least
        // that divided by the base. This price puts a typical key in the middle of that range.
        let price = self.mixed.iter().sum::<f64>() * base.sqrt() / (base - 1.0);
        let favours_light = draw.uniform() < 0.3;
        let reluctance = |key: usize| {
            let place = self.mixed[key] / (price * kraft.freed_at(lengths[key]));
            let from_a_change = (1.0 - place).min(base * place - 1.0).max(0.0) + 0.1;
            let size = if favours_light { kraft.term(lengths[key]).sqrt() } else { 1.0 };
            from_a_change * size * draw.uniform()
        };
        let keys = ascending((0..count).map(reluctance));
        let mut relaxed = Relaxed::new(self.rows, count);
        for (place, &key) in keys.iter().enumerate() {
            let reach = if place < free { REACH } else { 0 };
            let length = lengths[key].min(relaxed.lengths[key].most);
            relaxed.restrict(self.rows, key, length.saturating_sub(reach), length + reach);
        }
        // The keys without weight keep the room that they have.
        let deepest =
            self.rows.shape().limit.unwrap_or_else(|| lengths.iter().copied().max().unwrap_or(1).into());
        relaxed.reserve(self.rows, self.weightless(), deepest);
        (relaxed, Lodged::At(deepest))
    }
}
