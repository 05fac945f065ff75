//! The front between groups of keys: cities, the digits of a string, or the user's names.

use std::sync::Arc;

use leptos::either::either;
use leptos::prelude::*;
use robust_trees_core::job::fronts::OfGroups;
use robust_trees_core::pareto::Groups;
use robust_trees_model::fairness::front::Front;
use robust_trees_model::fairness::members::Members;
use robust_trees_model::saved::choices::{Choices, Mode};

use super::countries::CountryInputs;
use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::{Alert, Button, TextArea, TextField};
use crate::ui::state::use_app;
use crate::ui::widgets::FrontExplorer;

#[component]
pub(super) fn GroupFront() -> impl IntoView {
    let app = use_app();
    let mode = app.choice(|choices| choices.mode);
    // Moving along the front changes the choices on every frame, and must not sort the names again.
    let source = app.choice(|Choices { mode, countries, cities, string, names, .. }| {
        (*mode, countries.clone(), *cities, string.clone(), names.clone())
    });
    let members = Memo::new(move |_| source.with(|_| Members::chosen(&app.choices.read_untracked())));
    let run = use_job(move || members.get().ok().map(|members| OfGroups(members.groups)));
    let newest = move || {
        let (members, answer) = members.get().ok().zip(run.answer.get())?;
        (members.groups == answer.request.0).then(|| Arc::new(Front::of_groups(members, &answer.response)))
    };
    let front = Memo::new(move |before: Option<&Option<Arc<Front>>>| newest().or_else(|| before?.clone()));
    let inputs = move || {
        either!(mode.get(),
            Mode::String => view! { <StringInput /> },
            Mode::Names => view! { <NamesInput /> },
            _ => view! { <CountryInputs /> },
        )
    };
    view! {
        <div class="fill">
            <div class="row inputs">{inputs} <JobProgress control=run.control /></div>
            <Alert message=move || members.get().err().map(|error| format!("Out of date. {error}")) />
            <FrontExplorer front control=run.control />
        </div>
    }
}

#[component]
fn StringInput() -> impl IntoView {
    let app = use_app();
    let set = move |string: String| {
        app.earlier_string.set(None);
        app.choose_front(|choices| choices.string = string);
    };
    let [two, three, four] = [2, 3, 4].map(|groups| Groups::most_keys(groups).unwrap_or(0));
    let hint =
        format!("One digit for each key: up to {two} keys in two groups, {three} in three, {four} in four.");
    view! {
        <div class="row wide">
            <TextField
                label="Groups"
                placeholder="0110"
                value=app.choice(|choices| choices.string.clone())
                on_input=set
            />
            <Show when=move || app.earlier_string.read().is_some()>
                <Button on_click=move |()| set(
                    app.earlier_string.get().unwrap_or_default(),
                )>"Back to your string"</Button>
            </Show>
            <span class="aside">{hint}</span>
        </div>
    }
}

#[component]
fn NamesInput() -> impl IntoView {
    let app = use_app();
    view! {
        <div class="row wide">
            <TextArea
                label="Names"
                rows=2
                placeholder="apple, Fruit"
                value=app.choice(|choices| choices.names.clone())
                on_input=move |names| app.choose_front(|choices| choices.names = names)
            />
            <span class="aside">"One name on each line, then a comma or a tab, then its group."</span>
        </div>
    }
}
