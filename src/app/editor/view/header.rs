//! The row above the graph: its title, its counters and the tools.

use yew::prelude::*;

use super::controller::Controller;
use super::help::Help;
use crate::app::editor::entry::Entry;
use crate::app::editor::session::Command;
use crate::app::state::Action;
use crate::app::widgets::{Menu, MenuItem, icon_button, icons};
use crate::format::text::Edit;
use crate::model::Model;

/// The room for counters, in letters. A button's edges take that of three.
const COUNTER_ROOM: usize = 64;
const LONGEST_NAME: usize = 14;

pub(super) fn header(controller: &Controller) -> Html {
    let app = &controller.app;
    let counters = &app.document.model.counters;
    let shown = shown_counters(&app.document.model);
    html! {
        <div class="editor-head">
            <div class="editor-names">
                <h2>
                    <button type="button" class="button quiet" title="Change the title"
                        onclick={controller.on(Command::Open(Entry::Title))}>
                        <span>{ app.document.title.as_deref().unwrap_or("Untitled") }</span>
                    </button>
                </h2>
                <div class="counters" role="group" aria-label="Counters">
                    <span class="caption">{ if app.document.model.start.is_some() { "Start" } else { "Counters" } }</span>
                    { for (0..shown).map(|x| counter(controller, x)) }
                    if counters.len() > shown {
                        <span class="muted">{ format!("and {} more", counters.len() - shown) }</span>
                    }
                    if !controller.is_read_only() {
                        { icon_button(icons::PLUS, "Add a counter", true, controller.on(Command::AddCounter)) }
                    }
                </div>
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
        Some(start) => format!("{name} = {}", start.value(counter)),
        None => name,
    }
}

/// As many as fit about one row.
fn shown_counters(model: &Model) -> usize {
    let widths = (0..model.counters.len()).map(|x| chip(model, x).chars().count() + 3);
    let mut used = 0;
    widths
        .take_while(|width| {
            used += width;
            used <= COUNTER_ROOM
        })
        .count()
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
