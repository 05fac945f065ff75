//! A plot whose points are chosen by pointer or keyboard.

use leptos::html::Div;
use leptos::prelude::*;
use robust_trees_model::plot::Plot;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent};

use super::{Layer, use_drawn};
use crate::ui::parts::browser::{pointer_in, use_page_keys};
use crate::ui::parts::magnification::use_magnification;

/// A front, with a ring around the chosen dot. To a screen reader it is a slider.
#[component]
pub(crate) fn PointPicker(
    /// What is chosen, for screen readers.
    #[prop(default = "Point on the Pareto front")]
    label: &'static str,
    /// What it shows.
    plot: Memo<Plot>,
    /// The place of the chosen dot among the plot's dots.
    chosen: Memo<usize>,
    /// Where the user's own tree lies, if they have one.
    #[prop(optional, into)]
    mine: Signal<Option<Vec<f64>>>,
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
    // The dots in the spot under the pointer, nearest first.
    let hovered = RwSignal::new(Vec::<usize>::new());
    let last_press = StoredValue::new([f64::INFINITY; 2]);
    let count = move || plot.read().dots.len();

    let point_at = move |event: &MouseEvent| {
        let pointer = pointer_in(event, &*frame.get_untracked()?, magnification.get_untracked());
        let stack = drawn.read_untracked().as_ref()?.projection.stack(
            &plot.read_untracked().dots,
            pointer,
            chosen.get_untracked(),
        );
        if *hovered.read_untracked() != stack {
            hovered.set(stack.clone());
        }
        Some((pointer, *stack.first()?, stack))
    };
    let open = move || {
        if let Some(on_open) = on_open {
            on_open.run(chosen.get_untracked());
        }
    };
    let press = move |event: PointerEvent| {
        let Some(frame) = frame.get_untracked().filter(|_| event.button() == 0) else { return };
        let _ = frame.set_pointer_capture(event.pointer_id());
        let Some(([x, y], nearest, stack)) = point_at(&event) else { return };
        let [last_x, last_y] = std::mem::replace(&mut *last_press.write_value(), [x, y]);
        let is_again = (x - last_x).hypot(y - last_y) < 4.0 && stack.contains(&chosen.get_untracked());
        on_choose.run(if is_again { next_in(&stack, chosen.get_untracked()) } else { nearest });
    };
    let slide = move |event: PointerEvent| {
        let Some(([x, y], nearest, _)) = point_at(&event) else { return };
        let [last_x, last_y] = last_press.get_value();
        if event.buttons() == 1 && nearest != chosen.get_untracked() && (x - last_x).hypot(y - last_y) >= 2.0
        {
            last_press.set_value([f64::INFINITY; 2]);
            on_choose.run(nearest);
        }
    };
    let step = move |key: &str| {
        let dot = moved(key, chosen.get_untracked(), untrack(count))?;
        hovered.set(Vec::new());
        on_choose.run(dot);
        Some(())
    };
    use_page_keys(move |forward| step(if forward { "PageDown" } else { "PageUp" }).is_some());
    let key = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            open();
        } else if step(&event.key()).is_some() {
            event.prevent_default();
            event.stop_propagation();
        }
    };

    let pointed = move || {
        let stack = hovered.read();
        Some(chosen.get()).filter(|chosen| stack.contains(chosen)).or(stack.first().copied())
    };
    let markers = Memo::new(move |_| {
        let (plot, drawn) = (plot.read(), drawn.read());
        let Some(drawn) = drawn.as_ref() else { return String::new() };
        let ring = |dot: Option<usize>, class: &str| Some(drawn.ring(&plot.dots.get(dot?)?.at, class));
        let mine = mine.get().map(|at| drawn.mark("Your tree", &at, "mine").0);
        [ring(pointed(), "hovered"), ring(Some(chosen.get()), "chosen"), mine].into_iter().flatten().collect()
    });
    let chosen_in_words = Memo::new(move |_| describe.run(chosen.get()));
    let tip = Memo::new(move |_| {
        let words = describe.run(pointed()?)?;
        Some(match hovered.read().len() {
            1 => words,
            count => format!("{words}\n{count} trees lie here. Click again for the next."),
        })
    });
    view! {
        <div
            class="plot picker"
            node_ref=frame
            tabindex="0"
            role="slider"
            aria-label=label
            aria-valuemin="1"
            aria-valuemax=count
            aria-valuenow=move || chosen.get() + 1
            aria-valuetext=move || chosen_in_words.get()
            on:pointerdown=press
            on:pointermove=slide
            on:pointerleave=move |_| hovered.set(Vec::new())
            on:keydown=key
            on:click=move |_| open()
        >
            <Layer drawn above=markers />
            <div class="tip">{move || tip.get()}</div>
        </div>
    }
}

/// The dot of a stack that comes after `dot` on the front, round the end.
fn next_in(stack: &[usize], dot: usize) -> usize {
    stack.iter().copied().min_by_key(|&other| (other <= dot, other)).unwrap_or(dot)
}

/// Where a key of the keyboard leads from the dot `at`.
fn moved(key: &str, at: usize, count: usize) -> Option<usize> {
    let last = count.saturating_sub(1);
    // A clicker crosses any front in about twenty steps.
    let page = (count / 20).max(1);
    let next = match key {
        "ArrowLeft" | "ArrowUp" => at.saturating_sub(1),
        "ArrowRight" | "ArrowDown" => at + 1,
        "PageUp" => at.saturating_sub(page),
        "PageDown" => at + page,
        "Home" => 0,
        "End" => last,
        _ => return None,
    };
    Some(next.min(last))
}
