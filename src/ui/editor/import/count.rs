//! Making scenarios by counting texts.

use leptos::prelude::*;
use robust_trees_core::table::{MAX_KEYS, MAX_SCENARIOS};
use robust_trees_model::saved::choices::Route;
use robust_trees_reader::job::Count;
use robust_trees_reader::{Counting, Imported, Unit};
use wasm_bindgen::JsCast;

use super::found::{Accept, FirstRows, Notes, Size};
use super::incoming::{PASTED, file};
use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::{Button, Checkbox, NumberField, Segments, TextArea, TextField};
use crate::ui::state::use_app;

const UNITS: [(Unit, &str); 4] = [
    (Unit::Letters, "Letters"),
    (Unit::Characters, "Characters"),
    (Unit::Words, "Words"),
    (Unit::Bytes, "Bytes"),
];

#[component]
pub(super) fn CountTexts() -> impl IntoView {
    let app = use_app();
    let counting = RwSignal::new(Counting::default());
    // A code must spell the whole text, as in Huffman's lesson.
    if app.choices.read_untracked().view == Route::Huffman {
        counting.write().unit = Unit::Characters;
        counting.write().keep_case = true;
    }
    request_animation_frame(|| {
        if let Ok(Some(field)) = document().query_selector(".named-text textarea") {
            let _ = field.unchecked_into::<web_sys::HtmlElement>().focus();
        }
    });
    // What was pasted for a table is the first text.
    let pasted = app
        .incoming
        .write()
        .pop_if(|file| file.0 == PASTED)
        .map(|file| String::from_utf8_lossy(&file.1).into_owned());
    let texts = RwSignal::new(vec![[String::new(), pasted.unwrap_or_default()]]);
    let run = use_job(move || {
        let typed = texts.get().into_iter().zip(1..).filter(|([_, text], _)| !text.is_empty());
        let named = |([name, text], number): ([String; 2], usize)| {
            file(&if name.is_empty() { format!("Text {number}") } else { name }, text.into())
        };
        Some(Count(app.incoming.get().into_iter().chain(typed.map(named)).collect(), counting.get()))
            .filter(|count| !count.0.is_empty())
    });
    let result = move || {
        let Imported { table, notes, .. } = run.fresh()?.response.clone();
        Some(view! {
            <Size table=&table />
            <FirstRows table=&table />
            <Notes notes />
        })
    };
    let found =
        move || run.fresh().map(|answer| ("Counted from text".to_owned(), answer.response.table.clone()));
    view! {
        <div class="stack">
            <For each=move || 0..texts.read().len() key=|&at| at let:at>
                <NamedText texts at />
            </For>
            <p>
                <Button
                    enabled=move || { texts.read().len() < MAX_SCENARIOS }
                    on_click=move |()| texts.write().push(Default::default())
                >
                    "Add another text"
                </Button>
            </p>
            <Segments
                label="What to count"
                options=UNITS.to_vec()
                value=move || counting.read().unit
                on_change=move |unit| counting.write().unit = unit
            />
            <Show when=move || counting.read().unit != Unit::Bytes>
                <div class="row">
                    <Checkbox
                        label="Count A and a separately"
                        value=move || counting.read().keep_case
                        on_change=move |on| counting.write().keep_case = on
                    />
                    <Checkbox
                        label="Keep accents"
                        value=move || counting.read().keep_accents
                        on_change=move |on| counting.write().keep_accents = on
                    />
                    <NumberField
                        label="Largest number of keys"
                        range=1..=MAX_KEYS
                        value=move || counting.read().most_keys
                        on_input=move |most: usize| counting.write().most_keys = most.clamp(1, MAX_KEYS)
                    />
                </div>
            </Show>
            <JobProgress control=run.control />
            {result}
            <Accept found />
        </div>
    }
}

/// One text and its name.
#[component]
fn NamedText(texts: RwSignal<Vec<[String; 2]>>, at: usize) -> impl IntoView {
    view! {
        <div class="named-text stacked" role="group" aria-label=format!("Text {}", at + 1)>
            <TextField
                label="Name"
                placeholder=format!("Text {}", at + 1)
                value=move || texts.read()[at][0].clone()
                on_input=move |name| texts.write()[at][0] = name
            />
            <TextArea
                label="Text"
                rows=2
                placeholder="MISSISSIPPI RIVER"
                value=move || texts.read()[at][1].clone()
                on_input=move |text| texts.write()[at][1] = text
            />
        </div>
    }
}
