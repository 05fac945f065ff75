//! Regions that dim, fold or scroll what is in them.

use leptos::prelude::*;

use super::browser::use_lasting;

/// A region that is dimmed while what it shows is out of date.
#[component]
pub(crate) fn Dimmed(
    /// Its classes in the style sheet.
    #[prop(default = "result")]
    class: &'static str,
    /// Whether it is out of date.
    #[prop(into)]
    stale: Signal<bool>,
    /// What it shows.
    children: Children,
) -> impl IntoView {
    let stale = Memo::new(move |_| stale.get());
    let is_dim = use_lasting(stale);
    view! {
        <div class=class class:dim=move || is_dim.get() data-stale=move || stale.get().to_string()>
            {children()}
        </div>
    }
}

/// A part that is folded away until it is asked for.
#[component]
pub(crate) fn Folded(
    /// The line that stays in sight.
    summary: &'static str,
    /// What is folded.
    children: Children,
) -> impl IntoView {
    view! {
        <details>
            <summary>{summary}</summary>
            <div class="folded">{children()}</div>
        </details>
    }
}

/// A region that can be scrolled from the keyboard.
#[component]
pub(crate) fn Scroller(
    /// What is in it, for screen readers.
    label: &'static str,
    /// What is scrolled.
    children: Children,
) -> impl IntoView {
    view! {
        <div class="scroller" role="group" tabindex="0" aria-label=label>
            {children()}
        </div>
    }
}
