//! Keeping work in the browser.
//!
//! A tab saves to its own session storage, which its reload reads, and to local storage, which a new tab
//! reads. Before a tab overwrites another's work there, it moves that work to the shelf of earlier
//! tables, where each entry is a project file under a key of its own.

use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use web_sys::Storage;

use super::App;
use crate::model::saved::State;
use crate::model::words::counted;

// The same names as in src/ui/boot.js.
const AUTOSAVE: &str = "robust-trees.autosave";
const SHELF: &str = "robust-trees.table.";
const PAUSE: Duration = Duration::from_millis(250);
const NOT_SAVED: &str = "This browser’s storage is full or turned off, so your work will not outlast this \
                         tab. To keep it, use Share and save a project file.";

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Shelved {
    key: String,
    pub title: String,
    json: Arc<str>,
}

#[derive(Default)]
struct Saver {
    /// The state, once it has changed.
    latest: Option<State>,
    /// Whether a save is due.
    pending: bool,
    /// What this tab last read from or wrote to local storage.
    known: Option<String>,
    warned: bool,
}

thread_local! {
    static SAVER: RefCell<Saver> = RefCell::default();
}

fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    window().session_storage().ok()?
}

fn read(storage: Option<Storage>, key: &str) -> Option<String> {
    storage?.get_item(key).ok()?
}

fn write(storage: Option<Storage>, key: &str, text: &str) -> bool {
    storage.is_some_and(|storage| storage.set_item(key, text).is_ok())
}

impl Shelved {
    fn new(key: String, json: &str) -> Self {
        let title = State::from_json(json.as_bytes()).map_or_else(
            |_| "Work that this version cannot open".to_owned(),
            |state| {
                if state.document.is_own() {
                    format!(
                        "{}, {}",
                        state.document.title(),
                        counted(state.document.sheet.key_count(), "key")
                    )
                } else {
                    format!("A list of {}", counted(state.choices.names.lines().count(), "name"))
                }
            },
        );
        let millis = key.rsplit('.').next().and_then(|time| time.parse::<f64>().ok()).unwrap_or(0.0);
        let date = js_sys::Date::new(&millis.into());
        let day: String = String::from(date.to_date_string()).chars().skip(4).take(6).collect();
        let title = format!("{day}, {:02}:{:02}, {title}", date.get_hours(), date.get_minutes());
        Self { key, title, json: json.into() }
    }

    /// Opens it in the present view.
    pub fn open(&self, app: App) {
        match State::from_json(self.json.as_bytes()) {
            Ok(mut state) => {
                state.choices.view = app.choices.read_untracked().view;
                app.open(state);
            }
            Err(error) => app.tell(error.to_string()),
        }
    }

    pub fn forget(&self, app: App) {
        forget(app, &self.key);
    }
}

/// Removes the entries whose keys start so.
fn forget(app: App, start: &str) {
    for entry in app.shelf.get_untracked().into_iter().filter(|entry| entry.key.starts_with(start)) {
        app.shelf.write().retain(|other| other.key != entry.key);
        local().map(|storage| storage.remove_item(&entry.key));
    }
}

/// How the key of this work's entry starts. The time at which it was shelved follows.
fn shelf_key(state: &State) -> String {
    format!("{SHELF}{:016x}.", state.fingerprint())
}

/// Says whether the entry is in storage. If not, it is still on this tab's shelf.
fn put_on_shelf(app: App, start: &str, json: &str) -> bool {
    forget(app, start);
    let key = format!("{start}{}", js_sys::Date::now());
    let stored = write(local(), &key, json);
    app.shelf.write().insert(0, Shelved::new(key, json));
    stored
}

pub(super) fn shelve(app: App, state: &State) {
    let title = state.document.title();
    let json = state.to_json();
    // If the autosave holds this very work, its room is needed for the shelf's copy.
    let stored = put_on_shelf(app, &shelf_key(state), &json) || {
        let is_ours =
            SAVER.with_borrow(|saver| saver.known.is_some() && saver.known == read(local(), AUTOSAVE));
        is_ours
            && local().is_some_and(|storage| storage.remove_item(AUTOSAVE).is_ok())
            && put_on_shelf(app, &shelf_key(state), &json)
    };
    let what =
        if state.document.is_own() { format!("table “{title}”") } else { "list of names".to_owned() };
    let kept = format!("Your earlier {what} is kept in the menu of tables");
    if stored {
        app.mention(format!("{kept}."));
    } else {
        app.tell(format!(
            "{kept}, but only until this tab closes: the browser’s storage is full or turned off."
        ));
    }
}

