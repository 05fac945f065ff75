//! How a file was read.

use leptos::either::Either;
use leptos::prelude::*;

use super::found::{Accept, Notes, Summary};
use super::guesses::{Guesses, column_names};
use crate::import::Options;
use crate::job::files::ReadTable;
use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::{Alert, TextTable};
use crate::ui::state::use_app;

#[component]
pub(super) fn Preview() -> impl IntoView {
    let app = use_app();
    let file = Memo::new(move |_| app.incoming.read().first().cloned());
    let options = RwSignal::new(Options::default());
    Effect::new(move || file.with(|_| options.set(Options::default())));
    let run = use_job(move || Some(ReadTable(file.get()?, options.get())));
    let answer = move || run.answer.get().filter(|_| file.read().is_some());
    let account = Memo::new(move |_| answer().map(|answer| answer.response.1.clone()).unwrap_or_default());
    let result = move || {
        let (table, account) = answer()?.response.clone();
        let rows = match table {
            Ok(table) => Either::Left(view! { <Summary table=&table /> }),
            Err(_) if account.sample.is_empty() => return None,
            Err(_) => Either::Right(view! {
                <TextTable
                    label="The first rows, as they stand"
                    headings=column_names(&account)
                    rows=account.sample
                />
            }),
        };
        Some(view! {
            {rows}
            <Notes notes=account.notes />
        })
    };
    let found = move || {
        run.fresh().and_then(|answer| Some((answer.request.0.0.clone(), answer.response.0.clone().ok()?)))
    };
    view! {
        <div class="stack">
            <JobProgress control=run.control />
            <Alert message=move || answer()?.response.0.as_ref().err().map(ToString::to_string) />
            {result}
            <Show when=move || answer().is_some()>
                <Guesses account options />
            </Show>
            <Accept found />
        </div>
    }
}
