//! A table that was read or counted, before it is taken in.

use leptos::prelude::*;
use leptos::task::spawn_local;
use robust_trees_core::Table;
use robust_trees_core::project::sheet::Sheet;
use robust_trees_core::table::format_weight;
use robust_trees_model::saved::Document;
use robust_trees_model::wording::words::{counted, name};

use crate::ui::parts::browser::next_task;
use crate::ui::parts::{Button, Sentence, TextTable};
use crate::ui::state::use_app;

const ROWS_SHOWN: usize = 5;

#[component]
pub(super) fn Size<'a>(
    /// The table.
    table: &'a Table,
) -> impl IntoView + use<> {
    let gaps = if table.gaps().is_some() { ", with failed searches" } else { "" };
    let size = format!(
        "{} in {}{gaps}",
        counted(table.keys().len(), "key"),
        counted(table.scenarios().len(), "scenario")
    );
    view! { <h3>{size}</h3> }
}

#[component]
pub(super) fn FirstRows<'a>(
    /// The table.
    table: &'a Table,
) -> impl IntoView + use<> {
    let mut headings = vec!["Key".to_owned()];
    headings.extend(table.scenarios().iter().map(|scenario| name(scenario)));
    let row = |(key, label): (usize, &String)| {
        std::iter::once(name(label))
            .chain(table.weights().iter().map(|column| format_weight(column[key])))
            .collect()
    };
    let rows = table.keys().iter().enumerate().take(ROWS_SHOWN).map(row).collect();
    let more = table.keys().len().saturating_sub(ROWS_SHOWN);
    view! {
        <TextTable label="The first rows" headings rows />
        {(more > 0).then(|| view! { <p class="aside">{format!("… and {more} more.")}</p> })}
    }
}

#[component]
pub(super) fn Notes(
    /// What the reader guessed or left out, a sentence each.
    notes: Vec<String>,
) -> impl IntoView {
    view! {
        <ul class="notes">
            {notes
                .into_iter()
                .map(|note| {
                    view! {
                        <li>
                            <Sentence text=note />
                        </li>
                    }
                })
                .collect_view()}
        </ul>
    }
}

/// The two ways to take a table in.
#[component]
pub(super) fn Accept(
    /// The table and its name, once it is ready.
    #[prop(into)]
    found: Signal<Option<(String, Table)>>,
) -> impl IntoView {
    let app = use_app();
    let is_ready = Memo::new(move |_| found.read().is_some());
    let take = move || found.get().inspect(|_| app.dialog.set(None));
    let open = move |()| {
        if let Some((name, table)) = take() {
            spawn_local(async move { app.open_table(Document::named(&name, sheet_of(&table).await)) });
        }
    };
    let join = move |()| {
        if let Some((_, table)) = take() {
            app.try_edit(|sheet| sheet.join(&table));
            app.start_edition();
        }
    };
    view! {
        <div class="row accept">
            <Button class="primary" enabled=is_ready on_click=open>
                "Use as a new table"
            </Button>
            <Button enabled=is_ready on_click=join>
                "Add to the present table"
            </Button>
        </div>
    }
}

/// The sheet of a table, made a slice at a time, since writing out a large one would hold up the page.
async fn sheet_of(table: &Table) -> Sheet {
    const ROWS_A_SLICE: usize = 500;
    let mut sheet = Sheet::of_texts(table.scenarios().to_vec(), std::iter::empty());
    let count = table.keys().len();
    for start in (0..count).step_by(ROWS_A_SLICE) {
        sheet.append(table, start..count.min(start + ROWS_A_SLICE));
        if count > ROWS_A_SLICE {
            next_task().await;
        }
    }
    sheet.take_gaps(table);
    sheet
}
