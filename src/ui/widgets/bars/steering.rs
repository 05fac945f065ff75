//! From drags and keys on the bars to ceilings.

use leptos::html::Span;
use leptos::prelude::*;
use robust_trees_core::Metric;
use robust_trees_core::job::Least;
use robust_trees_model::explorer::bars::{Bar, track};
use robust_trees_model::explorer::ceilings::Track;
use robust_trees_model::explorer::outcome::Outcome;
use web_sys::PointerEvent;

use crate::ui::jobs::{Run, use_job};
use crate::ui::parts::browser::use_changes;

/// A press that has moved this many pixels is a drag, and no longer a click.
const DRAG: f64 = 4.0;

/// The ceilings, wherever a view keeps them.
#[derive(Clone, Copy)]
pub(crate) struct Ceilings {
    /// By the scenarios' names. They may be newer than the outcome.
    pub values: Signal<Vec<(String, f64)>>,
    /// Sets one, or lifts it.
    pub on_change: Callback<(String, Option<f64>)>,
    /// Runs when one gesture is over.
    pub on_end: Callback<()>,
}

/// A press on a track.
#[derive(Clone, PartialEq)]
pub(super) struct Drag {
    scenario: String,
    /// The track as it was, so that the figure under the pointer stays what it is.
    track: Track,
    /// In pixels: the track's left end and its width, and where the press began.
    left: f64,
    width: f64,
    from: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Steering {
    ceilings: Option<Ceilings>,
    bars: Memo<Vec<Bar>>,
    pub metric: Signal<Metric>,
    pub track: Signal<Track>,
    /// The scenario that the pointer or the keyboard is on.
    pub active: RwSignal<Option<String>>,
    pub drag: RwSignal<Option<Drag>>,
    has_moved: StoredValue<bool>,
    /// How low the active scenario can go, where other ceilings have a say in that.
    least: Run<Least>,
}

impl Steering {
    pub fn new(outcome: Memo<Option<Outcome>>, bars: Memo<Vec<Bar>>, ceilings: Option<Ceilings>) -> Self {
        let (active, drag) = (RwSignal::new(None::<String>), RwSignal::new(None::<Drag>));
        let least = use_job(move || {
            let (scenario, mut others) = (active.get()?, ceilings?.values.get());
            others.retain(|(name, _)| *name != scenario);
            let request = (*outcome.read().as_ref()?.request).clone();
            (!others.is_empty()).then(|| Least(request.with_ceilings(others), scenario))
        });
        let fitted =
            move || outcome.read().as_ref().map(|outcome| track(outcome, &bars.read())).unwrap_or_default();
        Self {
            ceilings,
            bars,
            metric: use_changes(move || {
                outcome.read().as_ref().map(|outcome| outcome.request.metric).unwrap_or_default()
            }),
            track: use_changes(move || drag.get().map_or_else(fitted, |drag| drag.track)),
            active,
            drag,
            has_moved: StoredValue::new(false),
            least,
        }
    }

    pub fn has_handles(self) -> bool {
        self.ceilings.is_some()
    }

    pub fn ceiling_of(self, scenario: &str) -> Option<f64> {
        self.ceilings?.values.read().iter().find(|(name, _)| name == scenario).map(|&(_, most)| most)
    }

    /// The least that a scenario can reach under the other ceilings, as far as that is known.
    pub fn least_of(self, scenario: &str) -> f64 {
        let found =
            self.least.fresh().filter(|least| least.request.1 == scenario).and_then(|least| least.response);
        let alone =
            || self.bars.read().iter().find(|bar| bar.scenario == scenario).map_or(0.0, |bar| bar.floor);
        found.unwrap_or_else(alone)
    }

    /// Sets a ceiling, or the least that can be reached if that is more.
    pub fn set(self, scenario: String, most: f64) {
        let most = most.max(untrack(|| self.least_of(&scenario)));
        if let Some(ceilings) = self.ceilings {
            ceilings.on_change.run((scenario, Some(most)));
        }
    }

    /// As a step of its own.
    pub fn lift(self, scenario: String) {
        if let Some(ceilings) = self.ceilings {
            ceilings.on_end.run(());
            ceilings.on_change.run((scenario, None));
            ceilings.on_end.run(());
        }
    }

    pub fn end_gesture(self) {
        if let Some(ceilings) = self.ceilings {
            ceilings.on_end.try_run(());
        }
    }

    pub fn press(self, scenario: String, event: &PointerEvent, track: NodeRef<Span>) {
        let Some(element) = track.get_untracked().filter(|_| event.button() == 0) else { return };
        let _ = element.set_pointer_capture(event.pointer_id());
        let frame = element.get_bounding_client_rect();
        self.end_gesture();
        self.has_moved.set_value(false);
        self.active.set(Some(scenario.clone()));
        self.drag.set(Some(Drag {
            scenario,
            track: self.track.get_untracked(),
            left: frame.left(),
            width: frame.width(),
            from: event.client_x().into(),
        }));
    }

    pub fn slide(self, event: &PointerEvent) {
        let Some(Drag { scenario, track, left, width, from }) = self.drag.get_untracked() else { return };
        let x = f64::from(event.client_x());
        if self.has_moved.get_value() || (x - from).abs() >= DRAG {
            self.has_moved.set_value(true);
            self.set(scenario, track.figure_at((x - left) / width));
        }
    }

    pub fn release(self) {
        self.drag.try_set(None);
        self.end_gesture();
        // A mouse's drag ends in a click, which comes before this timer. A finger's does not.
        set_timeout(move || _ = self.has_moved.try_set_value(false), std::time::Duration::ZERO);
    }

    /// Whether a click is only the end of a drag.
    pub fn ends_a_drag(self) -> bool {
        self.has_moved.get_value()
    }
}
