//! Sizes, timers, media queries and a clicker's keys.

use std::time::Duration;

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

use super::{has_command_key, target_in};

const MOMENT: Duration = Duration::from_millis(200);

struct Observing(
    ResizeObserver,
    #[expect(dead_code, reason = "it lives as long as the observer")] Closure<dyn Fn()>,
);

impl Drop for Observing {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

/// An element's size, or nothing until it is laid out.
pub(crate) fn use_size(element: NodeRef<Div>) -> Memo<Option<[f64; 2]>> {
    let size = RwSignal::new([0.0; 2]);
    Effect::new(move |_: Option<Option<Observing>>| {
        let element = element.get()?;
        let measured = element.clone();
        let measure = move || size.set([measured.client_width().into(), measured.client_height().into()]);
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Observing(observer, callback))
    });
    Memo::new(move |_| Some(size.get()).filter(|size| size[0] > 40.0 && size[1] > 40.0))
}

/// Calls `tick` again and again for as long as `pause` gives the milliseconds between calls.
pub(crate) fn use_interval(pause: impl Fn() -> Option<u64> + 'static, tick: impl Fn() + Copy + 'static) {
    Effect::new(move || {
        if let Some(Ok(timer)) =
            pause().map(|millis| set_interval_with_handle(tick, Duration::from_millis(millis)))
        {
            on_cleanup(move || timer.clear());
        }
    });
}

/// Whether `condition` has held for a moment. Quick jobs end sooner, so the page does not flicker, or
/// paint at all, between a keystroke and its result.
pub(crate) fn use_lasting(condition: Memo<bool>) -> Memo<bool> {
    let lasted = RwSignal::new(false);
    Effect::new(move || {
        lasted.set(false);
        let timer = condition.get().then(|| set_timeout_with_handle(move || lasted.set(true), MOMENT));
        if let Some(Ok(timer)) = timer {
            on_cleanup(move || timer.clear());
        }
    });
    Memo::new(move |_| lasted.get() && condition.get())
}

/// Follows `value` once it has stood still for a moment, so that typing and dragging do not wait for what is out of sight.
pub(crate) fn use_at_rest<T: Clone + PartialEq + Send + Sync + 'static>(value: Memo<T>) -> Memo<T> {
    let rested = RwSignal::new(value.get_untracked());
    Effect::new(move || {
        let value = value.get();
        if let Ok(timer) = set_timeout_with_handle(move || rested.set(value), MOMENT) {
            on_cleanup(move || timer.clear());
        }
    });
    Memo::new(move |_| rested.get())
}

/// A memo that wakes its readers only when its value has changed. A plain one wakes them all to ask, whenever one of
/// its sources changes. This one lags behind its sources until effects have run, which is within the same frame.
pub(crate) fn use_changes<T: Clone + PartialEq + Send + Sync + 'static>(
    value: impl Fn() -> T + Send + Sync + 'static,
) -> Signal<T> {
    use_changes_unless(|| false, value)
}

/// The same, but it keeps its value for as long as `waits` says so, and does not work out another.
pub(crate) fn use_changes_unless<T: Clone + PartialEq + Send + Sync + 'static>(
    waits: impl Fn() -> bool + 'static,
    value: impl Fn() -> T + Send + Sync + 'static,
) -> Signal<T> {
    // Inside a memo, `value` may read its sources in any order: see the traps in `docs/architecture.md`.
    let value = Memo::new(move |_| value());
    let latest = RwSignal::new(value.get_untracked());
    Effect::new(move || {
        if !waits() && *value.read() != *latest.read_untracked() {
            latest.set(value.get());
        }
    });
    latest.into()
}

/// Runs `then` once the next frame has been painted, and after any input that has come in by then.
pub(crate) fn after_next_paint(then: impl FnOnce() + 'static) {
    request_animation_frame(move || set_timeout(then, Duration::ZERO));
}

/// Lets the browser draw and take input before the caller goes on.
pub(crate) async fn next_task() {
    let timer = js_sys::Promise::new(&mut |resolve, _| _ = window().set_timeout_with_callback(&resolve));
    let _ = wasm_bindgen_futures::JsFuture::from(timer).await;
}

pub(crate) fn media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// Calls `step` on Page Down and Page Up, which clickers send, with whether it is forward. It says whether it moved.
pub(crate) fn use_page_keys(step: impl Fn(bool) -> bool + 'static) {
    let listener = window_event_listener(leptos::ev::keydown, move |event| {
        let is_taken = event.default_prevented()
            || has_command_key(&event)
            || target_in(&event, "textarea, dialog").is_some();
        let key = event.key();
        if !is_taken && ["PageUp", "PageDown"].contains(&key.as_str()) && step(key == "PageDown") {
            event.prevent_default();
        }
    });
    on_cleanup(move || listener.remove());
}