fn load_shelf(app: App) {
    let Some(storage) = local() else { return };
    let keys = (0..storage.length().unwrap_or(0))
        .filter_map(|at| storage.key(at).ok()?)
        .filter(|key| key.starts_with(SHELF));
    let is_new = |key: &String| app.shelf.read_untracked().iter().all(|entry| entry.key != *key);
    let new: Vec<Shelved> = keys
        .filter(is_new)
        .filter_map(|key| Some(Shelved::new(key.clone(), &read(local(), &key)?)))
        .collect();
    app.shelf.write().extend(new);
}

/// Restores the saved state, and from then on saves each change.
pub(super) fn connect(app: App) {
    load_shelf(app);
    let shared = read(local(), AUTOSAVE);
    let own = read(session(), AUTOSAVE).or_else(|| shared.clone());
    match own.as_ref().map(|json| State::from_json(json.as_bytes())) {
        Some(Ok(state)) => {
            app.document.set(state.document);
            app.choices.set(state.choices);
            SAVER.with_borrow_mut(|saver| saver.known = own);
        }
        Some(Err(error)) => {
            app.tell(format!("Your saved work could not be opened, and has been kept as it is. {error}"));
        }
        None => {}
    }
    let restored = app.state();
    Effect::new(move |changed: Option<bool>| {
        let state = State { document: app.document.get(), choices: app.choices.get() };
        let changed = changed == Some(true) || state != restored;
        let note = |saver: &mut Saver| {
            saver.latest = Some(state);
            std::mem::replace(&mut saver.pending, true)
        };
        if changed && !SAVER.with_borrow_mut(note) {
            set_timeout(move || save(app), PAUSE);
        }
        changed
    });
    window_event_listener_untyped("pagehide", move |_| save(app));
    window_event_listener_untyped("visibilitychange", move |_| save(app));
    window_event_listener(leptos::ev::storage, move |event| {
        if event.key().is_some_and(|key| key.starts_with(SHELF)) {
            load_shelf(app);
        }
    });
}

fn save(app: App) {
    let due = |saver: &mut Saver| {
        let state = std::mem::take(&mut saver.pending).then(|| saver.latest.clone())??;
        Some((state, saver.known.take()))
    };
    let Some((state, known)) = SAVER.with_borrow_mut(due) else { return };
    let (json, key) = (state.to_json(), shelf_key(&state));
    if !write(session(), AUTOSAVE, &json) {
        session().map(|storage| storage.remove_item(AUTOSAVE));
    }
    let theirs = read(local(), AUTOSAVE).filter(|stored| Some(stored) != known.as_ref());
    let may_overwrite = theirs.is_none_or(|theirs| match State::from_json(theirs.as_bytes()) {
        Ok(other) if shelf_key(&other) == key || !other.document.is_own() && !other.has_own_names() => true,
        Ok(other) => {
            app.tell(format!(
                "Another tab was working on “{}”. That is kept in the menu of tables.",
                other.document.title()
            ));
            put_on_shelf(app, &shelf_key(&other), &theirs)
        }
        Err(_) => put_on_shelf(app, &format!("{SHELF}{:016x}.", crate::layout::id(&theirs)), &theirs),
    });
    let saved = may_overwrite && write(local(), AUTOSAVE, &json);
    if saved {
        forget(app, &key);
    }
    let at_risk = !saved && (state.document.is_own() || state.has_own_names());
    let warned = SAVER.with_borrow_mut(|saver| {
        saver.known = if saved { Some(json) } else { known };
        std::mem::replace(&mut saver.warned, at_risk)
    });
    if at_risk && !warned {
        app.tell(NOT_SAVED);
    }
}

/// For the panic hook: saves the latest state for this tab's reload, and returns it in case that fails.
pub(super) fn rescue() -> String {
    let json = SAVER.with(|saver| saver.try_borrow().ok()?.latest.as_ref().map(State::to_json));
    json.inspect(|json| _ = write(session(), AUTOSAVE, json)).unwrap_or_default()
}
