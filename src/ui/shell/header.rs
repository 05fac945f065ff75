//! The bar at the top of every view.

use leptos::prelude::*;
use robust_trees_model::saved::choices::Route;

use crate::ui::parts::{Button, SignButton};
use crate::ui::state::{Dialog, use_app};
use crate::ui::widgets::ViewLink;

#[component]
pub(super) fn Header() -> impl IntoView {
    let app = use_app();
    let open = move |dialog: Dialog| move |()| app.dialog.set(Some(dialog));
    let link = |to: Route| {
        // A phone has no room for the last word of "Huffman code".
        let spare = if to == Route::Huffman { " code" } else { "" };
        view! { <ViewLink to>{to.title().strip_suffix(spare)} <span class="spare">{spare}</span></ViewLink> }
    };
    view! {
        <header>
            <h1>"Robust Trees"</h1>
            <nav aria-label="Views">{Route::ALL.into_iter().map(link).collect_view()}</nav>
            <div class="actions">
                <Button on_click=open(Dialog::Share)>"Share"</Button>
                <Button on_click=open(Dialog::Export)>"Export"</Button>
                <Button
                    class="present"
                    pressed=app.present
                    on_click=move |()| app.present.update(|on| *on = !*on)
                >
                    "Present"
                </Button>
                <SignButton sign="?" name="Help and keys" on_click=open(Dialog::Help) />
            </div>
        </header>
    }
}
