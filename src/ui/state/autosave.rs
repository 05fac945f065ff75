//! Saving each change in the browser.
//!
//! A tab saves to its own session storage, which its reload reads, and to local storage, which a new tab
//! reads. Before a tab overwrites another's work there, it moves that work to the shelf.

use std::cell::RefCell;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use robust_trees_model::saved::State;

use super::storage::{AUTOSAVE, Store};
use super::{App, shelf};
use crate::ui::parts::browser::next_task;

const PAUSE: Duration = Duration::from_millis(250);
const NOT_SAVED: &str = "This browser’s storage is full or turned off, so your work will not outlast this \
                         tab. To keep it, use Share and save a project file.";

/// It is no signal, since the panic hook must read it.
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

/// Restores the saved state, and from then on saves each change.
pub(super) fn connect(app: App) {
    restore(app);
    let restored = app.state();
    Effect::new(move |has_changed: Option<bool>| {
        let state = State { document: app.document.get(), choices: app.choices.get() };
        let has_changed = has_changed == Some(true) || state != restored;
        if has_changed {
            save_soon(app, state);
        }
        has_changed
    });
    window_event_listener_untyped("pagehide", move |_| save(app));
    window_event_listener_untyped("visibilitychange", move |_| save(app));
}

fn restore(app: App) {
    let Some(json) = Store::Session.read(AUTOSAVE).or_else(|| Store::Local.read(AUTOSAVE)) else { return };
    match State::from_json(json.as_bytes()) {
        Ok(state) => {
            app.document.set(state.document);
            app.choices.set(state.choices);
            SAVER.with_borrow_mut(|saver| saver.known = Some(json));
        }
        Err(error) => {
            app.tell(format!("Your saved work could not be opened, and has been kept as it is. {error}"));
        }
    }
}

fn save_soon(app: App, state: State) {
    let was_pending = SAVER.with_borrow_mut(|saver| {
        saver.latest = Some(state);
        std::mem::replace(&mut saver.pending, true)
    });
    if !was_pending {
        save_after_a_pause(app);
    }
}

fn save_after_a_pause(app: App) {
    set_timeout(move || spawn_local(save_in_steps(app)), PAUSE);
}

/// Each step takes tens of milliseconds on the largest table, so input may come between them.
async fn save_in_steps(app: App) {
    let Some(state) = due() else { return };
    let (json, fingerprint) = state.to_json_and_fingerprint();
    next_task().await;
    if due().is_some_and(|latest| latest == state) {
        save_for_this_tab(&json);
        next_task().await;
    }
    match due() {
        Some(latest) if latest == state => save_for_all_tabs(app, &state, json, fingerprint),
        Some(_) => save_after_a_pause(app),
        None => {}
    }
}

/// The page may be about to close.
fn save(app: App) {
    // The effect that would hear of the last key may not run any more.
    if app.unread_text().is_some() {
        app.pause_typing();
        save_soon(app, app.state());
    }
    if let Some(state) = due() {
        let (json, fingerprint) = state.to_json_and_fingerprint();
        save_for_this_tab(&json);
        save_for_all_tabs(app, &state, json, fingerprint);
    }
}

/// The latest state, unless it is saved.
fn due() -> Option<State> {
    SAVER.with_borrow(|saver| saver.latest.clone().filter(|_| saver.pending))
}

fn save_for_this_tab(json: &str) {
    if !Store::Session.write(AUTOSAVE, json) {
        Store::Session.remove(AUTOSAVE);
    }
}

fn save_for_all_tabs(app: App, state: &State, json: String, fingerprint: u64) {
    SAVER.with_borrow_mut(|saver| saver.pending = false);
    let may_overwrite = work_of_another_tab().is_none_or(|theirs| keep_theirs(app, &theirs, fingerprint));
    let is_saved = may_overwrite && Store::Local.write(AUTOSAVE, &json);
    if is_saved {
        app.forget(&shelf::key_start(fingerprint));
        SAVER.with_borrow_mut(|saver| saver.known = Some(json));
    }
    let is_at_risk = !is_saved && state.has_own_work();
    let was_warned = SAVER.with_borrow_mut(|saver| std::mem::replace(&mut saver.warned, is_at_risk));
    if is_at_risk && !was_warned {
        app.tell(NOT_SAVED);
    }
}

fn is_ours(stored: &String) -> bool {
    SAVER.with_borrow(|saver| saver.known.as_ref() == Some(stored))
}

fn work_of_another_tab() -> Option<String> {
    Store::Local.read(AUTOSAVE).filter(|stored| !is_ours(stored))
}

/// Says whether another tab's work is safe to overwrite, after shelving it if that is needed.
fn keep_theirs(app: App, json: &str, our_fingerprint: u64) -> bool {
    let Ok(theirs) = State::from_json(json.as_bytes()) else {
        return app.put_on_shelf(robust_trees_model::layout::id(json), json);
    };
    let (_, fingerprint) = theirs.to_json_and_fingerprint();
    if fingerprint == our_fingerprint || !theirs.has_own_work() {
        return true;
    }
    let title = theirs.document.title();
    app.tell(format!("Another tab was working on “{title}”. That is kept in the menu of tables."));
    app.put_on_shelf(fingerprint, json)
}

/// Removes the shared autosave if it is this tab's own, and says whether it did.
pub(super) fn give_up_room() -> bool {
    Store::Local.read(AUTOSAVE).is_some_and(|stored| is_ours(&stored)) && Store::Local.remove(AUTOSAVE)
}

/// For the panic hook: saves the latest state for this tab's reload, and returns it in case that fails.
pub(crate) fn rescue() -> String {
    let json = SAVER.with(|saver| saver.try_borrow().ok()?.latest.as_ref().map(State::to_json));
    json.inspect(|json| _ = Store::Session.write(AUTOSAVE, json)).unwrap_or_default()
}
