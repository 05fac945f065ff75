//! How much work a long computation may do.

use serde::{Deserialize, Serialize};
use web_time::Instant;

/// A limit on time, on steps, or on neither.
///
/// A limit on steps gives the same result on every machine; a limit on time does not.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Budget {
    seconds: Option<f64>,
    steps: Option<u32>,
}

impl Budget {
    /// Runs to the end.
    pub const UNLIMITED: Self = Self { seconds: None, steps: None };

    /// Stops soon after this much time has passed.
    pub const fn seconds(seconds: f64) -> Self {
        Self { seconds: Some(seconds), steps: None }
    }

    /// Stops after this many steps. What a step is depends on the algorithm and may change.
    pub const fn steps(steps: u32) -> Self {
        Self { seconds: None, steps: Some(steps) }
    }

    /// Stops at whichever comes first.
    pub(crate) const fn steps_within(steps: u32, seconds: f64) -> Self {
        Self { seconds: Some(seconds), steps: Some(steps) }
    }

    /// Whether work of this many steps and milliseconds was never told to stop.
    pub(crate) fn covers(self, steps: u64, millis: f64) -> bool {
        self.steps.is_none_or(|most| steps <= u64::from(most))
            && self.seconds.is_none_or(|most| millis < most * 1000.0)
    }

    /// This budget, or `seconds` if that comes first.
    pub(crate) fn within(self, seconds: f64) -> Self {
        Self { seconds: Some(self.seconds.map_or(seconds, |all| all.min(seconds))), ..self }
    }

    /// A quarter of this budget, and no more than `seconds` unless it counts only steps.
    pub(crate) fn quarter_within(self, seconds: f64) -> Self {
        let quarter =
            Self { seconds: self.seconds.map(|all| all / 4.0), steps: self.steps.map(|all| all / 4) };
        if self.seconds.is_none() && self.steps.is_some() { quarter } else { quarter.within(seconds) }
    }

    pub(crate) fn start(self) -> Meter {
        Meter { budget: self, started: Instant::now(), steps: 0, last_millis: 0.0 }
    }
}

/// A budget being spent.
#[derive(Debug, Clone)]
pub(crate) struct Meter {
    budget: Budget,
    started: Instant,
    steps: u64,
    last_millis: f64,
}

impl Meter {
    /// Counts one step and says whether the budget allows it.
    ///
    /// This reads the clock, which in a browser is a call out of WebAssembly: a step should be
    /// at least some microseconds of work.
    pub fn step(&mut self) -> bool {
        self.steps += 1;
        self.last_millis = self.millis();
        self.budget.covers(self.steps, self.last_millis)
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The time from the start to the last step.
    pub fn last_millis(&self) -> f64 {
        self.last_millis
    }

    /// The time since the start.
    pub fn millis(&self) -> f64 {
        self.started.elapsed().as_secs_f64() * 1000.0
    }
}
