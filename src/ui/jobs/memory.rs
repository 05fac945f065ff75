//! The answers that took long, kept until the page is closed, so that no view computes them twice.

use std::any::Any;
use std::cell::RefCell;
use std::sync::Arc;

use robust_trees_core::job::Job;

use super::Reply;

/// A quicker answer is not worth its room.
const LEAST_MILLIS: f64 = 200.0;
const MOST_KEPT: usize = 12;

struct Entry {
    answer: Arc<dyn Any + Send + Sync>,
    /// The longest that a job has worked on it.
    millis: f64,
}

thread_local! {
    /// The newest comes last.
    static ENTRIES: RefCell<Vec<Entry>> = RefCell::default();
}

impl Entry {
    fn of<J: Job>(&self) -> Option<Arc<Reply<J>>> {
        Arc::clone(&self.answer).downcast().ok()
    }
}

/// The newest answer whose request is `wanted`.
pub(crate) fn recall<J: Job>(wanted: impl Fn(&J) -> bool) -> Option<Arc<Reply<J>>> {
    ENTRIES.with_borrow(|entries| {
        entries.iter().rev().filter_map(Entry::of).find(|answer| wanted(&answer.request))
    })
}

/// Keeps an answer in place of any earlier one to its request. When room is short, the cheapest other one goes.
pub(super) fn keep<J: Job>(answer: &Arc<Reply<J>>) {
    let is_earlier = |entry: &Entry| {
        entry.of::<J>().is_some_and(|other| {
            Arc::ptr_eq(&other.request, &answer.request) || other.request == answer.request
        })
    };
    ENTRIES.with_borrow_mut(|entries| {
        let earlier = entries.iter().position(is_earlier).map(|at| entries.remove(at).millis);
        if earlier.is_none() && answer.is_whole && answer.millis < LEAST_MILLIS {
            return;
        }
        if entries.len() == MOST_KEPT {
            let cheapest = (0..MOST_KEPT).min_by(|&a, &b| entries[a].millis.total_cmp(&entries[b].millis));
            entries.remove(cheapest.unwrap_or(0));
        }
        entries.push(Entry {
            answer: Arc::clone(answer) as _,
            millis: answer.millis.max(earlier.unwrap_or(0.0)),
        });
    });
}
