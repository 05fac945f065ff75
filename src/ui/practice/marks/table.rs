//! A row for each student, and a column for each exercise.

use leptos::prelude::*;
use robust_trees_model::practice::Homework;
use robust_trees_model::practice::marks::{Class, Row, Score};
use robust_trees_model::wording::words::wrong_tries;

use crate::ui::parts::Scroller;
use crate::ui::parts::browser::use_interval;

/// The table grows by about this many cells at a time, so that the page keeps answering.
const CELLS_A_SLICE: usize = 600;

#[component]
pub(super) fn MarksTable(
    /// It has at least one row.
    class: Memo<Option<Class>>,
    /// Gets the place of the result whose name is clicked.
    #[prop(into)]
    on_open: Callback<usize>,
) -> impl IntoView {
    // Keyed, so that each homework gets a table of its own. A correction changes only its rows, and the page stays put.
    let columns = move || {
        class.with(|class| class.as_ref().map(|class| (class.homework.clone(), class.contact_title())))
    };
    view! {
        <For
            each=columns
            key=|(homework, contact)| (homework.id, homework.count, *contact)
            let((homework, contact))
        >
            <GrowingTable class homework contact on_open />
        </For>
    }
}

#[component]
fn GrowingTable(
    class: Memo<Option<Class>>,
    homework: Homework,
    /// The title of the column for numbers or emails, if there is one.
    contact: Option<&'static str>,
    on_open: Callback<usize>,
) -> impl IntoView {
    let slice = CELLS_A_SLICE / (homework.count + 4);
    let students = move || class.read().as_ref().map_or(0, |class| class.rows.len());
    let shown = RwSignal::new(slice);
    let is_growing = Memo::new(move |_| shown.get() < students());
    use_interval(move || is_growing.get().then_some(16), move || *shown.write() += slice);
    let heading = |at: usize| {
        view! {
            <th scope="col" class="score" title=homework.kind(at).title()>
                {at + 1}
            </th>
        }
    };
    let share = move |right: usize| {
        let percent = (100 * right + students() / 2) / students().max(1);
        view! {
            <td class="score" class:hard=2 * right < students()>
                {format!("{percent}%")}
            </td>
        }
    };
    let headings = (0..homework.count).map(heading).collect_view();
    let shares = move || class.read().iter().flat_map(Class::successes).map(share).collect_view();
    let rows = move || {
        class.read().iter().flat_map(|class| &class.rows).take(shown.get()).cloned().collect::<Vec<_>>()
    };
    let key = |row: &Row| (row.place, row.signature().clone(), row.choice.clone(), row.doubts.clone());
    view! {
        <Scroller label="The marks">
            <table class="figures">
                <thead>
                    <tr>
                        <th scope="col">"Name"</th>
                        {contact
                            .map(|title| {
                                view! {
                                    <th scope="col" class="text">
                                        {title}
                                    </th>
                                }
                            })}
                        <th scope="col">"Total"</th>
                        {headings}
                        <th scope="col" class="text">
                            "File and notes"
                        </th>
                    </tr>
                    <tr class="shares">
                        <th scope="row" colspan=2 + usize::from(contact.is_some())>
                            "Students with the point"
                        </th>
                        {shares}
                        <td></td>
                    </tr>
                </thead>
                <tbody>
                    <For each=rows key=key let:row>
                        <StudentRow row has_contact=contact.is_some() on_open />
                    </For>
                </tbody>
            </table>
        </Scroller>
    }
}

#[component]
fn StudentRow(row: Row, has_contact: bool, on_open: Callback<usize>) -> impl IntoView {
    let contact = has_contact.then(|| row.signature().contact.clone());
    view! {
        <tr>
            <th scope="row">
                <StudentLink row=&row on_open />
                {(!row.doubts.is_empty())
                    .then(|| {
                        view! {
                            <span class="warned" aria-hidden="true">
                                " ⚠"
                            </span>
                        }
                    })}
            </th>
            {contact
                .map(|contact| {
                    view! {
                        <td class="text" translate="no">
                            {contact}
                        </td>
                    }
                })}
            <td>
                <b>{row.counted.total()}</b>
            </td>
            {row.counted.scores.iter().copied().map(score_cell).collect_view()}
            <td class="text notes">
                <span translate="no">{row.counted.source.clone()}</span>
                {row.choice.clone().map(|choice| view! { <p>{choice}</p> })}
                {(!row.doubts.is_empty()).then(|| view! { <strong>{row.doubts.join(" ")}</strong> })}
            </td>
        </tr>
    }
}

/// A function and no component, since a large class has tens of thousands.
fn score_cell(score: Score) -> impl IntoView {
    let tries = (score.wrong_tries > 0).then(|| {
        let words = wrong_tries(score.wrong_tries.into());
        view! {
            <small role="img" aria-label=words.clone() title=words>
                {format!("✗{}", score.wrong_tries)}
            </small>
        }
    });
    view! {
        <td class="score" class:missed=!score.has_point>
            {if score.has_point { "1" } else { "0" }}
            {tries}
        </td>
    }
}

/// A student's name, which opens the result that counts.
#[component]
pub(super) fn StudentLink<'a>(row: &'a Row, on_open: Callback<usize>) -> impl IntoView + use<> {
    let (name, place) = (row.signature().name.clone(), row.place);
    view! {
        <button type="button" class="link" translate="no" on:click=move |_| on_open.run(place)>
            {if name.is_empty() { "(no name)".to_owned() } else { name }}
        </button>
    }
}
