//! The page and its workers.

use vass_playground::app;
use wasm_bindgen::prelude::wasm_bindgen;

fn main() {
    app::start();
}

/// `worker.js` calls this with each request from the page.
#[wasm_bindgen]
pub fn serve(request: &js_sys::Array) {
    app::serve_job(request);
}
