//! SPLICE's messages (cssplice.org), by which the course page around a frame keeps a score and a state.
//!
//! Nothing here waits for an answer, and outside a frame nothing is sent.

use js_sys::{JSON, Reflect};
use leptos::html::Div;
use leptos::prelude::*;
use robust_trees_model::practice::session::HostReply;
use wasm_bindgen::JsValue;
use web_sys::MessageEvent;

use super::random_seed;
use crate::ui::parts::browser::{parent_page, use_size};

/// A longer state is no student's.
const MOST_STATE: usize = 500_000;

/// Posts a message whose other members are given as JSON, and gives its id.
fn post(subject: &str, members: &str) -> Option<String> {
    let id = format!("robust-trees-{}-{}", random_seed(), random_seed());
    let message = JSON::parse(&format!(r#"{{"subject":"{subject}","message_id":"{id}"{members}}}"#)).ok()?;
    // A course page may have any address.
    parent_page()?.post_message(&message, "*").ok()?;
    Some(id)
}

/// Asks the parent for what it has kept. `take` gets each answer, for as long as the caller lasts.
pub(super) fn ask_for_state(take: impl Fn(HostReply) + 'static) {
    let Some(id) = post("SPLICE.getState", "") else { return };
    let listener = window_event_listener(leptos::ev::message, move |event| {
        if let Some(reply) = reply_in(&event, &id) {
            take(reply);
        }
    });
    on_cleanup(move || listener.remove());
}

/// The parent's answer to the request `id`. Some hosts keep the state as text, and some number their users.
fn reply_in(event: &MessageEvent, id: &str) -> Option<HostReply> {
    let member = |name: &str| Reflect::get(&event.data(), &name.into()).unwrap_or_default();
    let is_the_answer = JsValue::from(event.source()?) == JsValue::from(parent_page()?)
        && member("subject") == "SPLICE.getState.response"
        && member("message_id") == id;
    if !is_the_answer || member("error").is_truthy() {
        return is_the_answer.then(HostReply::default);
    }
    let state = member("state");
    let text = if state.is_string() { state } else { JSON::stringify(&state).ok()?.into() };
    let user = member("user_id");
    let user = user.as_string().or_else(|| user.as_f64().map(|number| number.to_string()));
    Some(HostReply {
        state: text.as_string().filter(|text| text.len() <= MOST_STATE).unwrap_or_default(),
        user: user.filter(|user| !user.is_empty()),
        origin: event.origin(),
    })
}

pub(super) fn report(score: f64, state: &str) {
    post("SPLICE.reportScoreAndState", &format!(r#","score":{score},"state":{state}"#));
}

/// Tells the parent how high the page is, whenever `content` changes its size. It sends no width: Runestone would
/// apply that, and a scroll bar would then narrow the frame each time.
pub(super) fn report_size(content: NodeRef<Div>) {
    let size = use_size(content);
    Effect::new(move |_| {
        let page = size.get().and(document().query_selector(".app").ok()?)?;
        post("lti.frameResize", &format!(r#","height":{}"#, page.scroll_height() + 1))
    });
}
