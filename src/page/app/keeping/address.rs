//! The address bar and the browser's history. A history entry's state is the id of its model on
//! the shelf, or the empty string if it has none; it is null only if the page has not seen it.

use std::cell::{Cell, RefCell};

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;

use super::route::Route;
use crate::page::app::browser::{now, window};

/// Browsers ignore a page that rewrites its address many times a second.
const PAUSE_MS: u32 = 350;

thread_local! {
    /// The rewrite that waits for a pause.
    static DUE: RefCell<Option<(Timeout, Option<String>, Route)>> = RefCell::default();
    static BUSY_UNTIL: Cell<f64> = Cell::default();
}

pub(super) fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The address without its fragment.
pub(super) fn page() -> String {
    let mut address = window().location().href().unwrap_or_default();
    address.truncate(address.find('#').unwrap_or(address.len()));
    address
}

/// Whether the page's address leads anywhere only on this machine.
pub(super) fn is_local() -> bool {
    let location = window().location();
    let host = location.hostname().unwrap_or_default();
    let is_loopback = host
        .parse()
        .is_ok_and(|ip: std::net::Ipv4Addr| ip.is_loopback() || ip.is_unspecified());
    let is_file = !location.protocol().unwrap_or_default().starts_with("http");
    is_file || is_loopback || host == "[::1]" || host.rsplit('.').next() == Some("localhost")
}

pub(super) fn history_state() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

fn write(is_new: bool, id: Option<&str>, route: &Route) {
    let address = match route.fragment().unwrap_or_default() {
        fragment if fragment.is_empty() => page(),
        fragment => format!("{}#{fragment}", page()),
    };
    let id = JsValue::from(id.unwrap_or(""));
    // A sandboxed frame may refuse; the page works without its address.
    let _ = window().history().and_then(|history| match is_new {
        true => history.push_state_with_url(&id, "", Some(&address)),
        false => history.replace_state_with_url(&id, "", Some(&address)),
    });
}

pub(super) fn push(id: Option<&str>, route: &Route) {
    if let Some((_, id, route)) = DUE.take() {
        write(false, id.as_deref(), &route);
    }
    write(true, id, route);
}

pub(super) fn replace(id: Option<&str>, route: &Route) {
    cancel();
    write(false, id, route);
}

pub(super) fn replace_soon(id: Option<&str>, route: Route) {
    let id = id.map(String::from);
    let due = (id.clone(), route.clone());
    let timer = Timeout::new(PAUSE_MS, move || write(false, due.0.as_deref(), &due.1));
    DUE.set(Some((timer, id, route)));
}

/// A click shows in the address at once, and a drag when it pauses.
pub(super) fn replace_unless_busy(id: Option<&str>, route: Route) {
    if BUSY_UNTIL.replace(now() + f64::from(PAUSE_MS)) > now() {
        replace_soon(id, route);
    } else {
        replace(id, &route);
    }
}

/// For when the browser has moved to another history entry.
pub(super) fn cancel() {
    DUE.take();
}

pub(super) fn reload() {
    let _ = window().location().reload();
}
