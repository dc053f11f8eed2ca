//! The page fetches and compiles a part, and hands it to each worker with the next request.

use std::cell::{Cell, LazyCell, RefCell};
use std::collections::{BTreeMap, BTreeSet};

use js_sys::WebAssembly::{self, Instance, Module};
use js_sys::{Array, Object, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_sys::Event;

use crate::page::app::browser::{asset_url, fetch, window};
use crate::parts::{self, Missing, Part};

/// The window hears of each part that has loaded, whoever asked for it.
pub(super) const ARRIVED: &str = "part-arrived";

thread_local! {
    /// The files of each part, by its name. A `--dev` build is not split, and lists none.
    static FILES: LazyCell<BTreeMap<String, Vec<String>>> = LazyCell::new(listed_files);
    /// Parts share files, and linking one twice would reset its data.
    static LINKED: RefCell<Vec<(String, Module)>> = RefCell::default();
    static LOADING: RefCell<Vec<(Part, Promise)>> = RefCell::default();
}

/// `scripts/lib/split.js` writes them into the binary.
fn listed_files() -> BTreeMap<String, Vec<String>> {
    let section = Module::custom_sections(&wasm_bindgen::module().unchecked_into(), "parts").get(0);
    let list = String::from_utf8(Uint8Array::new(&section).to_vec()).unwrap_or_default();
    serde_json::from_str(&list).unwrap_or_default()
}

/// Those of all parts.
pub(crate) fn files() -> BTreeSet<String> {
    FILES.with(|files| files.values().flatten().cloned().collect())
}

/// After a failure, the next call tries again.
pub(crate) async fn load(part: Part) -> Result<(), Missing> {
    if part.is_loaded() {
        return Ok(());
    }
    let loading = LOADING.with_borrow_mut(|loading| {
        let begun = loading.iter().find(|(it, _)| *it == part).cloned();
        let (_, promise) = begun.unwrap_or_else(|| {
            let promise = future_to_promise(async move {
                let outcome = fetch_and_link(part).await;
                LOADING.with_borrow_mut(|loading| loading.retain(|(it, _)| *it != part));
                outcome.map(|()| JsValue::UNDEFINED)
            });
            loading.push((part, promise.clone()));
            (part, promise)
        });
        promise
    });
    let outcome = JsFuture::from(loading).await;
    outcome.map(drop).map_err(|_| Missing(part))
}

/// Calls a function in a part, and first loads what it misses.
pub(crate) async fn once_loaded<T>(call: impl Fn() -> Result<T, Missing>) -> Result<T, Missing> {
    loop {
        match call() {
            Err(Missing(part)) => load(part).await?,
            done => return done,
        }
    }
}

async fn fetch_and_link(part: Part) -> Result<(), JsValue> {
    // The jobs on a sheet analyse whatever its slides and their answers hold.
    if part == Part::Sheets {
        let outcome = Box::pin(load(Part::Programs)).await;
        outcome.map_err(|missing| missing.to_string())?;
    }
    let is_linked = |file: &str| LINKED.with_borrow(|all| all.iter().any(|(it, _)| it == file));
    let mut files = FILES.with(|all| all.get(&format!("{part:?}")).cloned().unwrap_or_default());
    files.retain(|file| !is_linked(file));
    let compiling: Array = (files.iter())
        .map(|file| future_to_promise(compile(asset_url(file))))
        .collect();
    let modules: Array = JsFuture::from(Promise::all(&compiling)).await?.into();
    for (file, module) in files.into_iter().zip(modules) {
        if !is_linked(&file) {
            let module = module.unchecked_into();
            link(&module)?;
            LINKED.with_borrow_mut(|linked| linked.push((file, module)));
        }
    }
    parts::add_loaded(part.bit());
    window().dispatch_event(&Event::new(ARRIVED)?).map(drop)
}

async fn compile(address: String) -> Result<JsValue, JsValue> {
    let bytes = JsFuture::from(fetch(&address).await?.array_buffer()?).await?;
    JsFuture::from(WebAssembly::compile(&bytes)).await
}

/// It writes its functions into the binary's table, and its data into the binary's memory.
fn link(module: &Module) -> Result<(), JsValue> {
    let imports = Object::new();
    Reflect::set(&imports, &"__wasm_split".into(), &wasm_bindgen::exports())?;
    Instance::new(module, &imports).map(drop)
}

/// How much of what the page has linked one worker has been given.
#[derive(Default)]
pub(crate) struct Handover(Cell<usize>);

impl Handover {
    /// Which parts have loaded, and then the modules that the worker lacks.
    pub fn next(&self) -> Array {
        let handed = Array::of1(&parts::loaded().into());
        LINKED.with_borrow(|linked| {
            for (_, module) in &linked[self.0.replace(linked.len())..] {
                handed.push(module);
            }
        });
        handed
    }
}

/// The worker's side of a [`Handover`].
pub(crate) fn link_handed(handed: &Array) -> Result<(), JsValue> {
    for module in handed.iter().skip(1) {
        link(&module.unchecked_into())?;
    }
    parts::add_loaded(handed.get(0).as_f64().unwrap_or_default() as u32);
    Ok(())
}
