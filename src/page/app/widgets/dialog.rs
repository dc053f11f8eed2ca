//! A modal dialog, open for as long as it is mounted.

use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement};
use yew::prelude::*;

use super::{icon_button, icons};
use crate::page::app::browser::document;

#[derive(PartialEq, Properties)]
pub(crate) struct DialogProps {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

#[component]
pub(crate) fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = document().active_element();
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            let _ = dialog.show_modal();
        }
        // The browser hands the focus back when a dialog closes, but not when it is removed.
        move || {
            if let Some(opener) = opener {
                let opener: HtmlElement = opener.unchecked_into();
                wasm_bindgen_futures::spawn_local(async move {
                    let _ = opener.focus();
                });
            }
        }
    });
    let on_backdrop = {
        let (node, onclose) = (node.clone(), props.onclose.clone());
        move |event: MouseEvent| {
            if event.target() == node.get().map(Into::into) {
                event.prevent_default();
                onclose.emit(());
            }
        }
    };
    html! {
        <dialog ref={node} class={classes!("dialog", props.class.clone())} aria-label={&props.title}
            onclose={props.onclose.reform(drop)} onmousedown={on_backdrop}>
            <div class="dialog-head">
                <h2>{ &props.title }</h2>
                { icon_button(icons::CLOSE, "Close", true, props.onclose.reform(drop)) }
            </div>
            <div class="dialog-body">{ props.children.clone() }</div>
        </dialog>
    }
}

/// Whether a dialog is shown, and the way to show or hide it.
#[hook]
pub(crate) fn use_shown() -> (bool, Callback<bool>) {
    let shown = use_state(|| false);
    (*shown, Callback::from(move |is_shown| shown.set(is_shown)))
}
