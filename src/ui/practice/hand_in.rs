//! A student's result, as a file or a link for the teacher.

use leptos::prelude::*;
use robust_trees_core::table::clip;
use robust_trees_model::practice::Progress;
use robust_trees_model::saved::State;

use super::session::Session;
use crate::ui::parts::browser::page_address;
use crate::ui::parts::{Button, CopyField, TextField};
use crate::ui::state::use_app;

#[component]
pub(super) fn HandIn(session: Session) -> impl IntoView {
    let app = use_app();
    let name = RwSignal::new(String::new());
    let result =
        move || State::of_result(Progress { name: clip(name.read().trim(), 80), ..session.progress.get() });
    let save = move |()| {
        let who: String = name.read().chars().filter(|c| c.is_alphanumeric()).take(40).collect();
        app.save_file(
            &format!("result-{}.json", if who.is_empty() { "unnamed" } else { &who }),
            &result().to_json(),
        );
    };
    let link =
        move || result().to_link().map_or_else(|error| error.to_string(), |link| page_address() + &link);
    let is_all_done = move || (0..session.count()).all(|at| session.is_right(at));
    // The link is compressed anew at every change, so it exists only while it can be seen.
    let is_open = RwSignal::new(false);
    let toggle = move |event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"));
    view! {
        <details class="hand-in" open=is_all_done on:toggle=toggle>
            <summary>"Hand in your result"</summary>
            <div class="folded">
                <p class="aside">
                    "Nothing is sent from here. Give your teacher the file or the link. Both hold the same answers."
                </p>
                <div class="row">
                    <TextField
                        label="Your name"
                        placeholder=""
                        value=name
                        on_input=move |text| name.set(text)
                    />
                    <Button on_click=save>"Save result"</Button>
                </div>
                <Show when=move || is_open.get()>
                    <CopyField label="Result link" button="Copy result link" text=link />
                </Show>
            </div>
        </details>
    }
}
