//! The shelf of earlier tables. Each entry is a project file in local storage, under a key of its own.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::table::unused_name;
use robust_trees_model::saved::State;
use robust_trees_model::wording::words::counted;

use super::storage::{SHELF, Store};
use super::{App, autosave};
use crate::ui::parts::browser::day_and_time;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Shelved {
    /// Its name in storage: a fingerprint, and then the time at which it was shelved.
    pub key: String,
    pub title: String,
    pub(super) json: Arc<str>,
}

impl Shelved {
    /// Its title is none of those `taken`.
    fn new(key: String, json: &str, taken: &[Self]) -> Self {
        let contents = match State::from_json(json.as_bytes()) {
            Ok(State { document, .. }) if document.is_own() => {
                format!("{}, {}", document.title(), counted(document.sheet.key_count(), "key"))
            }
            Ok(State { choices, .. }) => {
                format!("A list of {}", counted(choices.names.lines().count(), "name"))
            }
            Err(_) => "Work that this version cannot open".to_owned(),
        };
        let millis = key.rsplit('.').next().and_then(|time| time.parse::<f64>().ok()).unwrap_or(0.0);
        let title = format!("{}, {contents}", day_and_time(millis));
        let title = unused_name(&title, &taken.iter().map(|entry| entry.title.clone()).collect::<Vec<_>>());
        Self { key, title, json: json.into() }
    }
}

/// How the key of an entry with this fingerprint starts.
pub(super) fn key_start(fingerprint: u64) -> String {
    format!("{SHELF}{fingerprint:016x}.")
}

/// Reads the shelf, and from then on takes in what other tabs add to it.
pub(super) fn connect(app: App) {
    load(app);
    window_event_listener(leptos::ev::storage, move |event| {
        if event.key().is_some_and(|key| key.starts_with(SHELF)) {
            load(app);
        }
    });
}

fn load(app: App) {
    let mut keys = Store::Local.keys();
    keys.retain(|key| {
        key.starts_with(SHELF) && app.shelf.read_untracked().iter().all(|entry| entry.key != *key)
    });
    // The oldest comes first, so that entries of one title are numbered as they were when they were made.
    keys.sort_by(|a, b| a.rsplit('.').next().cmp(&b.rsplit('.').next()));
    for key in keys {
        if let Some(json) = Store::Local.read(&key) {
            app.add_to_menu(key, &json);
        }
    }
}

impl App {
    /// Opens an entry in the present view.
    pub fn open_shelved(self, entry: &Shelved) {
        match State::from_json(entry.json.as_bytes()) {
            Ok(mut state) => {
                state.choices.view = self.choices.read_untracked().view;
                self.open(state);
            }
            Err(error) => self.tell(error.to_string()),
        }
    }

    /// Removes the entries whose keys start so.
    pub fn forget(self, start: &str) {
        for entry in self.shelf.get_untracked().into_iter().filter(|entry| entry.key.starts_with(start)) {
            self.shelf.write().retain(|other| other.key != entry.key);
            Store::Local.remove(&entry.key);
        }
    }

    /// Says whether the entry is in storage. If not, it is still on this tab's shelf.
    pub(super) fn put_on_shelf(self, fingerprint: u64, json: &str) -> bool {
        let start = key_start(fingerprint);
        self.forget(&start);
        let key = format!("{start}{}", js_sys::Date::now());
        let is_stored = Store::Local.write(&key, json);
        self.add_to_menu(key, json);
        is_stored
    }

    fn add_to_menu(self, key: String, json: &str) {
        let entry = Shelved::new(key, json, &self.shelf.read_untracked());
        self.shelf.write().insert(0, entry);
    }

    /// Keeps work that is about to be replaced, and tells the user where.
    pub(super) fn shelve(self, state: &State) {
        let (json, fingerprint) = state.to_json_and_fingerprint();
        let put = || self.put_on_shelf(fingerprint, &json);
        // If the autosave holds this very work, its room is needed for the shelf's copy.
        let is_stored = put() || autosave::give_up_room() && put();
        let what = if state.document.is_own() {
            format!("table “{}”", state.document.title())
        } else {
            "list of names".to_owned()
        };
        let kept = format!("Your earlier {what} is kept in the menu of tables");
        if is_stored {
            self.mention(format!("{kept}."));
        } else {
            self.tell(format!(
                "{kept}, but only until this tab closes: the browser’s storage is full or turned off."
            ));
        }
    }

    /// Keeps the user's own list of names before something else takes its place.
    pub fn shelve_names(self) {
        let state = self.state();
        if state.has_own_names() {
            self.shelve(&state);
        }
    }
}
