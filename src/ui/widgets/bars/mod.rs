//! How each scenario does in a tree. A bar is also the control for that scenario's ceiling.

mod drag;
mod field;
mod handle;
mod legend;
mod row;
mod steering;

use drag::Drag;
use legend::Legend;
use leptos::prelude::*;
use robust_trees_model::explorer::bars::{MOST_IN_TABLE_ORDER, bars};
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::explorer::unused::unencodable;
use row::ScenarioBar;
pub(crate) use steering::Ceilings;
use steering::Steering;
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusEvent};

use crate::ui::parts::browser::{target_in, use_changes};
use crate::ui::parts::{Alert, Sentence};

/// One bar for each scenario. Pointing at it shades the tree by that scenario.
#[component]
pub(crate) fn Bars(
    /// The tree and its figures.
    scene: Memo<Option<Scene>>,
    /// Gets the name of a clicked bar's scenario.
    #[prop(into)]
    on_click: Callback<String>,
    /// With these, each bar has a handle.
    #[prop(optional)]
    ceilings: Option<Ceilings>,
) -> impl IntoView {
    let all = Memo::new(move |_| scene.read().as_ref().map(bars).unwrap_or_default());
    let without_bars = Memo::new(move |_| {
        scene.read().as_ref().map(|scene| unencodable(scene.question())).unwrap_or_default()
    });
    let steering = Steering::new(scene, ceilings);
    let drag = Drag::new(scene, steering);
    // Many bars change places with their figures. But none may move away from the pointer, or move and so lose the focus.
    let (has_pointer, has_focus) = (RwSignal::new(false), RwSignal::new(false));
    let focus = move |event: FocusEvent| has_focus.set(target_in(&event, "input, :focus-visible").is_some());
    // A field that closes when it loses the focus is gone before `focusout` could come up from it.
    let blur = move |event: FocusEvent| {
        let next = event.related_target().and_then(|next| next.dyn_into::<Element>().ok());
        if !next.is_some_and(|next| next.matches(".bars *") == Ok(true)) {
            has_focus.try_set(false);
        }
    };
    let names = Memo::new(move |before: Option<&Vec<String>>| {
        let names: Vec<String> = all.read().iter().map(|bar| bar.scenario.clone()).collect();
        let has_them = |before: &&Vec<String>| {
            before.len() == names.len() && names.iter().all(|name| before.contains(name))
        };
        before.filter(|_| has_pointer.get() || has_focus.get()).filter(has_them).cloned().unwrap_or(names)
    });
    let row = move |scenario: String| {
        let named = scenario.clone();
        let bar = use_changes(move || {
            all.read().iter().find(|bar| bar.scenario == named).cloned().unwrap_or_default()
        });
        view! { <ScenarioBar scenario scene bar steering drag on_click /> }
    };
    view! {
        <div class="scenarios" data-running=move || steering.awaited().is_some().to_string()>
            <div
                class="bars"
                on:pointerenter=move |_| has_pointer.set(true)
                on:pointerleave=move |_| _ = has_pointer.try_set(false)
                on:focusin=focus
                on:blur:capture=blur
                class:many=move || { names.read().len() > MOST_IN_TABLE_ORDER }
            >
                <For each=move || names.get() key=String::clone children=row />
                <For each=move || without_bars.get() key=Clone::clone let((scenario, text))>
                    <p class="no-bar" data-scenario=scenario>
                        <Sentence text />
                    </p>
                </For>
            </div>
            <Show when=move || scene.read().is_some()>
                <Legend scene steering />
            </Show>
            <Alert message=move || steering.refusal() />
        </div>
    }
}
