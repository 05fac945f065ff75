//! SPLICE's messages (cssplice.org), by which the course page around a frame keeps a score and a state.
//!
//! Outside a frame nothing is sent.

use js_sys::{JSON, Reflect};
use leptos::html::Div;
use leptos::prelude::*;
use robust_trees_model::practice::session::HostReply;
use wasm_bindgen::JsValue;
use web_sys::MessageEvent;

use super::random_seed;
use crate::ui::parts::browser::{parent_page, use_interval, use_size};

/// A longer state is no student's.
const MOST_STATE: usize = 500_000;
/// The pause between two questions for the state. So the page gives up after ten seconds, and asks for a minute. It goes on asking a host that it still awaits.
const PAUSE_MILLIS: u64 = 2500;
const QUESTIONS_BEFORE_GIVING_UP: usize = 4;
const USUAL_QUESTIONS: usize = 24;

/// Posts a message whose other members are given as JSON, and gives its id.
fn post(subject: &str, members: &str) -> Option<String> {
    let id = format!("robust-trees-{}-{}", random_seed(), random_seed());
    let message = JSON::parse(&format!(r#"{{"subject":"{subject}","message_id":"{id}"{members}}}"#)).ok()?;
    // A course page may have any address.
    parent_page()?.post_message(&message, "*").ok()?;
    Some(id)
}

/// What comes of asking the parent.
pub(super) enum Heard {
    Reply(HostReply),
    /// An error, or silence after the question was asked several times.
    NoReply,
}

/// Asks the parent for what it has kept, and asks again until it replies, since its script may start after ours.
/// `take` hears of each outcome, for as long as the caller lasts.
pub(super) fn ask_for_state(
    is_awaited: impl Fn() -> bool + Copy + 'static,
    take: impl Fn(Heard) + Copy + 'static,
) {
    let Some(first) = post("SPLICE.getState", "") else { return };
    let (ids, has_reply) = (StoredValue::new(vec![first]), RwSignal::new(false));
    let is_asking =
        move || !has_reply.get() && (ids.read_value().len() < USUAL_QUESTIONS || untrack(is_awaited));
    use_interval(
        move || is_asking().then_some(PAUSE_MILLIS),
        move || {
            if ids.read_value().len() == QUESTIONS_BEFORE_GIVING_UP {
                take(Heard::NoReply);
            }
            if untrack(is_asking) {
                ids.write_value().extend(post("SPLICE.getState", ""));
            }
        },
    );
    let listener = window_event_listener(leptos::ev::message, move |event| {
        let Some(heard) = ids.with_value(|ids| heard_in(&event, ids)) else { return };
        if matches!(heard, Heard::Reply(_)) {
            has_reply.set(true);
        }
        take(heard);
    });
    on_cleanup(move || listener.remove());
}

/// The parent's answer to one of the requests `ids`. Some hosts keep the state as text, and some number their users.
fn heard_in(event: &MessageEvent, ids: &[String]) -> Option<Heard> {
    let member = |name: &str| Reflect::get(&event.data(), &name.into()).unwrap_or_default();
    let is_an_answer = JsValue::from(event.source()?) == JsValue::from(parent_page()?)
        && member("subject") == "SPLICE.getState.response"
        && ids.contains(&member("message_id").as_string()?);
    if !is_an_answer || member("error").is_truthy() {
        return is_an_answer.then_some(Heard::NoReply);
    }
    let state = member("state");
    let text = if state.is_string() { state } else { JSON::stringify(&state).ok()?.into() };
    let user = member("user_id");
    let user = user.as_string().or_else(|| user.as_f64().map(|number| number.to_string()));
    Some(Heard::Reply(HostReply {
        state: text.as_string().filter(|text| text.len() <= MOST_STATE).unwrap_or_default(),
        user: user.filter(|user| !user.is_empty()),
        origin: event.origin(),
    }))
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
