//! The simulator's keys. They work while the focus is in the views, or nowhere.

use std::rc::Rc;

use yew::prelude::*;

use super::exits;
use super::session::Session;
use crate::page::app::browser::{document, on_key, target_within};
use crate::page::run::Player;

#[hook]
pub(super) fn use_keys(session: &Rc<Session>) {
    use_effect_with(session.clone(), |session| {
        let press = session.callback(|session, event: KeyboardEvent| press(session, &event));
        // The remote's keys are taken before the graph, which has its own use for them.
        let listeners = [true, false].map(|is_first| {
            let press = press.clone();
            on_key(is_first, move |event| {
                if event.key().starts_with("Page") == is_first && is_ours(event) {
                    press.emit(event.clone());
                }
            })
        });
        move || drop(listeners)
    });
}

fn is_ours(event: &KeyboardEvent) -> bool {
    let unfocused = event.target() == document().body().map(Into::into);
    let modified = event.ctrl_key() || event.meta_key() || event.alt_key();
    let in_view = unfocused || target_within(event, ".views").is_some();
    let is_for_us = match event.key().as_str() {
        // A presenter's remote works wherever the focus was left.
        "PageUp" | "PageDown" => target_within(event, "dialog, .pane-text").is_none(),
        _ => in_view && target_within(event, "input, select").is_none(),
    };
    is_for_us && !modified && !event.default_prevented()
}

fn press(session: &Session, event: &KeyboardEvent) {
    match event.key().as_str() {
        "ArrowLeft" | "PageUp" => session.step_back(),
        "ArrowRight" | "PageDown" => session.steer(Player::forward),
        " " if target_within(event, "button:not([role=tab])").is_none() => session.toggle_playing(),
        "0" => session.steer(|player, _| player.reset()),
        key => {
            let chosen = key
                .parse()
                .ok()
                .and_then(|place: usize| exits::offered(session).get(place - 1).copied());
            let Some(transition) = chosen else { return };
            session.steer(|player, model| player.fire(model, transition));
        }
    }
    event.prevent_default();
}
