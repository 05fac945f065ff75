//! The ways to bring results to the list, besides a drop.

use leptos::prelude::*;
use robust_trees_core::table::quoted;
use robust_trees_model::practice::marks::Marks;
use robust_trees_model::saved::State;

use crate::ui::editor::{FilePicker, file, offer_results, pasted_file};
use crate::ui::parts::Button;
use crate::ui::parts::browser::{is_embedded, pasted_text};
use crate::ui::state::use_app;

#[component]
pub(crate) fn ResultsPicker() -> impl IntoView {
    let app = use_app();
    let take = move |text: &str| offer_results(app, vec![pasted_file(text)]);
    let paste = move |event: web_sys::ClipboardEvent| {
        if let Some(text) = pasted_text(&event) {
            event.prevent_default();
            take(&text);
        }
    };
    let enter = move |event: web_sys::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        let text = input.value();
        input.set_value("");
        if !text.trim().is_empty() {
            take(&text);
        }
    };
    view! {
        <FilePicker label="Open results…" multiple=true is_for_results=true />
        <input
            type="text"
            aria-label="Result links"
            placeholder="or paste result links"
            on:paste=paste
            on:change=enter
        />
    }
}

/// For a result that was opened alone.
#[component]
pub(crate) fn AddToMarks() -> impl IntoView {
    let app = use_app();
    let add = move |()| {
        let Some(result) = app.choices.read_untracked().handed_in.clone() else { return };
        offer_results(
            app,
            vec![file("(opened on its own)", State::of_result(result).to_json().into_bytes())],
        );
    };
    view! {
        <Show when=|| !is_embedded()>
            <p class="unprinted">
                <Button class="primary" on_click=add>
                    "Add to the list of marks"
                </Button>
            </p>
        </Show>
    }
}

/// A way back to each list that was closed in this tab.
#[component]
pub(crate) fn ClosedMarks() -> impl IntoView {
    let app = use_app();
    let link = move |(place, marks): (usize, &Marks)| {
        let title = marks.shown().map(|results| {
            // Two classes can have the same homework.
            let first = results.all.first().map(|result| quoted(&result.signature().name));
            format!("{}, with {}", results.title(), first.unwrap_or_default())
        });
        view! {
            <Button class="link" on_click=move |()| app.open_marks_again(place)>
                {title}
            </Button>
        }
    };
    view! {
        <Show when=move || !app.closed_marks.read().is_empty()>
            <p class="row">
                "Open earlier marks again:"
                {move || app.closed_marks.read().iter().enumerate().map(link).collect_view()}
            </p>
        </Show>
    }
}
