//! Handing things to the user: downloads and the clipboard.

use std::time::Duration;

use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement,
    Url,
};

/// Browsers refuse a canvas with a longer side, or on phones with more pixels.
const MOST_SIDE: f64 = 16_000.0;
const MOST_PIXELS: f64 = 16e6;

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
