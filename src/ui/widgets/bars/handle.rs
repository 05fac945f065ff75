//! The handle on a bar. Under its own look lies a native slider, since TalkBack can set no other.

use leptos::html::Input;
use leptos::prelude::{Track as _, *};
use robust_trees_model::explorer::bars::Bar;
use robust_trees_model::explorer::ceilings::ceiling_text;
use robust_trees_model::explorer::steering::Wish;
use robust_trees_model::explorer::track::Track;
use robust_trees_model::wording::amounts::amount;
use robust_trees_model::wording::words::name;
use web_sys::KeyboardEvent;

use super::steering::Steering;
use crate::ui::parts::browser::{has_command_key, use_changes};
use crate::ui::state::use_app;

#[component]
pub(super) fn Handle(
    /// The bar's scenario.
    scenario: StoredValue<String>,
    /// Without a ceiling, the handle rests at the end of this bar.
    bar: Signal<Bar>,
    /// The range of the bars.
    track: Signal<Track>,
    /// What moves it.
    steering: Steering,
    /// Is given the slider.
    slider: NodeRef<Input>,
    /// Runs when Enter asks for the field in which a ceiling is typed.
    #[prop(into)]
    on_enter: Callback<()>,
) -> impl IntoView {
    let app = use_app();
    let position = use_changes(move || steering.position_of(&scenario.read_value()));
    let searched = use_changes(move || steering.stop_of(&scenario.read_value()));
    let value = move || position.get().unwrap_or_else(|| bar.read().value);
    let stop = move || searched.get().unwrap_or_else(|| bar.read().floor);
    let place = move |figure: f64| format!("{:.1}%", 100.0 * track.get().share(figure));
    let in_words = move || {
        let (bar, metric) = (bar.read(), steering.metric.get());
        let ceiling = position.get().map(|most| format!("at most {}", ceiling_text(metric, most)));
        let before = bar
            .without_ceilings
            .map(|before| format!(", against {} without ceilings", amount(metric, before)));
        format!(
            "{}, and now {}{}",
            ceiling.as_deref().unwrap_or("no ceiling"),
            bar.figure,
            before.unwrap_or_default()
        )
    };
    // A wish may be refused, and the slider must then go back.
    let moved = Trigger::new();
    // A slider clamps its value, so one effect sets the range and then the value. Nobody sees these, so they can wait.
    Effect::new(move || {
        moved.track();
        let Some(slider) = slider.get().filter(|_| app.typed_place().is_none()) else { return };
        slider.set_min(&stop().min(value()).to_string());
        slider.set_max(&track.get().end.max(value()).to_string());
        slider.set_value_as_number(value());
        let _ = slider.set_attribute("aria-valuetext", &in_words());
    });
    let step = move |steps: f64| {
        steering.ask(scenario.get_value(), Wish::AtMost(track.get().stepped(value(), steps)));
    };
    let slide = move |_| {
        if let Some(asked) = slider.get().map(|slider| slider.value_as_number()) {
            let steps = (asked - value()) / track.get().step();
            step(steps.abs().round().max(1.0).copysign(steps));
        }
        moved.notify();
    };
    let press = move |event: KeyboardEvent| {
        match event.key().as_str() {
            _ if has_command_key(&event) || event.alt_key() => return,
            "ArrowLeft" | "ArrowDown" => step(-1.0),
            "ArrowRight" | "ArrowUp" => step(1.0),
            "PageDown" => step(-10.0),
            "PageUp" => step(10.0),
            "Home" => steering.ask(scenario.get_value(), Wish::Lowest),
            "End" | "Delete" | "Backspace" => steering.ask_in_one_step(scenario.get_value(), Wish::NoCeiling),
            "Enter" => on_enter.run(()),
            _ => return,
        }
        // After a click, the focus alone does not make this the active bar, whose least figure is searched for.
        steering.active.set(Some(scenario.get_value()));
        event.prevent_default();
        event.stop_propagation();
    };
    view! {
        <span class="out-of-reach" style:width=move || place(stop())></span>
        <span class="handle" style:left=move || place(value())>
            <input
                type="range"
                step="any"
                node_ref=slider
                aria-label=format!("Ceiling of {}", name(&scenario.read_value()))
                on:input=slide
                on:keydown=press
                on:focus=move |_| steering.end_gesture()
                on:blur=move |_| steering.end_gesture()
            />
        </span>
    }
}
