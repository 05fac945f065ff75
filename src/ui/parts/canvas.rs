//! A tree on the page: it fits its frame, zooms and pans, and answers the pointer and the keyboard.

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use leptos::svg::{G, Svg};
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::browser::{pointer_in, use_size};
use super::controls::{Button, Getter, Setter, el, when};
use super::glide::Glider;
use crate::export::{put, svg};
use crate::layout::{Figure, Geometry, Strip};
use crate::model::words::name;
use crate::ui::shell::App;

/// How the user chose a key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pick {
    Node,
    Strip,
    Keyboard,
}

pub(crate) struct Canvas {
    label: String,
    figure: Memo<Arc<Figure>>,
    sought: Getter<Option<usize>>,
    detail: Arc<dyn Fn(usize) -> String + Send + Sync>,
    on_pick: Setter<(usize, Pick)>,
}

/// The state of one drawing.
#[derive(Clone, Copy)]
struct Drawing {
    app: App,
    figure: Memo<Arc<Figure>>,
    /// The frame's size in the drawing's units.
    frame: Memo<Option<[f64; 2]>>,
    geometry: Memo<Option<Geometry>>,
    zoom: RwSignal<f64>,
    window: NodeRef<Div>,
    svg: NodeRef<Svg>,
    /// The key under this drawing's own pointer or keyboard cursor.
    cursor: RwSignal<Option<usize>>,
}

impl Canvas {
    pub fn new(label: impl Into<String>, figure: impl Fn() -> Arc<Figure> + Send + Sync + 'static) -> Self {
        let figure: Getter<Arc<Figure>> = Arc::new(figure);
        Self {
            label: label.into(),
            figure: Memo::new(move |_| figure()),
            sought: Arc::new(|| None),
            detail: Arc::new(|_| String::new()),
            on_pick: Arc::new(drop),
        }
    }

    /// A key whose path stays lit, and is brought into view.
    pub fn seeking(self, sought: impl Fn() -> Option<usize> + Send + Sync + 'static) -> Self {
        Self { sought: Arc::new(sought), ..self }
    }

    /// What to say about a key beside its name and level.
    pub fn detail(self, detail: impl Fn(usize) -> String + Send + Sync + 'static) -> Self {
        Self { detail: Arc::new(detail), ..self }
    }

    pub fn on_pick(self, on_pick: impl Fn(usize, Pick) + Send + Sync + 'static) -> Self {
        Self { on_pick: Arc::new(move |(key, pick)| on_pick(key, pick)), ..self }
    }

