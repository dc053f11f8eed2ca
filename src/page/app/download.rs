//! Hands files to the user.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement,
    HtmlImageElement, Url,
};

use super::browser::document;
use super::state::{Action, App, Notice, Origin};

const SVG: &str = "image/svg+xml";
/// Pixels of a PNG for each of the picture, which keeps it sharp on a slide.
const PNG_SCALE: f64 = 3.0;
/// The largest canvas that every browser, phones included, will make.
const MOST_PIXELS: f64 = 16_000_000.0;
const LONGEST_SIDE: f64 = 16_000.0;
/// The browser may still be reading a file after the click that saves it.
const KEEP_MS: u32 = 60_000;

/// Saves `text` under the model's name followed by `ending`, such as `-growth.svg`.
pub(crate) fn save_text(app: &App, ending: &str, text: &str) {
    save_as(app, &name(app, ending), text);
}

pub(crate) fn save_as(app: &App, name: &str, text: &str) {
    // Browsers add `.txt` to a file of plain text whose extension they do not know.
    let kind = if name.ends_with(".svg") {
        SVG
    } else {
        "application/octet-stream"
    };
    conclude(app, name, blob(text, kind));
}

/// Like [`save_text`], for a PNG of an SVG that states its width and height.
pub(crate) fn save_png(app: &App, ending: &str, svg: String) {
    let (app, name) = (app.clone(), name(app, ending));
    spawn_local(async move { conclude(&app, &name, rasterise(&svg).await) });
}

/// The browser shows it, so it must not give a hidden verdict away.
fn name(app: &App, ending: &str) -> String {
    let origin = Some(&app.origin).filter(|_| !app.is_concealed());
    stem(origin, app.told_title()) + ending
}

fn conclude(app: &App, name: &str, file: Result<Blob, JsValue>) {
    if file.and_then(|file| offer(name, &file)).is_err() {
        app.dispatch(Action::Notify(Notice::error(format!(
            "The browser could not make {name}."
        ))));
    }
}

/// The name of the file that was opened, or else one made from the title.
pub(crate) fn stem(origin: Option<&Origin>, title: Option<&str>) -> String {
    const LONGEST: usize = 60;
    if let Some(Origin::File(name)) = origin {
        return name
            .rsplit_once('.')
            .map_or(&**name, |(stem, _)| stem)
            .into();
    }
    let title: String = title
        .unwrap_or_default()
        .to_lowercase()
        .chars()
        .take(LONGEST)
        .collect();
    let words: Vec<&str> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        "model".into()
    } else {
        words.join("-")
    }
}

fn blob(text: &str, kind: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(kind);
    Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)
}

fn address_of(file: &Blob) -> Result<String, JsValue> {
    let address = Url::create_object_url_with_blob(file)?;
    let stale = address.clone();
    Timeout::new(KEEP_MS, move || drop(Url::revoke_object_url(&stale))).forget();
    Ok(address)
}

fn offer(name: &str, file: &Blob) -> Result<(), JsValue> {
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&address_of(file)?);
    link.set_download(name);
    link.click();
    Ok(())
}

async fn rasterise(svg: &str) -> Result<Blob, JsValue> {
    // An image does not see the page's fonts.
    let sheets = document().query_selector_all("head style")?;
    let mut sheets = (0..sheets.length()).filter_map(|at| sheets.get(at)?.text_content());
    let fonts = sheets
        .find(|sheet| sheet.starts_with("@font-face"))
        .unwrap_or_default();
    let svg = svg.replace("</svg>", &format!("<style>{fonts}</style></svg>"));
    let image = HtmlImageElement::new()?;
    image.set_src(&address_of(&blob(&svg, SVG)?)?);
    JsFuture::from(image.decode()).await?;
    let [width, height] = [image.natural_width(), image.natural_height()].map(f64::from);
    let scale = PNG_SCALE
        .min((MOST_PIXELS / (width * height)).sqrt())
        .min(LONGEST_SIDE / width.max(height));

    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    let [width, height] = [width, height].map(|side| (side * scale).ceil());
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas
        .get_context("2d")?
        .ok_or(JsValue::NULL)?
        .unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(encoded).await?.dyn_into()
}
