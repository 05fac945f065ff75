//! Three kinds of effort that take turns to push the two bounds together.
//!
//! A *beam* search looks for better trees in the whole space. A *revision* looks near the best tree so far, which is
//! large-neighbourhood search. A *probe* asks for a tree below some figure between the bounds, and raises the lower
//! bound to that figure when there is none.
//! Turns are measured in work and not in time, so a search takes the same course on every machine.

use super::{Event, Search};
use crate::draw::Draw;
use crate::listen::Listener;
use crate::metric::TOLERANCE;
use crate::minimax::rows::Goal;
use crate::minimax::walk::{Beam, Descent, Space, TooLarge, beam};

/// The work of the first probe, which goes straight for the proof, and the least of any turn.
const TURN: u64 = 10_000_000;
/// Each beam over the whole space is this many times as wide as the one before.
const WIDENING: usize = 4;
/// Unless the space suits beams, their work counts this many times.
const BEAM_HANDICAP: u64 = 8;
/// Work since an effort last found a better tree counts this many times.
const IMPATIENCE: u64 = 8;
/// Each probe should cost about this many times the one before.
const PROBE_GROWTH: f64 = 3.0;
/// One that costs this many times the one before has asked for too much, or its first branches were unlucky. It is
/// given up for one that asks for less.
const OVERRUN: u64 = 6;
/// If the first probe does not end, the next asks for the gap between the bounds divided by this.
const FIRST_STRIDES: f64 = 6.0;
/// The work for one revision, and the number of keys that the first sets free.
const REVISION: u64 = 3_000_000;
const FIRST_FREE: f64 = 16.0;

#[derive(Clone, Copy)]
enum Effort {
    Beam,
    Probe,
    Revision,
}

/// The work that one kind of effort has had.
#[derive(Clone, Copy, Default)]
struct Account {
    work: u64,
    /// What it had when it last found a better tree.
    at_last_gain: u64,
}

impl Account {
    /// Its claim on the next turn, least first.
    fn claim(self) -> u64 {
        self.at_last_gain + IMPATIENCE * (self.work - self.at_last_gain)
    }
}

/// What one probe hands to the next.
struct Probing<N> {
    /// How far above the lower bound the next one asks.
    stride: f64,
    /// The work of the last that ended.
    last_cost: u64,
    paused: Option<Probe<N>>,
}

/// A depth-first walk that asks for a tree with a figure of at most `asked`.
struct Probe<N> {
    asked: f64,
    descent: Descent<N>,
    cost: u64,
}

impl<N> Probing<N> {
    /// Sets the stride after a probe has ended. Costs grow about exponentially with the figure that is asked for, and
    /// one stride too many can take longer than all else, so strides grow only while probes are cheap.
    fn learn(&mut self, cost: u64) {
        if self.last_cost > 0 {
            let growth = (cost as f64 / self.last_cost as f64).max(1.1);
            self.stride *=
                (PROBE_GROWTH.ln() / growth.ln()).clamp(0.5, if cost < TURN / 2 { 1.6 } else { 1.2 });
        }
        self.last_cost = cost;
    }
}

