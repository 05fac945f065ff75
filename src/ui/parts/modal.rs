//! A dialog over the page.

use leptos::html::Dialog;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlDialogElement, MouseEvent};

use super::SignButton;

/// A dialog that is open for as long as it is in the document.
#[component]
pub(crate) fn Modal(
    /// Its heading.
    title: &'static str,
    /// Should take the dialog out of the document.
    #[prop(into)]
    on_close: Callback<()>,
    /// Whether it stays on a click beside it, which must not cost the user what they have entered.
    #[prop(optional)]
    holds_input: bool,
    /// Its contents.
    children: Children,
) -> impl IntoView {
    let element = NodeRef::<Dialog>::new();
    Effect::new(move || {
        if let Some(element) = element.get() {
            let _ = element.show_modal();
        }
    });
    // Closing it first gives the focus back to what opened it.
    let close = move || {
        if let Some(element) = element.get_untracked() {
            element.close();
        }
        on_close.run(());
    };
    // The event comes a frame late, when another dialog may have taken this one's place.
    let closed = move |event: Event| {
        if event_target::<Element>(&event).is_connected() {
            on_close.run(());
        }
    };
    let press = move |event: MouseEvent| {
        let is_beside = event.target().is_some_and(|target| target.has_type::<HtmlDialogElement>());
        if is_beside && !holds_input {
            close();
        }
    };
    view! {
        <dialog node_ref=element aria-label=title on:close=closed on:mousedown=press>
            <div class="sheet">
                <div class="title">
                    <h2>{title}</h2>
                    <SignButton sign="×" name="Close" on_click=move |()| close() />
                </div>
                {children()}
            </div>
        </dialog>
    }
}
