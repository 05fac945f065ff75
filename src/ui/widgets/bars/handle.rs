//! The handle on a bar. To a screen reader it is a slider.

use leptos::prelude::*;
use robust_trees_model::explorer::bars::Bar;
use robust_trees_model::explorer::ceilings::ceiling_text;
use robust_trees_model::wording::words::name;
use web_sys::KeyboardEvent;

use super::steering::Steering;
use crate::ui::parts::browser::{has_command_key, use_changes};

#[component]
pub(super) fn Handle(
    /// The bar's scenario.
    scenario: StoredValue<String>,
    /// Without a ceiling, the handle rests at the end of this bar.
    bar: Signal<Bar>,
    /// The scenario's ceiling, if it has one.
    ceiling: Signal<Option<f64>>,
    /// What moves it.
    steering: Steering,
) -> impl IntoView {
    let value = move || ceiling.get().unwrap_or_else(|| bar.read().value);
    let least = use_changes(move || steering.least_of(&scenario.read_value()));
    let place = move |figure: f64| format!("{:.1}%", 100.0 * steering.track.get().share(figure));
    let in_words = move || match ceiling.get() {
        Some(most) => {
            format!("at most {}, and now {}", ceiling_text(steering.metric.get(), most), bar.read().figure)
        }
        None => format!("no ceiling, and now {}", bar.read().figure),
    };
    let press = move |event: KeyboardEvent| {
        let moved =
            |steps: f64| steering.set(scenario.get_value(), steering.track.get().stepped(value(), steps));
        match event.key().as_str() {
            _ if has_command_key(&event) || event.alt_key() => return,
            "ArrowLeft" | "ArrowDown" => moved(-1.0),
            "ArrowRight" | "ArrowUp" => moved(1.0),
            "PageDown" => moved(-10.0),
            "PageUp" => moved(10.0),
            "Home" => steering.set(scenario.get_value(), f64::MIN),
            "End" | "Delete" | "Backspace" => steering.lift(scenario.get_value()),
            _ => return,
        }
        event.prevent_default();
        event.stop_propagation();
    };
    view! {
        <span class="out-of-reach" style:width=move || place(least.get())></span>
        <span
            class="handle"
            role="slider"
            tabindex="0"
            aria-label=format!("Ceiling of {}", name(&scenario.read_value()))
            aria-valuemin=move || least.get().min(value()).to_string()
            aria-valuemax=move || steering.track.get().end.to_string()
            aria-valuenow=move || value().to_string()
            aria-valuetext=in_words
            style:left=move || place(value())
            on:keydown=press
            on:blur=move |_| steering.end_gesture()
        ></span>
    }
}
