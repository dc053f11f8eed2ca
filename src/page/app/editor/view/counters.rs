//! The counters above the graph, with their start values: a row of them, or all on request.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controller::Controller;
use crate::format::text::Edit;
use crate::model::{Initial, Model};
use crate::page::app::editor::entry::Entry;
use crate::page::app::editor::session::Command;
use crate::page::app::widgets::{Menu, MenuItem, icon_button, icons};

/// The room for counters, in letters. A button's edges take that of two.
const COUNTER_ROOM: usize = 54;
const MORE_ROOM: usize = 15;
const LONGEST_NAME: usize = 14;
/// Of more counters than this, the rest are found by name.
const MAX_LISTED: usize = 60;

#[hook]
pub(super) fn use_counters(controller: &Controller) -> Html {
    // While all are shown: for which model, and what is searched for.
    let listing = use_state(|| None::<(u32, String)>);
    let (model, opened) = (&controller.app.document.model, controller.app.opened);
    let (row, total) = (one_row(model), model.counters.len());
    let query = (*listing).as_ref();
    let query = query.filter(|&&(model, _)| model == opened && row.len() < total);
    let (shown, found) = match query {
        Some((_, query)) => named(model, query),
        None => (row, total),
    };
    let is_whole = query.is_some();
    let toggle = {
        let listing = listing.clone();
        move |_| listing.set((!is_whole).then(|| (opened, String::new())))
    };
    let oninput = move |event: InputEvent| {
        let query = event.target_unchecked_into::<HtmlInputElement>().value();
        listing.set(Some((opened, query)));
    };
    let more = format!("and {} more", found - shown.len());
    let chips = shown.iter().map(|&x| counter(controller, x, is_whole));
    // Until its VASS is there, a C program has none.
    let caption = match &model.start {
        _ if model.program.is_some() && total == 0 => "",
        Some(_) if model.program.is_none() => "Start",
        _ => "Counters",
    };
    html! {
        <div class={classes!("counters", is_whole.then_some("whole"))} role="group" aria-label="Counters">
            <span class="caption">{ caption }</span>
            if is_whole && total > MAX_LISTED {
                <input type="text" role="searchbox" class="field" aria-label="Search the counters"
                    placeholder="Search by name" {oninput} />
            }
            <span class="counter-list">
                { for chips }
                if is_whole && found > shown.len() {
                    <span class="muted">{ &more }</span>
                }
            </span>
            if is_whole || total > shown.len() {
                <button type="button" class="button quiet counters-more" aria-expanded={is_whole.to_string()} onclick={toggle}>
                    { if is_whole { "Show fewer" } else { &more } }
                </button>
            }
            if !controller.is_read_only() {
                { icon_button(icons::PLUS, "Add a counter", true, controller.on(Command::AddCounter)) }
            }
        </div>
    }
}

/// The first counters with `query` in their names, the shortest names first, and how many there are.
fn named(model: &Model, query: &str) -> (Vec<usize>, usize) {
    let query = query.trim().to_lowercase();
    let fits = |&x: &usize| model.counters[x].to_lowercase().contains(&query);
    let mut found: Vec<usize> = (0..model.counters.len()).filter(fits).collect();
    if !query.is_empty() {
        found.sort_by_key(|&x| model.counters[x].len());
    }
    let count = found.len();
    found.truncate(MAX_LISTED);
    (found, count)
}

/// A counter's name, with its start value if there is a start.
fn chip(model: &Model, counter: usize, is_whole: bool) -> String {
    let mut name = model.counters[counter].clone();
    if let Some((cut, _)) = name.char_indices().nth(LONGEST_NAME).filter(|_| !is_whole) {
        name.replace_range(cut.., "…");
    }
    match model.start.as_ref().filter(|_| model.program.is_none()) {
        Some(start) => start.value(counter).said_of(&name),
        None => name,
    }
}

/// As many as fit about one row. If some must go, those that start at 0 go first.
fn one_row(model: &Model) -> Vec<usize> {
    let fitting = |order: Vec<usize>, room: usize| -> Vec<usize> {
        let mut used = 0;
        let fits = |&x: &usize| {
            used += chip(model, x, false).chars().count() + 2;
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

fn counter(controller: &Controller, counter: usize, is_whole: bool) -> Html {
    let model = &controller.app.document.model;
    let counters = &model.counters;
    let start = model
        .start
        .as_ref()
        .filter(|_| model.program.is_none())
        .map(|_| {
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
    html! { <Menu label={chip(model, counter, is_whole)}>{ for start.into_iter().chain(items).map(item) }</Menu> }
}
