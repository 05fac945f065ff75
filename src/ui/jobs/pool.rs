//! The workers, and the tasks that wait for them.
//!
//! Only ending a worker stops it, so a task that is no longer wanted takes its worker with it, unless
//! it finishes within a moment. A worker that has died or grown large is replaced as well.
//!
//! Chromium lets an ended worker run on for up to two seconds. So after one is ended, tasks of its kind wait
//! for a pause in their requests, or typing during a long search would pile such workers up.

use std::cell::RefCell;
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use js_sys::{Array, Promise};
use leptos::prelude::{TimeoutHandle, set_timeout, set_timeout_with_handle};
use robust_trees_core::job::Job;
use serde_wasm_bindgen::to_value;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{MessageEvent, Worker};

/// For each of the two programs. Steering needs three: under the ceilings, without them, and for a handle.
const MOST_WORKERS: usize = 3;
const GRACE: Duration = Duration::from_millis(30);
const PAUSE: Duration = Duration::from_millis(350);
/// WebAssembly's memory never shrinks, so a worker that has used more than this is not kept.
const MOST_BYTES: f64 = 64e6;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = robustTrees, js_name = startWorker)]
    fn start_worker(name: &str) -> Promise;
}

pub(super) enum Message {
    Progress(JsValue),
    Done(JsValue, f64),
    Failed(String),
}

struct Task {
    id: u32,
    /// Its kind of job.
    name: &'static str,
    reader: bool,
    /// Writes the message, once a worker is free for it.
    message: Box<dyn Fn() -> Array>,
    /// `None` once the task is cancelled.
    listener: Option<Rc<dyn Fn(Message)>>,
}

struct Slot {
    id: u32,
    reader: bool,
    /// `None` while it starts.
    worker: Option<Running>,
    task: Option<Task>,
}

struct Running {
    worker: Worker,
    _handler: Closure<dyn Fn(MessageEvent)>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

#[derive(Default)]
struct Pool {
    slots: Vec<Slot>,
    waiting: VecDeque<Task>,
    last_id: u32,
    /// The kinds of job that wait for a pause.
    holds: HashMap<&'static str, TimeoutHandle>,
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
}

/// Queues a task, and returns the number by which it can be cancelled. A bulky one waits for a pause.
pub(super) fn submit<J: Job>(request: Arc<J>, listener: Rc<dyn Fn(Message)>) -> u32 {
    let is_bulky = request.is_bulky();
    let message = Box::new(move || Array::of2(&J::NAME.into(), &to_value(&*request).unwrap_or_default()));
    queue(Task { id: 0, name: J::NAME, reader: J::READER, message, listener: Some(listener) }, is_bulky)
}

fn queue(task: Task, is_bulky: bool) -> u32 {
    POOL.with_borrow_mut(|pool| {
        pool.last_id += 1;
        let (id, name) = (pool.last_id, task.name);
        pool.waiting.push_back(Task { id, ..task });
        if is_bulky || pool.holds.contains_key(name) {
            pool.wait_for_a_pause(name);
        }
        pool.dispatch();
        id
    })
}

/// After this, the task's listener is never called again.
pub(super) fn cancel(id: u32) {
    let is_running = POOL.with_borrow_mut(|pool| {
        pool.waiting.retain(|task| task.id != id);
        pool.slots
            .iter_mut()
            .filter_map(|slot| slot.task.as_mut())
            .find(|task| task.id == id)
            .and_then(|task| task.listener.take())
            .is_some()
    });
    if is_running {
        let end = move |pool: &mut Pool| {
            let runs_it = |slot: &Slot| slot.task.as_ref().is_some_and(|task| task.id == id);
            if let Some(task) = pool.slots.iter().position(runs_it).and_then(|at| pool.slots.remove(at).task)
            {
                pool.wait_for_a_pause(task.name);
                pool.dispatch();
            }
        };
        set_timeout(move || POOL.with_borrow_mut(end), GRACE);
    }
}

impl Pool {
    fn wait_for_a_pause(&mut self, name: &'static str) {
        let resume = move |pool: &mut Self| {
            pool.holds.remove(name);
            pool.dispatch();
        };
        let timer = set_timeout_with_handle(move || POOL.with_borrow_mut(resume), PAUSE).ok();
        if let Some(earlier) = timer.and_then(|timer| self.holds.insert(name, timer)) {
            earlier.clear();
        }
    }

