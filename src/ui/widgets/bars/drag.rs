//! Tells a drag along a bar from a click on it, and from a finger that scrolls the page.

use std::time::Duration;

use leptos::html::Span;
use leptos::prelude::*;
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::explorer::steering::{Change, Wish};
use robust_trees_model::explorer::track::Track;
use web_sys::PointerEvent;

use super::steering::Steering;
use crate::ui::parts::browser::{is_touch, use_changes};

/// A press that has moved this many pixels is no longer a click. A finger wobbles more than a mouse.
const MOUSE_SLOP: f64 = 4.0;
const FINGER_SLOP: f64 = 10.0;

/// A press on a track.
#[derive(Clone, PartialEq)]
struct Press {
    /// The ceiling before the press.
    before: Change,
    /// The track as it was, so that the figure under the pointer stays what it is.
    track: Track,
    /// In pixels: the track's left end and its width, and where the press began.
    left: f64,
    width: f64,
    from: [f64; 2],
    is_touch: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Drag {
    steering: Steering,
    pub track: Signal<Track>,
    press: RwSignal<Option<Press>>,
    has_moved: StoredValue<bool>,
}

fn place(event: &PointerEvent) -> [f64; 2] {
    [event.client_x().into(), event.client_y().into()]
}

impl Drag {
    pub fn new(scene: Memo<Option<Scene>>, steering: Steering) -> Self {
        let press = RwSignal::new(None::<Press>);
        let fitted = move || scene.read().as_ref().map(Track::of).unwrap_or_default();
        let track = use_changes(move || press.get().map_or_else(fitted, |press| press.track));
        Self { steering, track, press, has_moved: StoredValue::new(false) }
    }

    /// Whether no bar is pressed. It is false once the bars have gone.
    pub fn is_idle(self) -> bool {
        self.press.try_get_untracked() == Some(None)
    }

    /// Whether a click is only the end of a drag.
    pub fn has_moved(self) -> bool {
        self.has_moved.get_value()
    }

    pub fn press(self, scenario: String, event: &PointerEvent, track: NodeRef<Span>) {
        let Some(element) = track.get_untracked().filter(|_| event.button() == 0 && self.is_idle()) else {
            return;
        };
        let _ = element.set_pointer_capture(event.pointer_id());
        let frame = element.get_bounding_client_rect();
        self.steering.end_gesture();
        self.has_moved.set_value(false);
        self.steering.active.set(Some(scenario.clone()));
        self.press.set(Some(Press {
            before: self.steering.as_it_is(scenario),
            track: self.track.get_untracked(),
            left: frame.left(),
            width: frame.width(),
            from: place(event),
            is_touch: is_touch(event),
        }));
    }

    pub fn slide(self, event: &PointerEvent) {
        let Some(press) = self.press.get_untracked() else { return };
        let [x, y] = place(event);
        let (across, down) = ((x - press.from[0]).abs(), (y - press.from[1]).abs());
        if !self.has_moved() {
            if press.is_touch && down >= FINGER_SLOP && down >= across {
                return self.release();
            }
            if across < if press.is_touch { FINGER_SLOP } else { MOUSE_SLOP } {
                return;
            }
            self.has_moved.set_value(true);
        }
        let most = press.track.figure_at((x - press.left) / press.width);
        self.steering.ask(press.before.scenario, Wish::AtMost(most));
    }

    /// The browser has taken the pointer for itself, most often to scroll.
    pub fn cancel(self) {
        if let Some(press) = self.press.get_untracked().filter(|_| self.has_moved()) {
            self.steering.put_back(press.before);
        }
        self.release();
    }

    pub fn release(self) {
        let Some(press) = self.press.try_update(Option::take).flatten() else { return };
        if press.is_touch {
            self.steering.active.set(None);
        }
        self.steering.end_gesture();
        // A mouse's drag ends in a click, which comes before this timer. A finger's does not.
        set_timeout(move || _ = self.has_moved.try_set_value(false), Duration::ZERO);
    }
}
