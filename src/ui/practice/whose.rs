//! Whose answers these are, and what keeps them.

use leptos::prelude::*;
use robust_trees_model::practice::session::{AnswerSet, Keeper, Seat};
use robust_trees_model::saved::State;

use super::session::Session;
use crate::ui::parts::browser::{day_and_time, page_address};
use crate::ui::parts::{Button, CopyField};

/// In place of the exercises, until the student has said who they are.
#[component]
pub(super) fn Whose(session: Session) -> impl IntoView {
    let is_known = session.model.read_untracked().is_known_to_host();
    let (class, refusal) =
        if is_known { ("", "None of these are mine") } else { ("primary", "Start as another student") };
    let choice = move |seat: Seat| {
        let title = title(&seat);
        let claim = move |()| session.switch(|model| model.claim(seat.progress.clone()));
        view! {
            <li class="row spread">
                <span translate="no">{title}</span>
                <Button on_click=claim>"These are my answers"</Button>
            </li>
        }
    };
    view! {
        <div class="stack whose">
            <h3>"Is this your work?"</h3>
            <p>
                "This browser already has answers to these exercises. Nothing is deleted, whichever you choose."
            </p>
            <ul>
                <For
                    each=move || session.model.read().unclaimed().to_vec()
                    key=|seat| seat.key.clone()
                    children=choice
                />
            </ul>
            <p>
                <Button class on_click=move |()| session.start_as_another()>
                    {refusal}
                </Button>
            </p>
        </div>
    }
}

/// Enough for a student to know their own, and nothing of the answers.
fn title(seat: &Seat) -> String {
    let who = Some(seat.progress.name.trim()).filter(|name| !name.is_empty()).unwrap_or("A student");
    seat.started()
        .map_or_else(|| who.to_owned(), |time| format!("{who}, who started on {}", day_and_time(time)))
}

/// The student's answers to other numbers, as after a course page has answered late.
#[component]
pub(super) fn Spares(session: Session) -> impl IntoView {
    let spares = Memo::new(move |_| session.model.read().spares().to_vec());
    let offer = move |AnswerSet { progress, points }| {
        let label = format!("Go to the other answers ({points} of {} right)", progress.work.len());
        let claim = move |()| session.switch(|model| model.claim(progress.clone()));
        view! {
            <Button class="link" on_click=claim>
                {label}
            </Button>
        }
    };
    view! {
        <Show when=move || !spares.read().is_empty()>
            <p class="row doubt spares" role="status">
                "You have earlier and later answers, to different numbers. The course page gets the better score."
                {move || spares.get().into_iter().map(offer).collect_view()}
            </p>
        </Show>
    }
}

/// The ways to the other answers in this browser. A student whom the course page knows cannot become another.
#[component]
pub(super) fn OtherStudents(session: Session) -> impl IntoView {
    let is_known = Memo::new(move |_| session.model.read().is_known_to_host());
    let has_others = move || !session.model.read().others().is_empty();
    view! {
        <p class="row aside students">
            <Show when=move || !is_known.get() && session.progress.read().is_begun()>
                <Button class="link" on_click=move |()| session.start_as_another()>
                    "Start as another student"
                </Button>
            </Show>
            <Show when=has_others>
                <Button class="link" on_click=move |()| session.model.write().ask_whose()>
                    {move || {
                        if is_known.get() {
                            "Are some of your answers missing?"
                        } else {
                            "Switch to a student who has started"
                        }
                    }}
                </Button>
            </Show>
        </p>
    }
}

/// Says that the answers are safe only where that is known. Elsewhere it gives a link that holds them.
#[component]
pub(super) fn Keeping(session: Session) -> impl IntoView {
    let keeper = Memo::new(move |_| session.model.read().keeper());
    let sentence = move || match keeper.get() {
        Keeper::Host => "The course page keeps your answers.",
        Keeper::Browser => "This browser keeps your answers.",
        Keeper::Frame => "Your answers may be lost when the browser closes. To go on later, keep this link.",
        Keeper::Nobody => "A reload may lose your answers. To go on later, keep this link.",
    };
    let link = move || {
        let link = State::of_unfinished(session.progress.get()).to_link();
        link.map_or_else(|error| error.to_string(), |link| page_address() + &link)
    };
    view! {
        <Show when=move || session.progress.read().is_begun()>
            <div class="keeping" class:unsure=move || keeper.get() == Keeper::Nobody>
                <p class="aside">{sentence}</p>
                <Show when=move || matches!(keeper.get(), Keeper::Frame | Keeper::Nobody)>
                    <CopyField label="Link with your answers" button="Copy my link" text=link />
                </Show>
            </div>
        </Show>
    }
}
