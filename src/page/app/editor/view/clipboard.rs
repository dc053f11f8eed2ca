//! The system's clipboard, by keys and from the menu.

use std::cell::RefCell;

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Clipboard, ClipboardEvent, Element};

use super::controller::Controller;
use crate::page::app::browser::{document, window};
use crate::page::app::editor::session::Command;
use crate::page::app::state::{Action, Notice};
use crate::page::space::Vec2;

thread_local! {
    /// What the menu pastes where the browser does not let it read the clipboard.
    static LAST_COPIED: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Browsers send these events to wherever text was last selected, not to the element in focus.
pub(super) fn listen(controller: &Controller, surface: &Element) -> [EventListener; 3] {
    ["copy", "cut", "paste"].map(|kind| {
        let (controller, surface) = (controller.clone(), surface.clone());
        let options = EventListenerOptions {
            phase: EventListenerPhase::Capture,
            passive: false,
        };
        EventListener::new_with_options(&document(), kind, options, move |event| {
            let data = event.dyn_ref().and_then(ClipboardEvent::clipboard_data);
            let Some(data) =
                data.filter(|_| document().active_element().as_ref() == Some(&surface))
            else {
                return;
            };
            if kind == "paste" {
                let text = data.get_data("text/plain").unwrap_or_default();
                controller.act(|session, board| session.paste(board, &text, None));
            } else if let Some(text) = take(&controller, kind == "cut") {
                let _ = data.set_data("text/plain", &text);
            } else {
                return;
            }
            event.prevent_default();
            event.stop_propagation();
        })
    })
}

/// The selection as text.
fn take(controller: &Controller, is_cut: bool) -> Option<String> {
    let text = controller.act(|_, board| board.copied())?;
    LAST_COPIED.set(Some(text.clone()));
    if is_cut {
        controller.commands().emit(Command::Delete);
    }
    Some(text)
}

/// There is none on a page served over plain HTTP.
fn clipboard() -> Option<Clipboard> {
    Reflect::get(&window().navigator(), &"clipboard".into())
        .ok()?
        .dyn_into()
        .ok()
}

pub(super) fn copy(controller: &Controller, is_cut: bool) {
    if let (Some(text), Some(clipboard)) = (take(controller, is_cut), clipboard()) {
        let writing = JsFuture::from(clipboard.write_text(&text));
        spawn_local(async { drop(writing.await) });
    }
}

pub(super) fn paste(controller: &Controller, at: Option<Vec2>) {
    let controller = controller.clone();
    // Firefox before 125 can only write.
    let can_read = |clipboard: &Clipboard| Reflect::has(clipboard, &"readText".into()) == Ok(true);
    let reading = clipboard()
        .filter(can_read)
        .map(|clipboard| JsFuture::from(clipboard.read_text()));
    spawn_local(async move {
        let read = async { reading?.await.ok()?.as_string() }.await;
        match read.or_else(|| LAST_COPIED.with_borrow(Clone::clone)) {
            Some(text) => controller.act(|session, board| session.paste(board, &text, at)),
            None => {
                let advice =
                    "The browser did not let the page read the clipboard. Paste with Ctrl+V or ⌘V.";
                controller
                    .app
                    .dispatch(Action::Notify(Notice::info(advice)));
            }
        }
    });
}
