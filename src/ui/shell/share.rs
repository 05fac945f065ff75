//! The Share dialog: a link, a project file and the offline copy.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::App;
use super::exports::save;
use crate::ui::builders::browser::copy;
use crate::ui::builders::controls::{button, el, headline, say};

pub(super) fn view(app: App) -> AnyView {
    let location = window().location();
    let page = location.href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned();
    let is_hosted = page.starts_with("http") && document().get_element_by_id("app_bg.wasm").is_none();
    let link = match app.state().to_link() {
        Ok(fragment) => link(page + &fragment, is_hosted),
        Err(error) => say("p.problem", error.to_string()),
    };
    let project = move || save(app, "robust-trees-project.json", &app.state().to_json());
    let mut parts = vec![
        say("h3", "A link"),
        link,
        say("h3", "A project file"),
        say(
            "p.aside",
            "It holds the same as the link, at any size. Open it with Import, or drop it on the page.",
        ),
        el!["p", button("Save project file", project)],
    ];
    if is_hosted {
        parts.extend([
            say("h3", "The whole app"),
            say("p.aside", "One file that opens by double-click, with no network."),
            view! {
                <p>
                    <a href="robust-trees.html" download="robust-trees.html">
                        "Download robust-trees.html"
                    </a>
                </p>
            }
            .into_any(),
        ]);
    }
    el(".stack", parts)
}

fn link(address: String, is_hosted: bool) -> AnyView {
    let (outcome, copied) = (RwSignal::new(""), StoredValue::new(address.clone()));
    let put = move || {
        let address = copied.get_value();
        spawn_local(async move {
            outcome.set(if copy(&address).await {
                "The link is copied."
            } else {
                "Select the link and copy it."
            });
        });
    };
    put();
    let select = |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    let field = view! { <input class="link" readonly aria-label="Link" value=address on:focus=select /> };
    let reach = if is_hosted {
        "Nothing is uploaded."
    } else {
        "It points at this file, so others need the part from # on, or a project file."
    };
    el![
        ".stack",
        say("p.aside", format!("The link holds the table, the view and every choice. {reach}")),
        el![".row", field.into_any(), button("Copy", put)],
        headline(move || outcome.get().to_owned()),
    ]
}
