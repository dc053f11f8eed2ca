//! The address bar and the browser's history. A history entry's state is the id of its model on
//! the shelf, or the empty string if it has none; it is null only if the page has not seen it.

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;

use super::route::Route;
use crate::app::browser::window;

/// Browsers ignore a page that rewrites its address many times a second.
const PAUSE_MS: u32 = 350;

pub(super) fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The address without its fragment.
pub(super) fn page() -> String {
    let mut address = window().location().href().unwrap_or_default();
    address.truncate(address.find('#').unwrap_or(address.len()));
    address
}

pub(super) fn history_state() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Push,
    Replace,
}

fn write(step: Step, id: &str, route: &Route) {
    let fragment = route.fragment().unwrap_or_default();
    let address = if fragment.is_empty() {
        page()
    } else {
        format!("{}#{fragment}", page())
    };
    let id = JsValue::from(id);
    // A sandboxed frame may refuse; the page works without its address.
    let _ = window().history().and_then(|history| match step {
        Step::Push => history.push_state_with_url(&id, "", Some(&address)),
        Step::Replace => history.replace_state_with_url(&id, "", Some(&address)),
    });
}

/// Holds the rewrite that waits for a pause in the typing.
#[derive(Default)]
pub(super) struct Address(Option<(Timeout, String, Route)>);

impl Address {
    pub fn set(&mut self, step: Step, id: &str, route: &Route) {
        if let (Step::Push, Some((_, id, route))) = (step, self.0.take()) {
            write(Step::Replace, &id, &route);
        }
        write(step, id, route);
    }

    /// Replaces the address, at once if the id changes and otherwise soon.
    pub fn set_soon(&mut self, id: &str, route: Route) {
        if history_state().as_deref() != Some(id) {
            return self.set(Step::Replace, id, &route);
        }
        let due = (id.to_owned(), route.clone());
        let timer = Timeout::new(PAUSE_MS, move || write(Step::Replace, &due.0, &due.1));
        self.0 = Some((timer, id.into(), route));
    }

    /// For when the browser has moved to another history entry.
    pub fn cancel(&mut self) {
        self.0 = None;
    }
}

pub(super) fn reload() {
    let _ = window().location().reload();
}
