//! Results that follow a request as it changes, computed in workers.

mod pool;
mod progress;

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use pool::Reply;
pub(crate) use progress::JobProgress;
use serde_wasm_bindgen::{from_value, to_value};

use crate::job::{Job, Progress};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Status {
    /// There is no request.
    Idle,
    /// With the share that is done, if the job tells it.
    Running(Option<f64>),
    Done,
    Stopped,
    Failed(String),
}

/// A response together with the request that it answers, so that the two are never mismatched.
pub(crate) struct Answer<J: Job> {
    pub request: Arc<J>,
    pub response: J::Response,
    pub millis: f64,
}

/// The part of a [`Run`] that is the same for every kind of job.
#[derive(Clone, Copy)]
pub(crate) struct Control {
    pub status: RwSignal<Status>,
    /// Whether the answer is to the present request.
    fresh: RwSignal<bool>,
    task: StoredValue<Option<u32>>,
    again: Trigger,
}

pub(crate) struct Run<J: Job> {
    /// The last answer. It stays while the next is computed.
    pub answer: RwSignal<Option<Arc<Answer<J>>>>,
    pub control: Control,
}

impl<J: Job> Clone for Run<J> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<J: Job> Copy for Run<J> {}

/// Runs `request` in a worker whenever it changes, cancelling the one before.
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
        let request = request.get()?;
        let message = to_value(&*request).unwrap_or_default();
        Some(pool::submit(J::NAME, J::READER, &message, Rc::new(move |reply| run.receive(&request, reply))))
    }));
    run
}

impl<J: Job> Run<J> {
    /// The answer, if it is to the present request.
    pub fn fresh(self) -> Option<Arc<Answer<J>>> {
        self.answer.get().filter(|_| self.control.fresh.get())
    }

    /// How long the last answer took.
    pub fn millis(self) -> Option<f64> {
        Some(self.answer.get()?.millis)
    }

    fn receive(self, request: &Arc<J>, reply: Reply) {
        let status = self.control.status;
        match reply {
            Reply::Failed(message) => status.set(Status::Failed(message)),
            Reply::Done(response, millis) => match from_value(response) {
                Ok(response) => {
                    status.set(Status::Done);
                    self.show(request, response, millis);
                }
                Err(error) => status.set(Status::Failed(error.to_string())),
            },
            Reply::Progress(progress) => match from_value(progress) {
                Ok(Progress::Share(share)) => status.set(Status::Running(Some(share))),
                Ok(Progress::Partial(partial)) => {
                    let before = self.answer.get_untracked();
                    if let Some(response) =
                        J::updated(before.as_ref().map(|before| &before.response), partial)
                    {
                        self.show(request, response, 0.0);
                    }
                }
                Err(_) => {}
            },
        }
    }

    fn show(self, request: &Arc<J>, response: J::Response, millis: f64) {
        self.answer.set(Some(Arc::new(Answer { request: Arc::clone(request), response, millis })));
        self.control.fresh.set(true);
    }
}

impl Control {
    fn new() -> Self {
        Self {
            status: RwSignal::new(Status::Idle),
            fresh: RwSignal::new(false),
            task: StoredValue::new(None),
            again: Trigger::new(),
        }
    }

    fn follow(self, submit: Box<dyn Fn() -> Option<u32>>) {
        Effect::new(move || {
            self.again.track();
            let task = submit();
            self.task.set_value(task);
            self.fresh.set(false);
            self.status.set(if task.is_some() { Status::Running(None) } else { Status::Idle });
            // This runs before the next request is sent, and when the view goes.
            if let Some(task) = task {
                on_cleanup(move || pool::cancel(task));
            }
        });
    }

    pub fn is_running(self) -> bool {
        self.status.with(|status| matches!(status, Status::Running(_)))
    }

    /// Whether the answer, if there is one, is to an earlier request.
    pub fn is_stale(self) -> bool {
        !self.fresh.get()
    }

    pub fn stop(self) {
        if let Some(task) = self.task.get_value() {
            pool::cancel(task);
        }
        self.status.set(Status::Stopped);
    }
}
