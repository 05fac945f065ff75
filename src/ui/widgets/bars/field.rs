//! The field in which a ceiling is typed. It stands in for a bar's figure.

use leptos::html::Input;
use leptos::prelude::*;
use robust_trees_model::explorer::ceilings::read_ceiling;
use robust_trees_model::explorer::steering::Wish;
use robust_trees_model::wording::words::name;
use web_sys::KeyboardEvent;

use super::steering::Steering;
use crate::ui::parts::browser::is_composing;

/// Enter sets the ceiling, and so does leaving the field after typing, since a phone's number pad may have no Enter.
#[component]
pub(super) fn CeilingField(
    /// The bar's scenario.
    scenario: StoredValue<String>,
    /// The text that it opens with, selected.
    text: String,
    /// What sets the ceiling.
    steering: Steering,
    /// Runs when the field should go, with whether it still has the focus.
    #[prop(into)]
    on_close: Callback<bool>,
) -> impl IntoView {
    let field = NodeRef::<Input>::new();
    Effect::new(move || {
        if let Some(field) = field.get() {
            let _ = field.focus();
            field.select();
        }
    });
    let (is_unsent, is_wrong) = (StoredValue::new(false), RwSignal::new(false));
    let send = move || {
        let typed = field.get_untracked().map(|field| field.value()).unwrap_or_default();
        let ceiling = steering
            .current_request(&scenario.read_value())
            .and_then(|request| read_ceiling(request.metric, &typed));
        is_unsent.set_value(ceiling.is_err());
        is_wrong.set(ceiling.is_err());
        match ceiling {
            Ok(most) => {
                steering.ask_in_one_step(scenario.get_value(), most.map_or(Wish::NoCeiling, Wish::AtMost));
            }
            Err(fault) => steering.set_refusal(Some(fault)),
        }
    };
    let press = move |event: KeyboardEvent| {
        match event.key().as_str() {
            "Enter" if !is_composing(&event) => send(),
            "Escape" => {
                is_unsent.set_value(false);
                steering.set_refusal(None);
            }
            _ => return,
        }
        event.prevent_default();
        if !is_unsent.get_value() {
            on_close.run(true);
        }
    };
    // The browser also sends this when it removes the field, whose signals are gone by then.
    let leave = move |_| {
        if is_unsent.try_get_value() == Some(true) {
            send();
        }
        on_close.try_run(false);
    };
    view! {
        <input
            type="text"
            inputmode="decimal"
            autocomplete="off"
            value=text
            node_ref=field
            aria-label=format!("Typed ceiling of {}", name(&scenario.read_value()))
            aria-invalid=move || is_wrong.get().then_some("true")
            on:input=move |_| is_unsent.set_value(true)
            on:keydown=press
            on:blur=leave
            on:click=|event| event.stop_propagation()
        />
    }
}
