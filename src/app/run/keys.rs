//! The simulator's keys. They work while the focus is in the views, or nowhere.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::exits;
use super::session::Session;
use crate::app::browser::{document, target_within, window};
use crate::run::Player;

#[hook]
pub(super) fn use_keys(session: &Rc<Session>) {
    use_effect_with(session.clone(), |session| {
        let press = session.callback(|session, event: KeyboardEvent| press(session, &event));
        let options = EventListenerOptions::enable_prevent_default();
        let listener =
            EventListener::new_with_options(&window(), "keydown", options, move |event| {
                event
                    .dyn_ref::<KeyboardEvent>()
                    .filter(|event| is_ours(event))
                    .inspect(|&event| press.emit(event.clone()));
            });
        move || drop(listener)
    });
}

fn is_ours(event: &KeyboardEvent) -> bool {
    let unfocused = event.target() == document().body().map(Into::into);
    let modified = event.ctrl_key() || event.meta_key() || event.alt_key();
    let in_view = unfocused || target_within(event, ".views").is_some();
    in_view
        && !modified
        && !event.default_prevented()
        && target_within(event, "input, select").is_none()
}

fn press(session: &Session, event: &KeyboardEvent) {
    match event.key().as_str() {
        "ArrowLeft" => session.step_back(),
        "ArrowRight" => session.steer(Player::forward),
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
