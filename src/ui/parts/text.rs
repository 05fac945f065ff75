//! Sentences that screen readers announce.

use leptos::prelude::*;

/// The sentence that says what a view shows.
#[component]
pub(crate) fn Headline(
    /// The sentence.
    #[prop(into)]
    text: Signal<String>,
) -> impl IntoView {
    view! {
        <p class="headline" role="status">
            {move || text.get()}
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
                {move || message.get()}
            </p>
        </Show>
    }
}
