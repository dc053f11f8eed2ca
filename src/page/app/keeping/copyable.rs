//! A text with a button that copies it.

use js_sys::Reflect;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Clipboard, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::page::app::browser::window;
use crate::page::app::widgets::{icon, icons};

#[derive(PartialEq, Properties)]
pub(crate) struct CopyableProps {
    pub label: &'static str,
    pub text: AttrValue,
    pub primary: bool,
}

#[component]
pub(crate) fn Copyable(
    CopyableProps {
        label,
        text,
        primary,
    }: &CopyableProps,
) -> Html {
    let field = use_node_ref();
    // The text last offered to the clipboard, and whether it was taken.
    let offered = use_state(|| None);
    let select = Callback::from({
        let field = field.clone();
        move |()| match field.get().map(JsCast::dyn_into::<HtmlInputElement>) {
            Some(Ok(line)) => line.select(),
            Some(Err(lines)) => lines.unchecked_into::<HtmlTextAreaElement>().select(),
            None => {}
        }
    });
    let copy = {
        let (text, offered, select) = (text.clone(), offered.setter(), select.clone());
        move |_| {
            let (text, offered, select) = (text.clone(), offered.clone(), select.clone());
            spawn_local(async move {
                let copied = write_to_clipboard(&text).await.is_ok();
                if !copied {
                    select.emit(());
                }
                offered.set(Some((text, copied)));
            });
        }
    };
    let outcome = match &*offered {
        Some((last, true)) if last == text => "Copied",
        Some((last, false)) if last == text => "Selected: copy it with Ctrl+C or ⌘C",
        _ => "",
    };
    html! {
        <div class="copyable">
            <span class="caption" aria-hidden="true">{ *label }</span>
            <span class="caption copy-outcome" role="status">{ outcome }</span>
            if text.contains('\n') {
                <textarea ref={field} class="field" readonly=true wrap="off" rows={text.lines().count().to_string()}
                    aria-label={*label} value={text} />
            } else {
                <input ref={field} class="field" type="text" readonly=true aria-label={*label} value={text} onfocus={select.reform(drop)} />
            }
            <button type="button" class={classes!("button", primary.then_some("primary"))} autofocus={*primary}
                aria-label={format!("Copy {}", label.to_lowercase())} onclick={copy}>{ icon(icons::COPY) }{ "Copy" }</button>
        </div>
    }
}

async fn write_to_clipboard(text: &str) -> Result<JsValue, JsValue> {
    // There is none on a page served over plain HTTP.
    let clipboard: Clipboard =
        Reflect::get(&window().navigator(), &"clipboard".into())?.dyn_into()?;
    JsFuture::from(clipboard.write_text(text)).await
}
