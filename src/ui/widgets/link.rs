//! Going from one view to another.

use leptos::prelude::*;
use robust_trees_model::saved::choices::Route;
use web_sys::MouseEvent;

use crate::ui::state::use_app;

/// A link to a view.
#[component]
pub(crate) fn ViewLink(
    /// The view.
    to: Route,
    /// Makes the choices that the view should open with.
    #[prop(optional, into)]
    prepare: Option<Callback<()>>,
    /// The link's text.
    children: Children,
) -> impl IntoView {
    let app = use_app();
    let follow = move |event: MouseEvent| {
        let opens_elsewhere = event.ctrl_key() || event.meta_key() || event.shift_key();
        if opens_elsewhere {
            return;
        }
        event.prevent_default();
        app.choose(|choices| choices.go_to(to));
        if let Some(prepare) = prepare {
            prepare.run(());
        }
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    view! {
        <a
            href=to.hash()
            aria-current=move || (app.choices.read().tab() == to).then_some("page")
            on:click=follow
        >
            {children()}
        </a>
    }
}
