//! A tree on the page: it fits its frame, zooms and pans, and answers the pointer and the keyboard.

mod cursor;
mod glide;
mod viewport;

use std::sync::Arc;
use std::time::Duration;

use cursor::Cursor;
use glide::Glider;
use leptos::prelude::*;
use leptos::svg::G;
use robust_trees_model::export::backdrop::backdrop;
use robust_trees_model::export::tree;
use robust_trees_model::layout::{Figure, Geometry};
use robust_trees_model::wording::words::name;
use viewport::{Viewport, ZoomButtons};
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent};

/// A press that has moved this many pixels is a drag, and no longer a click.
const DRAG: i32 = 6;

/// How the user chose a key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pick {
    Node,
    Strip,
    Keyboard,
}

/// Draws a tree, whose nodes glide when it changes.
#[component]
pub(crate) fn TreeCanvas(
    /// What the tree is, for screen readers.
    #[prop(into)]
    label: String,
    /// The tree.
    #[prop(into)]
    figure: Signal<Arc<Figure>>,
    /// The name of the key that is pointed at, here or elsewhere. Its path is lit.
    pointed: RwSignal<Option<String>>,
    /// A key whose path stays lit, and is brought into view.
    #[prop(optional, into)]
    sought: Signal<Option<usize>>,
    /// What to say about a key beside its name and level.
    #[prop(optional, into)]
    detail: Option<Callback<usize, Option<String>>>,
    /// Gets a key that is clicked, or chosen with Enter.
    #[prop(optional, into)]
    on_pick: Option<Callback<(usize, Pick)>>,
) -> impl IntoView {
    let label = label + ". The left and right arrows go through its keys.";
    let figure = Memo::new(move |_| figure.get());
    let sought = Memo::new(move |_| sought.get());
    let viewport = Viewport::new(figure);
    let geometry = viewport.geometry;
    let cursor = Cursor::new(viewport, pointed);
    Effect::new(move || {
        if let Some(key) = sought.get() {
            untrack(|| viewport.reveal(key));
        }
    });

    let pick = move |picked: Option<(usize, Pick)>| {
        if let Some((on_pick, picked)) = on_pick.zip(picked) {
            on_pick.run(picked);
        }
    };
    let dragged = StoredValue::new(0);
    let slide = move |event: PointerEvent| {
        if event.buttons() == 1 && event.pointer_type() == "mouse" {
            *dragged.write_value() += viewport.pan(&event);
        } else {
            cursor.follow(&event);
        }
    };
    let click = move |event: MouseEvent| pick(cursor.follow(&event).filter(|_| dragged.get_value() < DRAG));
    let press = move |event: KeyboardEvent| pick(cursor.press(&event).map(|key| (key, Pick::Keyboard)));

    let pixels = move |side: fn(&Geometry) -> f64| {
        let magnification = viewport.magnification.get();
        geometry.get().map(|geometry| (side(&geometry) * magnification).floor())
    };
    let view_box =
        move || geometry.get().map(|geometry| format!("0 0 {:.1} {:.1}", geometry.width, geometry.height));
    let backdrop = Memo::new(move |_| {
        geometry.get().map(|geometry| backdrop(&figure.read(), &geometry)).unwrap_or_default()
    });
    let lit_path = move || {
        let (figure, geometry) = (figure.get(), geometry.get()?);
        let pointed = pointed.read().as_ref().and_then(|name| figure.keys.iter().position(|key| key == name));
        Some(tree::lit_path(&figure, &geometry, figure.node_of(pointed.or(sought.get())?)?))
    };
    let tip = Memo::new(move |_| {
        let (key, figure) = (cursor.key.get()?, figure.get());
        let level = figure.level(figure.nodes[figure.node_of(key)?].row);
        let detail = detail.and_then(|detail| detail.run(key)).map(|detail| format!(" · {detail}"));
        Some(format!("{} · level {level}{}", name(&figure.keys[key]), detail.unwrap_or_default()))
    });
    view! {
        <div
            class="canvas"
            class:with-buttons=move || viewport.has_button_row.get()
            translate="no"
            node_ref=viewport.outer
        >
            <div
                class="window"
                class:zoomed=move || viewport.is_zoomed()
                node_ref=viewport.window
                tabindex="0"
                role="group"
                aria-label=label
                on:pointerdown=move |_| dragged.set_value(0)
                on:pointermove=slide
                on:click=click
                on:wheel=move |event| viewport.wheel(&event)
                on:scroll=move |_| viewport.follow_scroll()
                on:mouseleave=move |_| cursor.set(None)
                on:blur=move |_| cursor.set(None)
                on:keydown=press
            >
                <svg
                    node_ref=viewport.svg
                    role="img"
                    aria-label=move || figure.read().in_words()
                    width=move || pixels(|geometry| geometry.width)
                    height=move || pixels(|geometry| geometry.height)
                    viewBox=view_box
                >
                    <g inner_html=move || backdrop.get()></g>
                    <g class="path" inner_html=lit_path></g>
                    <Nodes figure geometry />
                </svg>
            </div>
            <div class="tip" aria-live="polite">
                {move || tip.get()}
            </div>
            <Show when=move || viewport.has_buttons.get()>
                <ZoomButtons viewport />
            </Show>
        </div>
    }
}

/// The nodes and edges. They glide to a new tree, and jump to a new size.
#[component]
fn Nodes(figure: Memo<Arc<Figure>>, geometry: Memo<Option<Geometry>>) -> impl IntoView {
    let layer = NodeRef::<G>::new();
    let glider = Glider::default();
    Effect::new(move |before: Option<Option<(Arc<Figure>, f64)>>| {
        // The figure is read before the geometry that is made from it: see the traps in `docs/architecture.md`.
        let (shown, geometry, layer) = (figure.get(), geometry.get()?, layer.get()?);
        let glides =
            before.flatten().is_some_and(|(figure, width)| figure != shown && width == geometry.width);
        let (figure, glider) = (Arc::clone(&shown), glider.clone());
        let draw = move || glider.show(&layer, &figure, &geometry, glides);
        // A crowd is drawn in a task of its own, and only once if the frame's size changes straight after.
        if !shown.is_crowd() {
            draw();
        } else if let Ok(timer) = set_timeout_with_handle(draw, Duration::from_millis(40)) {
            on_cleanup(move || timer.clear());
        }
        Some((shown, geometry.width))
    });
    view! { <g node_ref=layer></g> }
}
