//! One student of the list: their answers, their other results, and what the teacher can change.

use leptos::prelude::*;
use robust_trees_model::practice::marks::{Class, Results, Row, Signature};
use robust_trees_model::wording::words::wrong_tries;

use crate::ui::parts::{Button, TextField};
use crate::ui::practice::BACK_TO_THE_MARKS;
use crate::ui::practice::review::Review;
use crate::ui::state::use_app;

#[component]
pub(super) fn OneStudent(
    /// The list.
    class: Memo<Option<Class>>,
    /// The place of the result that is looked at.
    opened: RwSignal<Option<usize>>,
    /// Goes back to the list.
    #[prop(into)]
    on_close: Callback<()>,
) -> impl IntoView {
    let app = use_app();
    let result = Memo::new(move |_| app.marks.read().shown()?.answers(opened.get()?));
    let row = Memo::new(move |_| {
        let place = opened.get()?;
        class.read().as_ref()?.rows.iter().find(|row| row.results.contains(&place)).cloned()
    });
    let change = move |change: &dyn Fn(&mut Results, usize)| {
        if let Some(place) = opened.get_untracked() {
            app.marks.write().change_shown(|results| change(results, place));
        }
    };
    let correct = move |signature: Signature| change(&|results, place| results.correct(place, &signature));
    let remove = move |()| {
        change(&Results::remove);
        on_close.run(());
    };
    let signature =
        Memo::new(move |_| Some(app.marks.read().shown()?.all.get(opened.get()?)?.signature().clone()));
    let contact_title =
        app.marks.read_untracked().shown().map_or("", |results| results.homework.contact_title());
    let is_counted = move || row.read().as_ref().map(|row| row.place) == opened.get();
    let doubts = move || row.get().map(|row| row.doubts.join(" ")).filter(|doubts| !doubts.is_empty());
    let has_several = move || row.read().as_ref().is_some_and(|row| row.results.len() > 1);
    view! {
        <Review result leave=BACK_TO_THE_MARKS on_leave=on_close>
            <div class="stack corrections unprinted">
                {move || doubts().map(|doubts| view! { <p class="doubt">{doubts}</p> })}
                <Correction signature contact_title on_correct=correct /> <Show when=has_several>
                    <OwnResults row opened />
                </Show> <div class="row">
                    <Show when=has_several>
                        <Button enabled=move || !is_counted() on_click=move |()| change(&Results::choose)>
                            "Count this result"
                        </Button>
                    </Show>
                    <Button on_click=remove>"Remove this result"</Button>
                    <span class="aside">"You can bring it back under the list."</span>
                </div>
            </div>
        </Review>
    }
}

/// The name and the number. A change is taken when its field is left, since half a number may be another student's.
#[component]
fn Correction(
    signature: Memo<Option<Signature>>,
    contact_title: &'static str,
    #[prop(into)] on_correct: Callback<Signature>,
) -> impl IntoView {
    let typed = RwSignal::new(Signature::default());
    Effect::new(move || typed.set(signature.get().unwrap_or_default()));
    // The browser may also send this when the fields are removed.
    let send = move |_| {
        if let Some(Signature { name, contact }) = typed.try_get_untracked() {
            on_correct.run(Signature::new(&name, &contact));
        }
    };
    view! {
        <div class="row" on:change=send>
            <TextField
                label="Name"
                placeholder=""
                value=move || typed.read().name.clone()
                on_input=move |text| typed.write().name = text
            />
            <TextField
                label=contact_title
                placeholder=""
                value=move || typed.read().contact.clone()
                on_input=move |text| typed.write().contact = text
            />
        </div>
    }
}

/// A button for each of the student's results, which shows its answers.
#[component]
fn OwnResults(row: Memo<Option<Row>>, opened: RwSignal<Option<usize>>) -> impl IntoView {
    let app = use_app();
    let button = move |place: usize| {
        let result = Memo::new(move |_| app.marks.read().shown()?.all.get(place).cloned());
        let figures = move || {
            let result = result.get()?;
            let counts = if row.read().as_ref()?.place == place { ". It counts." } else { "" };
            let tries = wrong_tries(result.wrong_tries());
            Some(format!("{} of {} right, {tries}{counts}", result.total(), result.scores.len()))
        };
        view! {
            <Button
                pressed=Signal::derive(move || opened.get() == Some(place))
                on_click=move |()| opened.set(Some(place))
            >
                <b>{figures}</b>
                <small translate="no">{move || result.get().map(|result| result.source)}</small>
            </Button>
        }
    };
    view! {
        <div class="row own-results" role="group" aria-label="This student’s results">
            <For
                each=move || row.get().map(|row| row.results).unwrap_or_default()
                key=|&place| place
                children=button
            />
        </div>
    }
}
