//! The strip along the foot of the canvas: what can be done now, and the zoom.

use yew::prelude::*;

use super::controller::Controller;
use crate::certificate::Growth;
use crate::page::app::editor::session::{Command, End, Grip, Waiting};
use crate::page::app::state::{Action, App, Mode, State};
use crate::page::app::widgets::{icon, icon_button, icons, tool_button};
use crate::page::diagram::Item;

pub(super) fn toolbar(controller: &Controller, grip: Option<Grip>) -> Html {
    let (app, session) = (&controller.app, controller.session.borrow());
    let hint = |text: &'static str| html! { <p class="canvas-hint">{ text }</p> };
    let context = if app.is_awaiting_the_reader() {
        hint("Loading…")
    } else if app.is_unread {
        hint("The graph appears once the text has no mistake.")
    } else if !app.diagnostics.is_empty() {
        hint("The text has a mistake. This is its last good graph.")
    } else if app.is_vass_concealed() {
        hint("These are the program’s steps. Its counters are hidden with the verdict.")
    } else if let Some(waiting) = session.waiting {
        let request = match waiting {
            Waiting::New(_) => "Pick the target, or a free spot",
            Waiting::End(_, End::Source) => "Pick the new source",
            Waiting::End(_, End::Target) => "Pick the new target",
        };
        html! {
            <div class="canvas-tools">
                <p>{ request }</p>
                { tool_button(icons::CLOSE, "Cancel", controller.on_and_return(Command::Cancel)) }
            </div>
        }
    } else if let Some(grip @ Grip::Number(..)) = grip.filter(|_| session.hover.is_some()) {
        hint(meaning(grip, false))
    } else if !app.selection.is_empty() && !controller.is_read_only() {
        selection_tools(controller)
    } else if let Some(grip) = grip.filter(|_| app.mode == Mode::Normal) {
        hint(meaning(grip, controller.diagram.is_list))
    } else {
        html! {
            <p class="canvas-hint">
                if let Some(meaning) = degrees_meaning(app) {
                    <span><i class="badge-sample">{ "n" }</i>{ " " }{ meaning }</span>
                }
                if app.firings().ranges().any(|range| range.upper == Growth::Zero) {
                    <span><i class="badge-sample dead">{ "0" }</i>{ " never fires" }</span>
                } else if !controller.is_read_only() {
                    <span class="drawing-hint">{ "Double-click to add a state" }</span>
                }
            </p>
        }
    };
    html! {
        <div class="canvas-foot">
            { context }
            <div class="canvas-zoom">
                { copies_button(app) }
                if controller.is_read_only() {
                    <button type="button" class="button" title="The graph follows the program. This puts its VASS in the program’s place."
                        disabled={!app.diagnostics.is_empty() || app.is_vass_concealed()} onclick={controller.on_and_return(Command::Convert)}>{ "Edit as a VASS" }</button>
                } else {
                    <span class="canvas-building">
                        { icon_button(icons::STATE, "Add a state", true, controller.on_and_return(Command::AddState)) }
                        { icon_button(icons::ARRANGE, "Arrange automatically", !controller.diagram.nodes.is_empty(), controller.on(Command::Arrange)) }
                    </span>
                }
                <span class="roomy-only">
                    { icon_button(icons::MINUS, "Zoom out", true, controller.on(Command::Zoom(0.8))) }
                    { icon_button(icons::PLUS, "Zoom in", true, controller.on(Command::Zoom(1.25))) }
                </span>
                { icon_button(icons::FIT, "Fit to view", true, controller.on(Command::Fit)) }
            </div>
        </div>
    }
}

fn copies_button(app: &App) -> Option<Html> {
    let covering = app
        .covering()
        .filter(|_| app.drawn.is_some() && !app.is_vass_concealed())?;
    let all = 0..covering.transfers.len();
    let is_open = all.clone().any(|at| app.scene.open_copies.contains(&at));
    let label = format!(
        "{} the {}",
        if is_open { "Close" } else { "Open" },
        if all.len() == 1 { "copy" } else { "copies" }
    );
    (!all.is_empty()).then(|| {
        let onclick = app.callback(move |_| Action::OpenCopies(all.clone().filter(|_| !is_open).collect()));
        html! {
            <button type="button" class="button copies" title="A boxed label stands for the extra states that copy or move a counter. Double-click it to open that one alone."
                {onclick}>{ label }</button>
        }
    })
}

fn meaning(grip: Grip, is_list: bool) -> &'static str {
    match grip {
        Grip::State(_) => "Drag to move it, or onto another state to connect",
        Grip::Handle(_) => "Drag to draw a transition, or back for a loop",
        Grip::Arrow(_) if is_list => "Double-click to edit",
        Grip::Arrow(_) => "Drag to bend it, double-click to edit",
        Grip::Number(..) => "Drag right or left to change this number",
        Grip::End(..) => "Drag this end to another state",
    }
}

fn selection_tools(controller: &Controller) -> Html {
    let session = controller.session.borrow();
    let mut tools = match controller.board().only_selected() {
        Some(Item::State(_)) => vec![
            (icons::ARROW, "Connect", Command::Connect),
            (icons::LOOP, "Loop", Command::AddLoop),
            (icons::PENCIL, "Rename", Command::Confirm),
        ],
        Some(Item::Transition(_)) => vec![(icons::PENCIL, "Edit", Command::Confirm)],
        None => Vec::new(),
    };
    tools.push((icons::TRASH, "Delete", Command::Delete));
    let button =
        |(path, label, command)| tool_button(path, label, controller.on_and_return(command));
    html! {
        <div class="canvas-tools" role="group" aria-label="Selection">
            { for tools.into_iter().map(button) }
            <button type="button" class="button quiet icon-only" aria-label="Select several"
                title="Select several" aria-pressed={session.several.to_string()}
                onclick={controller.on_and_return(Command::Several)}>{ icon(icons::SELECT) }</button>
            { icon_button(icons::MORE, "More", true, controller.on(Command::Menu)) }
        </div>
    }
}

/// What the badges stand for, if there are any.
fn degrees_meaning(state: &State) -> Option<&'static str> {
    let firings = state.firings();
    if let Some(notes) = &state.arrow_notes {
        return Some(notes.meaning);
    }
    (firings.grows && firings.has_badges()).then(|| match state.subject.model.start {
        _ if state.is_c() => "how often it is taken",
        _ if firings.ranges().any(|range| range.exact().is_none()) => {
            "how its firings grow, at most"
        }
        Some(_) => "how its firings grow with n",
        None => "how often it can fire",
    })
}
