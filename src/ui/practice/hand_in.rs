//! A student's result, as a file or a link for the teacher.

use leptos::prelude::*;
use robust_trees_core::table::{clip, plain_digits};
use robust_trees_model::practice::session::Keeper;
use robust_trees_model::practice::{Contact, Progress};
use robust_trees_model::saved::State;

use super::file_word;
use super::session::Session;
use crate::ui::parts::browser::{download, page_address, parent_page};
use crate::ui::parts::{Button, CopyField, TextField};
use crate::ui::state::use_app;

const MOST_CHARACTERS: usize = 80;

#[component]
pub(super) fn HandIn(session: Session) -> impl IntoView {
    let app = use_app();
    let asked = session.progress.read_untracked().homework.asks_for;
    let result = Memo::new(move |_| {
        let progress = session.progress.get();
        Progress {
            name: clip(progress.name.trim(), MOST_CHARACTERS),
            contact: clip(progress.contact.trim(), MOST_CHARACTERS),
            ..progress
        }
    });
    let missing = Memo::new(move |_| match (&*result.read(), asked) {
        (result, _) if result.name.is_empty() => Some("name".to_owned()),
        (result, Some(contact)) if result.contact.is_empty() => Some(contact.title().to_lowercase()),
        _ => None,
    });
    let about = move || {
        if session.model.read().keeper() == Keeper::Host {
            "The course page has your score. If your teacher also wants a result, type your name, and hand in the saved file or the link."
        } else {
            "This page cannot send your result. Type your name, and then give your teacher the saved file or the link."
        }
    };
    let advice = move || {
        let unlikely = asked.filter(|&kind| Contact::of(&plain_digits(&result.read().contact)) != Some(kind));
        match (missing.get(), unlikely) {
            (Some(what), _) => format!("Type your {what} first."),
            (None, Some(kind)) => {
                format!(
                    "Check your {}. A gradebook may not find you by what you have typed.",
                    kind.title().to_lowercase()
                )
            }
            (None, None) => String::new(),
        }
    };
    let save = move |()| {
        let result = result.get();
        let name = format!("{}-{}.json", file_word(&result.homework.heading()), file_word(&result.name));
        let is_made = download(&name, &State::of_result(result).to_json()).is_ok();
        // A frame that forbids downloads does so in silence.
        if !is_made || parent_page().is_some() {
            app.tell(
                "If no file was saved, this page forbids downloads. Copy the result link, and hand that in.",
            );
        } else {
            app.mention(format!("Give your teacher the file “{name}”, which is in your downloads."));
        }
    };
    let link = move || {
        State::of_result(result.get())
            .to_link()
            .map_or_else(|error| error.to_string(), |link| page_address() + &link)
    };
    let is_all_done = Memo::new(move |_| (0..session.count()).all(|at| session.is_right(at)));
    // The link is compressed anew at every change, so it exists only while it can be seen.
    let is_open = RwSignal::new(false);
    let toggle = move |event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"));
    let contact_field = move |label: &'static str| {
        view! {
            <TextField
                label
                placeholder=""
                value=move || session.progress.read().contact.clone()
                on_input=move |text| session.change(|progress| progress.contact = text)
            />
        }
    };
    view! {
        <details class="hand-in" open=is_all_done on:toggle=toggle>
            <summary>"Hand in your result"</summary>
            <div class="folded">
                <p class="aside">{about}</p>
                <div class="row">
                    <TextField
                        label="Your name"
                        placeholder=""
                        value=move || session.progress.read().name.clone()
                        on_input=move |text| session.change(|progress| progress.name = text)
                    />
                    {asked.map(|contact| contact_field(contact.title()))}
                    <Button enabled=move || missing.read().is_none() on_click=save>
                        "Save result"
                    </Button>
                </div>
                <p class="aside" role="status">
                    {advice}
                </p>
                <Show when=move || is_open.get() && missing.read().is_none()>
                    <CopyField label="Result link" button="Copy result link" text=link />
                </Show>
            </div>
        </details>
    }
}
