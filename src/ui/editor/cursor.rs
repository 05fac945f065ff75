//! The cell that has the keyboard's focus, and the keys that move it.

use leptos::html::Div;
use leptos::prelude::*;
use leptos::task::{spawn_local, tick};
use robust_trees_core::project::sheet::Place;
use robust_trees_core::table::MAX_KEYS;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, HtmlInputElement, KeyboardEvent};

use crate::ui::parts::browser::{is_composing, target_in};
use crate::ui::state::{App, use_app};

/// The heights in pixels of a key's row and a gap's, the same as `--row` in the style sheet.
const ROW: usize = 26;
const GAP_ROW: usize = 20;
/// The rows that Page Up and Page Down pass.
const PAGE: usize = 20;

#[derive(Clone, Copy)]
pub(super) struct Cursor {
    /// The cell that last had the focus. It may since have been removed.
    pub place: RwSignal<Option<Place>>,
    /// The last cell.
    pub corner: Memo<Place>,
    /// The row that Enter has opened under the last one. It joins the table only when something is typed in it, since
    /// a key of weight 0 would change the code of someone who ends each number with Enter.
    new_row: RwSignal<Option<usize>>,
    app: App,
    pub shows_gaps: Memo<bool>,
    /// A scenario's column in pixels, wide enough for the longest weight.
    pub column_width: Memo<usize>,
    /// The element that scrolls the cells.
    pub frame: NodeRef<Div>,
}

/// The cell in which an event happened, and its field.
pub(super) fn cell_of(event: &Event) -> Option<(Place, HtmlInputElement)> {
    let input = target_in(event, "[data-cell]")?;
    let place = input.get_attribute("data-cell")?;
    let (row, column) = place.split_once(',')?;
    Some((Place { row: row.parse().ok()?, column: column.parse().ok()? }, input.unchecked_into()))
}

impl Cursor {
    pub fn new() -> Self {
        let app = use_app();
        let corner = Memo::new(move |_| {
            let sheet = &app.document.read().sheet;
            Place { row: sheet.row_count(), column: sheet.scenarios().len() }
        });
        let column_width = Memo::new(move |_| {
            let sheet = &app.document.read().sheet;
            // A few columns have room for their whole names.
            let names = sheet
                .scenarios()
                .iter()
                .filter(|_| sheet.scenarios().len() <= 3)
                .map(|name| name.chars().count());
            14 + names.fold(sheet.longest_weight(), usize::max).clamp(7, 16) * 17 / 2
        });
        let shows_gaps = Memo::new(move |_| app.document.read().sheet.shows_gaps());
        // No cell of another table has been chosen yet.
        let place = RwSignal::new(None);
        let new_row = RwSignal::new(None);
        let forget = move || {
            place.set(None);
            new_row.set(None);
        };
        Effect::watch(move || app.edition.get(), move |_, _, _| forget(), false);
        Self { place, corner, new_row, app, shows_gaps, column_width, frame: NodeRef::new() }
    }

    /// The last row on the screen, which may not be in the table yet.
    pub fn last_row(self) -> usize {
        let last = self.corner.get().row;
        self.new_row.get().filter(|&row| row == last + 1).unwrap_or(last)
    }

    /// The height in pixels of the first `rows` rows.
    pub fn height_of(self, rows: usize) -> usize {
        if self.shows_gaps.get() { rows.div_ceil(2) * GAP_ROW + rows / 2 * ROW } else { rows * ROW }
    }

    /// Focuses a cell, if it is in the document.
    fn go(self, Place { row, column }: Place) -> Option<()> {
        let selector = format!("[data-cell='{row},{column}']");
        let input = self.frame.try_get_untracked()??.query_selector(&selector).ok()??;
        input.unchecked_into::<HtmlElement>().focus().ok()
    }

    /// Focuses a cell that may not be in the document until the grid has been drawn, or has scrolled.
    pub fn go_soon(self, place: Place) {
        request_animation_frame(move || {
            if self.go(place).is_some() {
                return;
            }
            if let Some(frame) = self.frame.try_get_untracked().flatten() {
                let left = place.column.saturating_sub(2) * self.column_width.get_untracked();
                frame.scroll_to_with_x_and_y(left as f64, untrack(|| self.height_of(place.row)) as f64);
            }
            request_animation_frame(move || request_animation_frame(move || _ = self.go(place)));
        });
    }

    /// Goes down to `row`, which is under the last one. It takes the focus before the next key can arrive.
    fn open_a_row(self, row: usize, column: usize) {
        // What was just typed may add the row above.
        self.app.end_typing();
        let row = row.min(self.corner.get_untracked().row + 1);
        if self.app.document.read_untracked().sheet.key_count() < MAX_KEYS {
            self.new_row.set(Some(row));
            spawn_local(async move {
                tick().await;
                if self.go(Place { row, column }).is_none() {
                    self.go_soon(Place { row, column });
                }
            });
        }
    }

    pub fn press(self, event: &KeyboardEvent) {
        let Some((Place { row, column }, input)) = cell_of(event).filter(|_| !is_composing(event)) else {
            return;
        };
        let [start, end] = [input.selection_start(), input.selection_end()]
            .map(|at| at.ok().flatten().unwrap_or(0) as usize);
        // A gap has no name, so the column of names passes it by.
        let has_no_names_between = column == 0 && self.shows_gaps.get_untracked();
        let stride = 1 + usize::from(has_no_names_between);
        let (row, column) = match (event.key().as_str(), event.shift_key()) {
            ("ArrowUp", _) | ("Enter", true) => (row.saturating_sub(stride), column),
            ("ArrowDown" | "Enter", _) => (row + stride, column),
            ("PageUp", _) => (row.saturating_sub(PAGE).max(1), column),
            ("PageDown", _) => (row + PAGE, column),
            ("ArrowLeft", false) if start == 0 => (row, column.saturating_sub(1)),
            ("ArrowRight", false) if end == input.value().encode_utf16().count() => (row, column + 1),
            ("Escape", _) => return leave_the_grid(),
            _ => return,
        };
        event.prevent_default();
        if event.key() == "Enter" && row > self.corner.get_untracked().row {
            return self.open_a_row(row, column);
        }
        let corner = self.corner.get_untracked();
        let place = Place { row: row.min(untrack(|| self.last_row())), column: column.min(corner.column) };
        let has_no_field =
            place.column == 0 && (place.row == 0 || self.shows_gaps.get_untracked() && place.row % 2 == 1);
        if !has_no_field && self.go(place).is_none() {
            self.go_soon(place);
        }
    }
}

fn leave_the_grid() {
    if let Ok(Some(next)) = document().query_selector(".editor .sizes button") {
        let _ = next.unchecked_into::<HtmlElement>().focus();
    }
}
