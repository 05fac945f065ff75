//! Working through a homework, one exercise at a time.

use leptos::prelude::*;
use robust_trees_model::practice::Homework;

use super::attempt::Attempt;
use super::hand_in::HandIn;
use super::session::Session;
use super::splice;
use crate::ui::parts::browser::is_embedded;
use crate::ui::parts::{Alert, Button};

const NOT_KEPT: &str =
    "Nothing here can keep your answers, so a reload will lose them. Hand in your result before you leave.";

#[component]
pub(super) fn Student(
    homework: Homework,
    /// Goes to where a homework is set.
    #[prop(into)]
    on_teach: Callback<()>,
    /// Goes to free practice.
    #[prop(into)]
    on_leave: Callback<()>,
) -> impl IntoView {
    let (heading, is_free) = (homework.heading(), homework.id == 0);
    let session = Session::new(homework);
    let content = NodeRef::new();
    splice::report_size(content);
    let shown = Memo::new(move |_| (session.at.get(), session.progress.read().seed));
    view! {
        <div class="stack" node_ref=content>
            <div class="row spread">
                <h2 translate=(!is_free).then_some("no")>{heading}</h2>
                <Places session />
            </div>
            <For each=move || [shown.get()] key=|&shown| shown let((at, _))>
                <Attempt session at />
            </For>
            <Alert message=move || (!session.is_kept.get()).then(|| NOT_KEPT.to_owned()) />
            <div class="row closing">
                <b>{move || format!("{} of {} right", session.points(), session.count())}</b>
                <Show when=move || is_free>
                    <Button on_click=move |()| session.deal_again()>"Start again with new numbers"</Button>
                </Show>
                <Show when=move || !is_embedded()>
                    <Button on_click=if is_free {
                        on_teach
                    } else {
                        on_leave
                    }>{if is_free { "Set a homework…" } else { "Go to free practice" }}</Button>
                </Show>
            </div>
            <Show when=move || !is_free>
                <HandIn session />
            </Show>
        </div>
    }
}

/// A button for each exercise, which shows whether it is done.
#[component]
fn Places(session: Session) -> impl IntoView {
    let place = move |at: usize| {
        let is_right = Memo::new(move |_| session.is_right(at));
        view! {
            <button
                type="button"
                class:done=is_right
                aria-label=move || {
                    format!("Exercise {}{}", at + 1, if is_right.get() { ", done" } else { "" })
                }
                aria-current=move || (session.at.get() == at).then_some("step")
                on:click=move |_| session.at.set(at)
            >
                {move || if is_right.get() { "✓".to_owned() } else { (at + 1).to_string() }}
            </button>
        }
    };
    view! {
        <div class="row places" role="group" aria-label="Exercises">
            {(0..session.count()).map(place).collect_view()}
        </div>
    }
}
