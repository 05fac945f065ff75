//! The view `#/fairness`: Pareto fronts, and the tree behind each point.

mod chart;
pub(super) mod every;
pub(super) mod explore;
pub(super) mod inputs;
pub(super) mod pairs;

use std::sync::Arc;

use leptos::prelude::*;

use super::builders::controls::{el, problem, segments, switch};
use super::builders::job::{Run, use_job};
use super::editor;
use super::shell::App;
use crate::job::fronts::{OfGroups, OfScenarios};
use crate::model::choices::Mode;
use crate::model::front::Front;
use crate::model::members::Members;

const MODES: [(Mode, &str); 6] = [
    (Mode::Countries, "Cities"),
    (Mode::String, "A string"),
    (Mode::Names, "Your names"),
    (Mode::Scenarios, "Two scenarios"),
    (Mode::Pairs, "All pairs"),
    (Mode::Every, "Every string"),
];

pub(super) fn view(app: App) -> AnyView {
    let mode = app.choice(|choices| choices.mode);
    let modes = segments(
        "What to compare",
        &MODES,
        move || mode.get(),
        move |mode| inputs::change(app, |choices| choices.mode = mode),
    );
    // The three kinds of groups share one view, so that the tree glides from one to another.
    let family = move || {
        Some(mode.get()).filter(|mode| !matches!(mode, Mode::String | Mode::Names)).unwrap_or(Mode::Countries)
    };
    let body = switch(family, move |family| match family {
        Mode::Scenarios => scenarios(app),
        Mode::Every => every::view(app),
        Mode::Pairs => pairs::view(app),
        _ => groups(app, mode),
    });
    let table = switch(
        move || mode.get() == Mode::Scenarios,
        move |shown| shown.then(|| editor::view(app)).into_any(),
    );
    el![".with-editor", el![".content", el![".stage", el![".row controls", modes], body]], table]
}

fn groups(app: App, mode: Memo<Mode>) -> AnyView {
    let source = app.choice(|choices| {
        (
            choices.mode,
            choices.countries.clone(),
            choices.cities,
            choices.string.clone(),
            choices.names.clone(),
        )
    });
    let members = Memo::new(move |_| source.with(|_| Members::chosen(&app.choices.read_untracked())));
    let run = use_job(move || members.get().ok().map(|members| OfGroups(members.groups)));
    let front = Memo::new(move |before: Option<&Option<Arc<Front>>>| {
        let pair = members
            .get()
            .ok()
            .zip(run.answer.get())
            .filter(|(members, answer)| members.groups == answer.request.0);
        pair.map(|(members, answer)| Arc::new(Front::of_groups(members, &answer.response)))
            .or_else(|| before?.clone())
    });
    el![
        ".fill",
        el![
            ".row inputs",
            switch(move || mode.get(), move |mode| inputs::of_groups(app, mode)),
            run.control.view()
        ],
        problem(move || members.get().err().map(|error| format!("Out of date. {error}"))),
        explore::view(app, front, run.control, true),
    ]
}

pub(super) fn weighted_front(run: Run<OfScenarios>) -> Memo<Option<Arc<Front>>> {
    Memo::new(move |_| {
        run.answer.get().map(|answer| Arc::new(Front::of_scenarios(&answer.request.0, &answer.response)))
    })
}

fn scenarios(app: App) -> AnyView {
    let pair = Memo::new(move |_| {
        app.table.with(|table| table.as_ref().ok().map(|table| app.choices.read().pair_in(table.scenarios())))
    });
    let table = Memo::new(move |_| {
        let [first, second] = pair.get()??;
        app.table.get().ok()?.select(&[&first, &second]).ok().map(Arc::new)
    });
    let run = use_job(move || {
        table
            .get()
            .map(|table| app.choices.with(|choices| OfScenarios(choices.request(table, choices.pair_tree))))
    });
    el![
        ".fill scenario-front",
        el![".row inputs", inputs::of_scenarios(app, pair), run.control.view()],
        editor::out_of_date(app),
        problem(move || {
            (pair.get() == Some(None))
                .then(|| "A trade-off needs two scenarios. Tick or add another in the table.".to_owned())
        }),
        explore::view(app, weighted_front(run), run.control, true),
    ]
}
