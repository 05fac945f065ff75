//! Results that follow a request as it changes. A small job is done at once, and any other in a worker.

mod control;
mod memory;
mod pool;
mod progress;

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

pub(crate) use control::{Control, Status};
use leptos::prelude::*;
pub(crate) use memory::recall;
use pool::Message;
pub(crate) use progress::JobProgress;
use robust_trees_core::Budget;
use robust_trees_core::job::{AT_ONCE, FIRST_AT_ONCE, Job, Progress};
use serde_wasm_bindgen::from_value;
use web_time::Instant;

thread_local! {
    /// What the next search may spend on the page's own thread.
    static BUDGET: Cell<Budget> = const { Cell::new(FIRST_AT_ONCE) };
}

/// A response together with the request that it answers, so that the two are never mismatched.
pub(crate) struct Reply<J: Job> {
    pub request: Arc<J>,
    pub response: J::Response,
    pub millis: f64,
    /// Whether the job ran to its end. If not, this is what it had so far.
    is_whole: bool,
}

/// One request on its way through a worker.
struct Attempt<J: Job> {
    request: Arc<J>,
    turn: u32,
    started: Instant,
    /// Its answer so far.
    latest: RefCell<Option<Arc<Reply<J>>>>,
}

pub(crate) struct Run<J: Job> {
    /// The last answer. It stays while the next is computed.
    pub answer: RwSignal<Option<Arc<Reply<J>>>>,
    pub control: Control,
}

impl<J: Job> Clone for Run<J> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<J: Job> Copy for Run<J> {}

/// Runs `request` whenever it changes, cancelling the one before.
pub(crate) fn use_job<J: Job>(request: impl Fn() -> Option<J> + Send + Sync + 'static) -> Run<J> {
    use_job_about(Signal::stored(0), request)
}

/// As [`use_job`], but the last answer goes at once when `subject` changes, since it is about something else.
pub(crate) fn use_job_about<J: Job>(
    subject: Signal<u32>,
    request: impl Fn() -> Option<J> + Send + Sync + 'static,
) -> Run<J> {
    let run = Run { answer: RwSignal::new(None), control: Control::new() };
    let request = Memo::new(move |_| request().map(Arc::new));
    let answered = Cell::new(subject.get_untracked());
    run.control.follow(Box::new(move || {
        if answered.replace(subject.get()) != subject.get() {
            run.answer.set(None);
        }
        run.start(request.get()?)
    }));
    run
}

impl<J: Job> Run<J> {
    /// The answer, if it is to the present request.
    pub fn fresh(self) -> Option<Arc<Reply<J>>> {
        self.answer.get().filter(|_| self.control.fresh.get())
    }

    /// Shows what is known about a request, and unless that is all, has a worker go on from it.
    fn start(self, request: Arc<J>) -> Option<u32> {
        let wants_more = std::mem::take(&mut *self.control.wants_more.write_value());
        if let Some(known) = recall(|other| *other == *request) {
            let is_all = known.is_whole && !wants_more;
            self.show(known);
            if is_all {
                self.control.status.set(Status::Done);
                return None;
            }
        }
        let related = recall(|other| request.is_related_to(other));
        if related.is_none() && self.answer_at_once(&request) {
            return None;
        }
        let resumed = related.and_then(|answer| request.resumed(&answer.response, wants_more));
        let sent = resumed.map_or_else(|| Arc::clone(&request), Arc::new);
        let attempt = Attempt {
            request,
            turn: self.control.turn.get_value(),
            started: Instant::now(),
            latest: RefCell::new(None),
        };
        self.control.status.set(Status::Running(None));
        Some(pool::submit(sent, Rc::new(move |reply| self.receive(&attempt, reply))))
    }

    /// Answers in the task of the input itself, so that cause and effect share a frame. Says whether it could.
    fn answer_at_once(self, request: &Arc<J>) -> bool {
        let started = Instant::now();
        let Some(response) = request.at_once(BUDGET.replace(AT_ONCE)) else { return false };
        let millis = started.elapsed().as_secs_f64() * 1000.0;
        self.show(Arc::new(Reply { request: Arc::clone(request), response, millis, is_whole: true }));
        self.control.status.set(Status::Done);
        true
    }

    fn receive(self, attempt: &Attempt<J>, reply: Message) {
        let status = self.control.status;
        match reply {
            Message::Failed(message) => status.set(Status::Failed(message)),
            Message::Done(response, millis) => match from_value(response) {
                Ok(response) => self.take(attempt, response, Some(millis)),
                Err(error) => status.set(Status::Failed(error.to_string())),
            },
            Message::Progress(progress) => match from_value(progress) {
                Ok(Progress::Share(share)) => status.set(Status::Running(Some(share))),
                Ok(Progress::Partial(partial)) => {
                    let before = attempt.latest.borrow().clone();
                    if let Some(response) =
                        J::updated(before.as_ref().map(|before| &before.response), partial)
                    {
                        self.take(attempt, response, None);
                    }
                }
                Err(_) => {}
            },
        }
    }

    /// Keeps and shows a response. Only the last comes with the worker's own count of its time.
    fn take(self, attempt: &Attempt<J>, response: J::Response, millis: Option<f64>) {
        let answer = Arc::new(Reply {
            request: Arc::clone(&attempt.request),
            response,
            millis: millis.unwrap_or_else(|| attempt.started.elapsed().as_secs_f64() * 1000.0),
            is_whole: millis.is_some(),
        });
        attempt.latest.replace(Some(Arc::clone(&answer)));
        // The reader's answers hold whole files, and are asked for once.
        if !J::READER {
            memory::keep(&answer);
        }
        let turn = attempt.turn;
        let show = move || {
            if self.control.turn.try_get_value() == Some(turn) {
                if answer.is_whole {
                    self.control.status.set(Status::Done);
                }
                self.show(answer);
            }
        };
        // Reading a bulky response has taken long enough for one task.
        if attempt.request.is_bulky() { set_timeout(show, Duration::ZERO) } else { show() }
    }

    fn show(self, answer: Arc<Reply<J>>) {
        self.answer.set(Some(answer));
        self.control.fresh.set(true);
    }
}
