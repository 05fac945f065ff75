//! Text to take away.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{FocusEvent, HtmlInputElement};

use super::browser::{copy, focus_without_caret};
use super::{Button, Headline};

/// A button that copies a text, and says whether it could.
#[component]
pub(crate) fn CopyButton(
    /// What the text is.
    label: &'static str,
    /// The button's label.
    button: &'static str,
    /// The text.
    #[prop(into)]
    text: Signal<String>,
    /// Copies it as soon as it is shown.
    #[prop(optional)]
    at_once: bool,
) -> impl IntoView {
    // The last text that was to be copied, and whether it was.
    let tried = RwSignal::new(None::<(String, bool)>);
    let put = move || {
        let text = text.get_untracked();
        spawn_local(async move {
            let is_copied = copy(&text).await;
            tried.try_set(Some((text, is_copied)));
        });
    };
    if at_once {
        put();
    }
    let outcome = move || match tried.get().filter(|tried| tried.0 == text.get()) {
        Some((_, true)) => format!("The {} is copied.", label.to_lowercase()),
        Some((_, false)) => format!("Select the {} and copy it.", label.to_lowercase()),
        None => String::new(),
    };
    view! {
        <Button on_click=move |()| put()>{button}</Button>
        <Headline text=outcome />
    }
}

/// A field that only shows a text, with a button that copies it.
#[component]
pub(crate) fn CopyField(
    /// What the text is.
    label: &'static str,
    /// The button's label.
    button: &'static str,
    /// The text.
    #[prop(into)]
    text: Signal<String>,
    /// Copies it as soon as it is shown.
    #[prop(optional)]
    at_once: bool,
) -> impl IntoView {
    let select = |event: FocusEvent| event_target::<HtmlInputElement>(&event).select();
    view! {
        <div class="row copied">
            <input
                class="link"
                readonly
                aria-label=label
                prop:value=move || text.get()
                on:focus=select
                on:mousedown=|event| focus_without_caret(&event, &event_target(&event))
            />
            <CopyButton label button text at_once />
        </div>
    }
}
