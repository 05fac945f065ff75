//! Tables of figures, whose first row and first column are headings.

use leptos::prelude::*;

use super::Scroller;

/// A table with rows of the caller's own markup.
#[component]
pub(crate) fn FigureTable(
    /// What is in it, for screen readers.
    label: &'static str,
    /// The first row.
    headings: Vec<impl Into<String>>,
    /// The other rows: each a `tr` that starts with a `th`.
    children: Children,
) -> impl IntoView {
    let headings: Vec<String> = headings.into_iter().map(Into::into).collect();
    view! {
        <Scroller label>
            <table class="figures">
                <tbody>
                    <tr>{headings.into_iter().map(|heading| view! { <th>{heading}</th> }).collect_view()}</tr>
                    {children()}
                </tbody>
            </table>
        </Scroller>
    }
}

/// A table of plain text, whose rows are data and are never translated.
#[component]
pub(crate) fn TextTable(
    /// What is in it, for screen readers.
    label: &'static str,
    /// The first row.
    headings: Vec<String>,
    /// The other rows, each with its heading first.
    rows: Vec<Vec<String>>,
) -> impl IntoView {
    let row = |texts: Vec<String>| {
        let mut texts = texts.into_iter();
        let heading = texts.next();
        view! {
            <tr translate="no">
                <th>{heading}</th>
                {texts.map(|text| view! { <td>{text}</td> }).collect_view()}
            </tr>
        }
    };
    view! {
        <FigureTable label headings>
            {rows.into_iter().map(row).collect_view()}
        </FigureTable>
    }
}
