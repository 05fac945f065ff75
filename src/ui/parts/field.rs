//! Fields for text and numbers.

use std::ops::RangeInclusive;

use leptos::html::Input;
use leptos::prelude::*;

/// A control with a visible label before it.
#[component]
pub(crate) fn Labelled(
    /// The words before the control.
    #[prop(into)]
    label: Signal<String>,
    /// The control.
    children: Children,
) -> impl IntoView {
    view! {
        <label>
            <span>{move || label.get()}</span>
            {children()}
        </label>
    }
}

/// A field for one line of text.
#[component]
pub(crate) fn TextField(
    /// The words before the field.
    #[prop(into)]
    label: Signal<String>,
    /// Shown while it is empty.
    #[prop(into)]
    placeholder: Signal<String>,
    /// Its text.
    #[prop(into)]
    value: Signal<String>,
    /// Gets the text after each keystroke.
    #[prop(into)]
    on_input: Callback<String>,
) -> impl IntoView {
    view! {
        <Labelled label>
            <input
                type="text"
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                placeholder=move || placeholder.get()
                prop:value=move || value.get()
                on:input=move |event| on_input.run(event_target_value(&event))
            />
        </Labelled>
    }
}

/// A field for several lines of text.
#[component]
pub(crate) fn TextArea(
    /// The words before the field.
    label: &'static str,
    /// Its height in lines.
    rows: usize,
    /// Shown while it is empty.
    #[prop(optional)]
    placeholder: &'static str,
    /// Its text.
    #[prop(into)]
    value: Signal<String>,
    /// Gets the text after each keystroke.
    #[prop(into)]
    on_input: Callback<String>,
) -> impl IntoView {
    view! {
        <Labelled label>
            <textarea
                rows=rows
                spellcheck="false"
                placeholder=placeholder
                prop:value=move || value.get()
                on:input=move |event| on_input.run(event_target_value(&event))
            ></textarea>
        </Labelled>
    }
}

/// A typed whole number.
#[component]
pub(crate) fn NumberField(
    /// The words before the field.
    label: &'static str,
    /// The bounds of its arrows.
    #[prop(into)]
    range: Signal<RangeInclusive<usize>>,
    /// The number.
    #[prop(into)]
    value: Signal<usize>,
    /// Gets each number typed. It may lie outside the range, for the caller to refuse in its own words.
    #[prop(into)]
    on_input: Callback<usize>,
) -> impl IntoView {
    view! {
        <Labelled label>
            <WholeNumber kind="number" range value on_input />
        </Labelled>
    }
}

/// A whole number that is slid.
#[component]
pub(crate) fn Slider(
    /// The words before the slider, which should give its value.
    #[prop(into)]
    label: Signal<String>,
    /// Its two ends.
    #[prop(into)]
    range: Signal<RangeInclusive<usize>>,
    /// The number.
    #[prop(into)]
    value: Signal<usize>,
    /// Gets each number on the way.
    #[prop(into)]
    on_input: Callback<usize>,
) -> impl IntoView {
    let label = Memo::new(move |_| label.get());
    view! {
        <label class="scrubber">
            <span>{move || label.get()}</span>
            <WholeNumber kind="range" range value on_input />
        </label>
    }
}

/// The input of a [`NumberField`] or a [`Slider`], with their props.
#[component]
fn WholeNumber(
    kind: &'static str,
    range: Signal<RangeInclusive<usize>>,
    value: Signal<usize>,
    on_input: Callback<usize>,
) -> impl IntoView {
    let field = NodeRef::<Input>::new();
    // A slider clamps its value, so one effect sets the range and then the value.
    Effect::new(move || {
        let (range, value) = (range.get(), value.get());
        if let Some(field) = field.get() {
            field.set_min(&range.start().to_string());
            field.set_max(&range.end().to_string());
            field.set_value(&value.to_string());
        }
    });
    let input = move |event| {
        if let Ok(number) = event_target_value(&event).parse() {
            on_input.run(number);
        }
    };
    // The browser also sends this when it removes a field that has the focus.
    let restore = move |_| {
        if let Some(field) = field.try_get_untracked().flatten() {
            field.set_value(&value.get_untracked().to_string());
        }
    };
    view! { <input node_ref=field type=kind on:input=input on:change=restore /> }
}
