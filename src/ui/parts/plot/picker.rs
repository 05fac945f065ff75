//! A plot whose points are chosen by pointer or keyboard.

use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent};

use super::draw::Drawn;
use super::{Layer, use_drawn};
use crate::model::plot::Plot;
use crate::ui::parts::browser::pointer_in;
use crate::ui::parts::magnification::use_magnification;

/// A front, with a ring around the chosen dot. To a screen reader it is a slider.
#[component]
pub(crate) fn PointPicker(
    /// What it shows.
    plot: Memo<Plot>,
    /// The place of the chosen dot among the plot's dots.
    chosen: Memo<usize>,
    /// Where the user's own tree lies, if they have one.
    #[prop(optional, into)]
    mine: Signal<Option<[f64; 2]>>,
    /// A dot in words.
    #[prop(into)]
    describe: Callback<usize, Option<String>>,
    /// Gets each dot that the user moves to.
    #[prop(into)]
    on_choose: Callback<usize>,
    /// Gets the chosen dot on a click or Enter.
    #[prop(optional, into)]
    on_open: Option<Callback<usize>>,
) -> impl IntoView {
    let frame = NodeRef::<Div>::new();
    let drawn = use_drawn(plot, frame);
    let magnification = use_magnification();
    let hovered = RwSignal::new(None::<usize>);
    let count = move || plot.read().dots.len();

    let under = move |event: &MouseEvent, first: usize| {
        let pointer = pointer_in(event, &*frame.get_untracked()?, magnification.get_untracked());
        nearest(&plot.read_untracked(), drawn.read_untracked().as_ref()?, pointer, first)
    };
    let open = move || {
        if let Some(on_open) = on_open {
            on_open.run(chosen.get_untracked());
        }
    };
    let press = move |event: PointerEvent| {
        let Some(frame) = frame.get_untracked().filter(|_| event.button() == 0) else { return };
        let _ = frame.set_pointer_capture(event.pointer_id());
        if let Some(dot) = under(&event, chosen.get_untracked() + 1) {
            on_choose.run(dot);
        }
    };
    let slide = move |event: PointerEvent| {
        let dot = under(&event, chosen.get_untracked());
        if let Some(dot) = dot.filter(|&dot| event.buttons() == 1 && dot != chosen.get_untracked()) {
            on_choose.run(dot);
        }
        if hovered.get_untracked() != dot {
            hovered.set(dot);
        }
    };
    let key = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            open();
        } else if let Some(dot) = moved(&event.key(), chosen.get_untracked(), untrack(count)) {
            event.prevent_default();
            event.stop_propagation();
            hovered.set(None);
            on_choose.run(dot);
        }
    };

    let markers = Memo::new(move |_| {
        let (plot, drawn) = (plot.read(), drawn.read());
        let Some(drawn) = drawn.as_ref() else { return String::new() };
        let ring = |dot: Option<usize>, class: &str| Some(drawn.ring(plot.dots.get(dot?)?.at, class));
        let mine = mine.get().map(|at| {
            // The line above the point is kept free, so that the label clears the marks' own.
            let mut taken = vec![[0.0, drawn.size[0], drawn.place(at)[1] - 12.0]];
            drawn.mark("Your tree", at, "mine", &mut taken)
        });
        [ring(hovered.get(), "hovered"), ring(Some(chosen.get()), "chosen"), mine]
            .into_iter()
            .flatten()
            .collect()
    });
    view! {
        <div
            class="plot picker"
            node_ref=frame
            tabindex="0"
            role="slider"
            aria-label="Point on the Pareto front"
            aria-valuemin="1"
            aria-valuemax=count
            aria-valuenow=move || chosen.get() + 1
            aria-valuetext=move || describe.run(chosen.get())
            on:pointerdown=press
            on:pointermove=slide
            on:pointerleave=move |_| hovered.set(None)
            on:keydown=key
            on:click=move |_| open()
        >
            <Layer drawn above=markers />
            <div class="tip">{move || describe.run(hovered.get()?)}</div>
        </div>
    }
}

/// The dot nearest to a pixel. Of several in one spot, it is the next from `first` on, round the end.
fn nearest(plot: &Plot, drawn: &Drawn, [x, y]: [f64; 2], first: usize) -> Option<usize> {
    let distance = |dot: usize| {
        let place = drawn.place(plot.dots[dot].at);
        (place[0] - x).hypot(place[1] - y)
    };
    let in_turn = (0..plot.dots.len()).map(|dot| (first + dot) % plot.dots.len());
    in_turn.map(|dot| (distance(dot), dot)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, dot)| dot)
}

/// Where a key of the keyboard leads from the dot `at`.
fn moved(key: &str, at: usize, count: usize) -> Option<usize> {
    let last = count.saturating_sub(1);
    let next = match key {
        "ArrowLeft" | "ArrowUp" => at.saturating_sub(1),
        "ArrowRight" | "ArrowDown" => at + 1,
        "PageUp" => at.saturating_sub(1 + last / 10),
        "PageDown" => at + 1 + last / 10,
        "Home" => 0,
        "End" => last,
        _ => return None,
    };
    Some(next.min(last))
}
