//! Starts `www/service-worker.js`, and tells the user when it has fetched a newer release.

use gloo_events::EventListener;
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::ServiceWorkerContainer;

use super::address;
use crate::app::browser::window;
use crate::app::state::{Action, App, Notice};

/// `None` where the browser allows no service worker; the page then works online only.
pub(super) fn install(app: &App) -> Option<EventListener> {
    let workers = Reflect::get(&window().navigator(), &"serviceWorker".into()).ok()?;
    let workers: ServiceWorkerContainer = workers.dyn_into().ok()?;
    let registering = JsFuture::from(workers.register("service-worker.js"));
    spawn_local(async { drop(registering.await) });

    let (app, mut was_served) = (app.clone(), workers.controller().is_some());
    Some(EventListener::new(
        &workers,
        "controllerchange",
        move |_| {
            if std::mem::replace(&mut was_served, true) {
                let ready = Notice::info("A new version of the playground is ready.");
                app.dispatch(Action::Notify(
                    ready.with_action("Reload", (|()| address::reload()).into()),
                ));
            }
        },
    ))
}
