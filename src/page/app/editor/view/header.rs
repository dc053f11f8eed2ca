//! The row above the graph: its title, its counters and the tools.

use yew::prelude::*;

use super::controller::Controller;
use super::help::Help;
use crate::format::text::Edit;
use crate::model::{Initial, Model};
use crate::page::app::editor::entry::Entry;
use crate::page::app::editor::session::Command;
use crate::page::app::state::Action;
use crate::page::app::widgets::{Menu, MenuItem, icon_button, icons};

/// The room for counters, in letters. A button's edges take that of two.
const COUNTER_ROOM: usize = 54;
const MORE_ROOM: usize = 15;
const LONGEST_NAME: usize = 14;

pub(super) fn header(controller: &Controller) -> Html {
    let app = &controller.app;
    let counters = &app.document.model.counters;
    let shown = shown_counters(&app.document.model);
    html! {
        <div class="editor-head">
            <h2>
                <button type="button" class="button quiet" title="Change the title"
                    onclick={controller.on(Command::Open(Entry::Title))}>
                    <span>{ app.document.title.as_deref().unwrap_or("Untitled") }</span>
                </button>
            </h2>
            <div class="counters" role="group" aria-label="Counters">
                <span class="caption">{ if app.document.model.start.is_some() { "Start" } else { "Counters" } }</span>
                { for shown.iter().map(|&x| counter(controller, x)) }
                if counters.len() > shown.len() {
                    <span class="muted">{ format!("and {} more", counters.len() - shown.len()) }</span>
                }
                if !controller.is_read_only() {
                    { icon_button(icons::PLUS, "Add a counter", true, controller.on(Command::AddCounter)) }
                }
            </div>
            <div class="editor-tools">
                { icon_button(icons::UNDO, "Undo", app.history.can_undo(), app.callback(|_| Action::Undo)) }
                { icon_button(icons::REDO, "Redo", app.history.can_redo(), app.callback(|_| Action::Redo)) }
                <Help />
            </div>
        </div>
    }
}

/// A counter's name, with its start value if there is a start.
fn chip(model: &Model, counter: usize) -> String {
    let mut name = model.counters[counter].clone();
    if let Some((cut, _)) = name.char_indices().nth(LONGEST_NAME) {
        name.replace_range(cut.., "…");
    }
    match &model.start {
        Some(start) => start.value(counter).said_of(&name),
        None => name,
    }
}

/// As many as fit about one row. If some must go, those that start at 0 go first.
fn shown_counters(model: &Model) -> Vec<usize> {
    let fitting = |order: Vec<usize>, room: usize| -> Vec<usize> {
        let mut used = 0;
        let fits = |&x: &usize| {
            used += chip(model, x).chars().count() + 2;
            used <= room
        };
        order.into_iter().take_while(fits).collect()
    };
    let mut all: Vec<usize> = (0..model.counters.len()).collect();
    if fitting(all.clone(), COUNTER_ROOM) == all {
        return all;
    }
    if let Some(start) = &model.start {
        all.sort_by_key(|&x| start.value(x) == Initial::Number(0));
    }
    fitting(all, COUNTER_ROOM - MORE_ROOM)
}

fn counter(controller: &Controller, counter: usize) -> Html {
    let model = &controller.app.document.model;
    let counters = &model.counters;
    let start = model.start.as_ref().map(|_| {
        (
            "Change the start value",
            true,
            controller.on(Command::Open(Entry::Initial(counter))),
        )
    });
    let apply = |edit: Edit| controller.edits().reform(move |_| edit.clone());
    let move_to = |to: usize| apply(Edit::MoveCounter { counter, to });
    let items = [
        (
            "Rename",
            true,
            controller.on(Command::Open(Entry::Counter(counter))),
        ),
        ("Move left", counter > 0, move_to(counter.saturating_sub(1))),
        (
            "Move right",
            counter + 1 < counters.len(),
            move_to(counter + 1),
        ),
        ("Delete", true, apply(Edit::RemoveCounter(counter))),
    ];
    let item = |(label, enabled, onclick): (&'static str, bool, Callback<MouseEvent>)| {
        html! { <MenuItem disabled={!enabled || controller.is_read_only()} {onclick}>{ label }</MenuItem> }
    };
    html! { <Menu label={chip(model, counter)}>{ for start.into_iter().chain(items).map(item) }</Menu> }
}
