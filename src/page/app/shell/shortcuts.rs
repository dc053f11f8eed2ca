//! Keys that work anywhere on the page.

use yew::prelude::*;

use crate::page::app::browser::{on_key, target_within};
use crate::page::app::state::{Action, App};

#[hook]
pub(super) fn use_shortcuts(app: &App) {
    let app = app.clone();
    use_effect_with((), move |()| {
        let listen = |first, action: fn(&App, &KeyboardEvent) -> Option<Action>| {
            let app = app.clone();
            on_key(first, move |event| {
                if let Some(action) = action(&app.latest(), event) {
                    event.prevent_default();
                    app.dispatch(action);
                }
            })
        };
        let listeners = [listen(false, history_action), listen(true, remote_action)];
        move || drop(listeners)
    });
}

fn history_action(_: &App, event: &KeyboardEvent) -> Option<Action> {
    // Small fields keep the browser's own undo; the source text shares the graph's.
    let in_field = || target_within(event, "input[type=text], input:not([type]), dialog").is_some();
    history_key(event).filter(|_| !in_field())
}

/// Undo or redo.
pub(crate) fn history_key(event: &KeyboardEvent) -> Option<Action> {
    if event.alt_key() || !(event.ctrl_key() || event.meta_key()) {
        return None;
    }
    match event.key().as_str() {
        "z" | "Z" if event.shift_key() => Some(Action::Redo),
        "z" | "Z" => Some(Action::Undo),
        "y" | "Y" => Some(Action::Redo),
        _ => None,
    }
}

/// A presenter's remote sends PageUp and PageDown.
fn remote_action(app: &App, event: &KeyboardEvent) -> Option<Action> {
    let offset = match event.key().as_str() {
        "PageDown" => 1,
        "PageUp" => -1,
        _ => return None,
    };
    if event.ctrl_key() || event.meta_key() || target_within(event, "dialog, .pane-text").is_some()
    {
        return None;
    }
    app.remote(offset)
}
