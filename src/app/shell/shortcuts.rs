//! Keys that work anywhere on the page.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::app::browser::{target_within, window};
use crate::app::state::{Action, App};

#[hook]
pub(super) fn use_shortcuts(app: &App) {
    let app = app.clone();
    use_effect_with((), move |()| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener =
            EventListener::new_with_options(&window(), "keydown", options, move |event| {
                if let Some(action) = event.dyn_ref().and_then(history_action) {
                    event.prevent_default();
                    app.dispatch(action);
                }
            });
        move || drop(listener)
    });
}

fn history_action(event: &KeyboardEvent) -> Option<Action> {
    // Small fields keep the browser's own undo; the source text shares the graph's.
    let in_field = target_within(event, "input[type=text], input:not([type]), dialog").is_some();
    if in_field || event.alt_key() || !(event.ctrl_key() || event.meta_key()) {
        return None;
    }
    match event.key().as_str() {
        "z" | "Z" if event.shift_key() => Some(Action::Redo),
        "z" | "Z" => Some(Action::Undo),
        "y" | "Y" => Some(Action::Redo),
        _ => None,
    }
}
