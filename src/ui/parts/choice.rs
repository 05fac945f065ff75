//! Controls that choose among given options.

use leptos::prelude::*;
use web_sys::HtmlSelectElement;

use super::Button;
use super::browser::use_changes;

/// A row of buttons of which one is pressed.
#[component]
pub(crate) fn Segments<T>(
    /// What is chosen, for screen readers.
    label: &'static str,
    /// Each value and its name.
    options: Vec<(T, &'static str)>,
    /// The value whose button is pressed.
    #[prop(into)]
    value: Signal<T>,
    /// Gets the value of a clicked button.
    #[prop(into)]
    on_change: Callback<T>,
) -> impl IntoView
where
    T: Copy + PartialEq + Send + Sync + 'static,
{
    let button = move |(option, name): (T, &'static str)| {
        view! {
            <Button pressed=move || value.get() == option on_click=move |()| on_change.run(option)>
                {name}
            </Button>
        }
    };
    view! {
        <div class="segments" role="group" aria-label=label>
            {options.into_iter().map(button).collect_view()}
        </div>
    }
}

/// A drop-down list of names.
#[component]
pub(crate) fn Menu(
    /// What is chosen, for screen readers.
    #[prop(into)]
    label: String,
    /// The names, in order.
    #[prop(into)]
    names: Signal<Vec<String>>,
    /// Headings over the first names, each with its number of names.
    #[prop(optional)]
    groups: &'static [(&'static str, usize)],
    /// The place of the chosen name.
    #[prop(into)]
    value: Signal<usize>,
    /// Gets the place of the name that the user chose.
    #[prop(into)]
    on_change: Callback<usize>,
) -> impl IntoView {
    let (names, value) = (use_changes(move || names.get()), use_changes(move || value.get()));
    // A choice may be refused, or move its name to another place, and leave `value` as it was.
    let changed = Trigger::new();
    let is_chosen = move |at: usize| {
        changed.track();
        value.get() == at
    };
    let change = move |event| {
        on_change.run(event_target::<HtmlSelectElement>(&event).selected_index().max(0) as usize);
        changed.notify();
    };
    let option = move |at: usize| {
        view! { <option prop:selected=move || is_chosen(at)>{move || names.read().get(at).cloned()}</option> }
    };
    let mut grouped = 0;
    let group = |&(label, count): &(&'static str, usize)| {
        grouped += count;
        view! { <optgroup label=label>{(grouped - count..grouped).map(option).collect_view()}</optgroup> }
    };
    let groups = groups.iter().map(group).collect_view();
    view! {
        <select aria-label=label on:change=change>
            {groups}
            <For each=move || grouped..names.read().len() key=|&at| at children=option />
        </select>
    }
}

/// A tick box with its label.
#[component]
pub(crate) fn Checkbox(
    /// The words beside it.
    #[prop(into)]
    label: Signal<String>,
    /// Whether it is ticked.
    #[prop(into)]
    value: Signal<bool>,
    /// Gets whether the user has ticked it.
    #[prop(into)]
    on_change: Callback<bool>,
) -> impl IntoView {
    view! {
        <label class="check">
            <input
                type="checkbox"
                prop:checked=move || value.get()
                on:change=move |event| on_change.run(event_target_checked(&event))
            />
            <span>{move || label.get()}</span>
        </label>
    }
}
