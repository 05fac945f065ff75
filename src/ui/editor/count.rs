//! Making scenarios by counting texts.

use leptos::prelude::*;

use super::preview::{accept, summary};
use crate::import::{Counting, Unit};
use crate::job::files::Count;
use crate::table::MAX_KEYS;
use crate::ui::builders::controls::{check, el, labelled, number, redrawn, segments, when};
use crate::ui::builders::job::use_job;
use crate::ui::shell::App;

pub(super) fn view(app: App) -> AnyView {
    let counting = RwSignal::new(Counting::default());
    let run =
        use_job(move || Some(Count(app.incoming.get(), counting.get())).filter(|count| !count.0.is_empty()));
    let units = [
        (Unit::Letters, "Letters"),
        (Unit::Characters, "Characters"),
        (Unit::Words, "Words"),
        (Unit::Bytes, "Bytes"),
    ];
    let of_text = move || {
        el![
            ".row",
            check(
                "Tell capitals apart",
                move || counting.read().keep_case,
                move |on| counting.write().keep_case = on,
            ),
            check(
                "Keep accents",
                move || counting.read().keep_accents,
                move |on| counting.write().keep_accents = on,
            ),
            labelled(
                "Most keys",
                number(
                    "number",
                    || 1..=MAX_KEYS,
                    move || counting.read().most_keys,
                    move |most| counting.write().most_keys = most.clamp(1, MAX_KEYS),
                ),
            ),
        ]
    };
    el![
        ".stack",
        segments(
            "What to count",
            &units,
            move || counting.read().unit,
            move |unit| counting.write().unit = unit,
        ),
        when(move || counting.read().unit != Unit::Bytes, of_text),
        run.control.view(),
        redrawn(move || {
            run.fresh()
                .map(|answer| summary(&answer.response.table, &answer.response.notes))
                .unwrap_or_default()
        }),
        accept(app, move || {
            run.fresh().map(|answer| ("Counted from text".to_owned(), answer.response.table.clone()))
        }),
    ]
}
