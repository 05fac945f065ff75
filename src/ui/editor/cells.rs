//! Keeping a row's fields in step with the sheet.
//!
//! One effect serves a whole row and writes only what changed. With a reactive value for each attribute
//! of each field, every keystroke would wake some thousands of effects.

use leptos::html::Tr;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use crate::model::words::name;
use crate::project::sheet::{Fault, Place, Sheet};
use crate::ui::state::use_app;

/// Weights are shaded in this many steps, so that most edits leave the other cells as they are.
const SHADES: f64 = 25.0;

#[derive(Debug, Clone, PartialEq)]
struct Look {
    text: String,
    label: String,
    /// From 0 to [`SHADES`], or nothing if the scenario is ticked out.
    shade: Option<u8>,
    fault: Option<String>,
    doubt: Option<String>,
}

impl Look {
    fn new(sheet: &Sheet, place: Place, peaks: &[f64], table_fault: Option<&Fault>) -> Self {
        let label = match place {
            Place { row: 0, column } => format!("Name of scenario {column}"),
            Place { row, column: 0 } => format!("Name of key {row}"),
            _ => [Place { column: 0, ..place }, Place { row: 0, ..place }]
                .map(|heading| name(sheet.text(heading)))
                .join(" in "),
        };
        let share =
            sheet.weight(place).map_or(0.0, |weight| weight / peaks[place.column - 1].max(f64::MIN_POSITIVE));
        let fault =
            sheet.fault_at(place).or_else(|| table_fault.filter(|fault| fault.place == Some(place)).cloned());
        Self {
            text: sheet.text(place).to_owned(),
            label,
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

/// A field that [`use_filled_row`] fills.
#[component]
pub(super) fn Cell(
    /// Row 0 has the scenarios' names.
    row: usize,
    /// Column 0 has the keys.
    column: usize,
) -> impl IntoView {
    view! {
        <input
            data-cell=format!("{row},{column}")
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
        />
    }
}

/// A reference for a `tr`, whose fields then show a row of the sheet. `peaks` has each scenario's largest weight.
pub(super) fn use_filled_row(row: usize, peaks: Memo<Vec<f64>>) -> NodeRef<Tr> {
    let app = use_app();
    let element = NodeRef::<Tr>::new();
    Effect::new(move |shown: Option<Vec<Look>>| {
        let (peaks, table, sheet) = (peaks.read(), app.table.read(), &app.document.read().sheet);
        let Some(Ok(fields)) = element.get().map(|element| element.query_selector_all("[data-cell]")) else {
            return Vec::new();
        };
        let columns = usize::from(row == 0)..=sheet.scenarios().len();
        let looks: Vec<Look> = columns
            .map(|column| Look::new(sheet, Place { row, column }, &peaks, table.as_ref().err()))
            .collect();
        let shown = shown.unwrap_or_default();
        for (at, look) in looks.iter().enumerate().filter(|(at, look)| shown.get(*at) != Some(look)) {
            if let Some(field) = fields.get(at as u32) {
                look.show(field.unchecked_ref());
            }
        }
        looks
    });
    element
}
