//! The Help dialog: the keys and the three terms.

use leptos::prelude::*;
use robust_trees_core::Metric;
use robust_trees_model::wording::nouns::Nouns;
use robust_trees_model::wording::terms::Terms;

const KEYS: [(&str, &str); 15] = [
    ("1 to 6", "Go to a view"),
    ("P", "Switch the projector mode on or off"),
    ("?", "Show this help"),
    ("← →", "Move along a front, through a tree’s keys, or through a lesson"),
    ("Page Up, Page Down", "Step through a lesson, the story or a front, as a clicker does"),
    ("Home, End", "Go to the first or the last of these"),
    ("Space", "Play or pause a lesson"),
    ("Enter", "On a key: rotate it in your own tree, or else change its group"),
    ("← →, Home, End", "On a bar’s handle: move its ceiling, take it as low as it goes, or lift it"),
    ("Enter", "On a bar’s handle: type its ceiling"),
    ("+ −", "Zoom a tree; so does the wheel with Ctrl"),
    ("Arrows, Tab, Enter", "Move between the table’s cells"),
    ("Esc", "Leave the table, a dialog or the projector mode"),
    ("Ctrl+Z, Ctrl+Y", "Undo and redo in the table"),
    ("Ctrl+V", "Paste cells into the table, or a whole table anywhere"),
];

#[component]
pub(super) fn Help() -> impl IntoView {
    let term = |metric| view! { <li>{Terms::new(Nouns::PLAIN).meaning(metric)}</li> };
    let key = |(key, action): (&'static str, &'static str)| {
        view! {
            <dt>
                <kbd>{key}</kbd>
            </dt>
            <dd>{action}</dd>
        }
    };
    view! {
        <div class="stack">
            <p>
                "A scenario is one list of weights, such as a language’s letter frequencies. One tree must serve \
                all scenarios. We judge it by the scenario that does worst in it."
            </p>
            <ul>{Metric::ALL.into_iter().map(term).collect_view()}</ul>
            <h3>"Keys"</h3>
            <dl class="keys">{KEYS.into_iter().map(key).collect_view()}</dl>
        </div>
    }
}
