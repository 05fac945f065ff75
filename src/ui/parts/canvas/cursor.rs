//! The key under one drawing's pointer or keyboard cursor.

use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent};

use super::Pick;
use super::viewport::Viewport;
use crate::ui::parts::browser::{has_command_key, pointer_in};

#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub key: RwSignal<Option<usize>>,
    /// The same key by name, which other views light up too.
    pointed: RwSignal<Option<String>>,
    viewport: Viewport,
}

impl Cursor {
    pub fn new(viewport: Viewport, pointed: RwSignal<Option<String>>) -> Self {
        Self { key: RwSignal::new(None), pointed, viewport }
    }

    /// It may be called after the canvas has gone, since removing it takes its focus.
    pub fn set(self, key: Option<usize>) {
        if self.key.try_get_untracked().is_some_and(|before| before != key) {
            self.key.set(key);
            self.pointed
                .set(key.and_then(|key| self.viewport.figure.read_untracked().keys.get(key).cloned()));
        }
    }

    /// Goes to the key under the pointer, and says which that is.
    pub fn follow(self, event: &MouseEvent) -> Option<(usize, Pick)> {
        let Viewport { svg, geometry, figure, magnification, .. } = self.viewport;
        let place = pointer_in(event, &*svg.get_untracked()?, magnification.get_untracked());
        let found = geometry.get_untracked()?.key_at(&figure.read_untracked(), place);
        self.set(found.map(|(key, _)| key));
        found.map(|(key, on_strip)| (key, if on_strip { Pick::Strip } else { Pick::Node }))
    }

    /// Moves or zooms as the keyboard asks, and returns the key that Enter or Space picks.
    pub fn press(self, event: &KeyboardEvent) -> Option<usize> {
        if has_command_key(event) || event.alt_key() {
            return None;
        }
        let (pressed, now) = (event.key(), self.key.get_untracked());
        let keys: Vec<usize> =
            self.viewport.figure.read_untracked().nodes.iter().filter_map(|node| node.key).collect();
        let next = match (pressed.as_str(), keys.iter().position(|&key| Some(key) == now)) {
            ("ArrowLeft", Some(at)) => keys.get(at.saturating_sub(1)),
            ("ArrowRight", Some(at)) => keys.get(at + 1).or(keys.last()),
            ("ArrowRight" | "Home", _) => keys.first(),
            ("ArrowLeft" | "End", _) => keys.last(),
            ("Enter" | " ", Some(at)) => keys.get(at),
            ("+" | "=" | "-", _) => {
                self.viewport.zoom_by(if pressed == "-" { 0.5 } else { 2.0 }, now);
                return None;
            }
            _ => return None,
        };
        event.prevent_default();
        event.stop_propagation();
        self.set(next.copied());
        if next.is_some() && untrack(|| self.viewport.is_zoomed()) {
            self.viewport.zoom_by(1.0, next.copied());
        }
        now.filter(|_| pressed == "Enter" || pressed == " ")
    }
}
