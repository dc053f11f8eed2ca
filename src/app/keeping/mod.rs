//! Keeping and sharing: the address bar, autosave, files, links and offline use.
//! `docs/sharing.md` describes what the user sees.

mod address;
mod arrival;
mod export;
mod files;
mod keeper;
mod models;
mod offline;
mod open;
mod route;
mod share;
mod shelf;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::browser::window;
use super::state::{App, Mode};

pub(super) use files::ReadFile;
pub(super) use keeper::first_actions;

/// Keeps the address and the autosave in step with the page, and the page with the address.
#[hook]
pub(super) fn use_keeping(app: &App) {
    let kept = (
        app.source.clone(),
        app.opened,
        app.tab,
        app.mode,
        app.lesson.clone(),
    );
    // Not an effect: those can wait for a timer, and a reload could come first.
    use_memo(kept, |_| keeper::follow(app));
    let app = app.clone();
    use_effect_with((), move |()| {
        let updates = (app.mode != Mode::Embed).then(|| offline::install(&app));
        let navigation = EventListener::new(&window(), "popstate", move |_| keeper::navigate(&app));
        move || drop((updates, navigation))
    });
}

/// The top bar's Open, Export and Share.
pub(super) fn controls() -> Html {
    html! { <><open::OpenMenu /><export::ExportMenu /><share::Share /></> }
}

/// Takes Ctrl or ⌘ with `key` from the browser.
#[hook]
fn use_command_key(key: &'static str, act: Callback<()>) {
    use_effect_with(act, move |act| {
        let (act, options) = (act.clone(), EventListenerOptions::enable_prevent_default());
        let listener =
            EventListener::new_with_options(&window(), "keydown", options, move |event| {
                let is_command = |press: &KeyboardEvent| {
                    (press.ctrl_key() || press.meta_key()) && !press.alt_key() && press.key() == key
                };
                if event.dyn_ref().is_some_and(is_command) {
                    event.prevent_default();
                    act.emit(());
                }
            });
        move || drop(listener)
    });
}
