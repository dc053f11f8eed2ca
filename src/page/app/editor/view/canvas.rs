//! The drawing surface and its events.

use std::cell::Cell;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::controller::Controller;
use super::{clipboard, drawing, toolbar};
use crate::page::app::browser::{document, window};
use crate::page::app::editor::session::{Modifiers, Pointer, command_for};
use crate::page::app::state::Mode;
use crate::page::space::Vec2;

/// How much a small graph is enlarged on a page with 16-pixel type.
const NATURAL_ZOOM: f64 = 1.35;
const LONG_PRESS_MS: u32 = 500;
const EVENTS: [&str; 13] = [
    "pointerdown",
    "pointermove",
    "pointerup",
    "pointercancel",
    "pointerleave",
    "contextmenu",
    "mousedown",
    "touchmove",
    "touchend",
    "dblclick",
    "wheel",
    "keydown",
    "keyup",
];

thread_local! {
    /// Each press cancels the timer of the one before.
    static LONG_PRESS: Cell<Option<Timeout>> = const { Cell::new(None) };
}

pub(super) fn canvas(controller: &Controller) -> Html {
    if !controller.session.borrow().is_pressed() {
        controller
            .session
            .borrow_mut()
            .viewport
            .follow(controller.diagram.bounds);
    }
    let outlook = controller.session.borrow().outlook(&controller.board());
    html! {
        <>
            <div ref={&controller.surface} class="canvas" data-testid="graph" tabindex="0"
                role="application" aria-label="State graph. Press the question mark for its keys.">
                { drawing::drawing(controller, &outlook) }
            </div>
            { toolbar::toolbar(controller, outlook.grip) }
        </>
    }
}

/// Listens to the canvas for as long as there is one.
#[hook]
pub(super) fn use_surface(controller: &Controller) {
    let controller = controller.clone();
    use_effect_with(
        (controller.is_drawn, controller.app.mode),
        move |&(is_drawn, _)| {
            let surface = controller.surface.cast::<Element>().filter(|_| is_drawn);
            let attached = surface.map(|surface| {
                let listeners = EVENTS.map(|kind| {
                    let (controller, target) = (controller.clone(), surface.clone());
                    let options = EventListenerOptions::enable_prevent_default();
                    EventListener::new_with_options(&surface, kind, options, move |event| {
                        handle(&controller, &target, event);
                    })
                });
                let copying = clipboard::listen(&controller, &surface);
                let target = surface.clone();
                let on_resize = Closure::<dyn Fn()>::new(move || measure(&controller, &target));
                let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
                observer
                    .iter()
                    .for_each(|observer| observer.observe(&surface));
                (observer, on_resize, listeners, copying)
            });
            move || {
                if let Some((Some(observer), ..)) = &attached {
                    observer.disconnect();
                }
            }
        },
    );
}

fn measure(controller: &Controller, surface: &Element) {
    let size = Vec2::new(
        surface.client_width().into(),
        surface.client_height().into(),
    );
    let style = window().get_computed_style(surface).ok().flatten();
    let pixels = |property| -> Option<f64> {
        let value = style.as_ref()?.get_property_value(property).ok()?;
        value.strip_suffix("px")?.parse().ok()
    };
    let natural_zoom = NATURAL_ZOOM * pixels("font-size").unwrap_or(16.0) / 16.0;
    let foot = pixels("scroll-padding-bottom").unwrap_or(0.0);
    if size.x > 0.0 && size.y > 0.0 {
        controller.act(|session, _| session.viewport.resize(size, natural_zoom, foot));
    }
}

