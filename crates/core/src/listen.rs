//! How an algorithm tells its steps to the step-through player.

/// Receives an algorithm's events.
///
/// An event arrives as a closure, so with `()` as the listener it is never built and the call
/// compiles to nothing.
pub trait Listener<E> {
    fn hear(&mut self, event: impl FnOnce() -> E);
}

impl<E> Listener<E> for () {
    #[inline]
    fn hear(&mut self, _: impl FnOnce() -> E) {}
}

/// Keeps the first `limit` events.
#[derive(Debug)]
pub struct Log<E> {
    pub events: Vec<E>,
    limit: usize,
}

impl<E> Log<E> {
    pub fn new(limit: usize) -> Self {
        Self { events: Vec::new(), limit }
    }
}

impl<E> Listener<E> for Log<E> {
    fn hear(&mut self, event: impl FnOnce() -> E) {
        if self.events.len() < self.limit {
            self.events.push(event());
        }
    }
}
