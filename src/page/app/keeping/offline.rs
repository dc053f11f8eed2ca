//! Starts `www/service-worker.js`, and tells the user when it has fetched a newer release.

use gloo_events::EventListener;
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ServiceWorkerContainer, Url};

use super::address;
use crate::page::app::browser::window;
use crate::page::app::state::{Action, App, Notice};

/// `None` where the browser allows no service worker; the page then works online only.
pub(super) fn install(app: &App) -> Option<EventListener> {
    let workers = Reflect::get(&window().navigator(), &"serviceWorker".into()).ok()?;
    let workers: ServiceWorkerContainer = workers.dyn_into().ok()?;
    let script = Url::new_with_base("service-worker.js", &address::page())
        .ok()?
        .href();
    let mut was_served = workers
        .controller()
        .is_some_and(|worker| worker.script_url() == script);
    // The browser looks for updates by itself, and registering again would revive a worker that
    // has given up its address.
    if !was_served {
        let registering = JsFuture::from(workers.register(&script));
        spawn_local(async { drop(registering.await) });
    }
    let app = app.clone();
    Some(EventListener::new(
        &workers,
        "controllerchange",
        move |_| {
            if std::mem::replace(&mut was_served, true) {
                let ready = Notice::info("A new version of the playground is ready.").lasting();
                app.dispatch(Action::Notify(
                    ready.with_action("Reload", (|()| address::reload()).into()),
                ));
            }
        },
    ))
}
