//! Light or dark: as the system is, until the user chooses otherwise.

use gloo_events::EventListener;
use web_sys::MediaQueryList;
use yew::prelude::*;

use crate::page::app::browser::{document, local_storage, window};
use crate::page::app::state::{Action, App};

const KEY: &str = "vass-playground.theme";

fn system() -> Option<MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok()?
}

fn system_is_dark() -> bool {
    system().is_some_and(|query| query.matches())
}

fn name(dark: bool) -> &'static str {
    if dark { "dark" } else { "light" }
}

pub(super) fn prefers_dark() -> bool {
    let chosen = local_storage().and_then(|storage| storage.get_item(KEY).ok()?);
    chosen.map_or_else(system_is_dark, |theme| theme == name(true))
}

/// Choosing what the system has goes back to following the system.
pub(super) fn choose(dark: bool) -> Action {
    // Without storage the choice lasts for this visit.
    let _ = local_storage().map(|storage| {
        if dark == system_is_dark() {
            storage.remove_item(KEY)
        } else {
            storage.set_item(KEY, name(dark))
        }
    });
    Action::SetDark(dark)
}

/// Tells the stylesheets the theme and the mode.
#[hook]
pub(super) fn use_appearance(app: &App) {
    // Not an effect: those of the views run first, and they measure the page.
    use_memo((app.dark, app.mode), |&(dark, mode)| {
        if let Some(root) = document().document_element() {
            let _ = root.set_attribute("data-theme", name(dark));
            let _ = root.set_attribute("data-mode", mode.name());
        }
    });
    let follow = app.callback(|()| Action::SetDark(prefers_dark()));
    use_memo((), |()| {
        system().map(|query| EventListener::new(&query, "change", move |_| follow.emit(())))
    });
}
