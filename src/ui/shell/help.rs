//! The Help dialog: the keys and the three terms.

use leptos::prelude::*;

use crate::model::words::meaning;
use crate::ui::builders::controls::{el, say};
use crate::{Metric, Scaling, TreeKind};

const KEYS: [(&str, &str); 12] = [
    ("1 to 5", "Go to a view"),
    ("P", "Switch the projector mode on or off"),
    ("?", "Show this help"),
    ("← →", "Move along a front, through a tree’s keys, or through a lesson"),
    ("Home, End", "Go to the first or the last of these"),
    ("Space", "Play or pause a lesson"),
    ("Enter", "On a key: rotate it in your own tree, or else change its group"),
    ("+ −", "Zoom a tree; so does the wheel with Ctrl"),
    ("Arrows, Tab, Enter", "Move between the table’s cells"),
    ("Esc", "Leave the table, a dialog or the projector mode"),
    ("Ctrl+Z, Ctrl+Y", "Undo and redo in the table"),
    ("Ctrl+V", "Paste cells into the table, or a whole table anywhere"),
];

pub(super) fn view() -> AnyView {
    let keys: Vec<AnyView> =
        KEYS.into_iter().flat_map(|(key, action)| [el!["dt", say("kbd", key)], say("dd", action)]).collect();
    let terms = Metric::ALL.map(|metric| say("li", meaning(metric, TreeKind::Bst, Scaling::SumToOne)));
    el![
        ".stack",
        say(
            "p",
            "A scenario is one list of weights, such as a language’s letter frequencies. One tree must \
             serve them all, and is judged by the scenario that it serves worst.",
        ),
        el("ul", terms),
        say("h3", "Keys"),
        el("dl.keys", keys),
    ]
}
