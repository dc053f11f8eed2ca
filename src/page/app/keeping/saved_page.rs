//! The whole playground, with a model and its scene, as one HTML file that opens from disk.
//! `www/page/saved-page.js` is the script that starts it.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use js_sys::{Reflect, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Response;

use super::route::{Content, Route};
use crate::page::app::browser::{
    asset_url, bindings_url, document, fetch, saved_asset_url, window,
};
use crate::page::app::download::{save_as, save_text, stem};
use crate::page::app::parts;
use crate::page::app::state::{Action, App, Notice};
use crate::page::lesson::SheetId;

const STARTER: &str = include_str!("../../../../www/page/saved-page.js");
const OLD_BROWSER: &str = include_str!("../../../../www/page/old-browser.js");
const ICON: &str = include_str!("../../../../www/icon.svg");
/// What the page loads when it needs it, besides its parts.
const LATER_FILES: [&str; 2] = ["worker.js", "text-editor.js"];

#[wasm_bindgen]
extern "C" {
    type CompressionStream;
    #[wasm_bindgen(constructor)]
    fn new(format: &str) -> CompressionStream;

    type Stream;
    #[wasm_bindgen(method, js_name = pipeThrough)]
    fn pipe_through(this: &Stream, transform: &CompressionStream) -> Stream;

    #[wasm_bindgen(js_name = Response)]
    type Body;
    #[wasm_bindgen(constructor, js_class = "Response")]
    fn new(stream: &Stream) -> Body;
}

/// `saved-page.js` reads this.
#[derive(Serialize)]
struct Cargo {
    /// Plain, so that no size limits it and a text editor can get it back.
    source: Option<String>,
    scene: String,
    /// In gzip and base64.
    files: BTreeMap<String, String>,
}

/// What this page was saved with, if it is a saved one.
pub(super) fn route() -> Option<Route> {
    let saved = Reflect::get(&window(), &"savedPage".into()).ok()?;
    let text = |key: &str| Reflect::get(&saved, &key.into()).ok()?.as_string();
    Some(Route {
        content: text("source").map(Content::Model),
        ..Route::parse(&text("scene")?)
    })
}

pub(crate) fn save(app: &App, route: Route) {
    let app = app.latest();
    spawn_local(async move {
        // A sheet is not named after its model, whose title can give the answer away.
        let is_own = route.counts_slides() || matches!(route.sheet, Some(Ok(SheetId::Exercise(_))));
        let id = route.sheet.iter().flatten().find(|_| is_own);
        let open = id.and_then(|id| app.sheet(id).ok());
        let own_title = open.as_ref().map(|open| open.sheet.shown_title());
        match html(own_title.or(app.told_title()), route).await {
            Ok(html) if is_own => save_as(&app, &(stem(None, own_title) + ".html"), &html),
            Ok(html) => save_text(&app, ".html", &html),
            Err(_) => app.dispatch(Action::Notify(Notice::error(
                "The page could not fetch its own files to save them. Reload it while online, and try again.",
            ))),
        }
    });
}

async fn html(title: Option<&str>, mut route: Route) -> Result<String, JsValue> {
    let binary = saved_asset_url("binary.wasm")
        .unwrap_or_else(|| bindings_url().trim_end_matches(".js").to_owned() + "_bg.wasm");
    let first = [("bindings.js", bindings_url()), ("binary.wasm", binary)];
    let first = first.map(|(name, address)| (name.to_owned(), address));
    let later = (LATER_FILES.map(String::from).into_iter()).chain(parts::files());
    let later = later.map(|name| (name.clone(), asset_url(&name)));
    let mut files = BTreeMap::new();
    for (name, address) in first.into_iter().chain(later) {
        files.insert(name, STANDARD.encode(compressed(&address).await?));
    }
    let source = match route.content.take() {
        Some(Content::Model(source)) => Some(source),
        _ => None,
    };
    let scene = route.fragment().map_err(|error| error.to_string())?;
    let cargo = serde_json::to_string(&Cargo {
        source,
        scene,
        files,
    })
    .expect("the keys are strings");
    // No text can end the script, or open a comment in it, without this sign.
    let cargo = cargo.replace('<', "\\u003c");
    let title = quick_xml::escape::escape(title.unwrap_or("VASS Playground"));
    let (styles, icon) = (styles(), STANDARD.encode(ICON));
    Ok(format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{title}</title>
<link rel="icon" href="data:image/svg+xml;base64,{icon}">
{styles}
<meta name="end-of-styles">
</head>
<body>
<div id="app"><p class="loading">Loading VASS Playground… It needs JavaScript and WebAssembly.</p></div>
<script>{OLD_BROWSER}</script>
<script type="application/json" id="saved-page">{cargo}</script>
<script type="module">{STARTER}</script>
</body>
</html>
"#
    ))
}

/// The page's own stylesheets, without those that the text editor adds for itself.
fn styles() -> String {
    let sheets = document().query_selector_all("meta[charset] ~ style:has(~ [name=end-of-styles])");
    let text = |sheets: &web_sys::NodeList, at| sheets.get(at)?.text_content();
    let sheets = sheets
        .map(|sheets| Vec::from_iter((0..sheets.length()).filter_map(|at| text(&sheets, at))));
    sheets
        .unwrap_or_default()
        .iter()
        .map(|sheet| format!("<style>{sheet}</style>"))
        .collect()
}

async fn compressed(address: &str) -> Result<Vec<u8>, JsValue> {
    let response = fetch(address).await?;
    let stream: Stream = Reflect::get(&response, &"body".into())?.unchecked_into();
    let packed: Response =
        Body::new(&stream.pipe_through(&CompressionStream::new("gzip"))).unchecked_into();
    Ok(Uint8Array::new(&JsFuture::from(packed.array_buffer()?).await?).to_vec())
}
