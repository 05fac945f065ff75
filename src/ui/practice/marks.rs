//! The list of marks for a class.

use leptos::prelude::*;
use robust_trees_model::practice::Progress;
use robust_trees_model::practice::marks::{List, Mark, Row};
use robust_trees_model::wording::words::counted;

use super::file_word;
use super::review::Review;
use crate::ui::editor::{FilePicker, offer_results, pasted_file};
use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::browser::{pasted_text, use_interval};
use crate::ui::parts::{Button, Headline, Labelled, Menu, Scroller};
use crate::ui::state::use_app;

/// The table grows by about this many cells at a time, so that the page keeps answering.
const CELLS_A_SLICE: usize = 600;
const MOST_FAULTS_SHOWN: usize = 200;
const GUARDED: &str = "Some student numbers have an apostrophe in front, so that a spreadsheet does not change them \
                       (007 to 7). Remove those apostrophes if your gradebook does not find the students.";

/// The two ways to bring results, besides a drop.
#[component]
pub(super) fn ResultsPicker() -> impl IntoView {
    let app = use_app();
    let take = move |text: &str| offer_results(app, vec![pasted_file(text)]);
    let paste = move |event: web_sys::ClipboardEvent| {
        if let Some(text) = pasted_text(&event) {
            event.prevent_default();
            take(&text);
        }
    };
    let enter = move |event: web_sys::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        let text = input.value();
        input.set_value("");
        if !text.trim().is_empty() {
            take(&text);
        }
    };
    view! {
        <FilePicker label="Open results…" multiple=true />
        <input
            type="text"
            aria-label="Result links"
            placeholder="or paste result links"
            on:paste=paste
            on:change=enter
        />
    }
}