impl<L: Listener<Event>> Search<'_, L> {
    /// Gives out turns until the bounds meet or the budget runs out. A walk that does not fit in memory only
    /// makes the next one of its kind smaller.
    pub fn close<S: Space>(&mut self, space: &S) {
        let is_resumed = self.work > 0;
        let mut draw = Draw::new(self.work);
        let mut probing = Probing { stride: f64::INFINITY, last_cost: 0, paused: None };
        let (mut width, mut free) = (Some(1), FIRST_FREE);
        let handicap = if S::SUITS_BEAMS { 1 } else { BEAM_HANDICAP };
        let mut accounts = [Account::default(); 3];
        // Beams of the widths that an earlier search has tried would find nothing new.
        if is_resumed {
            accounts[Effort::Beam as usize].work = self.work / 16;
            probing.stride = self.first_stride();
            width = Some(WIDENING * WIDENING * WIDENING);
        }
        while !self.proved() && self.go_on() {
            let [beams, probes, revisions] = accounts;
            let claims = [
                (Effort::Beam, width.map_or(u64::MAX, |_| handicap * beams.claim())),
                (Effort::Probe, probes.work),
                (Effort::Revision, TURN + revisions.claim()),
            ];
            let (effort, _) = claims.into_iter().min_by_key(|&(_, claim)| claim).expect("there are three");
            let (work, upper) = (self.work, self.upper);
            match effort {
                Effort::Beam => width = width.and_then(|width| self.run_beam(space, width)),
                Effort::Probe => self.run_probes(space, &mut probing),
                Effort::Revision => free = self.revise(space, free, &mut draw),
            }
            self.pause_at = u64::MAX;
            let account = &mut accounts[effort as usize];
            account.work += (self.work - work).max(1000);
            if self.upper < upper {
                account.at_last_gain = account.work;
            }
        }
    }

    fn gap(&self) -> f64 {
        self.upper - self.lower
    }

    fn first_stride(&self) -> f64 {
        (self.gap() / FIRST_STRIDES).max(TOLERANCE)
    }

    /// The work that one root may take, which grows as the search goes on.
    fn allowance(&self) -> u64 {
        TURN.max(self.work / 4)
    }

    /// Runs a beam, and gives the width of the next unless a wider one would do no better. A beam over the whole space
    /// that leaves no node out is a proof.
    fn run_beam<S: Space>(&mut self, space: &S, width: usize) -> Option<usize> {
        self.ask(f64::INFINITY);
        if S::SUITS_BEAMS {
            return (self.beam_on_sample(space, width) == Beam::Partial).then_some(2 * width);
        }
        let Ok(root) = space.root(self.allowance(), self) else {
            // The next sample is larger, so it is worth a beam however this one ends.
            self.beam_on_sample(space, width);
            return Some(2 * width);
        };
        let outcome = beam(space, root, self, width);
        if outcome == Beam::Complete {
            self.exhausted();
        }
        (outcome != Beam::Full).then_some(WIDENING * width)
    }

    fn beam_on_sample(&mut self, space: &impl Space, width: usize) -> Beam {
        let sample = space.sample(self.allowance(), self);
        beam(space, sample, self, width)
    }

    /// Searches around the best tree with about `free` keys set free, and gives their number for the next time.
    fn revise(&mut self, space: &impl Space, free: f64, draw: &mut Draw) -> f64 {
        self.ask(f64::INFINITY);
        self.pause_at = self.work + REVISION.max(self.work / 200);
        let levels = self.objective.rows.of_searched(&self.levels);
        let near = space.near(&levels, free as usize, draw, self);
        let has_ended = Descent::new(near).run(space, self, u64::MAX) == Ok(true);
        (free * if has_ended { 1.05 } else { 0.9 }).clamp(4.0, 4.0 + levels.len() as f64)
    }

    /// Spends a turn on probes, and pauses the last.
    fn run_probes<S: Space>(&mut self, space: &S, probing: &mut Probing<S::Node>) {
        self.pause_at = self.work + TURN.max(self.work / 16);
        while !self.proved() && self.go_on() {
            match self.advance(space, probing) {
                Ok(true) => self.exhausted(),
                Ok(false) if probing.stride.is_finite() => {}
                // The proof is out of reach in one go, so climb in strides.
                Ok(false) | Err(TooLarge) => {
                    probing.stride = (probing.stride / 2.0).min(self.first_stride()).max(TOLERANCE);
                    probing.paused = None;
                    probing.last_cost = 0;
                    return;
                }
            }
        }
    }

    /// Walks on with the paused probe or a new one, and says whether it has ended. A new one asks for one stride
    /// above the lower bound, or for the proof if that is hardly further.
    fn advance<S: Space>(&mut self, space: &S, probing: &mut Probing<S::Node>) -> Result<bool, TooLarge> {
        let before = self.work;
        let is_near = self.gap() < 1.5 * probing.stride;
        let next = if is_near { f64::INFINITY } else { self.lower + probing.stride };
        self.ask(probing.paused.as_ref().map_or(next, |probe| probe.asked));
        let mut probe = match probing.paused.take() {
            Some(probe) => probe,
            None => Probe {
                asked: self.asked,
                descent: Descent::new(space.root(self.allowance(), self)?),
                cost: 0,
            },
        };
        let has_ended = probe.descent.run(space, self, u64::MAX)?;
        probe.cost += self.work - before;
        if has_ended {
            probing.learn(probe.cost);
        } else if probing.last_cost > 0 && probe.cost > OVERRUN * probing.last_cost.max(TURN) {
            probing.stride = probing.stride.min(self.gap()) / 2.5;
            probing.last_cost = probe.cost / 3;
        } else {
            probing.paused = Some(probe);
        }
        Ok(has_ended)
    }
}
