//! The view `#/fairness`: Pareto fronts, and the tree behind each point.

mod countries;
mod groups;
mod scenarios;

pub(crate) use countries::CityCount;
use groups::GroupFront;
use leptos::prelude::*;
use robust_trees_model::saved::choices::Mode;
use robust_trees_model::wording::introductions;
use scenarios::ScenarioFront;

use crate::ui::editor::Editor;
use crate::ui::parts::{Introduction, Segments};
use crate::ui::state::use_app;

const MODES: [(Mode, &str); 4] = [
    (Mode::Countries, "Cities"),
    (Mode::String, "A string"),
    (Mode::Names, "Your names"),
    (Mode::Scenarios, "Two scenarios"),
];

/// The choice of what to compare, and its front.
#[component]
pub(crate) fn Fairness() -> impl IntoView {
    let app = use_app();
    let mode = app.choice(|choices| choices.mode);
    view! {
        <div class="with-editor">
            <div class="content">
                <div class="stage">
                    <div class="row controls tabs">
                        <Segments
                            label="What to compare"
                            options=MODES.to_vec()
                            value=mode
                            on_change=move |mode| app.choose_front(|choices| choices.mode = mode)
                        />
                    </div>
                    <Introduction text=move || introductions::of_mode(mode.get(), app.nouns.get()) />
                    // The three kinds of groups share one view, so that the tree glides from one to another.
                    <Show when=move || mode.get() == Mode::Scenarios fallback=GroupFront>
                        <ScenarioFront />
                    </Show>
                </div>
            </div>
            <Show when=move || mode.get() == Mode::Scenarios>
                <Editor kind=app.choice(|choices| choices.pair_tree) />
            </Show>
        </div>
    }
}
