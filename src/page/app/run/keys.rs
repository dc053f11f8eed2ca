//! The simulator's keys. They work while the focus is in the views, or nowhere.

use std::rc::Rc;

use yew::prelude::*;

use super::exits;
use super::session::Session;
use crate::page::app::browser::{document, on_key, target_within};
use crate::page::app::state::{App, Mode, use_app};
use crate::run::{Player, Script};

/// A run may never end, so in a presentation the remote steps through only so much of one.
const REMOTE_STEPS: usize = 20;
const REMOTE_STEPS_OF_LONGEST: usize = 100;

#[hook]
pub(super) fn use_keys(session: &Rc<Session>) {
    let app = use_app();
    use_effect_with(session.clone(), |session| {
        let press = session.callback(move |session, event| press(&app.latest(), session, &event));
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

/// Steps the run as far as it goes, and then leads on.
fn follow_remote(app: &App, session: &Session, offset: isize) {
    let player = session.player();
    let reach = match player.script() {
        _ if app.mode != Mode::Present => usize::MAX,
        Script::Longest => REMOTE_STEPS_OF_LONGEST,
        Script::Free | Script::Endless => REMOTE_STEPS,
    };
    let (taken, has_next) = (player.taken(), player.next_step(session.model()).is_some());
    drop(player);
    if offset > 0 && has_next && taken < reach {
        session.steer(Player::forward);
    } else if offset < 0 && (1..=reach).contains(&taken) {
        session.step_back();
    } else if let Some(action) = app.remote_beyond_run(offset) {
        app.dispatch(action);
    }
}

fn press(app: &App, session: &Session, event: &KeyboardEvent) {
    match event.key().as_str() {
        "PageUp" => follow_remote(app, session, -1),
        "PageDown" => follow_remote(app, session, 1),
        "ArrowLeft" => session.step_back(),
        "ArrowRight" => session.steer(Player::forward),
        " " if target_within(event, "button:not([role=tab])").is_none() => session.toggle_playing(),
        "0" => session.steer(Player::reset),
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
