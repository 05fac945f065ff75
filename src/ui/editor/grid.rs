//! The cells. Only the rows in view are in the document, so thousands of keys scroll and edit smoothly.

use leptos::html::{Div, Tr};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Event, FocusEvent, HtmlElement, HtmlInputElement, KeyboardEvent};

use super::cells::{field, keep_up};
use crate::job::files::Paste;
use crate::model::words::name;
use crate::project::sheet::Place;
use crate::table::visible;
use crate::ui::builders::browser::{target_in, use_size};
use crate::ui::builders::controls::{el, keyed, switch};
use crate::ui::builders::job::{Status, use_job};
use crate::ui::shell::App;

/// The same as `--row` in the style sheet.
const ROW: usize = 26;
/// Rows that are kept beyond each edge, so that the next one can take the focus.
const SPARE: usize = 3;
/// A table of up to this many keys is all in the document, where a screen reader can go through it.
const KEPT_WHOLE: usize = 40;

#[derive(Clone, Copy)]
struct Grid {
    app: App,
    frame: NodeRef<Div>,
    /// The numbers of keys and of scenarios.
    size: Memo<(usize, usize)>,
    peaks: Memo<Vec<f64>>,
}

fn cell_of(event: &Event) -> Option<(Place, HtmlInputElement)> {
    let input = target_in(event, "[data-cell]")?;
    let place = input.get_attribute("data-cell")?;
    let (row, column) = place.split_once(',')?;
    Some((Place { row: row.parse().ok()?, column: column.parse().ok()? }, input.unchecked_into()))
}