    pub fn view(self, app: App) -> AnyView {
        let Self { label, figure, sought, detail, on_pick } = self;
        let (outer, layer, zoom) = (NodeRef::<Div>::new(), NodeRef::<G>::new(), RwSignal::new(1.0_f64));
        let size = use_size(outer);
        let frame = Memo::new(move |_| size.get().map(|size| size.map(|side| side / app.scale())));
        let geometry = Memo::new(move |_| {
            let (figure, frame) = (figure.get(), frame.get()?);
            Some(Geometry::fit(&figure, frame, zoom.get().min(Geometry::full_zoom(&figure, frame))))
        });
        let drawing = Drawing {
            app,
            figure,
            frame,
            geometry,
            zoom,
            window: NodeRef::new(),
            svg: NodeRef::new(),
            cursor: RwSignal::new(None),
        };
        let (sought, glider) = (Memo::new(move |_| sought()), Glider::default());
        Effect::new(move |before: Option<Option<[f64; 2]>>| {
            let (geometry, layer) = (geometry.get()?, layer.get()?);
            let size = [geometry.width, geometry.height];
            glider.show(
                &layer,
                &figure.get(),
                &geometry,
                before.flatten().is_some_and(|before| before[0] == size[0]),
            );
            Some(size)
        });
        Effect::new(move || {
            if let Some(key) = sought.get() {
                untrack(|| drawing.reveal(key));
            }
        });
        let sized = move |side: fn(&Geometry) -> f64| {
            move || geometry.get().map(|geometry| (side(&geometry) * app.scale()).floor())
        };
        let view_box = move || {
            geometry.get().map(|geometry| format!("0 0 {:.1} {:.1}", geometry.width, geometry.height))
        };
        let backdrop = Memo::new(move |_| {
            geometry.get().map(|geometry| svg::backdrop(&figure.read(), &geometry)).unwrap_or_default()
        });
        let (by_pointer, dragged) = (Arc::clone(&on_pick), StoredValue::new(0));
        let click = move |event: MouseEvent| {
            if let Some((key, on_strip)) = drawing.point(&event).filter(|_| dragged.get_value() < 6) {
                by_pointer((key, if on_strip { Pick::Strip } else { Pick::Node }));
            }
        };
        view! {
            <div class="canvas" node_ref=outer>
                <div
                    class="window"
                    class:zoomed=move || drawing.is_zoomed()
                    node_ref=drawing.window
                    tabindex="0"
                    role="group"
                    aria-label=format!("{label}. The left and right arrows go through its keys.")
                    on:pointerdown=move |_| dragged.set_value(0)
                    on:pointermove=move |event| drawing.slide(&event, dragged)
                    on:click=click
                    on:wheel=move |event| drawing.wheel(&event)
                    on:mouseleave=move |_| drawing.set_cursor(None)
                    on:blur=move |_| drawing.set_cursor(None)
                    on:keydown=move |event| drawing.key(&event, &*on_pick)
                >
                    <svg
                        node_ref=drawing.svg
                        role="img"
                        aria-label=move || figure.read().in_words()
                        width=sized(|geometry| geometry.width)
                        height=sized(|geometry| geometry.height)
                        viewBox=view_box
                    >
                        <g inner_html=move || backdrop.get()></g>
                        <g class="path" inner_html=move || drawing.lit_path(sought.get())></g>
                        <g node_ref=layer></g>
                    </svg>
                </div>
                <div class="tip" aria-live="polite">
                    {move || drawing.tip(&*detail)}
                </div>
                {when(move || drawing.is_small() || drawing.is_zoomed(), move || drawing.zoom_buttons())}
            </div>
        }
        .into_any()
    }
}

impl Drawing {
    fn full_zoom(self) -> f64 {
        self.frame.get().map_or(1.0, |frame| Geometry::full_zoom(&self.figure.read(), frame))
    }

    fn is_zoomed(self) -> bool {
        self.zoom.get().min(self.full_zoom()) > 1.0
    }

    /// Whether labels are missing or tiny at this size.
    fn is_small(self) -> bool {
        self.geometry.get().is_some_and(|geometry| {
            geometry.font < 11.0 && !matches!(geometry.strip, Strip::Slanted { font } if font >= 10.0)
        })
    }

    fn zoom_buttons(self) -> AnyView {
        el![
            ".zoom",
            Button::sign("+", "Zoom in")
                .enabled(move || self.zoom.get() < self.full_zoom())
                .does(move || self.zoom_by(2.0, None)),
            Button::sign("−", "Zoom out")
                .enabled(move || self.is_zoomed())
                .does(move || self.zoom_by(0.5, None)),
            Button::sign("⤢", "Fit the tree to its frame")
                .enabled(move || self.is_zoomed())
                .does(move || self.zoom.set(1.0)),
        ]
    }

    /// Zooms, and then centres the window on `key` or on what was in its middle.
    fn zoom_by(self, factor: f64, key: Option<usize>) {
        let Some(window) = self.window.get_untracked() else { return };
        let most = untrack(|| self.full_zoom());
        let middle = (f64::from(window.scroll_left()) + f64::from(window.client_width()) / 2.0)
            / f64::from(window.scroll_width().max(1));
        self.zoom.update(|zoom| *zoom = (zoom.min(most) * factor).clamp(1.0, most));
        request_animation_frame(move || {
            let Some((Some(geometry), figure)) =
                self.geometry.try_get_untracked().zip(self.figure.try_get_untracked())
            else {
                return;
            };
            let scale = f64::from(window.scroll_width()) / geometry.width;
            let place =
                key.and_then(|key| figure.node_of(key)).map(|node| geometry.place(&figure.nodes[node]));
            window.set_scroll_left(
                (place.map_or(middle * geometry.width, |place| place[0]) * scale) as i32
                    - window.client_width() / 2,
            );
            if let Some([_, y]) = place {
                window.set_scroll_top((y * scale) as i32 - window.client_height() / 2);
            }
        });
    }

