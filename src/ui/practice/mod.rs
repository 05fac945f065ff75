//! The view `#/practice`: exercises for a student, and for a teacher the homework and its results.

mod attempt;
mod board;
mod browser;
mod hand_in;
mod marks;
mod review;
mod session;
mod splice;
mod student;
mod teacher;
mod whose;
mod worksheet;

use leptos::either::either;
use leptos::prelude::*;
use marks::{AddToMarks, ClassMarks};
use review::Review;
use robust_trees_model::practice::{Homework, Progress};
use student::Student;
use teacher::Teacher;

use crate::ui::parts::{Alert, Button};
use crate::ui::state::use_app;

const BACK_TO_THE_MARKS: &str = "Back to the marks";

#[derive(Clone, PartialEq)]
enum Scene {
    Student(Homework),
    Teacher,
    Review(Progress),
    Marks,
    /// What came from outside gives no exercises.
    Refusal(String),
}

#[component]
pub(crate) fn Practice() -> impl IntoView {
    let app = use_app();
    let is_teaching = RwSignal::new(false);
    // The teacher's settings outlast a look at the exercises or at a result, even where nothing can be stored.
    let kept_draft = StoredValue::new(None);
    let opened = app.choice(|choices| (choices.homework.clone(), choices.handed_in.clone()));
    Effect::new(move || opened.with(|(homework, _)| is_teaching.update(|is| *is &= homework.is_none())));
    let scene = Memo::new(move |_| match opened.get() {
        (_, Some(result)) => result.fault().map_or(Scene::Review(result), Scene::Refusal),
        (None, None) if app.has_marks() => Scene::Marks,
        _ if is_teaching.get() => Scene::Teacher,
        (homework, None) => {
            let homework = homework.unwrap_or_default();
            homework.fault().map_or(Scene::Student(homework), Scene::Refusal)
        }
    });
    let go = move |teaching: bool| {
        move |()| {
            app.choose(|choices| (choices.homework, choices.handed_in) = (None, None));
            is_teaching.set(teaching);
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    };
    let close = move |()| {
        app.close_marks();
        go(true)(());
    };
    let body = move |scene: Scene| {
        // While a list of marks is open, every way out leads back to it.
        let way_out =
            |usual: &'static str| if untrack(|| app.has_marks()) { BACK_TO_THE_MARKS } else { usual };
        let leave = way_out(if matches!(scene, Scene::Review(_)) { "Close" } else { "Go to free practice" });
        either!(scene,
            Scene::Student(homework) => view! { <Student homework leave on_teach=go(true) on_leave=go(false) /> },
            Scene::Teacher => view! { <Teacher kept_draft on_leave=go(false) /> },
            Scene::Review(result) => view! {
                <Review result=Some(result) leave on_leave=go(true)><AddToMarks /></Review>
            },
            Scene::Marks => view! { <ClassMarks on_leave=close /> },
            Scene::Refusal(fault) => view! {
                <Alert message=Some(fault) />
                <p><Button on_click=go(false)>{leave}</Button></p>
            },
        )
    };
    let turn = Memo::new(move |before: Option<&u32>| scene.with(|_| before.map_or(0, |turn| turn + 1)));
    view! {
        <div class="content practice">
            // Keyed, so that each homework gets a session of its own.
            <For each=move || [turn.get()] key=|&turn| turn children=move |_| body(scene.get_untracked()) />
        </div>
    }
}

/// A user's text as a part of a file's name.
fn file_word(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).take(40).collect()
}

/// Large enough that two of a thousand students hardly ever get the same.
fn random_seed() -> u32 {
    (js_sys::Math::random() * 1e9) as u32 + 1
}
