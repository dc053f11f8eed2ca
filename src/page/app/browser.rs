//! Small conveniences over the browser's API.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, Event, HtmlElement, KeyboardEvent, NodeList, Storage, Window};
use yew::NodeRef;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static BINDINGS_URL: JsValue;
}

/// The address of the script that loaded this binary.
pub(crate) fn bindings_url() -> String {
    BINDINGS_URL.with(JsValue::as_string).unwrap_or_default()
}

/// The address that a saved page has given to one of the files in it.
pub(crate) fn saved_asset_url(name: &str) -> Option<String> {
    let property = |of: JsValue, key: &str| js_sys::Reflect::get(&of, &key.into()).ok();
    let keys = ["savedPage", "addresses", name];
    keys.into_iter()
        .try_fold(window().into(), property)?
        .as_string()
}

/// The address of one of the site's files. Its query tells the service worker which release the
/// page belongs to.
pub(crate) fn asset_url(name: &str) -> String {
    if let Some(address) = saved_asset_url(name) {
        return address;
    }
    let release = js_sys::encode_uri_component(&bindings_url());
    let relative = format!("{name}?for={release}");
    web_sys::Url::new_with_base(&relative, &bindings_url()).map_or(relative, |url| url.href())
}

/// An error unless the file is there.
pub(crate) async fn fetch(address: &str) -> Result<web_sys::Response, JsValue> {
    let response = wasm_bindgen_futures::JsFuture::from(window().fetch_with_str(address)).await?;
    let response: web_sys::Response = response.unchecked_into();
    match response.ok() {
        true => Ok(response),
        false => Err(response.status().into()),
    }
}

pub(crate) fn window() -> Window {
    web_sys::window().expect("the page has a window")
}

pub(crate) fn document() -> Document {
    window().document().expect("the page has a document")
}

/// `None` where the browser allows none.
pub(crate) fn local_storage() -> Option<Storage> {
    window().local_storage().ok()?
}

/// What follows `prefix`, in each key of the local storage that has it.
pub(crate) fn stored_keys(prefix: &str) -> Vec<String> {
    let Some(storage) = local_storage() else {
        return Vec::new();
    };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    keys.filter_map(|key| key.strip_prefix(prefix).map(String::from))
        .collect()
}

/// Milliseconds since the epoch.
pub(crate) fn now() -> f64 {
    js_sys::Date::now()
}

pub(crate) fn focus(node: &NodeRef) {
    if let Some(element) = node.cast::<HtmlElement>() {
        let _ = element.focus();
    }
}

/// The nearest element at or above the event's target that matches `selector`.
pub(crate) fn target_within(event: &Event, selector: &str) -> Option<Element> {
    let target: Element = event.target()?.dyn_into().ok()?;
    target.closest(selector).ok()?
}

/// The elements below `parent` that match `selector`.
pub(crate) fn descendants(parent: &NodeRef, selector: &str) -> Vec<HtmlElement> {
    let list = |nodes: NodeList| {
        let found = (0..nodes.length()).filter_map(|i| nodes.get(i));
        found.map(JsCast::unchecked_into).collect()
    };
    parent
        .cast::<Element>()
        .and_then(|parent| parent.query_selector_all(selector).ok())
        .map_or_else(Vec::new, list)
}

/// Hears of every key pressed on the page, before anything else does if `first`.
pub(crate) fn on_key(first: bool, act: impl Fn(&KeyboardEvent) + 'static) -> EventListener {
    let options = EventListenerOptions {
        phase: if first {
            EventListenerPhase::Capture
        } else {
            EventListenerPhase::Bubble
        },
        passive: false,
    };
    EventListener::new_with_options(&window(), "keydown", options, move |event| {
        event.dyn_ref().into_iter().for_each(&act)
    })
}

pub(crate) fn next_frame(act: impl FnOnce() + 'static) {
    let act = wasm_bindgen::closure::Closure::once_into_js(act);
    let _ = window().request_animation_frame(act.unchecked_ref());
}

/// Waits until the next frame has had time to reach the screen. A second `next_frame` would not:
/// a browser that is behind starts that frame at once.
pub(crate) fn after_paint(act: impl FnOnce() + 'static) {
    const FRAME_MS: u32 = 16;
    next_frame(move || drop(Timeout::new(FRAME_MS, act).forget()));
}

/// Scrolls `rows` to the last one that fits `selector`, with room for a heading above it.
/// The browser's own way would scroll the page too.
pub(crate) fn scroll_to_row(rows: &NodeRef, selector: &str) {
    if let (Some(row), Some(rows)) = (
        descendants(rows, selector).pop(),
        rows.cast::<HtmlElement>(),
    ) {
        let (top, height) = (row.offset_top(), row.offset_height());
        let lowest = top + height - rows.client_height();
        rows.set_scroll_top(rows.scroll_top().max(lowest).min(top - height));
    }
}
