//! Results that follow a request as it changes.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use serde_wasm_bindgen::{from_value, to_value};

use super::browser::use_lasting;
use super::controls::{button, el, problem, text, when};
use super::pool::{self, Reply};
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

impl<J: Job> Run<J> {
    /// The answer, if it is to the present request.
    pub fn fresh(self) -> Option<Arc<Answer<J>>> {
        self.answer.get().filter(|_| self.control.fresh.get())
    }
}

/// Runs `request` in a worker whenever it changes, cancelling the one before.
pub(crate) fn use_job<J: Job>(request: impl Fn() -> Option<J> + Send + Sync + 'static) -> Run<J> {
    let run = Run { answer: RwSignal::new(None::<Arc<Answer<J>>>), control: Control::new() };
    let request = Memo::new(move |_| request().map(Arc::new));
    run.control.follow(Box::new(move || {
        let request = request.get()?;
        let message = to_value(&*request).unwrap_or_default();
        let listener = move |reply: Reply| {
            let (response, millis) = match reply {
                Reply::Failed(message) => return run.control.status.set(Status::Failed(message)),
                Reply::Done(response, millis) => {
                    let response = from_value(response);
                    run.control.status.set(
                        response
                            .as_ref()
                            .map_or_else(|error| Status::Failed(error.to_string()), |_| Status::Done),
                    );
                    (response.ok(), millis)
                }
                Reply::Progress(progress) => match from_value(progress) {
                    Ok(Progress::Partial(partial)) => (
                        run.answer.with_untracked(|before| {
                            J::updated(before.as_ref().map(|before| &before.response), partial)
                        }),
                        0.0,
                    ),
                    Ok(Progress::Share(share)) => {
                        return run.control.status.set(Status::Running(Some(share)));
                    }
                    Err(_) => return,
                },
            };
            if let Some(response) = response {
                run.answer.set(Some(Arc::new(Answer { request: Arc::clone(&request), response, millis })));
                run.control.fresh.set(true);
            }
        };
        Some(pool::submit(J::NAME, J::READER, &message, Rc::new(listener)))
    }));
    run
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

    /// Progress with a Stop button while the job runs, or why there is no result.
    pub fn view(self) -> AnyView {
        let share = move || {
            self.status.with(|status| if let Status::Running(share) = status { *share } else { None })
        };
        let running = Memo::new(move |_| self.is_running());
        let is_slow = use_lasting(running);
        let working = view! {
            <p class="working" hidden=move || !is_slow.get() data-running=move || running.get().to_string()>
                <progress aria-label="Progress" value=share></progress>
                {button("Stop", move || self.stop())}
            </p>
        };
        let is_halted = move || self.status.get() == Status::Stopped && self.is_stale();
        let halted = move || el!["p", text("Stopped. "), button("Start again", move || self.again.notify())];
        let failure =
            move || if let Status::Failed(message) = self.status.get() { Some(message) } else { None };
        vec![working.into_any(), when(is_halted, halted), problem(failure)].into_any()
    }
}
