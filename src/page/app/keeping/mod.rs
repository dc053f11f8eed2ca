//! Keeping and sharing: the address bar, autosave, files, links and offline use.
//! `docs/sharing.md` describes what the user sees.

mod address;
mod arrival;
mod bookmark;
mod copyable;
mod effects;
mod export;
mod files;
mod models;
mod offline;
mod open;
mod report;
mod route;
mod saved_page;
mod settings;
mod share;
mod shelf;

use gloo_events::EventListener;
use yew::prelude::*;

use super::browser::{on_key, window};
use super::state::{App, Mode, Status};

pub(super) use arrival::restore;
pub(super) use copyable::Copyable;
pub(super) use effects::{follow, shelve};
pub(super) use files::ReadFile;
pub(super) use open::listed;
pub(super) use report::WriteReport;
pub(super) use route::{Content, Route};
pub(super) use share::{caution_about, iframe, link, link_to, offer};
pub(super) use shelf::{Entry, with_shelf};

/// Keeps the page in step with its address, and with new releases.
#[hook]
pub(super) fn use_keeping(app: &App) {
    // The offline copy is large, so it gives way to the first verdict.
    let updates = use_mut_ref(|| None);
    let is_due = !matches!(app.analysis.status, Status::Pending(_))
        && app.mode != Mode::Embed
        && updates.borrow().is_none();
    use_effect_with(is_due, {
        let app = app.clone();
        move |&is_due| {
            if is_due {
                let is_on_a_site = saved_page::route().is_none();
                updates.replace(Some(is_on_a_site.then(|| offline::install(&app))));
            }
        }
    });
    let app = app.clone();
    use_effect_with((), move |()| {
        let navigation =
            EventListener::new(&window(), "popstate", move |_| arrival::navigate(&app));
        move || drop(navigation)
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
        let act = act.clone();
        let listener = on_key(false, move |press| {
            if (press.ctrl_key() || press.meta_key()) && !press.alt_key() && press.key() == key {
                press.prevent_default();
                act.emit(());
            }
        });
        move || drop(listener)
    });
}