#[component]
pub(super) fn ClassMarks(#[prop(into)] on_leave: Callback<()>) -> impl IntoView {
    let app = use_app();
    let run = use_job(move || Some(Mark(app.results.get())).filter(|files| !files.0.is_empty()));
    let (chosen, opened) = (RwSignal::new(0), RwSignal::new(None::<Progress>));
    let list = Memo::new(move |_| run.answer.get()?.response.lists.get(chosen.get()).cloned());
    let turn = Memo::new(move |before: Option<&u32>| list.with(|_| before.map_or(0, |turn| turn + 1)));
    let titles = Memo::new(move |_| {
        let title =
            |list: &List| format!("{} ({})", list.homework.heading(), counted(list.rows.len(), "result"));
        run.answer.get().iter().flat_map(|answer| answer.response.lists.iter().map(title)).collect::<Vec<_>>()
    });
    let faults =
        Memo::new(move |_| run.answer.get().map(|answer| answer.response.faults.clone()).unwrap_or_default());
    let export = move |()| {
        if let Some(list) = &*list.read() {
            app.save_file(
                &format!("marks-{}.csv", file_word(&list.homework.heading())),
                &list.records().csv(),
            );
            if list.has_guarded_number() {
                app.tell(GUARDED);
            }
        }
    };
    // The list keeps its place while a student's answers are looked at.
    let scrolled = StoredValue::new(0.0);
    let open = move |row: usize| {
        scrolled.set_value(window().scroll_y().unwrap_or(0.0));
        opened.set(list.read().as_ref().and_then(|list| list.result(row)));
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    let close = move |()| {
        let top = scrolled.get_value();
        opened.set(None);
        request_animation_frame(move || window().scroll_to_with_x_and_y(0.0, top));
    };
    Effect::new(move || app.results.with(|_| opened.set(None)));
    view! {
        {move || {
            opened.get().map(|result| view! { <Review result leave="Back to the marks" on_leave=close /> })
        }}
        <div hidden=move || opened.read().is_some()>
            <div class="stack marks">
                <div class="row spread">
                    <h2 translate="no">
                        {move || {
                            list.read()
                                .as_ref()
                                .map_or(
                                    "Marks".to_owned(),
                                    |list| format!("Marks: {}", list.homework.heading()),
                                )
                        }}
                    </h2>
                    <div class="row unprinted">
                        <ResultsPicker />
                        <Button class="primary" enabled=move || list.read().is_some() on_click=export>
                            "Save as CSV"
                        </Button>
                        <Button on_click=on_leave>"Close"</Button>
                    </div>
                </div>
                <JobProgress control=run.control />
                <Headline text=move || list.read().as_ref().map(List::summary).unwrap_or_default() />
                <Show when=move || { titles.read().len() > 1 }>
                    <div class="row problem">
                        <span>
                            "Some results are of another homework. Each homework has a list of its own."
                        </span>
                        <Labelled label="Homework">
                            <Menu
                                label="Homework"
                                names=titles
                                value=chosen
                                on_change=move |at| chosen.set(at)
                            />
                        </Labelled>
                    </div>
                </Show>
                <Faults faults />
                // Keyed, so that each list gets a table of its own.
                <For
                    each=move || list.get().map(|list| (turn.get(), list))
                    key=|&(turn, _)| turn
                    let((_, list))
                >
                    <MarksTable list on_open=open />
                </For>
                <p class="aside">
                    "Each answer was checked again just now. Click a name to see that student’s answers. The list is not \
                    kept when this tab closes, so save it as CSV."
                </p>
            </div>
        </div>
    }
}

#[component]
fn Faults(faults: Memo<Vec<String>>) -> impl IntoView {
    let listed = move || {
        faults
            .get()
            .into_iter()
            .take(MOST_FAULTS_SHOWN)
            .map(|fault| view! { <li>{fault}</li> })
            .collect_view()
    };
    let more = move || faults.read().len().checked_sub(MOST_FAULTS_SHOWN).filter(|&more| more > 0);
    view! {
        <Show when=move || !faults.read().is_empty()>
            <div class="problem" role="alert">
                <b>"Not in the list:"</b>
                <ul>
                    {listed} {move || more().map(|more| view! { <li>{format!("… and {more} more.")}</li> })}
                </ul>
            </div>
        </Show>
    }
}

#[component]
fn MarksTable(list: List, #[prop(into)] on_open: Callback<usize>) -> impl IntoView {
    let (count, results, asked) = (list.homework.count, list.rows.len(), list.homework.asks_for);
    let slice = CELLS_A_SLICE / (count + 4);
    let shown = RwSignal::new(slice.min(results));
    let is_growing = Memo::new(move |_| shown.get() < results);
    use_interval(
        move || is_growing.get().then_some(16),
        move || shown.set((shown.get_untracked() + slice).min(results)),
    );
    let heading = |at: usize| {
        view! {
            <th scope="col" title=list.homework.kind(at).title()>
                {at + 1}
            </th>
        }
    };
    let share = |right: usize| {
        let percent = (100 * right + results / 2) / results;
        view! { <td class:hard=2 * right < results>{format!("{percent}%")}</td> }
    };
    let (headings, shares) =
        ((0..count).map(heading).collect_view(), list.successes().into_iter().map(share).collect_view());
    let rows = StoredValue::new(list.rows);
    view! {
        <Scroller label="The marks">
            <table class="figures">
                <thead>
                    <tr>
                        <th scope="col">"Name"</th>
                        {asked
                            .map(|contact| {
                                view! {
                                    <th scope="col" class="text">
                                        {contact.title()}
                                    </th>
                                }
                            })}
                        {headings}
                        <th scope="col">"Total"</th>
                        <th scope="col" class="text">
                            "File and notes"
                        </th>
                    </tr>
                    <tr class="shares">
                        <th scope="row" colspan=1 + usize::from(asked.is_some())>
                            "Share of the class with 1"
                        </th>
                        {shares}
                        <td colspan="2"></td>
                    </tr>
                </thead>
                <tbody>
                    <For each=move || 0..shown.get() key=|&at| at let:at>
                        <StudentRow
                            row=rows.read_value()[at].clone()
                            has_contact=asked.is_some()
                            on_open=move |()| on_open.run(at)
                        />
                    </For>
                </tbody>
            </table>
        </Scroller>
    }
}

#[component]
fn StudentRow(row: Row, has_contact: bool, #[prop(into)] on_open: Callback<()>) -> impl IntoView {
    let total = row.total();
    let point = |&point: &bool| view! { <td class:missed=!point>{if point { "1" } else { "0" }}</td> };
    view! {
        <tr>
            <th scope="row" translate="no">
                <button type="button" class="link" on:click=move |_| on_open.run(())>
                    {if row.name.is_empty() { "(no name)".to_owned() } else { row.name }}
                </button>
            </th>
            {has_contact
                .then(|| {
                    view! {
                        <td class="text" translate="no">
                            {row.contact}
                        </td>
                    }
                })}
            {row.points.iter().map(point).collect_view()}
            <td>
                <b>{total}</b>
            </td>
            <td class="text notes">
                <span translate="no">{row.source}</span>
                {(!row.doubts.is_empty()).then(|| view! { <strong>{row.doubts.join(" ")}</strong> })}
            </td>
        </tr>
    }
}
