//! Small services of the browser: sizes, timers, downloads and pictures.

use std::time::Duration;

use js_sys::Array;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, Element, Event, HtmlAnchorElement, HtmlCanvasElement,
    HtmlImageElement, MouseEvent, ResizeObserver, Url,
};

/// Browsers refuse a canvas with a longer side, or on phones with more pixels.
const MOST_SIDE: f64 = 16_000.0;
const MOST_PIXELS: f64 = 16e6;

const MOMENT: Duration = Duration::from_millis(200);

struct Observing(
    ResizeObserver,
    #[expect(dead_code, reason = "it lives as long as the observer")] Closure<dyn Fn()>,
);

impl Drop for Observing {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

/// An element's size, or nothing until it is laid out.
pub(crate) fn use_size(element: NodeRef<Div>) -> Memo<Option<[f64; 2]>> {
    let size = RwSignal::new([0.0; 2]);
    Effect::new(move |_: Option<Option<Observing>>| {
        let element = element.get()?;
        let measured = element.clone();
        let measure = move || size.set([measured.client_width().into(), measured.client_height().into()]);
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Observing(observer, callback))
    });
    Memo::new(move |_| Some(size.get()).filter(|size| size[0] > 40.0 && size[1] > 40.0))
}

/// Calls `tick` again and again for as long as `pause` gives the milliseconds between calls.
pub(crate) fn use_interval(pause: impl Fn() -> Option<u64> + 'static, tick: impl Fn() + Copy + 'static) {
    Effect::new(move || {
        if let Some(Ok(timer)) =
            pause().map(|millis| set_interval_with_handle(tick, Duration::from_millis(millis)))
        {
            on_cleanup(move || timer.clear());
        }
    });
}

/// Whether `condition` has held for a moment. Quick jobs end sooner, so the page does not flicker, or
/// paint at all, between a keystroke and its result.
pub(crate) fn use_lasting(condition: Memo<bool>) -> Memo<bool> {
    let lasted = RwSignal::new(false);
    Effect::new(move || {
        lasted.set(false);
        let timer = condition.get().then(|| set_timeout_with_handle(move || lasted.set(true), MOMENT));
        if let Some(Ok(timer)) = timer {
            on_cleanup(move || timer.clear());
        }
    });
    Memo::new(move |_| lasted.get() && condition.get())
}

pub(crate) fn media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// The nearest element at or above the event's target that matches `selector`.
pub(crate) fn target_in(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Whether a key or a paste is meant for a field or a dialog, and not for the page.
pub(crate) fn is_for_a_field(event: &Event) -> bool {
    target_in(event, "input:not([type=range], [type=checkbox]), textarea, select, dialog").is_some()
}

/// Where the pointer is inside an element that is drawn `scale` times its own units.
pub(crate) fn pointer_in(event: &MouseEvent, element: &Element, scale: f64) -> [f64; 2] {
    let corner = element.get_bounding_client_rect();
    [
        (f64::from(event.client_x()) - corner.left()) / scale,
        (f64::from(event.client_y()) - corner.top()) / scale,
    ]
}

fn create<T: JsCast>(tag: &str) -> Result<T, JsValue> {
    Ok(document().create_element(tag)?.unchecked_into())
}

fn save(name: &str, address: &str) -> Result<(), JsValue> {
    let link: HtmlAnchorElement = create("a")?;
    link.set_href(address);
    link.set_download(name);
    link.click();
    Ok(())
}

pub(crate) fn download(name: &str, text: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let address = Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(
        &Array::of1(&text.into()),
        &options,
    )?)?;
    save(name, &address)?;
    set_timeout(move || drop(Url::revoke_object_url(&address)), Duration::from_secs(60));
    Ok(())
}

/// Saves an SVG document as a PNG of twice its size, or as large as the browser allows.
pub(crate) async fn download_png(name: &str, svg: &str) -> Result<(), JsValue> {
    let image: HtmlImageElement = create("img")?;
    image.set_src(&format!("data:image/svg+xml;charset=utf-8,{}", js_sys::encode_uri_component(svg)));
    JsFuture::from(image.decode()).await?;
    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let scale = (MOST_SIDE / width.max(height)).min((MOST_PIXELS / (width * height)).sqrt()).min(2.0);
    let canvas: HtmlCanvasElement = create("canvas")?;
    canvas.set_width((width * scale) as u32);
    canvas.set_height((height * scale) as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(
        &image,
        0.0,
        0.0,
        width * scale,
        height * scale,
    )?;
    save(name, &canvas.to_data_url()?)
}

/// Says whether it worked: a page that is not on a secure address has no clipboard.
pub(crate) async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
