//! The worker's side.

use std::cell::RefCell;

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

use super::{DONE, FAILED, Job, REPLY};
use crate::format::text;
use crate::model::Model;
use crate::page::app::parts;

/// A job's name, and the way to run it.
pub(crate) type Entry = (&'static str, fn(JsValue, &Model) -> Result<(), String>);

thread_local! {
    /// Most jobs are about the same text as the one before.
    static PARSED: RefCell<(String, Model)> = RefCell::default();
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn log_error(message: &str);
}

/// Answers one request from the page.
pub(crate) fn serve(request: &Array, jobs: fn() -> Vec<Entry>) {
    let linked = parts::link_handed(&request.get(3).unchecked_into());
    let linked = linked.map_err(|_| "the worker could not load a part of the page".into());
    match linked.and_then(|()| answer(&jobs(), request)) {
        Ok(()) => post(DONE, &JsValue::UNDEFINED),
        Err(why) => post(FAILED, &why.into()),
    }
}

/// A panic in wasm says only "unreachable", unless its message is passed on first.
pub(crate) fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        log_error(&message);
        post(FAILED, &message.into());
    }));
}

fn answer(jobs: &[Entry], request: &Array) -> Result<(), String> {
    let [name, source] = [0, 1].map(|i| request.get(i).as_string().unwrap_or_default());
    let known = jobs.iter().find(|(known, _)| *known == name);
    let (_, run) = known.ok_or_else(|| format!("no job is called {name}"))?;
    PARSED.with_borrow_mut(|parsed| {
        if parsed.0 != source {
            let document = text::parse(&source).map_err(|_| "the model's text has mistakes")?;
            *parsed = (source, document.model);
        }
        run(request.get(2), &parsed.1)
    })
}

pub(crate) const fn entry<J: Job>() -> Entry {
    (J::NAME, |job, model| {
        let job: J = serde_wasm_bindgen::from_value(job).map_err(|error| error.to_string())?;
        let mut outcome = Ok(());
        job.run(
            model,
            &mut |reply| match serde_wasm_bindgen::to_value(&reply) {
                Ok(reply) => post(REPLY, &reply),
                Err(error) => outcome = Err(error.to_string()),
            },
        );
        outcome
    })
}

fn post(kind: &str, payload: &JsValue) {
    if let Ok(scope) = js_sys::global().dyn_into::<DedicatedWorkerGlobalScope>() {
        let _ = scope.post_message(&Array::of2(&kind.into(), payload));
    }
}
