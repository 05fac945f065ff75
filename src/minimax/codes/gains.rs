//! What earlier branches on each key have done to the bound.

/// How far the bound has risen, and how far lengths were pushed for that.
#[derive(Clone, Copy, Default)]
struct Record {
    gain: f64,
    distance: f64,
}

/// Gains are for each unit of a key's leverage, so that keys can learn from each other.
pub(super) struct Gains {
    /// For each key, when it was made shorter and when longer.
    of_keys: Vec<[Record; 2]>,
    of_all: Record,
}

impl Gains {
    pub fn new(keys: usize) -> Self {
        Self { of_keys: vec![[Record::default(); 2]; keys], of_all: Record { gain: 1e-3, distance: 1.0 } }
    }

    pub fn learn(&mut self, key: usize, longer: bool, distance: f64, gain: f64) {
        for record in [&mut self.of_keys[key][usize::from(longer)], &mut self.of_all] {
            record.gain += gain.max(0.0);
            record.distance += distance.max(0.0);
        }
    }

    /// The gain to expect from a whole length. A key that has not been tried is taken to be like the others.
    pub fn expected(&self, key: usize, longer: bool) -> f64 {
        let own = self.of_keys[key][usize::from(longer)];
        (own.gain + self.of_all.gain / self.of_all.distance) / (own.distance + 1.0)
    }
}
