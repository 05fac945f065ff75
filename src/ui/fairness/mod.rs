//! The view `#/fairness`: Pareto fronts, and the tree behind each point.

mod countries;
mod every;
mod groups;
mod pairs;
mod scenarios;

use every::EveryString;
use groups::GroupFront;
use leptos::either::either;
use leptos::prelude::*;
use pairs::AllPairs;
use robust_trees_model::saved::choices::Mode;
use robust_trees_model::wording::introductions;
use scenarios::ScenarioFront;

use crate::ui::editor::Editor;
use crate::ui::parts::{Introduction, Segments};
use crate::ui::state::use_app;

const MODES: [(Mode, &str); 6] = [
    (Mode::Countries, "Cities"),
    (Mode::String, "A string"),
    (Mode::Names, "Your names"),
    (Mode::Scenarios, "Two scenarios"),
    (Mode::Pairs, "All pairs"),
    (Mode::Every, "Every string"),
];

/// The choice of what to compare, and its front.
#[component]
pub(crate) fn Fairness() -> impl IntoView {
    let app = use_app();
    let mode = app.choice(|choices| choices.mode);
    // The three kinds of groups share one view, so that the tree glides from one to another.
    let family = app.choice(|choices| match choices.mode {
        Mode::String | Mode::Names => Mode::Countries,
        other => other,
    });
    let body = move || {
        either!(family.get(),
            Mode::Scenarios => view! { <ScenarioFront /> },
            Mode::Every => view! { <EveryString /> },
            Mode::Pairs => view! { <AllPairs /> },
            _ => view! { <GroupFront /> },
        )
    };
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
                    {body}
                </div>
            </div>
            <Show when=move || mode.get() == Mode::Scenarios>
                <Editor />
            </Show>
        </div>
    }
}
