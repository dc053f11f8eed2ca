//! The strip along the foot of the canvas: what can be done now, and the zoom.

use yew::prelude::*;

use super::controller::Controller;
use crate::app::editor::session::Command;
use crate::app::widgets::{icon, icon_button, icons, tool_button};
use crate::diagram::Item;

pub(super) fn toolbar(controller: &Controller) -> Html {
    let (app, session) = (&controller.app, controller.session.borrow());
    let hint = |text: &'static str| html! { <p class="canvas-hint">{ text }</p> };
    let context = if !app.diagnostics.is_empty() {
        hint("The text has a mistake. This is its last good graph.")
    } else if session.connecting.is_some() {
        html! {
            <div class="canvas-tools">
                <p>{ "Pick the target, or a free spot" }</p>
                { tool_button(icons::CLOSE, "Cancel", controller.on_and_return(Command::Cancel)) }
            </div>
        }
    } else if !app.selection.is_empty() {
        selection_tools(controller)
    } else {
        html! {
            <p class="canvas-hint">
                if app.transition_degrees().is_some_and(|degrees| !degrees.is_empty()) {
                    <span><i class="badge-sample">{ "n" }</i>{ " how often it can fire" }</span>
                }
                <span class="drawing-hint">{ "Double-click for a state, drag from it to connect, drag its rim to move" }</span>
            </p>
        }
    };
    html! {
        <div class="canvas-foot">
            { context }
            <div class="canvas-zoom">
                <span class="canvas-building">
                    { icon_button(icons::STATE, "Add a state", true, controller.on_and_return(Command::AddState)) }
                    { icon_button(icons::ARRANGE, "Arrange automatically", !controller.scene.nodes.is_empty(), controller.on(Command::Arrange)) }
                </span>
                <span class="roomy-only">
                    { icon_button(icons::MINUS, "Zoom out", true, controller.on(Command::Zoom(0.8))) }
                    { icon_button(icons::PLUS, "Zoom in", true, controller.on(Command::Zoom(1.25))) }
                </span>
                { icon_button(icons::FIT, "Fit to view", true, controller.on(Command::Fit)) }
            </div>
        </div>
    }
}

fn selection_tools(controller: &Controller) -> Html {
    let (app, session) = (&controller.app, controller.session.borrow());
    let is_single = app.selection.states.len() + app.selection.transitions.len() == 1;
    let mut tools = match session.at_hand(&controller.board()).filter(|_| is_single) {
        Some(Item::State(_)) => vec![
            (icons::ARROW, "Connect", Command::Connect),
            (icons::LOOP, "Loop", Command::AddLoop),
            (icons::PENCIL, "Rename", Command::Confirm),
        ],
        Some(Item::Transition(_)) => vec![(icons::PENCIL, "Edit", Command::Confirm)],
        None => Vec::new(),
    };
    if app
        .selection
        .transitions
        .iter()
        .any(|&t| app.document.layout.bends[t].is_some())
    {
        tools.push((icons::MINUS, "Unbend", Command::Unbend));
    }
    tools.push((icons::COPY, "Duplicate", Command::Duplicate));
    tools.push((icons::TRASH, "Delete", Command::Delete));
    let button =
        |(path, label, command)| tool_button(path, label, controller.on_and_return(command));
    html! {
        <div class="canvas-tools" role="group" aria-label="Selection">
            { for tools.into_iter().map(button) }
            <button type="button" class="button quiet icon-only" aria-label="Select several"
                title="Select several" aria-pressed={session.several.to_string()}
                onclick={controller.on_and_return(Command::Several)}>{ icon(icons::SELECT) }</button>
        </div>
    }
}