    fn dispatch(&mut self) {
        let is_due = |task: &Task, reader: bool| task.reader == reader && !self.holds.contains_key(task.name);
        for slot in self.slots.iter_mut().filter(|slot| slot.task.is_none()) {
            let Some(running) = &slot.worker else { continue };
            slot.task = self
                .waiting
                .iter()
                .position(|task| is_due(task, slot.reader))
                .and_then(|at| self.waiting.remove(at));
            if let Some(task) = &slot.task {
                running.worker.post_message(&(task.message)()).expect_throw("plain data can be sent");
            }
        }
        for reader in [false, true] {
            let own = || self.slots.iter().filter(|slot| slot.reader == reader);
            let starting = own().filter(|slot| slot.worker.is_none()).count();
            if own().count() < MOST_WORKERS
                && starting < self.waiting.iter().filter(|task| is_due(task, reader)).count()
            {
                self.last_id += 1;
                self.slots.push(Slot { id: self.last_id, reader, worker: None, task: None });
                spawn_local(start(self.last_id, reader));
            }
        }
    }
}

async fn start(id: u32, reader: bool) {
    match JsFuture::from(start_worker(if reader { "reader" } else { "worker" })).await {
        Ok(worker) => take_on(id, worker.unchecked_into()),
        Err(error) => fail_waiting_tasks(id, reader, &error),
    }
}

fn take_on(id: u32, worker: Worker) {
    let handler = Closure::<dyn Fn(MessageEvent)>::new(move |event| receive(id, &event));
    worker.set_onmessage(Some(handler.as_ref().unchecked_ref()));
    worker.set_onerror(Some(handler.as_ref().unchecked_ref()));
    POOL.with_borrow_mut(|pool| {
        if let Some(slot) = pool.slots.iter_mut().find(|slot| slot.id == id) {
            slot.worker = Some(Running { worker, _handler: handler });
        }
        pool.dispatch();
    });
}

fn fail_waiting_tasks(id: u32, reader: bool, error: &JsValue) {
    let failed = POOL.with_borrow_mut(|pool| {
        pool.slots.retain(|slot| slot.id != id);
        let (failed, others): (VecDeque<Task>, _) =
            pool.waiting.drain(..).partition(|task| task.reader == reader);
        pool.waiting = others;
        failed
    });
    // A fetch that gets no answer raises a TypeError, and boot.js words all other causes itself.
    let message = match error
        .dyn_ref::<js_sys::Error>()
        .filter(|error| !error.has_type::<js_sys::TypeError>())
    {
        Some(error) => format!("A part of the page could not be loaded: {}.", String::from(error.message())),
        None => "A part of the page could not be loaded. Check the connection and try again.".to_owned(),
    };
    for listener in failed.into_iter().filter_map(|task| task.listener) {
        listener(Message::Failed(message.clone()));
    }
}

fn receive(id: u32, event: &MessageEvent) {
    let message: Array =
        if event.type_() == "message" { event.data().unchecked_into() } else { Array::new() };
    let (reply, keep) = match message.get(0).as_string().as_deref() {
        Some("progress") => (Message::Progress(message.get(1)), true),
        Some("done") => (
            Message::Done(message.get(1), message.get(2).as_f64().unwrap_or(0.0)),
            message.get(3).as_f64() < Some(MOST_BYTES),
        ),
        Some("failed") => (Message::Failed(message.get(1).as_string().unwrap_or_default()), true),
        _ => (
            Message::Failed(
                "The computation broke off, most likely for lack of memory. Your table is unchanged."
                    .to_owned(),
            ),
            false,
        ),
    };
    let listener = POOL.with_borrow_mut(|pool| {
        let slot = pool.slots.iter_mut().find(|slot| slot.id == id)?;
        let listener = slot.task.as_ref().and_then(|task| task.listener.clone());
        if !matches!(reply, Message::Progress(_)) {
            slot.task = None;
        }
        pool.slots.retain(|slot| keep || slot.id != id);
        pool.dispatch();
        listener
    });
    if let Some(listener) = listener {
        listener(reply);
    }
}
