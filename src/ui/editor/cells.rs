//! A row's fields, kept in step with the sheet.
//!
//! A memo would pass each keystroke on to every effect below it, and there are hundreds of fields. So each row has one
//! effect that compares, and sets a signal only if the row has changed. A field has one effect for all its attributes.

use std::ops::Range;

use leptos::html::Input;
use leptos::prelude::*;
use robust_trees_core::project::sheet::{Fault, Place, Sheet};
use robust_trees_model::wording::words::name;
use web_sys::HtmlInputElement;

use crate::ui::parts::browser::use_changes_unless;
use crate::ui::state::use_app;

/// Weights are shaded in this many steps, so that most edits leave the other cells as they are.
const SHADES: f64 = 25.0;

#[derive(Debug, Clone, PartialEq)]
struct Look {
    text: String,
    label: String,
    is_gap: bool,
    /// Whether its row is not in the table yet.
    is_new: bool,
    /// From 0 to [`SHADES`], or nothing if the scenario is ticked out.
    shade: Option<u8>,
    fault: Option<String>,
    doubt: Option<String>,
}

impl Look {
    fn new(sheet: &Sheet, place: Place, peaks: &[f64], table_fault: Option<&Fault>) -> Self {
        let scenario = || name(sheet.text(Place { row: 0, ..place }));
        let is_new = place.row > sheet.row_count();
        let label = match (place, sheet.gap_at(place.row)) {
            (Place { row: 0, column }, _) => format!("Name of scenario {column}"),
            (_, Some(gap)) => format!("Gap {} in {}", sheet.name_of_gap(gap, name), scenario()),
            (Place { row, column: 0 }, _) => {
                format!("Name of key {}", sheet.key_at(row).map_or(row, |key| key + 1))
            }
            _ if is_new => format!("New key in {}", scenario()),
            _ => format!("{} in {}", name(sheet.text(Place { column: 0, ..place })), scenario()),
        };
        let share = sheet.weight(place).map_or(0.0, |weight| {
            // The peaks wait for a pause, so the weight that is being typed can be above them.
            weight
                / peaks.get(place.column - 1).map_or(weight, |peak| peak.max(weight)).max(f64::MIN_POSITIVE)
        });
        let fault =
            sheet.fault_at(place).or_else(|| table_fault.filter(|fault| fault.place == Some(place)).cloned());
        Self {
            text: sheet.text(place).to_owned(),
            label,
            is_gap: sheet.gap_at(place.row).is_some(),
            is_new,
            shade: (place.column == 0 || sheet.is_on(place.column)).then_some((SHADES * share).round() as u8),
            fault: fault.map(|fault| fault.message),
            doubt: sheet.doubt_at(place),
        }
    }

    fn show(&self, input: &HtmlInputElement) {
        if input.value() != self.text {
            input.set_value(&self.text);
        }
        let style = self.shade.map(|shade| format!("--share:{}", f64::from(shade) / SHADES));
        let class = if self.shade.is_none() { Some("off") } else { self.doubt.as_ref().map(|_| "doubtful") };
        let attributes = [
            ("aria-label", Some(self.label.as_str())),
            ("style", style.as_deref()),
            ("class", class),
            ("title", self.fault.as_deref().or(self.doubt.as_deref())),
            ("aria-invalid", self.fault.as_ref().map(|_| "true")),
            ("aria-describedby", self.fault.as_ref().map(|_| "cell-hint")),
        ];
        for (attribute, value) in attributes {
            let _ = value.map_or_else(
                || input.remove_attribute(attribute),
                |value| input.set_attribute(attribute, value),
            );
        }
    }
}

/// How the cells of one row look: its first, and those in sight.
#[derive(Clone, Copy)]
pub(super) struct RowLooks(usize, Signal<Vec<(usize, Look)>>);

impl RowLooks {
    /// `peaks` has each scenario's largest weight. While another row is typed in, this one waits for a pause.
    pub fn new(row: usize, columns: Signal<Range<usize>>, peaks: Signal<Vec<f64>>) -> Self {
        let app = use_app();
        let is_another_typed_in = move || app.typed_place().is_some_and(|place| place.row != row);
        let looks = use_changes_unless(is_another_typed_in, move || {
            let (columns, peaks, table) = (columns.get(), peaks.read(), app.table.read());
            let sheet = &app.document.read().sheet;
            let unread = app.unread_text();
            let look = |column| {
                let mut look = Look::new(sheet, Place { row, column }, &peaks, table.as_ref().err());
                if let Some((_, text)) = unread.as_ref().filter(|(place, _)| *place == Place { row, column })
                {
                    look.text.clone_from(text);
                }
                (column, look)
            };
            std::iter::once(0).chain(columns).map(look).collect()
        });
        Self(row, looks)
    }

    fn part<T: Default>(self, column: usize, part: fn(&Look) -> T) -> T {
        self.1.read().iter().find(|(at, _)| *at == column).map(|(_, look)| part(look)).unwrap_or_default()
    }

    pub fn text(self, column: usize) -> String {
        self.part(column, |look| look.text.clone())
    }

    pub fn is_ticked(self, column: usize) -> bool {
        self.part(column, |look| look.shade.is_some())
    }

    pub fn is_new(self) -> bool {
        self.part(0, |look| look.is_new)
    }

    pub fn is_gap(self) -> bool {
        self.part(0, |look| look.is_gap)
    }
}

/// The field of one cell.
#[component]
pub(super) fn Cell(
    /// Its row. Row 0 has the scenarios' names.
    row: RowLooks,
    /// Column 0 has the keys.
    column: usize,
) -> impl IntoView {
    let RowLooks(row, looks) = row;
    let field = NodeRef::<Input>::new();
    Effect::new(move |shown: Option<Option<Look>>| {
        let look = looks.read().iter().find(|(at, _)| *at == column)?.1.clone();
        let field = field.get()?;
        if shown.flatten().as_ref() != Some(&look) {
            look.show(&field);
        }
        Some(look)
    });
    view! {
        <input
            node_ref=field
            data-cell=format!("{row},{column}")
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
        />
    }
}
