//! How each scenario does in a tree. A bar is also the control for that scenario's ceiling.

mod handle;
mod steering;

use handle::Handle;
use leptos::prelude::*;
use robust_trees_model::explorer::bars::{Bar, MOST_IN_TABLE_ORDER, bars};
use robust_trees_model::explorer::ceilings::ceiling_text;
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::wording::words::{name, tree_noun};
pub(crate) use steering::Ceilings;
use steering::Steering;

use crate::ui::parts::browser::use_changes;
use crate::ui::state::use_app;

/// One bar for each scenario. Pointing at it shades the tree by that scenario.
#[component]
pub(crate) fn Bars(
    /// The tree and its figures.
    outcome: Memo<Option<Outcome>>,
    /// Gets the name of a clicked bar's scenario.
    #[prop(into)]
    on_click: Callback<String>,
    /// With these, each bar has a handle.
    #[prop(optional)]
    ceilings: Option<Ceilings>,
) -> impl IntoView {
    let app = use_app();
    let all = Memo::new(move |_| outcome.read().as_ref().map(bars).unwrap_or_default());
    let steering = Steering::new(outcome, all, ceilings);
    // Of many bars the worst come first, but none may move away from the pointer or the keyboard.
    let names = Memo::new(move |before: Option<&Vec<String>>| {
        let names: Vec<String> = all.read().iter().map(|bar| bar.scenario.clone()).collect();
        let has_them = |before: &&Vec<String>| {
            before.len() == names.len() && names.iter().all(|name| before.contains(name))
        };
        before.filter(|_| steering.active.read().is_some()).filter(has_them).cloned().unwrap_or(names)
    });
    let row = move |scenario: String| {
        let named = scenario.clone();
        let bar = use_changes(move || {
            all.read().iter().find(|bar| bar.scenario == named).cloned().unwrap_or_default()
        });
        view! { <ScenarioBar scenario bar steering on_click /> }
    };
    on_cleanup(move || app.shading.set(None));
    view! {
        <div class="scenarios">
            <div class="bars" class:many=move || { names.read().len() > MOST_IN_TABLE_ORDER }>
                <For each=move || names.get() key=String::clone children=row />
            </div>
            <p class="legend">
                <Show when=move || outcome.read().is_some()>
                    <Legend outcome has_handles=ceilings.is_some() />
                </Show>
            </p>
        </div>
    }
}

#[component]
fn ScenarioBar(
    scenario: String,
    bar: Signal<Bar>,
    steering: Steering,
    on_click: Callback<String>,
) -> impl IntoView {
    let app = use_app();
    let own = StoredValue::new(scenario.clone());
    let enter = move || {
        if steering.drag.read_untracked().is_none() {
            app.shading.set(Some(own.get_value()));
            steering.active.set(Some(own.get_value()));
        }
    };
    // A bar that is removed while it has the focus is told so after its signals are gone.
    let leave = move || {
        if steering.drag.try_get_untracked() == Some(None) {
            app.shading.set(None);
            steering.active.set(None);
        }
    };
    let ceiling = use_changes(move || steering.ceiling_of(&own.read_value()));
    let has_handle = move || steering.has_handles() && !bar.read().is_unused;
    let track = NodeRef::new();
    let click = move |_| {
        if !steering.ends_a_drag() {
            on_click.run(own.get_value());
        }
    };
    let lift = move |event: web_sys::MouseEvent| {
        event.stop_propagation();
        steering.lift(own.get_value());
    };
    let label = name(&scenario);
    view! {
        <div
            class="bar"
            class:worst=move || bar.read().is_worst
            class:unused=move || bar.read().is_unused
            class:pinned=move || bar.read().is_pinned
            class:held=move || ceiling.read().is_some()
            class:too-high=move || bar.read().is_too_high
            data-scenario=scenario
            on:mouseenter=move |_| enter()
            on:focusin=move |_| enter()
            on:mouseleave=move |_| leave()
            on:focusout=move |_| leave()
            on:click=click
        >
            <button
                type="button"
                class="name"
                aria-pressed=move || bar.read().is_pinned.to_string()
                title=move || bar.read().words.clone()
            >
                {label}
            </button>
            <span
                class="track"
                node_ref=track
                on:pointerdown=move |event| {
                    if has_handle() {
                        steering.press(own.get_value(), &event, track);
                    }
                }
                on:pointermove=move |event| steering.slide(&event)
                on:lostpointercapture=move |_| steering.release()
            >
                <i style:width=move || {
                    format!("{:.1}%", 100.0 * steering.track.get().share(bar.read().value))
                }></i>
                <Show when=has_handle>
                    <Handle scenario=own bar ceiling steering />
                </Show>
            </span>
            <span class="figure">{move || bar.read().figure.clone()}</span>
            <span class="ceiling">
                <Show when=move || ceiling.read().is_some()>
                    <button type="button" title="Lift this ceiling" on:click=lift>
                        <span class="unseen">
                            {format!("Lift the ceiling of {}: ", name(&own.read_value()))}
                        </span>
                        {move || {
                            ceiling
                                .get()
                                .map(|most| format!("≤ {} ×", ceiling_text(steering.metric.get(), most)))
                        }}
                    </button>
                </Show>
            </span>
        </div>
    }
}

#[component]
fn Legend(outcome: Memo<Option<Outcome>>, has_handles: bool) -> impl IntoView {
    let app = use_app();
    let kind = move || outcome.read().as_ref().map(|outcome| outcome.request.kind).unwrap_or_default();
    let measure = move || {
        let outcome = outcome.get()?;
        Some(format!(
            "Each {}’s {}",
            outcome.terms().nouns.scenario,
            outcome.terms().measure(outcome.request.metric)
        ))
    };
    let shading = move || {
        let outcome = outcome.read();
        let scenario = outcome.as_ref().map_or("", |outcome| outcome.terms().nouns.scenario);
        match outcome.as_ref().and_then(|outcome| outcome.shading(app.shading.read().as_deref())) {
            Some(scenario) if has_handles && app.shading.read().is_some() => {
                format!("Drag to set a ceiling. Darker nodes: {} uses them more.", name(scenario))
            }
            Some(scenario) => format!("The darker a node, the more {} uses it.", name(scenario)),
            None if has_handles => {
                format!("Drag a handle to set a ceiling: an upper limit for that {scenario}.")
            }
            None => format!("Click a {scenario} to shade the {}s that it uses most.", app.nouns.get().key),
        }
    };
    view! {
        <span>{measure}</span>
        <span class="worst">"worst"</span>
        <Show when=move || outcome.read().as_ref().is_some_and(|outcome| outcome.unused.is_some())>
            <span class="unused">{move || format!("not used in choosing the {}", tree_noun(kind()))}</span>
        </Show>
        <span class="shading">{shading}</span>
    }
}
