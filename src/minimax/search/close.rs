//! Rounds of growing effort that push the two bounds together.
//!
//! Each round is a beam and then probes. A beam lowers the upper bound. A probe asks for a tree below
//! some figure between the two, and raises the lower bound to that figure when there is none.

use super::{Event, Search};
use crate::listen::Listener;
use crate::metric::TOLERANCE;
use crate::minimax::rows::Goal;
use crate::minimax::walk::{Beam, Descent, Space, TooLarge, beam};

/// The least number of nodes for a round's probes. The first probe goes straight for the proof.
const LEAST_PROBE_STEPS: u64 = 1_500;
/// A round's probes get this many nodes for each that its beam took.
const PROBE_STEPS_PER_BEAM_STEP: u64 = 4;
/// Each beam is this many times as wide as the one before.
const WIDENING: usize = 4;
/// Each probe should cost about this many times the one before.
const PROBE_GROWTH: f64 = 3.0;
/// If the first probe does not end, the next asks for the gap between the bounds divided by this.
const FIRST_STRIDES: f64 = 16.0;
/// The width of a beam over a part of the space.
const SAMPLE_WIDTH: usize = 4;

/// What one round hands to the next.
struct Effort<N> {
    /// Walks that ask for more than this do not fit in memory.
    ceiling: f64,
    /// The next beam's width, unless a wider one would do no better.
    width: Option<usize>,
    /// How far above the lower bound the next probe asks.
    stride: f64,
    /// The probe that ran out of nodes in the round before.
    paused: Option<Probe<N>>,
}

/// A depth-first walk that asks for a tree with a figure of at most `asked`.
struct Probe<N> {
    asked: f64,
    descent: Descent<N>,
    /// The nodes that it has visited, and that the probe before it did.
    cost: u64,
    last_cost: u64,
}

impl<N> Probe<N> {
    /// What to multiply the stride by, now that this probe has ended. Costs grow about exponentially
    /// with the figure that is asked for.
    fn stride_factor(&self) -> f64 {
        if self.last_cost == 0 {
            return 1.0;
        }
        let growth = (self.cost as f64 / self.last_cost as f64).max(1.1);
        (PROBE_GROWTH.ln() / growth.ln()).clamp(0.5, 2.0)
    }
}

impl<L: Listener<Event>> Search<'_, L> {
    /// Runs rounds for as long as they can narrow the gap. After one that does not fit in memory,
    /// the rest ask for at most half as much above the lower bound.
    pub fn close(&mut self, space: &impl Space) {
        let mut effort =
            Effort { ceiling: f64::INFINITY, width: Some(1), stride: f64::INFINITY, paused: None };
        while self.can_narrow(effort.ceiling) {
            if self.round(space, &mut effort) == Err(TooLarge) {
                effort.ceiling = self.lower.midpoint(self.asked.min(self.upper));
                effort.paused = None;
            }
        }
    }

    /// Looks for better trees in a part of the space, for when the whole does not fit in memory. It
    /// asks for ever less of the gap until a beam fits.
    pub fn sample(&mut self, part: &impl Space) {
        let mut reach = 1.0;
        while !self.proved() && reach > 0.01 && self.go_on() {
            self.ask(self.lower + reach * self.gap());
            if beam(part, self, SAMPLE_WIDTH).is_ok() {
                break;
            }
            reach /= 4.0;
        }
    }

    fn gap(&self) -> f64 {
        self.upper - self.lower
    }

    /// Whether the search may go on, and a walk below `ceiling` could narrow the gap noticeably.
    fn can_narrow(&self, ceiling: f64) -> bool {
        !self.proved() && !self.halted && ceiling - self.lower > self.gap() / 100.0
    }

    fn round<S: Space>(&mut self, space: &S, effort: &mut Effort<S::Node>) -> Result<(), TooLarge> {
        let before = self.meter.steps();
        self.run_beam(space, effort)?;
        let spent = self.meter.steps() - before;
        let steps = match effort.width {
            Some(_) => (PROBE_STEPS_PER_BEAM_STEP * spent).max(LEAST_PROBE_STEPS),
            None => u64::MAX,
        };
        self.run_probes(space, effort, steps)
    }

    /// Runs the next beam, if there is one. A beam that leaves no node out is a proof.
    fn run_beam<S: Space>(&mut self, space: &S, effort: &mut Effort<S::Node>) -> Result<(), TooLarge> {
        let Some(width) = effort.width else { return Ok(()) };
        self.ask(effort.ceiling);
        let outcome = beam(space, self, width)?;
        effort.width = (outcome != Beam::Full).then_some(WIDENING * width);
        if outcome == Beam::Complete {
            self.exhausted();
        }
        Ok(())
    }

    /// Spends about `steps` nodes on probes, and pauses the last.
    fn run_probes<S: Space>(
        &mut self,
        space: &S,
        effort: &mut Effort<S::Node>,
        steps: u64,
    ) -> Result<(), TooLarge> {
        let end = self.meter.steps().saturating_add(steps);
        let mut last_cost = 0;
        while self.meter.steps() < end && self.can_narrow(effort.ceiling) {
            let mut probe = match effort.paused.take() {
                Some(probe) => probe,
                None => self.new_probe(space, effort, last_cost)?,
            };
            if self.advance(space, &mut probe, end)? {
                self.exhausted();
                effort.stride *= probe.stride_factor();
                last_cost = probe.cost;
            } else if effort.stride.is_infinite() {
                // The proof is out of reach in one go, so give this probe up and climb in strides.
                effort.stride =
                    ((self.upper.min(effort.ceiling) - self.lower) / FIRST_STRIDES).max(TOLERANCE);
            } else {
                effort.paused = Some(probe);
            }
        }
        Ok(())
    }

    /// A probe for one stride above the lower bound, or for the proof if that is hardly further.
    fn new_probe<S: Space>(
        &mut self,
        space: &S,
        effort: &Effort<S::Node>,
        last_cost: u64,
    ) -> Result<Probe<S::Node>, TooLarge> {
        let is_near = self.gap() < 1.5 * effort.stride;
        let figure = if is_near { f64::INFINITY } else { self.lower + effort.stride };
        self.ask(effort.ceiling.min(figure));
        Ok(Probe { asked: self.asked, descent: Descent::new(space, self)?, cost: 0, last_cost })
    }

    /// Walks on until the meter reaches `end`, and says whether the probe has ended.
    fn advance<S: Space>(
        &mut self,
        space: &S,
        probe: &mut Probe<S::Node>,
        end: u64,
    ) -> Result<bool, TooLarge> {
        self.ask(probe.asked);
        let before = self.meter.steps();
        let ended = self.go_on() && probe.descent.run(space, self, end - before)?;
        probe.cost += self.meter.steps() - before;
        Ok(ended)
    }
}
