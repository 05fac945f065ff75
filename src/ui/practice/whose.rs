//! Whose answers these are, and what keeps them.

use leptos::prelude::*;
use robust_trees_model::saved::State;

use super::seat::Seat;
use super::session::{Keeper, Session};
use crate::ui::parts::browser::page_address;
use crate::ui::parts::{Button, CopyField};

/// In place of the exercises, until the student has said who they are.
#[component]
pub(super) fn Whose(session: Session) -> impl IntoView {
    let choice = move |seat: Seat| {
        let title = seat.title();
        view! {
            <li class="row spread">
                <span translate="no">{title}</span>
                <Button on_click=move |()| session.claim(seat.clone())>"These are my answers"</Button>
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
                <For each=move || session.unclaimed.get() key=|seat| seat.key.clone() children=choice />
            </ul>
            <p>
                <Button class="primary" on_click=move |()| session.start_as_another()>
                    "Start as another student"
                </Button>
            </p>
        </div>
    }
}

/// The ways to another student's answers, where no course page says who is working.
#[component]
pub(super) fn OtherStudents(session: Session) -> impl IntoView {
    let seed = Memo::new(move |_| session.progress.read().seed);
    let has_others =
        move || seed.with(|&own| session.everyone().iter().any(|seat| seat.progress.seed != own));
    view! {
        <Show when=move || session.user.read().is_none() && session.keeper.get() != Keeper::Host>
            <p class="row aside students">
                <Show when=move || session.progress.read().is_begun()>
                    <Button class="link" on_click=move |()| session.start_as_another()>
                        "Start as another student"
                    </Button>
                </Show>
                <Show when=has_others>
                    <Button class="link" on_click=move |()| session.unclaimed.set(session.everyone())>
                        "Switch to a student who has started"
                    </Button>
                </Show>
            </p>
        </Show>
    }
}

/// Says that the answers are safe only where that is known. Elsewhere it gives a link that holds them.
#[component]
pub(super) fn Keeping(session: Session) -> impl IntoView {
    let keeper = Memo::new(move |_| session.progress.read().is_begun().then(|| session.keeper.get()));
    let sentence = move || match keeper.get() {
        None => "",
        Some(Keeper::Host) => "The course page keeps your answers.",
        Some(Keeper::Browser) => "This browser keeps your answers.",
        Some(Keeper::Frame) => {
            "Your answers may be lost when the browser closes. To go on later, keep this link."
        }
        Some(Keeper::Nobody) => "A reload may lose your answers. To go on later, keep this link.",
    };
    let link = move || {
        let link = State::of_unfinished(session.progress.get()).to_link();
        link.map_or_else(|error| error.to_string(), |link| page_address() + &link)
    };
    view! {
        <div class="keeping" class:unsure=move || keeper.get() == Some(Keeper::Nobody)>
            <p class="aside">{sentence}</p>
            <Show when=move || matches!(keeper.get(), Some(Keeper::Frame | Keeper::Nobody))>
                <CopyField label="Link with your answers" button="Copy my link" text=link />
            </Show>
        </div>
    }
}
