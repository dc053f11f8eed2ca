//! The help sheet, which `?` opens.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::page::app::browser::{target_within, window};
use crate::page::app::parts::later;
use crate::page::app::widgets::{Dialog, icon_button, icons, use_shown};

/// What to do, how by mouse or touch, and by which keys.
#[rustfmt::skip]
const ROWS: [(&str, &str, &[&str]); 21] = [
    ("Add a state", "Double-click a free spot", &["N"]),
    ("Add a transition", "Drag a state, or the handle beside it, onto another", &["T", "arrows", "Enter"]),
    ("…to a new state", "Drag the handle to a free spot", &["T", "N"]),
    ("Add a loop", "Drag the handle back onto its state", &["L"]),
    ("Add a counter", "The + beside the counters", &["C"]),
    ("Edit a name or effect", "Double-click it", &["Enter"]),
    ("Step a number", "Select its arrow, and drag the number", &["Enter", "↑", "↓"]),
    ("Change a source; a target", "Drag that end of the arrow", &["S", "T"]),
    ("Select", "Click it", &["arrows", ",", "."]),
    ("Select several", "Shift-click, or Shift-drag a box", &["Space", "Ctrl A"]),
    ("Move states", "Drag them", &["Shift arrows"]),
    ("Bend or turn; unbend", "Drag the arrow or its label", &["Shift arrows", "B"]),
    ("Open the menu", "Right-click, or press and hold", &["M", "Shift F10"]),
    ("Start in a state", "The menu; then click a counter for its value", &["I"]),
    ("Cut; copy; paste", "The menu", &["Ctrl X", "Ctrl C", "Ctrl V"]),
    ("Duplicate; delete", "The menu", &["D", "Delete", "Backspace"]),
    ("Pan", "Drag the background; on a phone, with two fingers", &["Alt arrows"]),
    ("Zoom; fit; arrange", "Wheel or pinch", &["+", "−", "F", "A"]),
    ("Undo; redo", "The arrows above the graph", &["Ctrl Z", "Ctrl Shift Z"]),
    ("Open; save a file", "The Open and Export menus", &["Ctrl O", "Ctrl S"]),
    ("Cancel, deselect", "Click a free spot", &["Esc"]),
];

const SYNTAX: &str = "counters x y
p -> p (-1, 1)             # an effect as a vector
p -> q x-1 y+2 label=go    # or by name
q -> p y-1 if x = 0        # with a guard
start p x=n y=2            # optional
state q at (220, 0)        # optional";

#[component]
pub(super) fn Help() -> Html {
    let (shown, show) = use_shown();
    use_memo((), |()| {
        let (show, options) = (show.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&window(), "keydown", options, move |event| {
            let is_asking = event
                .dyn_ref::<KeyboardEvent>()
                .is_some_and(|event| event.key() == "?");
            if is_asking
                && target_within(event, "input, textarea, [contenteditable], dialog").is_none()
            {
                event.prevent_default();
                show.emit(true);
            }
        })
    });
    html! {
        <>
            { icon_button(icons::HELP, "Help", true, show.reform(|_| true)) }
            if shown {
                <Dialog title="Editing" class="help" onclose={show.reform(|()| false)}>
                    { later!(Views, () => sheet()) }
                </Dialog>
            }
        </>
    }
}

fn sheet() -> Html {
    let row = |(what, gesture, keys): (&str, &str, &[&str])| {
        html! {
            <tr>
                <th scope="row">{ what }</th>
                <td>{ gesture }</td>
                <td>{ for keys.iter().map(|key| html! { <><kbd>{ *key }</kbd>{ " " }</> }) }</td>
            </tr>
        }
    };
    html! {
        <>
            <table class="data-table">
                <thead><tr>
                    { for ["To", "Mouse or touch", "Keys, with the graph in focus"].map(|head| html! { <th>{ head }</th> }) }
                </tr></thead>
                <tbody>{ for ROWS.map(row) }</tbody>
            </table>
            <p class="muted">{ "On a Mac, ⌘ does for Ctrl. In the text, Alt with ↑ or ↓ steps a number. The text follows the graph, and the graph the text:" }</p>
            <pre><code>{ SYNTAX }</code></pre>
        </>
    }
}
