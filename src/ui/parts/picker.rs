//! A plot whose points are chosen by pointer or keyboard.

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent};

use super::browser::pointer_in;
use super::controls::Setter;
use super::plot::{Plot, layers, use_drawn};
use crate::ui::shell::App;

pub(crate) struct Picker {
    pub plot: Memo<Plot>,
    pub chosen: Memo<usize>,
    /// The user's own tree, if they have one.
    pub mine: Memo<Option<[f64; 2]>>,
    /// A point in words.
    pub describe: Arc<dyn Fn(usize) -> String + Send + Sync>,
    pub choose: Setter<usize>,
    /// What a click or Enter does beyond choosing.
    pub open: Setter<usize>,
}

impl Picker {
    pub fn view(self, app: App) -> AnyView {
        let Self { plot, chosen, mine, describe, choose, open } = self;
        let (frame, hovered) = (NodeRef::<Div>::new(), RwSignal::new(None::<usize>));
        let (drawn, (choose, open, describe)) = (
            use_drawn(app, plot, frame),
            (StoredValue::new(choose), StoredValue::new(open), StoredValue::new(describe)),
        );
        let count = move || plot.read().dots.len();
        // The dots from `first` on, round the end, so that a click goes to the next of several in one spot.
        let nearest = move |event: &MouseEvent, first: usize| {
            let [x, y] = pointer_in(event, &*frame.get_untracked()?, untrack(|| app.scale()));
            let (plot, drawn) = (plot.read_untracked(), drawn.read_untracked());
            let drawn = drawn.as_ref()?;
            let distance = |dot: usize| {
                let place = drawn.place(plot.dots[dot].at);
                (place[0] - x).hypot(place[1] - y)
            };
            (0..plot.dots.len())
                .map(|dot| (first + dot) % plot.dots.len())
                .map(|dot| (distance(dot), dot))
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|found| found.1)
        };
        let select = move |dot: Option<usize>| {
            if let Some(dot) = dot {
                choose.get_value()(dot);
            }
        };
        let press = move |event: PointerEvent| {
            if let Some(frame) = frame.get_untracked().filter(|_| event.button() == 0) {
                let _ = frame.set_pointer_capture(event.pointer_id());
                select(nearest(&event, chosen.get_untracked() + 1));
            }
        };
        let slide = move |event: PointerEvent| {
            let dot = nearest(&event, chosen.get_untracked());
            if event.buttons() == 1 && dot != Some(chosen.get_untracked()) {
                select(dot);
            }
            if hovered.get_untracked() != dot {
                hovered.set(dot);
            }
        };
        let key = move |event: KeyboardEvent| {
            let (at, last) = (chosen.get_untracked(), untrack(count).saturating_sub(1));
            let next = match event.key().as_str() {
                "ArrowLeft" | "ArrowUp" => at.saturating_sub(1),
                "ArrowRight" | "ArrowDown" => at + 1,
                "PageUp" => at.saturating_sub(1 + last / 10),
                "PageDown" => at + 1 + last / 10,
                "Home" => 0,
                "End" => last,
                "Enter" => return open.get_value()(at),
                _ => return,
            };
            event.prevent_default();
            event.stop_propagation();
            hovered.set(None);
            select(Some(next.min(last)));
        };
        let above = Memo::new(move |_| {
            let (plot, drawn) = (plot.read(), drawn.read());
            let Some(drawn) = drawn.as_ref() else { return String::new() };
            let ring = |dot: Option<usize>, class: &str| {
                dot.and_then(|dot| plot.dots.get(dot)).map(|dot| drawn.ring(dot.at, class))
            };
            let mine = mine.get().map(|at| {
                drawn.mark(
                    "Your tree",
                    at,
                    "mine",
                    &mut vec![[0.0, drawn.size[0], drawn.place(at)[1] - 12.0]],
                )
            });
            [ring(hovered.get(), "hovered"), ring(Some(chosen.get()), "chosen"), mine]
                .into_iter()
                .flatten()
                .collect()
        });
        let words = move |dot: usize| (dot < count()).then(|| describe.get_value()(dot));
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
                aria-valuetext=move || words(chosen.get())
                on:pointerdown=press
                on:pointermove=slide
                on:pointerleave=move |_| hovered.set(None)
                on:keydown=key
                on:click=move |_| open.get_value()(chosen.get_untracked())
            >
                {layers(drawn, above)}
                <div class="tip">{move || hovered.get().and_then(words)}</div>
            </div>
        }
        .into_any()
    }
}
