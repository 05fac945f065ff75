//! A result that was handed in, with each answer judged again.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_model::practice::{Answer, Exercise, Progress, Work};
use robust_trees_model::wording::words::name;

use super::board::{Pictures, Task};
use crate::ui::editor::FilePicker;
use crate::ui::parts::{Button, Sentence};

#[component]
pub(super) fn Review(
    /// It has no fault.
    #[prop(into)]
    result: Signal<Option<Progress>>,
    /// The words on the button that leaves.
    leave: &'static str,
    #[prop(into)] on_leave: Callback<()>,
    /// What stands under the heading.
    children: Children,
) -> impl IntoView {
    let heading = move || {
        let result = result.get()?;
        let who = if result.name.is_empty() { "A student".to_owned() } else { name(&result.name) };
        Some(format!("{who}: {} of {} right", result.total(), result.homework.count))
    };
    view! {
        <div class="stack">
            <div class="row spread">
                <h2 translate="no">{heading}</h2>
                <div class="row unprinted">
                    <FilePicker label="Open results…" multiple=true is_for_results=true />
                    <Button on_click=on_leave>{leave}</Button>
                </div>
            </div>
            {children()}
            // Keyed, so that other answers get pictures of their own, and another name changes none.
            <For each=move || result.get().map(Progress::unsigned) key=Progress::to_json let:result>
                <Answers result />
            </For>
        </div>
    }
}

#[component]
fn Answers(result: Progress) -> impl IntoView {
    let (homework, exercises) = (&result.homework, result.homework.exercises(result.seed));
    let about = format!(
        "“{}”, with this student’s own numbers (set {}). Each answer was checked again just now, and is shown with what the student was told.",
        homework.heading(),
        result.seed
    );
    let answer = |(at, (exercise, work)): (usize, (Arc<dyn Exercise>, Work))| {
        let title = format!("{}. {}", at + 1, homework.kind(at).title());
        view! { <Answered title exercise work /> }
    };
    view! {
        <p class="aside">
            <Sentence text=about />
        </p>
        {exercises.into_iter().zip(result.work).enumerate().map(answer).collect_view()}
    }
}

#[component]
fn Answered(title: String, exercise: Arc<dyn Exercise>, work: Work) -> impl IntoView {
    let typed = |(at, label): (usize, &&str)| format!("{label}: “{}”. ", work.answer.text(at));
    let typed: Vec<String> = exercise.fields().iter().enumerate().map(typed).collect();
    let is_blank = work.answer == Answer::default() && !work.checked;
    let judged =
        if is_blank { String::new() } else { typed.concat() + exercise.judge(&work.answer).reason() };
    let (summary, outcome) =
        (work.summary(&*exercise), if work.counts(&*exercise) { "right" } else { "wrong" });
    view! {
        <div class="exercise listed">
            <div class="stack asked">
                <h3>{title}</h3>
                <Task exercise=Arc::clone(&exercise) />
            </div>
            <Pictures exercise taps=work.answer.taps />
            <div class="answer">
                <p class="verdict" data-outcome=outcome>
                    <b>{summary}</b>
                    " "
                    <Sentence text=judged />
                </p>
            </div>
        </div>
    }
}
