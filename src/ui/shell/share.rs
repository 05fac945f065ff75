//! The Share dialog: a link, a project file and the offline copy.

use leptos::either::Either;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{FocusEvent, HtmlInputElement};

use super::exports::save;
use crate::ui::parts::browser::copy;
use crate::ui::parts::{Button, Headline};
use crate::ui::state::use_app;

#[component]
pub(super) fn Share() -> impl IntoView {
    let app = use_app();
    let address = window().location().href().unwrap_or_default();
    let page = address.split('#').next().unwrap_or_default();
    let is_one_file = document().get_element_by_id("app_bg.wasm").is_some();
    let is_hosted = page.starts_with("http") && !is_one_file;
    let link = match app.state_to_share().to_link() {
        Ok(fragment) => Either::Left(view! { <Link address=format!("{page}{fragment}") is_hosted /> }),
        Err(error) => Either::Right(view! { <p class="problem">{error.to_string()}</p> }),
    };
    let save_project = move |()| save(app, "robust-trees-project.json", &app.state_to_share().to_json());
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
            <Show when=move || is_hosted>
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

/// A link in a field. It is copied as soon as it is shown.
#[component]
fn Link(address: String, is_hosted: bool) -> impl IntoView {
    let address = StoredValue::new(address);
    let outcome = RwSignal::new("");
    let put = move || {
        let address = address.get_value();
        spawn_local(async move {
            outcome.set(if copy(&address).await {
                "The link is copied."
            } else {
                "Select the link and copy it."
            });
        });
    };
    put();
    let select = |event: FocusEvent| event_target::<HtmlInputElement>(&event).select();
    let reach = if is_hosted {
        "Nothing is uploaded."
    } else {
        "It points at this file, so others need the part from # on, or a project file."
    };
    view! {
        <div class="stack">
            <p class="aside">{format!("The link holds the table, the view and every choice. {reach}")}</p>
            <div class="row">
                <input class="link" readonly aria-label="Link" value=address.get_value() on:focus=select />
                <Button on_click=move |()| put()>"Copy"</Button>
            </div>
            <Headline text=move || outcome.get().to_owned() />
        </div>
    }
}
