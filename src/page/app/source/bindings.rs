//! The interface of `www/text-editor`, which is loaded only when it is wanted.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Element;

use crate::page::app::browser::asset_url;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = import)]
    fn import_module(url: &str) -> Promise;

    #[derive(Clone, PartialEq)]
    pub(super) type Module;

    #[wasm_bindgen(method)]
    pub(super) fn mount(this: &Module, parent: &Element, page: &JsValue) -> TextEditor;

    pub(super) type TextEditor;

    #[wasm_bindgen(method)]
    pub(super) fn open(this: &TextEditor, text: &str);

    #[wasm_bindgen(method, js_name = setText)]
    pub(super) fn set_text(this: &TextEditor, text: &str);

    #[wasm_bindgen(method, js_name = setC)]
    pub(super) fn set_c(this: &TextEditor, is_c: bool);

    #[wasm_bindgen(method, js_name = setMistakes)]
    pub(super) fn set_mistakes(this: &TextEditor, mistakes: JsValue);

    #[wasm_bindgen(method, js_name = setDegrees)]
    pub(super) fn set_degrees(this: &TextEditor, degrees: JsValue);

    #[wasm_bindgen(method, js_name = setMarks)]
    pub(super) fn set_marks(this: &TextEditor, marks: JsValue);

    #[wasm_bindgen(method)]
    pub(super) fn reveal(this: &TextEditor, line: usize);

    #[wasm_bindgen(method, js_name = goTo)]
    pub(super) fn go_to(this: &TextEditor, line: usize, column: usize);

    #[wasm_bindgen(method)]
    pub(super) fn find(this: &TextEditor);

    #[wasm_bindgen(method)]
    pub(super) fn destroy(this: &TextEditor);
}

/// `None` if the file could not be fetched.
pub(super) async fn load() -> Option<Module> {
    let module = JsFuture::from(import_module(&asset_url("text-editor.js"))).await;
    module.ok().map(JsCast::unchecked_into)
}
