//! Plots on the page.

mod draw;
mod picker;
mod plane;
mod sides;

use draw::Drawn;
pub(crate) use draw::plot_document;
use leptos::html::Div;
use leptos::prelude::*;
pub(crate) use picker::PointPicker;
use robust_trees_model::plot::Plot;

use super::browser::use_size;
use super::magnification::use_magnification;

/// A plot that is only looked at.
#[component]
pub(crate) fn PlotPicture(
    /// What it shows.
    #[prop(into)]
    plot: Signal<Plot>,
) -> impl IntoView {
    let frame = NodeRef::new();
    let plot = Memo::new(move |_| plot.get());
    let drawn = use_drawn(plot, frame);
    view! {
        <div class="plot" node_ref=frame role="img" aria-label=move || plot.read().in_words()>
            <Layer drawn />
        </div>
    }
}

/// The plot drawn to fill `frame`.
fn use_drawn(plot: Memo<Plot>, frame: NodeRef<Div>) -> Memo<Option<Drawn>> {
    let size = use_size(frame);
    let magnification = use_magnification();
    Memo::new(move |_| Some(Drawn::new(&plot.read(), size.get()?.map(|side| side / magnification.get()))))
}

#[component]
fn Layer(
    /// The drawing.
    drawn: Memo<Option<Drawn>>,
    /// Markup that lies above it and changes more often.
    #[prop(optional, into)]
    above: Signal<String>,
) -> impl IntoView {
    let view_box =
        move || drawn.read().as_ref().map(|drawn| format!("0 0 {:.0} {:.0}", drawn.size[0], drawn.size[1]));
    let below = move || drawn.read().as_ref().map(|drawn| drawn.svg.clone()).unwrap_or_default();
    view! {
        <svg aria-hidden="true" viewBox=view_box>
            <g inner_html=below></g>
            <g inner_html=move || above.get()></g>
        </svg>
    }
}
