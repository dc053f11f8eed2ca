//! The worker that reads the user's files. The page loads it with the first one.

use vass_playground::app;
use wasm_bindgen::prelude::wasm_bindgen;

fn main() {
    app::report_panics();
}

/// `worker.js` calls this with the request from the page.
#[wasm_bindgen]
pub fn serve(request: &js_sys::Array) {
    app::serve_reading(request);
}
