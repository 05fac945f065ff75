//! The view `#/learn`: a short story, then each algorithm step by step.

mod algorithm;
mod beside;
mod cells;
mod keys;
mod player;
mod story;

use algorithm::Algorithm;
use leptos::either::Either;
use leptos::prelude::*;
pub(crate) use player::Player;
use robust_trees_model::saved::choices::Lesson;
use story::Story;

use crate::ui::parts::Segments;
use crate::ui::state::use_app;

const LESSONS: [(Lesson, &str); 7] = [
    (Lesson::Story, "The story"),
    (Lesson::Huffman, "Huffman"),
    (Lesson::Knuth, "Knuth"),
    (Lesson::RBst, "R-BST"),
    (Lesson::RHt, "R-HT"),
    (Lesson::Front, "The front"),
    (Lesson::Search, "Exact search"),
];

/// The choice of a lesson, and that lesson.
#[component]
pub(crate) fn Learn() -> impl IntoView {
    let app = use_app();
    let lesson = app.choice(|choices| choices.lesson);
    let body = |lesson| match lesson {
        Lesson::Story => Either::Left(view! { <Story /> }),
        _ => Either::Right(view! { <Algorithm lesson /> }),
    };
    view! {
        <div class="content learn">
            <div class="stage">
                <div class="row controls tabs">
                    <Segments
                        label="Lesson"
                        options=LESSONS.to_vec()
                        value=lesson
                        on_change=move |lesson| app.choose(|choices| choices.start_lesson(lesson))
                    />
                </div>
                // Keyed, so that each lesson gets a player of its own.
                <For each=move || [lesson.get()] key=|&lesson| lesson as usize children=body />
            </div>
        </div>
    }
}
