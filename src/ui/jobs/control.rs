//! The part of a job that is the same for every kind: its status, Stop and going on.

use leptos::prelude::*;

use super::pool;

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

#[derive(Clone, Copy)]
pub(crate) struct Control {
    pub status: RwSignal<Status>,
    /// Whether the answer is to the present request.
    pub(super) fresh: RwSignal<bool>,
    task: StoredValue<Option<u32>>,
    /// Counts the requests.
    pub(super) turn: StoredValue<u32>,
    again: Trigger,
    stops: Trigger,
    /// Whether the user has asked for more than the last answer.
    pub(super) wants_more: StoredValue<bool>,
    /// A second job that the user sees as part of this one.
    side_job: StoredValue<Option<Control>>,
}

impl Control {
    pub(super) fn new() -> Self {
        Self {
            status: RwSignal::new(Status::Idle),
            fresh: RwSignal::new(false),
            task: StoredValue::new(None),
            turn: StoredValue::new(0),
            again: Trigger::new(),
            stops: Trigger::new(),
            wants_more: StoredValue::new(false),
            side_job: StoredValue::new(None),
        }
    }

    /// Calls `submit` whenever what it reads changes. It gives the number of its task, if it needs a worker.
    pub(super) fn follow(self, submit: Box<dyn Fn() -> Option<u32>>) {
        Effect::new(move || {
            self.again.track();
            *self.turn.write_value() += 1;
            self.fresh.set(false);
            self.status.set(Status::Idle);
            let task = submit();
            self.task.set_value(task);
            // This runs before the next request is sent, and when the view goes.
            if let Some(task) = task {
                on_cleanup(move || pool::cancel(task));
            }
            if let Some(side_job) = self.side_job.get_value()
                && side_job.status.get_untracked() == Status::Stopped
            {
                side_job.start_again();
            }
        });
    }

    /// From now on the two count as one job: it runs while either does, and they stop and go on together.
    pub fn include(self, side_job: Self) {
        self.side_job.set_value(Some(side_job));
    }

    pub fn is_running(self) -> bool {
        matches!(*self.status.read(), Status::Running(_))
            || self.side_job.get_value().is_some_and(Self::is_running)
    }

    /// Whether it was stopped, or has failed.
    pub fn has_ended_early(self) -> bool {
        matches!(*self.status.read(), Status::Stopped | Status::Failed(_))
    }

    /// Whether the answer, if there is one, is to an earlier request.
    pub fn is_stale(self) -> bool {
        !self.fresh.get()
    }

    pub(super) fn start_again(self) {
        self.again.notify();
    }

    /// Gives the job more time, from where it ended.
    pub fn go_on(self) {
        if self.status.get_untracked() != Status::Idle {
            self.wants_more.set_value(true);
            self.start_again();
        }
        if let Some(side_job) = self.side_job.get_value() {
            side_job.go_on();
        }
    }

    /// Runs `then` each time the user stops the job, for as long as the calling component lasts.
    pub fn on_stop(self, then: impl Fn() + 'static) {
        Effect::watch(move || self.stops.track(), move |(), _, _| then(), false);
    }

    pub fn stop(self) {
        self.stops.notify();
        if let Some(task) =
            self.task.get_value().filter(|_| matches!(*self.status.read_untracked(), Status::Running(_)))
        {
            pool::cancel(task);
            self.status.set(Status::Stopped);
        }
        if let Some(side_job) = self.side_job.get_value() {
            side_job.stop();
        }
    }
}
