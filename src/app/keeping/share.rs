//! The Share dialog: a link, and an iframe for slides or course notes.

use js_sys::Reflect;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Clipboard, HtmlInputElement};
use yew::prelude::*;

use super::address;
use super::route::Route;
use crate::app::browser::window;
use crate::app::state::{Mode, State, use_app};
use crate::app::widgets::{Dialog, icon, icons, tool_button, use_shown};
use crate::format::link::LinkError;

/// Mail and chat programs begin to cut links at about this length.
const SAFE_LENGTH: usize = 2_000;
/// Browsers open no longer address.
const LONGEST: usize = 1_000_000;

pub(super) fn link(state: &State, mode: Mode) -> Result<String, LinkError> {
    Ok(format!(
        "{}#{}",
        address::page(),
        Route::sharing(state, mode).fragment()?
    ))
}

#[component]
pub(super) fn Share() -> Html {
    let (shown, show) = use_shown();
    html! {
        <>
            { tool_button(icons::SHARE, "Share", show.reform(|_| true)) }
            if shown {
                <Dialog title="Share" onclose={show.reform(|()| false)}><Links /></Dialog>
            }
        </>
    }
}

#[component]
fn Links() -> Html {
    let app = use_app();
    let presenting = use_state(|| app.mode == Mode::Present);
    let mode = if *presenting {
        Mode::Present
    } else {
        Mode::Normal
    };
    let links = use_memo((app.source.clone(), app.tab, mode), |_| {
        let short = |mode| link(&app, mode).ok().filter(|link| link.len() <= LONGEST);
        Some((short(mode)?, short(Mode::Embed)?))
    });
    let Some((link, embedded)) = &*links else {
        return html! { <p>{ "This model is too large for a link. Export it as a .vass file and share that." }</p> };
    };
    let title = app.document.title.as_deref().unwrap_or("VASS Playground");
    let is_local = ["localhost", "127.0.0.1", "[::1]"]
        .contains(&&*window().location().hostname().unwrap_or_default());
    let cautions = [
        (
            !app.diagnostics.is_empty(),
            "The text has mistakes, and the link holds them too.",
        ),
        (
            link.len() > SAFE_LENGTH,
            "This link is long, and mail or chat may cut it. A .vass file is safer.",
        ),
        (
            is_local,
            "This playground runs on your computer, so the link opens only there.",
        ),
    ];
    let toggle = {
        let presenting = presenting.clone();
        move |_| presenting.set(!*presenting)
    };
    html! {
        <div class="stack share">
            <p>{ "The link holds the whole model and the open view. Nothing is uploaded." }</p>
            <Copyable label="Link" text={link.clone()} primary=true />
            <label class="row">
                <input type="checkbox" checked={*presenting} onchange={toggle} />{ "Open in presentation mode" }
            </label>
            <Copyable label="Embed code" text={iframe(embedded, title)} primary=false />
            { for cautions.iter().filter(|(applies, _)| *applies).map(|(_, text)| html! { <p class="muted">{ *text }</p> }) }
        </div>
    }
}

fn iframe(link: &str, title: &str) -> String {
    let [link, title] = [link, title].map(quick_xml::escape::escape);
    format!(
        r#"<iframe src="{link}" title="{title}" width="960" height="540" style="max-width: 100%; border: 1px solid #ccc" loading="lazy"></iframe>"#
    )
}

#[derive(PartialEq, Properties)]
struct CopyableProps {
    label: &'static str,
    text: AttrValue,
    primary: bool,
}

#[component]
fn Copyable(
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
        move |()| {
            field
                .cast::<HtmlInputElement>()
                .iter()
                .for_each(HtmlInputElement::select)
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
            <input ref={field} class="field" type="text" readonly=true aria-label={*label} value={text} onfocus={select.reform(drop)} />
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
