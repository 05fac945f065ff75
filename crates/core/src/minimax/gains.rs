//! Pseudocost branching: what earlier branches have done to the bound tells what to expect of later ones.
//!
//! A table often falls into parts that hardly touch, such as the words of each language. When one part cannot meet
//! the caps, branches in the others only repeat that finding. So recent gains count most, and above all those that
//! dropped a node.

/// What is left of a key's record each time that it learns more.
const MEMORY: f64 = 0.85;
/// A branch that is dropped has gained at least all that was left, and is credited with this many times that.
const CREDIT: f64 = 3.0;
/// No fork is credited with more than this many times its size. A tiny one that drops a node does so for want of
/// room, which says nothing of other nodes.
const MOST_GAIN: f64 = 1.0;

/// A place to branch, with a lower side and an upper side.
#[derive(Debug, Clone, Copy)]
pub(super) struct Fork {
    pub key: usize,
    /// How much the rows' totals differ between the sides. It is above zero.
    pub size: f64,
    /// How far the relaxation is on the way from the lower side to the upper, from 0 to 1.
    pub past: f64,
}

impl Fork {
    fn distance(self, upper: bool) -> f64 {
        (if upper { 1.0 - self.past } else { self.past }).clamp(0.0, 1.0)
    }
}

/// How far the bound has risen for each unit of size, and how far relaxations were pushed for that.
#[derive(Clone, Copy, Default)]
struct Record {
    gain: f64,
    distance: f64,
}

pub(super) struct Gains {
    /// For each key, on the lower side and on the upper.
    of_keys: Vec<[Record; 2]>,
    of_all: Record,
}

impl Gains {
    pub fn new(keys: usize) -> Self {
        Self { of_keys: vec![[Record::default(); 2]; keys], of_all: Record { gain: 1e-3, distance: 1.0 } }
    }

    /// Notes that a branch has raised the bound on the excess from `before` to `after`, or was dropped.
    pub fn learn(&mut self, fork: Fork, upper: bool, before: f64, after: Option<f64>) {
        let gain = (after.map_or(-CREDIT * before, |after| after - before) / fork.size).clamp(0.0, MOST_GAIN);
        let own = &mut self.of_keys[fork.key][usize::from(upper)];
        for (record, memory) in [(own, MEMORY), (&mut self.of_all, 1.0)] {
            record.gain = memory * record.gain + gain;
            record.distance = memory * record.distance + fork.distance(upper);
        }
    }

    /// The gain to expect on each side. A key that has not been tried is taken to be like the others.
    fn expected(&self, fork: Fork) -> [f64; 2] {
        let usual = self.of_all.gain / self.of_all.distance;
        let [lower, upper] = self.of_keys[fork.key].map(|own| (own.gain + usual) / (own.distance + 1.0));
        let push = |upper: bool| fork.size * (fork.distance(upper) + 1e-9);
        [lower * push(false), upper * push(true)]
    }

    /// Larger for a fork that should raise the bound on both sides.
    pub fn promise(&self, fork: Fork) -> f64 {
        let [lower, upper] = self.expected(fork);
        lower * upper
    }

    /// The gain to expect on the cheaper side.
    pub fn least(&self, fork: Fork) -> f64 {
        let [lower, upper] = self.expected(fork);
        lower.min(upper)
    }
}
