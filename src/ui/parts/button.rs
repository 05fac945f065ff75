//! Buttons.

use leptos::prelude::*;

/// A button that is never `disabled`, which would drop the keyboard's focus when it turns off.
#[component]
pub(crate) fn Button(
    /// Runs on a click, unless the button is off.
    #[prop(into)]
    on_click: Callback<()>,
    /// Whether it can be used. Without this it always can.
    #[prop(optional, into)]
    enabled: Option<Signal<bool>>,
    /// For a button that stays down: whether it is down.
    #[prop(optional, into)]
    pressed: Option<Signal<bool>>,
    /// Its classes in the style sheet.
    #[prop(optional)]
    class: Option<&'static str>,
    /// For a label that is no word: the name that is read out and shown on hover.
    #[prop(optional)]
    name: Option<&'static str>,
    /// The label.
    children: Children,
) -> impl IntoView {
    let is_off = Memo::new(move |_| enabled.get() == Some(false));
    let click = move |_| {
        if !is_off.get_untracked() {
            on_click.run(());
        }
    };
    view! {
        <button
            type="button"
            class=class
            aria-label=name
            title=name
            aria-disabled=move || is_off.get().then_some("true")
            aria-pressed=move || pressed.get().map(|pressed| pressed.to_string())
            on:click=click
        >
            {children()}
        </button>
    }
}

/// A square button whose label is one sign.
#[component]
pub(crate) fn SignButton(
    /// Such as `+`.
    sign: &'static str,
    /// What it does, in words.
    name: &'static str,
    /// Runs on a click, unless the button is off.
    #[prop(into)]
    on_click: Callback<()>,
    /// Whether it can be used.
    #[prop(into, default = Signal::stored(true))]
    enabled: Signal<bool>,
) -> impl IntoView {
    view! {
        <Button class="sign" name on_click enabled>
            {sign}
        </Button>
    }
}

/// Starts and pauses something that runs by itself.
#[component]
pub(crate) fn PlayButton(
    /// Whether it runs now.
    #[prop(into)]
    playing: Signal<bool>,
    /// Should start it or pause it.
    #[prop(into)]
    on_click: Callback<()>,
) -> impl IntoView {
    view! {
        <Button class="primary play" on_click>
            {move || if playing.get() { "Pause" } else { "Play" }}
        </Button>
    }
}
