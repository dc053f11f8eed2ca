//! The simulator's keys. They work while the focus is in the views, or nowhere.

use std::rc::Rc;

use yew::prelude::*;

use super::exits;
use super::session::Session;
use super::transport::Control;
use crate::page::app::browser::{document, on_key, target_within};
use crate::page::app::state::{App, Mode, use_app};
use crate::run::{Player, Script};

/// A run may never end, so in a presentation the remote steps through only so much of one.
pub(super) const REMOTE_STEPS: usize = 20;
const REMOTE_STEPS_OF_LONGEST: usize = 100;

#[hook]
pub(super) fn use_session_keys(session: &Rc<Session>) {
    let app = use_app();
    let press = use_memo(session.clone(), |session| {
        session.callback(move |session, event| press(&app.latest(), session, &event))
    });
    use_keys(Callback::clone(&press));
}

#[hook]
pub(super) fn use_keys(press: Callback<KeyboardEvent>) {
    use_effect_with(press, |press| {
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
        session.control(Control::Back);
    } else if let Some(action) = app.remote_beyond_run(offset) {
        app.dispatch(action);
    }
}

/// Which way a presenter's remote leads.
pub(super) fn remote(event: &KeyboardEvent) -> Option<isize> {
    match event.key().as_str() {
        "PageUp" => Some(-1),
        "PageDown" => Some(1),
        _ => None,
    }
}

pub(super) fn control(event: &KeyboardEvent) -> Option<Control> {
    Some(match event.key().as_str() {
        "ArrowLeft" => Control::Back,
        "ArrowRight" => Control::Forward,
        " " if target_within(event, "button:not([role=tab])").is_none() => Control::Toggle,
        "0" => Control::Reset,
        _ => return None,
    })
}

fn press(app: &App, session: &Session, event: &KeyboardEvent) {
    if let Some(offset) = remote(event) {
        follow_remote(app, session, offset);
    } else if let Some(pressed) = control(event) {
        session.control(pressed);
    } else {
        let place = event.key().parse::<usize>().ok();
        let chosen = place.and_then(|place| exits::offered(session).get(place - 1).copied());
        let Some(transition) = chosen else { return };
        session.steer(|player, model| player.fire(model, transition));
    }
    event.prevent_default();
}
