//! Which part of a tree is in sight, and how large.

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use leptos::svg::Svg;
use robust_trees_model::layout::{Figure, Geometry};
use web_sys::{HtmlElement, PointerEvent, WheelEvent};

use crate::ui::parts::SignButton;
use crate::ui::parts::browser::use_size;
use crate::ui::parts::magnification::use_magnification;

/// In pixels, the same as `.canvas.with-buttons` in the style sheet.
const BUTTON_ROW: f64 = 28.0;

#[derive(Clone, Copy)]
pub(super) struct Viewport {
    pub figure: Memo<Arc<Figure>>,
    /// Nothing until the frame is laid out.
    pub geometry: Memo<Option<Geometry>>,
    pub magnification: Signal<f64>,
    /// Whether the zoom buttons are shown, and whether they have a row of their own. A packed tree has room in its corner.
    pub has_buttons: Memo<bool>,
    pub has_button_row: Memo<bool>,
    /// The frame, the window that scrolls in it, and the drawing.
    pub outer: NodeRef<Div>,
    pub window: NodeRef<Div>,
    pub svg: NodeRef<Svg>,
    /// The zoom at which all names can be read.
    full_zoom: Memo<f64>,
    zoom: RwSignal<f64>,
    /// How far the window is scrolled to the right, in whole frames.
    scrolled: RwSignal<i32>,
}

impl Viewport {
    pub fn new(figure: Memo<Arc<Figure>>) -> Self {
        let outer = NodeRef::new();
        let size = use_size(outer);
        let zoom = RwSignal::new(1.0_f64);
        let scrolled = RwSignal::new(0);
        let wanted = use_magnification();
        // Larger type is not worth the names that it would crowd out.
        let fitted = Memo::new(move |_| {
            let (figure, size, wanted) = (figure.get(), size.get()?, wanted.get());
            let at = |factor: f64| (factor, Geometry::fit(&figure, size.map(|side| side / factor), 1.0));
            let factors = [wanted, wanted.min(1.2), 1.0].into_iter().take(if wanted > 1.0 { 3 } else { 0 });
            let (factor, geometry) =
                factors.map(at).find(|(_, geometry)| geometry.names_all()).unwrap_or_else(|| at(wanted));
            Some((factor, geometry.is_small()))
        });
        let magnification = Signal::derive(move || fitted.get().map_or(1.0, |(factor, _)| factor));
        let has_buttons =
            Memo::new(move |_| fitted.get().is_some_and(|(_, is_small)| is_small) || zoom.get() > 1.0);
        let has_button_row = Memo::new(move |_| has_buttons.get() && !figure.read().is_packed);
        // The frame's size in the drawing's units.
        let frame = Memo::new(move |_| {
            let [width, height] = size.get()?;
            Some(
                [width, height - if has_button_row.get() { BUTTON_ROW } else { 0.0 }]
                    .map(|side| side / magnification.get()),
            )
        });
        let full_zoom =
            Memo::new(move |_| frame.get().map_or(1.0, |frame| Geometry::full_zoom(&figure.read(), frame)));
        let geometry = Memo::new(move |_| {
            let (figure, frame) = (figure.get(), frame.get()?);
            let mut geometry = Geometry::fit(&figure, frame, zoom.get().min(full_zoom.get()));
            if figure.is_crowd() && zoom.get() > 1.0 {
                geometry.window = [-1, 3].map(|beyond| f64::from(scrolled.get() + beyond) * frame[0]);
            }
            Some(geometry)
        });
        Self {
            figure,
            geometry,
            magnification,
            has_buttons,
            has_button_row,
            outer,
            window: NodeRef::new(),
            svg: NodeRef::new(),
            full_zoom,
            zoom,
            scrolled,
        }
    }

    pub fn is_zoomed(self) -> bool {
        self.zoom.get().min(self.full_zoom.get()) > 1.0
    }

    /// Zooms, and then centres the window on `key` or on what was in its middle.
    pub fn zoom_by(self, factor: f64, key: Option<usize>) {
        let Some(window) = self.window.get_untracked() else { return };
        let most = self.full_zoom.get_untracked();
        let middle = (f64::from(window.scroll_left()) + f64::from(window.client_width()) / 2.0)
            / f64::from(window.scroll_width().max(1));
        self.zoom.update(|zoom| *zoom = (zoom.min(most) * factor).clamp(1.0, most));
        request_animation_frame(move || _ = self.centre(&window, key, middle));
    }

    /// Scrolls to `key`, or to the share `middle` of the drawing's width. The canvas may be gone by now.
    fn centre(self, window: &HtmlElement, key: Option<usize>, middle: f64) -> Option<()> {
        let (geometry, figure) = (self.geometry.try_get_untracked()??, self.figure.try_get_untracked()?);
        let scale = f64::from(window.scroll_width()) / geometry.width;
        let place = key.and_then(|key| figure.node_of(key)).map(|node| geometry.place(&figure.nodes[node]));
        let x = place.map_or(middle * geometry.width, |place| place[0]);
        window.set_scroll_left((x * scale) as i32 - window.client_width() / 2);
        window.set_scroll_top((place?[1] * scale) as i32 - window.client_height() / 2);
        Some(())
    }

    /// Brings a key into sight, at a size at which it can be read.
    pub fn reveal(self, key: usize) {
        if self.geometry.get().is_some_and(|geometry| !geometry.names_all()) {
            self.zoom_by(f64::INFINITY, Some(key));
        } else if self.is_zoomed() {
            self.zoom_by(1.0, Some(key));
        }
    }

    /// Moves the drawing with the pointer, and says by how many pixels.
    pub fn pan(self, event: &PointerEvent) -> i32 {
        let [across, down] = [event.movement_x(), event.movement_y()];
        if let Some(window) = self.window.get_untracked() {
            window.scroll_by_with_x_and_y((-across).into(), (-down).into());
        }
        across.abs() + down.abs()
    }

    pub fn follow_scroll(self) {
        let Some(window) = self.window.try_get_untracked().flatten() else { return };
        let frames = window.scroll_left() / window.offset_width().max(1);
        if frames != self.scrolled.get_untracked() {
            self.scrolled.set(frames);
        }
    }

    pub fn wheel(self, event: &WheelEvent) {
        if event.ctrl_key() {
            event.prevent_default();
            self.zoom_by((-event.delta_y() / 100.0).clamp(-0.5, 0.5).exp(), None);
        }
    }
}

#[component]
pub(super) fn ZoomButtons(
    /// What they zoom.
    viewport: Viewport,
) -> impl IntoView {
    let is_zoomed = Signal::derive(move || viewport.is_zoomed());
    let can_grow = move || viewport.zoom.get() < viewport.full_zoom.get();
    view! {
        <div class="zoom">
            <SignButton
                sign="+"
                name="Zoom in"
                enabled=can_grow
                on_click=move |()| viewport.zoom_by(2.0, None)
            />
            <SignButton
                sign="−"
                name="Zoom out"
                enabled=is_zoomed
                on_click=move |()| viewport.zoom_by(0.5, None)
            />
            <SignButton
                sign="⤢"
                name="Fit the tree to its frame"
                enabled=is_zoomed
                on_click=move |()| viewport.zoom.set(1.0)
            />
        </div>
    }
}
