//! One scenario's row: its name, its bar, its figure and its ceiling.

use leptos::html::Input;
use leptos::prelude::*;
use robust_trees_model::explorer::bars::{Bar, in_words};
use robust_trees_model::explorer::ceilings::ceiling_text;
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::explorer::steering::Wish;
use robust_trees_model::wording::words::name;
use web_sys::{FocusEvent, MouseEvent, PointerEvent};

use super::drag::Drag;
use super::field::CeilingField;
use super::handle::Handle;
use super::steering::Steering;
use crate::ui::parts::browser::{is_touch, target_in, use_changes};
use crate::ui::state::{use_between_keys, use_shading};

#[component]
pub(super) fn ScenarioBar(
    /// The scenario's name.
    scenario: String,
    /// The tree and its figures.
    scene: Memo<Option<Scene>>,
    /// This scenario's share of them.
    bar: Signal<Bar>,
    /// What sets its ceiling.
    steering: Steering,
    /// What follows the pointer along its track.
    drag: Drag,
    /// Gets the scenario's name on a click.
    on_click: Callback<String>,
) -> impl IntoView {
    let own = StoredValue::new(scenario.clone());
    let shade = use_shading();
    let point = move |is_on: bool| {
        if drag.is_idle() {
            let scenario = own.try_get_value().filter(|_| is_on);
            shade(scenario.clone());
            steering.active.set(scenario);
        }
    };
    // A finger never leaves, and neither does the focus that a tap gives.
    let hover = move |event: PointerEvent| {
        if !is_touch(&event) {
            point(true);
        }
    };
    let focus = move |event: FocusEvent| {
        if target_in(&event, ":focus-visible").is_some() {
            point(true);
        }
    };
    let click = move |_| {
        if !drag.has_moved() {
            on_click.run(own.get_value());
        }
    };
    let ceiling = use_changes(move || {
        steering.ceiling_of(&own.read_value()).map(|most| ceiling_text(steering.metric.get(), most))
    });
    let words = use_between_keys(move || in_words(scene.read().as_ref()?, &own.read_value()));
    let (slider, is_typed) = (NodeRef::new(), RwSignal::new(false));
    let label = name(&scenario);
    // Unlike the figure, these seldom change with a key.
    let marks = use_changes(move || bar.read().marks);
    let has_handle = Signal::derive(move || steering.is_offered() && marks.get().has_handle);
    view! {
        <div
            class="bar"
            class:worst=move || marks.get().is_worst
            class:left-out=move || marks.get().is_left_out
            class:pinned=move || marks.get().is_pinned
            class:held=move || ceiling.read().is_some()
            class:too-high=move || marks.get().is_too_high
            data-scenario=scenario
            on:pointerenter=hover
            on:pointerleave=move |_| point(false)
            on:focusin=focus
            on:blur:capture=move |_| point(false)
            on:click=click
        >
            <button
                type="button"
                class="name"
                aria-pressed=move || marks.get().is_pinned.to_string()
                title=move || words.get()
            >
                {label}
            </button>
            <Length scenario=own bar drag has_handle>
                <Show when=move || has_handle.get()>
                    <Handle
                        scenario=own
                        bar
                        track=drag.track
                        steering
                        slider
                        on_enter=move |()| is_typed.set(true)
                    />
                </Show>
            </Length>
            <Show
                when=move || has_handle.get()
                fallback=move || view! { <span class="figure">{move || bar.read().figure.clone()}</span> }
            >
                <TypedFigure scenario=own bar ceiling steering slider is_typed />
            </Show>
            <Lift scenario=own ceiling steering />
        </div>
    }
}

/// The bar itself on its track, with the mark of where it stood without ceilings.
#[component]
fn Length(
    scenario: StoredValue<String>,
    bar: Signal<Bar>,
    drag: Drag,
    has_handle: Signal<bool>,
    children: Children,
) -> impl IntoView {
    let element = NodeRef::new();
    let place = move |figure: f64| format!("{:.1}%", 100.0 * drag.track.get().share(figure));
    let before = Memo::new(move |_| bar.read().without_ceilings.map(place));
    let press = move |event: PointerEvent| {
        if has_handle.get() {
            drag.press(scenario.get_value(), &event, element);
        }
    };
    view! {
        <span
            class="track"
            node_ref=element
            on:pointerdown=press
            on:pointermove=move |event| drag.slide(&event)
            on:pointercancel=move |_| drag.cancel()
            on:pointerup=move |_| drag.release()
            on:lostpointercapture=move |_| drag.release()
        >
            <i style:width=move || place(bar.read().value)></i>
            {move || before.get().map(|left| view! { <span class="before" style:left=left></span> })}
            {children()}
        </span>
    }
}

/// A figure that opens the field for a ceiling. The keyboard opens that from the handle, and so passes this by.
#[component]
fn TypedFigure(
    scenario: StoredValue<String>,
    bar: Signal<Bar>,
    ceiling: Signal<Option<String>>,
    steering: Steering,
    slider: NodeRef<Input>,
    is_typed: RwSignal<bool>,
) -> impl IntoView {
    let open = move |event: MouseEvent| {
        event.stop_propagation();
        is_typed.set(true);
    };
    let close = move |has_focus: bool| {
        is_typed.try_set(false);
        if has_focus && let Some(slider) = slider.get_untracked() {
            let _ = slider.focus();
        }
    };
    // Rounded up, so that the shown tree meets it.
    let present = move || ceiling_text(steering.metric.get(), bar.read().value);
    let text = move || untrack(|| ceiling.get().unwrap_or_else(present));
    view! {
        <span class="typed">
            <button
                type="button"
                class="figure"
                tabindex="-1"
                title=format!("Type a ceiling for {}", name(&scenario.read_value()))
                on:click=open
            >
                {move || bar.read().figure.clone()}
            </button>
            <Show when=move || is_typed.get()>
                <CeilingField scenario text=text() steering on_close=close />
            </Show>
        </span>
    }
}

/// The label of a ceiling, which lifts it.
#[component]
fn Lift(scenario: StoredValue<String>, ceiling: Signal<Option<String>>, steering: Steering) -> impl IntoView {
    let lift = move |event: MouseEvent| {
        event.stop_propagation();
        steering.ask_in_one_step(scenario.get_value(), Wish::NoCeiling);
    };
    let label = move || format!("≤ {} ×", ceiling.get().unwrap_or_default());
    view! {
        <span class="ceiling">
            <Show when=move || ceiling.read().is_some()>
                <button
                    type="button"
                    title="Lift this ceiling"
                    aria-label=move || {
                        format!("Lift the ceiling of {}: {}", name(&scenario.read_value()), label())
                    }
                    on:click=lift
                >
                    {label}
                </button>
            </Show>
        </span>
    }
}
