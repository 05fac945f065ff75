//! Working through a homework, one exercise at a time.

use leptos::prelude::*;
use robust_trees_model::practice::Homework;

use super::attempt::Attempt;
use super::hand_in::HandIn;
use super::session::Session;
use super::splice;
use super::whose::{Keeping, OtherStudents, Spares, Whose};
use crate::ui::parts::Button;
use crate::ui::parts::browser::{is_embedded, use_lasting};

#[component]
pub(super) fn Student(
    homework: Homework,
    /// Goes to where a homework is set.
    #[prop(into)]
    on_teach: Callback<()>,
    /// The words on the button that leaves a homework.
    leave: &'static str,
    /// Leaves it.
    #[prop(into)]
    on_leave: Callback<()>,
) -> impl IntoView {
    let (heading, is_free) = (homework.heading(), homework.id == 0);
    let session = Session::new(homework);
    let content = NodeRef::new();
    splice::report_size(content);
    let shown = Memo::new(move |_| (session.at.get(), session.progress.read().seed));
    let is_unclaimed = Memo::new(move |_| !session.model.read().unclaimed().is_empty());
    // A course page that answers at once makes the question needless.
    let asks = use_lasting(is_unclaimed);
    let waits = use_lasting(Memo::new(move |_| session.model.read().awaits_host()));
    view! {
        <div class="stack" node_ref=content>
            <div class="row spread">
                <h2 translate=(!is_free).then_some("no")>{heading}</h2>
                <Show when=move || !is_unclaimed.get()>
                    <Places session />
                </Show>
            </div>
            <Show when=move || asks.get()>
                <Whose session />
            </Show>
            <Show when=move || !is_unclaimed.get()>
                <Show when=move || session.model.read().is_host_overdue()>
                    <p class="doubt overdue" role="alert">
                        "The course page is not answering, so any earlier answers cannot be shown, and are left as they are. You can \
                        come back later, or work on these new numbers."
                    </p>
                </Show>
                <Spares session />
                <For each=move || [shown.get()] key=|&shown| shown let((at, _))>
                    <Attempt session at />
                </For>
                <div class="row closing">
                    <b>{move || format!("{} of {} right", session.model.read().points(), session.count())}</b>
                    <Show when=move || is_free fallback=move || view! { <OtherStudents session /> }>
                        <Button on_click=move |()| {
                            session.model.write().deal_again();
                            session.at.set(0);
                        }>"Start again with new numbers"</Button>
                    </Show>
                    <Show when=move || !is_embedded()>
                        <Button on_click=if is_free {
                            on_teach
                        } else {
                            on_leave
                        }>{if is_free { "Set a homework…" } else { leave }}</Button>
                    </Show>
                </div>
                <Show when=move || waits.get()>
                    <p class="aside waiting" role="status">
                        "Waiting for the course page. It may have earlier answers of yours, and gets your score once it has answered."
                    </p>
                </Show>
                <Keeping session />
                <Show when=move || !is_free>
                    <HandIn session />
                </Show>
            </Show>
        </div>
    }
}

/// A button for each exercise, which shows whether it is done, and whether it earns its point.
#[component]
fn Places(session: Session) -> impl IntoView {
    let place = move |at: usize| {
        let state =
            Memo::new(move |_| match (session.is_right(at), session.progress.read().work[at].helped) {
                (true, false) => ("✓".to_owned(), ", done"),
                (true, true) => ("–".to_owned(), ", done without a point"),
                (false, true) => ((at + 1).to_string(), ", no point"),
                (false, false) => ((at + 1).to_string(), ""),
            });
        let label = move || format!("Exercise {}{}", at + 1, state.read().1);
        view! {
            <button
                type="button"
                class:done=move || state.read().0 == "✓"
                aria-label=label
                title=label
                aria-current=move || (session.at.get() == at).then_some("step")
                on:click=move |_| session.at.set(at)
            >
                {move || state.get().0}
            </button>
        }
    };
    view! {
        <div class="row places" role="group" aria-label="Exercises">
            {(0..session.count()).map(place).collect_view()}
        </div>
    }
}
