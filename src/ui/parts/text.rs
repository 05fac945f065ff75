//! Sentences.

use leptos::prelude::*;
use robust_trees_model::wording::words::pieces;

/// Text whose prose the browser may translate, and whose keys and quotations it may not.
#[component]
pub(crate) fn Sentence(
    /// With each key written by `words::key_name`.
    #[prop(into)]
    text: Signal<String>,
) -> impl IntoView {
    let text = Memo::new(move |_| text.get());
    let piece =
        |(text, is_own): (String, bool)| view! { <span translate=is_own.then_some("no")>{text}</span> };
    move || pieces(&text.read()).into_iter().filter(|(text, _)| !text.is_empty()).map(piece).collect_view()
}

/// The two sentences that a view opens with.
#[component]
pub(crate) fn Introduction(
    /// The problem, and then the goal.
    #[prop(into)]
    text: Signal<String>,
) -> impl IntoView {
    view! { <p class="introduction">{move || text.get()}</p> }
}

/// The sentence that says what a view shows. Screen readers announce it when it changes.
#[component]
pub(crate) fn Headline(
    /// The sentence.
    #[prop(into)]
    text: Signal<String>,
) -> impl IntoView {
    view! {
        <p class="headline" role="status">
            <Sentence text />
        </p>
    }
}

/// What has gone wrong, for as long as it is wrong.
#[component]
pub(crate) fn Alert(
    /// Without a message there is no alert.
    #[prop(into)]
    message: Signal<Option<String>>,
) -> impl IntoView {
    let message = Memo::new(move |_| message.get());
    view! {
        <Show when=move || message.read().is_some()>
            <p class="problem" role="alert">
                <Sentence text=move || message.get().unwrap_or_default() />
            </p>
        </Show>
    }
}

/// What is wrong with what was just typed, in small print beside it.
#[component]
pub(crate) fn Fault(
    /// The sentence.
    text: String,
) -> impl IntoView {
    view! {
        <p class="fault">
            <Sentence text />
        </p>
    }
}