/// `active` follows the cell that last had the focus. Setting `focus` moves the focus to a cell.
pub(super) fn view(app: App, active: RwSignal<Option<Place>>, focus: RwSignal<Option<Place>>) -> AnyView {
    let size = Memo::new(move |_| {
        app.document.with(|document| (document.sheet.key_count(), document.sheet.scenarios().len()))
    });
    let grid = Grid {
        app,
        frame: NodeRef::new(),
        size,
        peaks: Memo::new(move |_| app.document.read().sheet.peaks()),
    };
    let (scrolled, frame_size) = (RwSignal::new(0), use_size(grid.frame));
    let rows = Memo::new(move |_| {
        let in_view = frame_size.get().map_or(20, |size| size[1] as usize / ROW) + 2 * SPARE;
        let shown = if size.get().0 <= KEPT_WHOLE { KEPT_WHOLE } else { in_view };
        let first = (scrolled.get() / ROW).saturating_sub(SPARE).min(size.get().0.saturating_sub(shown));
        first + 1..size.get().0.min(first + shown) + 1
    });
    Effect::new(move || {
        if let Some(place) = focus.get() {
            grid.scroll_to(place);
        }
    });
    let input = move |event: Event| {
        if let Some((place, input)) = cell_of(&event) {
            app.type_in(place, input.value());
        }
    };
    let enter = move |event: FocusEvent| {
        if let Some((place, input)) = cell_of(&event) {
            input.select();
            active.set(Some(place));
            app.end_typing();
        }
    };
    let spacer = move |rows: Signal<usize>| {
        let height = move || format!("{}px", rows.get() * ROW);
        view! { <tr aria-hidden="true" style:height=height></tr> }
    };
    let body = move |scenarios: usize| keyed(move || rows.get(), move |row| grid.row(row, scenarios));
    let key_width =
        Memo::new(move |_| format!("--key:{}", app.document.read().sheet.longest_key().clamp(3, 11)));
    let source = Memo::new(move |_| app.document.with(|document| (document.preset, document.name.clone())));
    Effect::new(move || {
        source.with(|_| ());
        if let Some(frame) = grid.frame.get_untracked() {
            frame.scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    view! {
        <div
            class="grid"
            style=key_width
            node_ref=grid.frame
            on:input=input
            on:focusin=enter
            on:paste=pasting(app)
            on:keydown=move |event| grid.key(&event)
            on:scroll=move |event| {
                scrolled.set(event_target::<HtmlElement>(&event).scroll_top().max(0) as usize);
            }
        >
            <table aria-label="Weights" aria-rowcount=move || size.get().0 + 1>
                <thead>{switch(move || size.get().1, move |scenarios| grid.header(scenarios))}</thead>
                <tbody>
                    {spacer(Signal::derive(move || rows.get().start - 1))}
                    {switch(move || size.get().1, body)}
                    {spacer(Signal::derive(move || (size.get().0 + 1).saturating_sub(rows.get().end)))}
                </tbody>
            </table>
        </div>
    }
    .into_any()
}

/// Handles a paste of several cells: a block goes in at the cursor, and a whole table to the preview.
fn pasting(app: App) -> impl Fn(ClipboardEvent) {
    let pasted = RwSignal::new(None::<(Place, String)>);
    let run = use_job(move || pasted.get().map(|(_, text)| Paste(text)));
    Effect::new(move || {
        let (answer, status) = (run.fresh(), run.control.status.get());
        let Some((place, text)) = pasted.get_untracked() else { return };
        match (answer.as_ref().map(|answer| answer.response.clone()), status) {
            (Some(Some(block)), _) => app.try_edit(|sheet| sheet.paste(place, block)),
            (Some(None), _) => super::import::offer_text(app, &text),
            (None, Status::Failed(message)) => app.tell(message),
            (None, _) => return,
        }
        pasted.set(None);
    });
    move |event| {
        let text = super::pasted_text(&event).filter(|text| text.trim_end().contains(['\t', '\n', '\r']));
        if let Some(((place, _), text)) = cell_of(&event).zip(text) {
            event.prevent_default();
            pasted.set(Some((place, text)));
        }
    }
}

impl Grid {
    fn text(self, place: Place) -> String {
        self.app.document.read().sheet.text(place).to_owned()
    }

    fn header(self, scenarios: usize) -> AnyView {
        let element = NodeRef::<Tr>::new();
        keep_up(self.app, element, 0, self.peaks);
        let headings: Vec<AnyView> = (1..=scenarios).map(|column| self.heading(column)).collect();
        view! {
            <tr node_ref=element aria-rowindex="1">
                <th scope="col">"Key"</th>
                {headings}
            </tr>
        }
        .into_any()
    }

    fn heading(self, column: usize) -> AnyView {
        let (app, place) = (self.app, Place { row: 0, column });
        let toggle = move |_| {
            app.try_edit(|sheet| {
                sheet.toggle(column);
                Ok(())
            });
        };
        view! {
            <th
                scope="col"
                on:mouseenter=move |_| app.shading.set(Some(untrack(|| self.text(place))))
                on:mouseleave=move |_| app.shading.set(None)
            >
                <label>
                    <input
                        type="checkbox"
                        aria-label=move || format!("Use {}", name(&self.text(place)))
                        prop:checked=move || app.document.read().sheet.is_on(column)
                        on:change=toggle
                    />
                </label>
                {field(place)}
            </th>
        }
        .into_any()
    }

    fn row(self, row: usize, scenarios: usize) -> AnyView {
        let (app, key) = (self.app, Memo::new(move |_| self.text(Place { row, column: 0 })));
        let stand_in = move || key.with(|key| Some(visible(key)).filter(|label| label != key));
        let cells: Vec<AnyView> =
            (1..=scenarios).map(|column| el!["td", field(Place { row, column })]).collect();
        let element = NodeRef::<Tr>::new();
        keep_up(app, element, row, self.peaks);
        view! {
            <tr
                node_ref=element
                aria-rowindex=row + 1
                class:pointed=move || app.pointed.with(|pointed| pointed.as_ref() == Some(&*key.read()))
                on:mouseenter=move |_| app.pointed.set(Some(key.get_untracked()))
                on:mouseleave=move |_| app.pointed.set(None)
            >
                <th scope="row" data-label=stand_in>
                    {field(Place { row, column: 0 })}
                </th>
                {cells}
            </tr>
        }
        .into_any()
    }

    fn focus(self, place: Place) -> Option<()> {
        let input = self
            .frame
            .try_get_untracked()??
            .query_selector(&format!("[data-cell='{},{}']", place.row, place.column))
            .ok()??;
        input.unchecked_into::<HtmlElement>().focus().ok()
    }

    /// Focuses a cell that may not be in the document until the grid has scrolled.
    fn scroll_to(self, place: Place) {
        request_animation_frame(move || {
            if self.focus(place).is_none() {
                if let Some(Some(frame)) = self.frame.try_get_untracked() {
                    frame.set_scroll_top((place.row * ROW) as i32);
                }
                request_animation_frame(move || request_animation_frame(move || _ = self.focus(place)));
            }
        });
    }

    fn key(self, event: &KeyboardEvent) {
        let Some((Place { row, column }, input)) = cell_of(event).filter(|_| !event.is_composing()) else {
            return;
        };
        let (keys, scenarios) = self.size.get_untracked();
        let [start, end] = [input.selection_start(), input.selection_end()]
            .map(|at| at.ok().flatten().unwrap_or(0) as usize);
        let (row, column) = match (event.key().as_str(), event.shift_key()) {
            ("ArrowUp", _) | ("Enter", true) => (row.saturating_sub(1), column),
            ("ArrowDown" | "Enter", _) => (row + 1, column),
            ("PageUp", _) => (row.saturating_sub(20).max(1), column),
            ("PageDown", _) => (row + 20, column),
            ("ArrowLeft", false) if start == 0 => (row, column.saturating_sub(1)),
            ("ArrowRight", false) if end == input.value().encode_utf16().count() => (row, column + 1),
            ("Escape", _) => {
                if let Ok(Some(next)) = document().query_selector(".editor .sizes button") {
                    let _ = next.unchecked_into::<HtmlElement>().focus();
                }
                return;
            }
            _ => return,
        };
        event.prevent_default();
        let place = Place { row: row.min(keys), column: column.min(scenarios) };
        if place != (Place { row: 0, column: 0 }) && self.focus(place).is_none() {
            self.scroll_to(place);
        }
    }
}
