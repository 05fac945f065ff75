//! How much larger than usual pictures are drawn. Like a theme, it is set once for all of them.

use leptos::prelude::*;

#[derive(Clone, Copy)]
struct Magnification(Signal<f64>);

pub(crate) fn provide_magnification(factor: Signal<f64>) {
    provide_context(Magnification(factor));
}

pub(super) fn use_magnification() -> Signal<f64> {
    use_context().map_or_else(|| Signal::stored(1.0), |Magnification(factor)| factor)
}
