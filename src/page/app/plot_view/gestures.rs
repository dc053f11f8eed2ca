//! Mouse, pen, touch and wheel as one small set of gestures, in a figure's own units.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use super::surface::page_of;
use crate::page::space::{Rect, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gesture {
    Hover(Vec2),
    Leave,
    /// A touch that is not taken scrolls the page, and no drag follows.
    Press {
        at: Vec2,
        by_touch: bool,
    },
    Drag {
        from: Vec2,
        to: Vec2,
    },
    /// The pointer went up where it had gone down, whether or not the press was taken.
    Tap {
        at: Vec2,
        by_touch: bool,
    },
    Release,
    Zoom(f64),
}

type Handler = Option<Callback<(Gesture, Rect), bool>>;

/// A pointer that strays farther than this does not tap.
const SLOP: f64 = 6.0;

const EVENTS: [&str; 7] = [
    "pointerdown",
    "pointermove",
    "pointerup",
    "pointercancel",
    "pointerleave",
    "touchstart",
    "wheel",
];

#[derive(Default)]
struct Tracker {
    handler: Handler,
    /// The pointers that are down, and where each was last.
    held: Vec<(i32, Vec2)>,
    /// Where the only pointer went down, while that may still be a tap.
    pressed: Option<Vec2>,
}

#[hook]
pub(super) fn use_gestures(canvas: &NodeRef, handler: Handler) {
    let tracker = use_mut_ref(Tracker::default);
    let wanted = handler.is_some();
    tracker.borrow_mut().handler = handler;
    use_effect_with((canvas.clone(), wanted), move |(canvas, wanted)| {
        let listeners = canvas
            .cast::<HtmlCanvasElement>()
            .filter(|_| *wanted)
            .map(|canvas| {
                EVENTS.map(|kind| {
                    let (tracker, target) = (tracker.clone(), canvas.clone());
                    let options = EventListenerOptions::enable_prevent_default();
                    EventListener::new_with_options(&canvas, kind, options, move |event| {
                        follow(&tracker, &target, kind, event)
                    })
                })
            });
        move || drop(listeners)
    });
}

fn follow(tracker: &Rc<RefCell<Tracker>>, canvas: &HtmlCanvasElement, kind: &str, event: &Event) {
    let page = page_of(canvas);
    let handler = tracker.borrow().handler.clone();
    let emit = |gesture| {
        handler
            .as_ref()
            .is_some_and(|handler| handler.emit((gesture, page)))
    };
    if let Some(wheel) = event.dyn_ref::<WheelEvent>() {
        let pixels = wheel.delta_y() * if wheel.delta_mode() == 0 { 1.0 } else { 30.0 };
        // A pinch on a touchpad arrives as a wheel with Ctrl held, in far smaller steps.
        let rate = if wheel.ctrl_key() { 0.01 } else { 0.0015 };
        if emit(Gesture::Zoom((-pixels * rate).clamp(-0.4, 0.4).exp())) {
            event.prevent_default();
        }
        return;
    }
    let Some(pointer) = event.dyn_ref::<PointerEvent>() else {
        if !tracker.borrow().held.is_empty() {
            event.prevent_default();
        }
        return;
    };
    let bounds = canvas.get_bounding_client_rect();
    let offset = Vec2::new(
        f64::from(pointer.client_x()) - bounds.left(),
        f64::from(pointer.client_y()) - bounds.top(),
    );
    let at = offset * (page.width() / bounds.width());
    let (id, by_touch) = (pointer.pointer_id(), pointer.pointer_type() == "touch");
    let mut held = tracker.borrow().held.clone();
    let pressed = tracker.borrow().pressed;
    let pressed = pressed.filter(|&from| (at - from).length() <= SLOP);
    tracker.borrow_mut().pressed = match kind {
        "pointerdown" => (held.is_empty() && pointer.button() == 0).then_some(at),
        "pointermove" => pressed,
        _ => None,
    };
    if kind == "pointerup" && pressed.is_some() {
        emit(Gesture::Tap { at, by_touch });
    }
    match (kind, held.iter().position(|entry| entry.0 == id)) {
        ("pointerdown", None)
            if pointer.button() == 0
                && (!held.is_empty() || emit(Gesture::Press { at, by_touch })) =>
        {
            let _ = canvas.set_pointer_capture(id);
            held.push((id, at));
        }
        ("pointermove", Some(index)) => {
            let from = std::mem::replace(&mut held[index].1, at);
            emit(match held.iter().find(|other| other.0 != id) {
                Some(&(_, other)) => {
                    Gesture::Zoom((at - other).length().max(1.0) / (from - other).length().max(1.0))
                }
                None => Gesture::Drag { from, to: at },
            });
        }
        ("pointerup" | "pointercancel", Some(index)) => {
            held.remove(index);
            if held.is_empty() {
                emit(Gesture::Release);
            }
        }
        ("pointermove", None) if !by_touch => _ = emit(Gesture::Hover(at)),
        ("pointerleave", None) if !by_touch => _ = emit(Gesture::Leave),
        _ => {}
    }
    tracker.borrow_mut().held = held;
}
