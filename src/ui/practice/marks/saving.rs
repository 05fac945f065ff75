//! Saving the list, for a spreadsheet or for a gradebook.

use leptos::prelude::*;
use robust_trees_model::practice::marks::{Class, Gradebook, Upload};
use robust_trees_model::wording::words::counted;

use super::table::StudentLink;
use crate::ui::parts::Button;
use crate::ui::practice::file_word;
use crate::ui::state::use_app;

const GUARDED: &str = "Some student numbers have an apostrophe in front, so that a spreadsheet does not change 007 to 7. \
                       The files for Canvas and Moodle have no apostrophes.";

#[component]
pub(super) fn Saving(
    /// The list.
    class: Memo<Option<Class>>,
    /// Gets the place of a result that needs mending.
    #[prop(into)]
    on_open: Callback<usize>,
) -> impl IntoView {
    let app = use_app();
    let is_complete = Memo::new(move |_| app.unmarked.read().is_empty());
    let chosen = RwSignal::new(None::<Gradebook>);
    let save = move |()| {
        if let Some(class) = &*class.read() {
            app.save_file(
                &format!("marks-{}.csv", file_word(&class.homework.heading())),
                &class.records().csv(),
            );
            if class.has_guarded_number() {
                app.tell(GUARDED);
            }
        }
    };
    let offer = move |book: Gradebook| {
        let is_chosen = Signal::derive(move || chosen.get() == Some(book));
        let toggle = move |()| chosen.set((!is_chosen.get()).then_some(book));
        view! {
            <Button pressed=is_chosen on_click=toggle>
                {format!("For {}…", book.name())}
            </Button>
        }
    };
    let for_gradebook = move || {
        let (book, class) = (chosen.get()?, class.get()?);
        Some(view! { <ForGradebook book class is_complete on_open /> })
    };
    view! {
        <div class="row unprinted">
            <Button class="primary" enabled=is_complete on_click=save>
                "Save as CSV"
            </Button>
            {Gradebook::ALL.map(offer).collect_view()}
        </div>
        {for_gradebook}
    }
}

/// Says whom the gradebook cannot match, before its file is saved.
#[component]
fn ForGradebook(
    book: Gradebook,
    class: Class,
    is_complete: Memo<bool>,
    on_open: Callback<usize>,
) -> impl IntoView {
    let (app, host) = (use_app(), book.name());
    let Upload { csv, steps, left_out, to_check } = book.upload(&class);
    let file = format!("marks-{}-{}.csv", file_word(&class.homework.heading()), host.to_lowercase());
    let students = class.rows.len();
    let summary = match left_out.len() {
        0 => format!("The file for {host} has {}, which is the whole list.", counted(students, "student")),
        missing => format!(
            "The file for {host} leaves out {missing} of {}, because {host} could not match them safely. Click a name to \
             correct it, or enter these marks in {host} by hand.",
            counted(students, "student")
        ),
    };
    let line = |(at, reason): (usize, String)| {
        view! {
            <li>
                <StudentLink row=&class.rows[at] on_open />
                {format!(": {reason}")}
            </li>
        }
    };
    let [left_out, to_check] = [left_out, to_check]
        .map(|rows| (!rows.is_empty()).then(|| rows.into_iter().map(line).collect_view()));
    let has_rows = csv.is_some();
    let save = move |()| app.save_file(&file, csv.as_deref().unwrap_or_default());
    view! {
        <section class="stack gradebook unprinted" aria-label=format!("For {host}")>
            <p role="status">
                <b>{summary}</b>
            </p>
            {left_out.map(|lines| view! { <ul class="left-out">{lines}</ul> })}
            {to_check
                .map(|lines| {
                    view! {
                        <p>"These students are in the file, but look at them first:"</p>
                        <ul class="to-check">{lines}</ul>
                    }
                })}
            <p class="aside">
                {steps} " Do not save the file again from a spreadsheet, which would change 007 to 7."
            </p>
            <p>
                <Button class="primary" enabled=move || has_rows && is_complete.get() on_click=save>
                    {format!("Save for {host}")}
                </Button>
            </p>
        </section>
    }
}
