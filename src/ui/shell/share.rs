//! The Share dialog: a link, a snippet, a project file and the offline copy.

use leptos::either::Either;
use leptos::prelude::*;

use crate::ui::parts::browser::page_address;
use crate::ui::parts::{Button, CopyField};
use crate::ui::state::use_app;
use crate::ui::widgets::Snippet;

#[component]
pub(super) fn Share() -> impl IntoView {
    let app = use_app();
    let is_one_file = document().get_element_by_id("app_bg.wasm").is_some();
    let is_hosted = page_address().starts_with("http");
    let link = match app.state_to_share().to_link() {
        Ok(fragment) => Either::Left(view! { <Link fragment is_hosted /> }),
        Err(error) => Either::Right(view! { <p class="problem">{error.to_string()}</p> }),
    };
    let save_project = move |()| app.save_file("robust-trees-project.json", &app.state_to_share().to_json());
    view! {
        <div class="stack">
            <h3>"A link"</h3>
            {link}
            <h3>"A project file"</h3>
            <p class="aside">
                "It holds the same as the link, at any size. Open it with Import, or drop it on the page."
            </p>
            <p>
                <Button on_click=save_project>"Save project file"</Button>
            </p>
            <Show when=move || is_hosted && !is_one_file>
                <h3>"The whole app"</h3>
                <p class="aside">"One file that opens by double-click, with no network."</p>
                <p>
                    <a href="robust-trees.html" download="robust-trees.html">
                        "Download robust-trees.html"
                    </a>
                </p>
            </Show>
        </div>
    }
}

/// The link, which is copied as soon as it is shown, and the same for a frame.
#[component]
fn Link(fragment: String, is_hosted: bool) -> impl IntoView {
    let reach = if is_hosted {
        "Nothing is uploaded."
    } else {
        "It points at this file, so others need the part from # on, or a project file."
    };
    view! {
        <p class="aside">{format!("The link holds the table, the view and every choice. {reach}")}</p>
        <CopyField label="Link" button="Copy" text=page_address() + &fragment at_once=true />
        <Snippet fragment />
    }
}