    fn reveal(self, key: usize) {
        let is_unreadable = self
            .geometry
            .get()
            .is_some_and(|geometry| geometry.font == 0.0 && geometry.strip == Strip::Hidden);
        if is_unreadable || self.is_zoomed() {
            self.zoom_by(if is_unreadable { f64::INFINITY } else { 1.0 }, Some(key));
        }
    }

    fn set_cursor(self, key: Option<usize>) {
        if self.cursor.try_get_untracked().is_some_and(|cursor| cursor != key) {
            self.cursor.set(key);
            self.app.pointed.set(key.and_then(|key| self.figure.read_untracked().keys.get(key).cloned()));
        }
    }

    fn point(self, event: &MouseEvent) -> Option<(usize, bool)> {
        let place = pointer_in(event, &*self.svg.get_untracked()?, untrack(|| self.app.scale()));
        let found = self.geometry.get_untracked()?.key_at(&self.figure.read_untracked(), place);
        self.set_cursor(found.map(|found| found.0));
        found
    }

    /// A mouse with its button down pans, and `dragged` adds up how far. Anything else points.
    fn slide(self, event: &PointerEvent, dragged: StoredValue<i32>) {
        let pans = event.buttons() == 1 && event.pointer_type() == "mouse";
        if let Some(window) = self.window.get_untracked().filter(|_| pans) {
            let [across, down] = [event.movement_x(), event.movement_y()];
            dragged.update_value(|dragged| *dragged += across.abs() + down.abs());
            window.scroll_by_with_x_and_y((-across).into(), (-down).into());
        } else {
            self.point(event);
        }
    }

    fn wheel(self, event: &WheelEvent) {
        if event.ctrl_key() {
            event.prevent_default();
            self.zoom_by((-event.delta_y() / 100.0).clamp(-0.5, 0.5).exp(), None);
        }
    }

    fn key(self, event: &KeyboardEvent, on_pick: &dyn Fn((usize, Pick))) {
        let keys: Vec<usize> =
            self.figure.read_untracked().nodes.iter().filter_map(|node| node.key).collect();
        let at = keys.iter().position(|&key| Some(key) == self.cursor.get_untracked());
        let next = match (event.key().as_str(), at) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            ("ArrowLeft", Some(at)) => keys.get(at.saturating_sub(1)),
            ("ArrowRight", Some(at)) => keys.get(at + 1).or(keys.last()),
            ("ArrowRight" | "Home", _) => keys.first(),
            ("ArrowLeft" | "End", _) => keys.last(),
            ("Enter" | " ", Some(at)) => {
                on_pick((keys[at], Pick::Keyboard));
                keys.get(at)
            }
            ("+" | "=", _) => return self.zoom_by(2.0, self.cursor.get_untracked()),
            ("-", _) => return self.zoom_by(0.5, self.cursor.get_untracked()),
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        self.set_cursor(next.copied());
        if next.is_some() && untrack(|| self.is_zoomed()) {
            self.zoom_by(1.0, next.copied());
        }
    }

    fn tip(self, detail: &dyn Fn(usize) -> String) -> Option<String> {
        let (key, figure) = (self.cursor.get()?, self.figure.get());
        let level = figure.level(figure.nodes[figure.node_of(key)?].row);
        let detail = detail(key);
        Some(format!(
            "{} · level {level}{}{detail}",
            name(&figure.keys[key]),
            if detail.is_empty() { "" } else { " · " }
        ))
    }

    /// A band under the path to the key that is pointed at, here or in another view, or else sought.
    fn lit_path(self, sought: Option<usize>) -> Option<String> {
        let (figure, geometry) = (self.figure.get(), self.geometry.get()?);
        let pointed =
            self.app.pointed.with(|pointed| figure.keys.iter().position(|key| Some(key) == pointed.as_ref()));
        let node = figure.node_of(pointed.or(sought)?)?;
        let [x, y] = geometry.place(&figure.nodes[node]);
        let mut band = format!("M{x:.1} {y:.1}");
        for [x, y] in figure.path(node).map(|node| geometry.place(&figure.nodes[node])) {
            put!(band, "L{x:.1} {y:.1}");
        }
        let (radius, width) = (geometry.radius + 5.0, (0.6 * geometry.radius).max(5.0));
        Some(format!(
            r#"<path d="{band}" stroke-width="{width:.1}"/><circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/><path class="drop" d="M{x:.1} {y:.1}V{:.1}"/>"#,
            geometry.strip_top
        ))
    }
}
