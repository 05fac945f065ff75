//! The list of marks for a class.

mod picker;
mod saving;
mod student;
mod table;

use leptos::html::H2;
use leptos::prelude::*;
pub(super) use picker::{AddToMarks, ClosedMarks, ResultsPicker};
use robust_trees_core::table::quoted;
use robust_trees_model::practice::marks::{Class, Mark, Results};
use robust_trees_model::wording::words::counted;
use saving::Saving;
use student::OneStudent;
use table::MarksTable;

use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::{Button, Folded, Headline, Labelled, Menu};
use crate::ui::state::use_app;

const MOST_FAULTS_SHOWN: usize = 200;

#[component]
pub(super) fn ClassMarks(#[prop(into)] on_leave: Callback<()>) -> impl IntoView {
    let app = use_app();
    let class = Memo::new(move |_| app.marks.read().shown().map(Class::of));
    let heading = move || {
        class
            .read()
            .as_ref()
            .map_or("Marks".to_owned(), |class| format!("Marks: {}", class.homework.heading()))
    };
    // The list keeps its place while one of its results is looked at.
    let (opened, scrolled) = (RwSignal::new(None::<usize>), StoredValue::new(0.0));
    let open = move |place: usize| {
        scrolled.set_value(window().scroll_y().unwrap_or(0.0));
        opened.set(Some(place));
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    let title = NodeRef::<H2>::new();
    let close = move |()| {
        let top = scrolled.get_value();
        opened.set(None);
        request_animation_frame(move || {
            // The button that had the focus has gone with the student's page.
            if let Some(title) = title.try_get_untracked().flatten() {
                let _ = title.focus();
            }
            window().scroll_to_with_x_and_y(0.0, top);
        });
    };
    Effect::new(move || {
        if !app.unmarked.read().is_empty() {
            opened.set(None);
        }
    });
    view! {
        <Show when=move || opened.read().is_some()>
            <OneStudent class opened on_close=close />
        </Show>
        <div hidden=move || opened.read().is_some()>
            <div class="stack marks">
                <div class="row spread">
                    <h2 translate="no" tabindex="-1" node_ref=title>
                        {heading}
                    </h2>
                    <div class="row unprinted">
                        <ResultsPicker />
                        <Button on_click=on_leave>"Close"</Button>
                    </div>
                </div>
                <Marking />
                <Headline text=move || class.read().as_ref().map(Class::summary).unwrap_or_default() />
                <HomeworkMenu />
                <Faults />
                <Show when=move || class.read().as_ref().is_some_and(|class| !class.rows.is_empty())>
                    <Saving class on_open=open />
                    <p class="aside">
                        "Click a name to see that student’s results, to correct the name or number, or to remove a result. \
                        A small ✗2 means two wrong tries."
                    </p>
                    <MarksTable class on_open=open />
                    <p class="aside">
                        "Each answer was checked again here. The list goes when this tab closes, so save it."
                    </p>
                </Show>
                <Removed />
            </div>
        </div>
    }
}

/// Marks the files that wait, and adds their results to the list.
#[component]
fn Marking() -> impl IntoView {
    let app = use_app();
    let run = use_job(move || Some(Mark(app.unmarked.get())).filter(|files| !files.0.is_empty()));
    Effect::new(move || {
        if let Some(answer) = run.fresh() {
            app.marks.write().add(answer.response.clone());
            app.unmarked.write().retain(|file| !answer.request.0.contains(file));
        }
    });
    let is_stuck = move || !app.unmarked.read().is_empty() && run.control.has_ended_early();
    let sentence = move || {
        format!(
            "The list cannot be saved, because it lacks {}.",
            counted(app.unmarked.read().len(), "new file")
        )
    };
    view! {
        <JobProgress control=run.control />
        <Show when=is_stuck>
            <div class="row problem" role="alert">
                <span>{sentence}</span>
                <Button on_click=move |()| app.leave_unmarked_out()>"Leave the new files out"</Button>
            </div>
        </Show>
    }
}

#[component]
fn HomeworkMenu() -> impl IntoView {
    let app = use_app();
    let titles =
        Memo::new(move |_| app.marks.read().homeworks.iter().map(Results::title).collect::<Vec<_>>());
    view! {
        <Show when=move || { titles.read().len() > 1 }>
            <div class="row problem homeworks">
                <span>"Some results are of another homework. Each homework has a list of its own."</span>
                <Labelled label="Homework">
                    <Menu
                        label="Homework"
                        names=titles
                        value=move || app.marks.read().shown
                        on_change=move |at| app.marks.write().shown = at
                    />
                </Labelled>
            </div>
        </Show>
    }
}

#[component]
fn Faults() -> impl IntoView {
    let app = use_app();
    let faults = Memo::new(move |_| app.marks.read().faults.clone());
    let listed = move || {
        faults
            .get()
            .into_iter()
            .take(MOST_FAULTS_SHOWN)
            .map(|fault| view! { <li>{fault}</li> })
            .collect_view()
    };
    let has_more = move || faults.read().len() > MOST_FAULTS_SHOWN;
    view! {
        <Show when=move || !faults.read().is_empty()>
            <div class="problem" role="alert">
                <b>"Not in the list:"</b>
                <ul>
                    {listed} <Show when=has_more>
                        <li>"… and more."</li>
                    </Show>
                </ul>
            </div>
        </Show>
    }
}

/// The results that the teacher has removed, each with a way back.
#[component]
fn Removed() -> impl IntoView {
    let app = use_app();
    let removed = Memo::new(move |_| {
        let marks = app.marks.read();
        let removed = marks.shown().into_iter().flat_map(Results::removed);
        removed
            .map(|(place, result)| {
                (place, format!("{}, from {}", quoted(&result.signature().name), result.source))
            })
            .collect::<Vec<_>>()
    });
    let line = move |(place, title): (usize, String)| {
        let bring_back = move |()| app.marks.write().change_shown(|results| results.bring_back(place));
        view! {
            <li>
                <span translate="no">{title}</span>
                " "
                <Button class="link" on_click=bring_back>
                    "Bring back"
                </Button>
            </li>
        }
    };
    view! {
        <Show when=move || !removed.read().is_empty()>
            <Folded summary="Removed results">
                <ul>
                    <For each=move || removed.get() key=Clone::clone children=line />
                </ul>
            </Folded>
        </Show>
    }
}
