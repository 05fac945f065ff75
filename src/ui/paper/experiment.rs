//! Two of the paper's experiments, which have a page of their own.

use leptos::prelude::*;
use robust_trees_model::saved::choices::{Mode, Route};
use robust_trees_model::wording::introductions;

use super::every::EveryString;
use super::pairs::AllPairs;
use crate::ui::parts::Introduction;
use crate::ui::state::use_app;
use crate::ui::widgets::ViewLink;

#[component]
pub(crate) fn Experiment() -> impl IntoView {
    let app = use_app();
    let mode = app.choice(|choices| choices.mode);
    let is_of_pairs = move || mode.get() == Mode::Pairs;
    view! {
        <div class="content">
            <div class="stage">
                <div class="row spread tabs">
                    <h2>{move || if is_of_pairs() { "All pairs of countries" } else { "Every string" }}</h2>
                    <ViewLink to=Route::Paper>"Back to the paper"</ViewLink>
                </div>
                <Introduction text=move || introductions::of_mode(mode.get(), app.nouns.get()) />
                <Show when=is_of_pairs fallback=EveryString>
                    <AllPairs />
                </Show>
            </div>
        </div>
    }
}
