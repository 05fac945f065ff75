//! One set of exercises on paper, with its answer key on pages of its own.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_model::practice::{Exercise, Homework, Kind};

use super::board::{Pictures, Task};
use crate::ui::parts::Sentence;

#[component]
pub(super) fn Worksheet(
    /// It has no fault.
    homework: Homework,
    seed: u32,
) -> impl IntoView {
    let (exercises, heading) = (homework.exercises(seed), homework.heading());
    let kind = move |at: usize| homework.kind(at);
    let title = |at: usize| format!("{}. {}", at + 1, kind(at).title());
    let question = |(at, exercise): (usize, &Arc<dyn Exercise>)| {
        // Before the first merge, the picture only repeats the table.
        let pictures = (kind(at) != Kind::Merge)
            .then(|| view! { <Pictures exercise=Arc::clone(exercise) taps=Vec::new() /> });
        let blanks =
            exercise.fields().iter().map(|&label| view! { <p class="blank">{label}</p> }).collect_view();
        view! {
            <div class="exercise listed">
                <div class="stack asked">
                    <h3>{title(at)}</h3>
                    <Task exercise=Arc::clone(exercise) />
                </div>
                {pictures}
                <div class="answer" class:room=exercise.fields().is_empty()>
                    {blanks}
                </div>
            </div>
        }
    };
    let key = |(at, exercise): (usize, &Arc<dyn Exercise>)| {
        let (words, answer) = exercise.model_answer();
        let is_a_tree = !answer.taps.is_empty() && !matches!(kind(at), Kind::Decode | Kind::NextRoot);
        let picture =
            is_a_tree.then(|| view! { <Pictures exercise=Arc::clone(exercise) taps=answer.taps /> });
        view! {
            <div class="exercise listed">
                <div class="stack asked">
                    <h3>{title(at)}</h3>
                    <p>
                        <Sentence text=words />
                    </p>
                </div>
                {picture}
            </div>
        }
    };
    view! {
        <section class="worksheet" aria-label="The worksheet">
            <div class="row spread">
                <h2>{format!("{heading}, sheet {seed}")}</h2>
                <p class="blank">"Name"</p>
            </div>
            {exercises.iter().enumerate().map(question).collect_view()}
            <h2 class="answer-key">{format!("Answer key to sheet {seed}")}</h2>
            {exercises.iter().enumerate().map(key).collect_view()}
        </section>
    }
}
