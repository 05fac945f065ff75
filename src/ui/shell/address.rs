//! The address bar: routes, shared links, Back and Forward.
//!
//! A link stays in the address for as long as the page shows exactly its state. The first change adds a
//! plain entry to the history, so Back returns to the link and Forward to the changed state. But Back and
//! Forward never replace what the user has entered since: then they change only the view.

use leptos::prelude::*;
use robust_trees_model::saved::State;
use robust_trees_model::saved::choices::Route;
use wasm_bindgen::JsValue;

use crate::ui::parts::browser::is_embedded;
use crate::ui::state::App;

/// The state of the link in the address, and the state that it replaced.
type Linked = StoredValue<Option<(State, State)>>;

fn hash() -> String {
    window().location().hash().unwrap_or_default()
}

fn route() -> Option<Route> {
    let hash = hash();
    Route::ALL
        .into_iter()
        .find(|route| hash.split('?').next().is_some_and(|path| path.trim_end_matches('/') == route.hash()))
}

/// Each entry that the page has been on is marked, which tells Back and Forward from a typed address.
fn record(hash: &str, is_new: bool) {
    // A frame's entries would join the history of the page around it.
    let record = if is_new && !is_embedded() {
        web_sys::History::push_state_with_url
    } else {
        web_sys::History::replace_state_with_url
    };
    let _ = window().history().and_then(|history| record(&history, &JsValue::TRUE, "", Some(hash)));
}

pub(super) fn connect(app: App) {
    let linked: Linked = StoredValue::new(None);
    // The state as the address last set it.
    let arrived = StoredValue::new(app.state());
    follow(app, linked, arrived);
    window_event_listener(leptos::ev::hashchange, move |_| follow(app, linked, arrived));
    Effect::new(move || {
        let (document, choices) = (app.document.read(), app.choices.read());
        let left = linked
            .write_value()
            .take_if(|(state, _)| state.choices != *choices || state.document != *document)
            .is_some();
        if left || route() != Some(choices.view) {
            record(choices.view.hash(), true);
        }
    });
}

fn follow(app: App, linked: Linked, arrived: StoredValue<State>) {
    app.dialog.set(None);
    let before = linked.write_value().take().map(|(_, before)| before);
    let is_revisit =
        window().history().and_then(|history| history.state()).is_ok_and(|mark| mark.is_truthy());
    let open = |state: State| {
        arrived.set_value(state.clone());
        app.open(state);
    };
    match State::from_link(&hash()) {
        Some(Ok(_)) if is_revisit && !app.state().has_same_input(&arrived.read_value()) => {}
        Some(Ok(state)) => {
            let mut state = state.opened_beside(app.state());
            state.choices.view = route().unwrap_or(state.choices.view);
            linked.set_value(Some((state.clone(), before.unwrap_or_else(|| app.state()))));
            open(state);
            return record(&hash(), false);
        }
        Some(Err(error)) => {
            app.tell(format!("The link could not be opened, so nothing was changed. {error}"));
        }
        None => {
            if let Some(before) = before.filter(|_| is_revisit) {
                app.notice.set(None);
                open(before);
            }
        }
    }
    let view = route().unwrap_or(Route::Bst);
    app.choose(|choices| choices.view = view);
    record(view.hash(), false);
}