fn handle(controller: &Controller, surface: &Element, event: &Event) {
    let pointer = || pointer(controller, surface, event.unchecked_ref());
    match event.type_().as_str() {
        // This press only closes the menu.
        "pointerdown" if controller.session.borrow().menu.is_some() => {}
        "pointerdown" if event.unchecked_ref::<MouseEvent>().button() <= 1 => {
            // The marks of the keyboard's focus would only be clutter now.
            let _ = surface.class_list().add_1("pointed");
            controller.focus();
            let _ = surface.set_pointer_capture(pointer().id);
            controller.act(|session, board| session.press(board, pointer()));
            let controller = controller.clone();
            let linger = move || controller.act(|session, board| session.linger(board));
            LONG_PRESS.set(
                pointer()
                    .is_touch
                    .then(|| Timeout::new(LONG_PRESS_MS, linger)),
            );
        }
        "pointermove" if controller.session.borrow().is_pressed() => {
            controller.act(|session, board| {
                session.drag(pointer());
                session.scrub(board);
            });
        }
        "pointermove" if !pointer().is_touch => controller.hover(Some(pointer())),
        "pointerleave" => controller.hover(None),
        "contextmenu" => {
            event.prevent_default();
            // A long press or a key may have opened it already.
            if controller.session.borrow().menu.is_none() {
                controller.act(|session, board| session.open_menu_at(board, pointer()));
            }
        }
        "pointerup" => controller.act(|session, board| session.release(board, pointer())),
        "pointercancel" => controller.act(|session, board| session.lose_pointer(board)),
        // Left to the browser, these take the focus from a field that has just opened.
        "mousedown" | "touchend" if event.cancelable() => event.prevent_default(),
        "touchmove" if event.cancelable() && !controller.session.borrow().lets_page_scroll() => {
            event.prevent_default()
        }
        "dblclick" => controller.act(|session, board| session.double_click(board, pointer())),
        "wheel" => wheel(controller, pointer().at, event.unchecked_ref()),
        "keydown" => key(controller, event.unchecked_ref()),
        "keyup" => drop(surface.class_list().remove_1("pointed")),
        _ => {}
    }
}

fn pointer(controller: &Controller, surface: &Element, event: &MouseEvent) -> Pointer {
    let (corner, detail) = (
        surface.get_bounding_client_rect(),
        event.dyn_ref::<PointerEvent>(),
    );
    let is_touch = detail.is_some_and(|event| event.pointer_type() == "touch");
    Pointer {
        id: detail.map_or(0, PointerEvent::pointer_id),
        at: Vec2::new(
            f64::from(event.client_x()) - corner.left(),
            f64::from(event.client_y()) - corner.top(),
        ),
        is_touch,
        scrolls: is_touch && page_scrolls(controller),
        shift: event.shift_key() || event.ctrl_key() || event.meta_key(),
        is_middle: event.button() == 1,
    }
}

fn page_scrolls(controller: &Controller) -> bool {
    let overflows = |root: Element| root.scroll_height() > root.client_height();
    controller.app.mode == Mode::Embed || document().document_element().is_some_and(overflows)
}

/// The wheel zooms, unless there is a page to scroll; a pinch on a touchpad always does.
fn wheel(controller: &Controller, at: Vec2, event: &WheelEvent) {
    let is_pinch = event.ctrl_key() || event.meta_key();
    if !is_pinch && page_scrolls(controller) {
        return;
    }
    event.prevent_default();
    let pixels = event.delta_y()
        * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
            1.0
        } else {
            30.0
        };
    let strength = if is_pinch { 0.01 } else { 0.002 };
    controller.act(|session, _| {
        session
            .viewport
            .zoom_at(at, (-pixels * strength).clamp(-0.3, 0.3).exp())
    });
}

fn key(controller: &Controller, event: &KeyboardEvent) {
    let held = Modifiers {
        shift: event.shift_key(),
        alt: event.alt_key(),
        command: event.ctrl_key() || event.meta_key(),
    };
    if controller.session.borrow().entry.is_some() && !held.command {
        event.prevent_default();
        controller.act(|session, board| session.type_ahead(board, &event.key()));
    } else if let Some(command) = command_for(&event.key(), held) {
        event.prevent_default();
        controller.session.borrow_mut().hover = None;
        controller.commands().emit(command);
    }
}
