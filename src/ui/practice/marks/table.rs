//! A row for each student, and a column for each exercise.

use leptos::prelude::*;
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
    let turn = Memo::new(move |before: Option<&u32>| class.with(|_| before.map_or(0, |turn| turn + 1)));
    let table = move |_| class.get_untracked().map(|class| view! { <GrowingTable class on_open /> });
    // Keyed, so that each list gets a table of its own.
    view! { <For each=move || [turn.get()] key=|&turn| turn children=table /> }
}

#[component]
fn GrowingTable(class: Class, on_open: Callback<usize>) -> impl IntoView {
    let (count, students, contact) = (class.homework.count, class.rows.len(), class.contact_title());
    let slice = CELLS_A_SLICE / (count + 4);
    let shown = RwSignal::new(slice.min(students));
    let is_growing = Memo::new(move |_| shown.get() < students);
    use_interval(
        move || is_growing.get().then_some(16),
        move || shown.set((shown.get_untracked() + slice).min(students)),
    );
    let heading = |at: usize| {
        view! {
            <th scope="col" class="score" title=class.homework.kind(at).title()>
                {at + 1}
            </th>
        }
    };
    let share = |right: usize| {
        let percent = (100 * right + students / 2) / students.max(1);
        view! {
            <td class="score" class:hard=2 * right < students>
                {format!("{percent}%")}
            </td>
        }
    };
    let headings = (0..count).map(heading).collect_view();
    let shares = class.successes().into_iter().map(share).collect_view();
    let rows = StoredValue::new(class.rows);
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
                            "Share of the class with 1"
                        </th>
                        {shares}
                        <td></td>
                    </tr>
                </thead>
                <tbody>
                    <For each=move || 0..shown.get() key=|&at| at let:at>
                        <StudentRow row=rows.read_value()[at].clone() has_contact=contact.is_some() on_open />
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
