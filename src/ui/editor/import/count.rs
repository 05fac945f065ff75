//! Making scenarios by counting texts.

use leptos::prelude::*;

use super::found::{Accept, Notes, Summary};
use crate::import::{Counting, Imported, Unit};
use crate::job::files::Count;
use crate::table::MAX_KEYS;
use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::{Checkbox, NumberField, Segments};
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
    let run =
        use_job(move || Some(Count(app.incoming.get(), counting.get())).filter(|count| !count.0.is_empty()));
    let result = move || {
        let Imported { table, notes, .. } = run.fresh()?.response.clone();
        Some(view! {
            <Summary table=&table />
            <Notes notes />
        })
    };
    let found =
        move || run.fresh().map(|answer| ("Counted from text".to_owned(), answer.response.table.clone()));
    view! {
        <div class="stack">
            <Segments
                label="What to count"
                options=UNITS.to_vec()
                value=move || counting.read().unit
                on_change=move |unit| counting.write().unit = unit
            />
            <Show when=move || counting.read().unit != Unit::Bytes>
                <div class="row">
                    <Checkbox
                        label="Tell capitals apart"
                        value=move || counting.read().keep_case
                        on_change=move |on| counting.write().keep_case = on
                    />
                    <Checkbox
                        label="Keep accents"
                        value=move || counting.read().keep_accents
                        on_change=move |on| counting.write().keep_accents = on
                    />
                    <NumberField
                        label="Most keys"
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
