//! A worker's side of the conversation with the page.
//!
//! The page sends `[name, request]`. The worker answers with any number of `["progress", progress]`,
//! and then `["done", response, millis, bytes of memory]` or `["failed", message]`.

use js_sys::{Array, WebAssembly};
use robust_trees_core::job::fronts::{AgainstTheRest, Every, OfGroups, OfScenarios, Several};
use robust_trees_core::job::limits::Limits;
use robust_trees_core::job::programs::{SolveLp, WriteLp};
use robust_trees_core::job::{Failure, Job, Least, Progress, Solve, Trace};
use robust_trees_model::practice::marks::{HasResults, Mark};
use robust_trees_reader::job::{Count, Paste, ReadTable, ReadTree};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};
use web_time::Instant;

/// Shares of work are sent no more often than this.
const SHARE_MILLIS: u128 = 100;

type Handler = (&'static str, fn(JsValue) -> Result<(), Failure>);

/// Answers requests for trees and fronts.
pub fn serve_algorithms() {
    serve(vec![
        handler::<Solve>(),
        handler::<Trace>(),
        handler::<Least>(),
        handler::<Limits>(),
        handler::<AgainstTheRest>(),
        handler::<OfGroups>(),
        handler::<OfScenarios>(),
        handler::<Every>(),
        handler::<Several>(),
    ]);
}

/// Answers the requests that need the large libraries.
pub fn serve_files() {
    serve(vec![
        handler::<ReadTable>(),
        handler::<ReadTree>(),
        handler::<Paste>(),
        handler::<Count>(),
        handler::<Mark>(),
        handler::<HasResults>(),
        handler::<WriteLp>(),
        handler::<SolveLp>(),
    ]);
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(parts: &[JsValue]) {
    scope().post_message(&parts.iter().collect::<Array>()).expect_throw("plain data can be sent");
}

fn serve(handlers: Vec<Handler>) {
    console_error_panic_hook::set_once();
    let answer = move |event: MessageEvent| {
        let message: Array = event.data().unchecked_into();
        let name = message.get(0).as_string().unwrap_or_default();
        let handler = handlers.iter().find(|handler| handler.0 == name);
        if let Err(failure) = handler
            .ok_or_else(|| format!("There is no job named {name}.").into())
            .and_then(|handler| handler.1(message.get(1)))
        {
            send(&["failed".into(), failure.to_string().into()]);
        }
    };
    scope().set_onmessage(Some(Closure::<dyn Fn(MessageEvent)>::new(answer).into_js_value().unchecked_ref()));
    send(&["ready".into()]);
}

fn handler<J: Job>() -> Handler {
    (J::NAME, |request| {
        let request: J = from_value(request)?;
        let (started, mut shared) = (Instant::now(), Instant::now());
        let response = request.work(&mut |progress| {
            if matches!(progress, Progress::Partial(_)) || shared.elapsed().as_millis() >= SHARE_MILLIS {
                shared = Instant::now();
                send(&["progress".into(), to_value(&progress).unwrap_or_default()]);
            }
        })?;
        let millis = started.elapsed().as_secs_f64() * 1000.0;
        let memory = wasm_bindgen::memory().unchecked_into::<WebAssembly::Memory>().buffer();
        let bytes = memory.unchecked_into::<js_sys::ArrayBuffer>().byte_length();
        send(&["done".into(), to_value(&response)?, millis.into(), bytes.into()]);
        Ok(())
    })
}
