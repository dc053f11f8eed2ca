//! A graph too large to draw, or a long list of loops: a summary, and its transitions a page at a time.

use std::cmp::Reverse;
use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::drawing::emphasis;
use crate::certificate::Growth;
use crate::explain;
use crate::format::text::Edit;
use crate::notation::counted;
use crate::page::app::browser::scroll_to_row;
use crate::page::app::editor::entry::Entry;
use crate::page::app::editor::search::search;
use crate::page::app::editor::session::Command;
use crate::page::app::state::{Action, App, Marks, use_app};
use crate::page::app::widgets::{icon_button, icons};
use crate::page::diagram::{Item, step_text};

const PAGE: usize = 40;
const MAX_EFFECT: usize = 160;

#[derive(PartialEq, Properties)]
pub(super) struct TableProps {
    pub run: Callback<Command>,
    pub edit: Callback<Edit>,
    pub surface: NodeRef,
    /// What is open for typing, and its form.
    pub prompt: Option<(Entry, Html)>,
}

#[component]
pub(super) fn Table(props: &TableProps) -> Html {
    let app = use_app();
    let (query, page, by_degree) = (use_state(String::new), use_state(|| 0), use_state(|| false));
    let model = &app.document.model;
    let firings = app.firings();
    let has_degrees = firings.grows && firings.has_badges();
    let found = use_memo(
        (
            (
                app.subject.clone(),
                app.covering().map(|it| Rc::as_ptr(&it.model)),
            ),
            (*query).clone(),
            has_degrees && *by_degree,
        ),
        |(_, query, is_sorted)| {
            let mut found = search(model, query);
            if *is_sorted {
                found.sort_by_cached_key(|&t| Reverse(firings.range(t).upper));
            }
            found
        },
    );
    let current = (*page).min(found.len().saturating_sub(1) / PAGE);
    let shown = current * PAGE..found.len().min((current + 1) * PAGE);

    use_following(&app, &found, page.setter(), &props.surface, current);

    let turn = |to: usize| {
        let page = page.clone();
        Callback::from(move |_| page.set(to))
    };
    let oninput = {
        let (query, page) = (query.clone(), page.clone());
        move |event: InputEvent| {
            query.set(event.target_unchecked_into::<HtmlInputElement>().value());
            page.set(0);
        }
    };
    let sort = {
        let (by_degree, page) = (by_degree.clone(), page.clone());
        move |_| {
            by_degree.set(!*by_degree);
            page.set(0);
        }
    };
    let sizes = [
        (model.states.len(), "state"),
        (model.transitions.len(), "transition"),
        (model.counters.len(), "counter"),
    ];
    let range = match found.len() {
        0 => "No transition matches".into(),
        count => format!("{}–{} of {count}", shown.start + 1, shown.end),
    };
    let excuse = if model.states.len() == 1 {
        ": each transition is a loop."
    } else {
        ": too large to draw."
    };
    let start = model.start.as_ref().filter(|_| model.states.len() > 1);
    let start = start.map(|start| format!(" It starts in {}.", model.states[start.state]));
    let (label, command) = match model.is_program() {
        true => ("Edit as a VASS", Command::Convert),
        false => ("Add a transition", Command::Open(Entry::NewTransition)),
    };
    let has_row =
        |entry| matches!(entry, Entry::Transition(t) if found[shown.clone()].contains(&t));
    let rowless = props.prompt.clone().filter(|&(entry, _)| !has_row(entry));
    html! {
        <div class="big-model" data-testid="transition-table">
            <div class="big-model-head">
                <p><b>{ sizes.map(|(count, noun)| counted(count, noun)).join(", ") }</b>{ excuse }{ start }</p>
                <button type="button" class="button" onclick={props.run.reform(move |_| command)}>{ label }</button>
            </div>
            { rowless.map(|(_, form)| form) }
            if model.transitions.len() > PAGE || !query.is_empty() {
                <div class="row">
                    <input type="text" role="searchbox" class="field" aria-label="Search the transitions"
                        placeholder="Search by state, counter or label" {oninput} />
                    if has_degrees {
                        <button type="button" class="button" aria-pressed={by_degree.to_string()} onclick={sort}>
                            { "Most firings first" }
                        </button>
                    }
                    <span class="muted" role="status">{ range }</span>
                    { icon_button(icons::PREVIOUS, "Previous page", current > 0, turn(current.saturating_sub(1))) }
                    { icon_button(icons::NEXT, "Next page", shown.end < found.len(), turn(current + 1)) }
                </div>
            }
            <div ref={&props.surface} class="big-model-rows" tabindex="0" role="group" aria-label="Transitions">
                <table class="data-table">
                    <thead><tr>
                        { for ["Transition", "Effect", "Firings", "Change"].map(|head| html! { <th>{ head }</th> }) }
                    </tr></thead>
                    <tbody>{ for found[shown].iter().map(|&t| row(&app, props, t)) }</tbody>
                </table>
            </div>
        </div>
    }
}

/// Brings the transition that another view points at, or else the selected one, into sight.
#[hook]
fn use_following(
    app: &App,
    found: &[usize],
    page: UseStateSetter<usize>,
    rows: &NodeRef,
    current: usize,
) {
    let marked = app
        .highlight
        .transitions
        .first()
        .or(app.selection.transitions.first())
        .copied();
    let its_page = marked
        .and_then(|t| found.iter().position(|&other| other == t))
        .map(|at| at / PAGE);
    use_effect_with(marked, move |_| {
        its_page.into_iter().for_each(|to| page.set(to))
    });
    let rows = rows.clone();
    use_effect_with((marked, current), move |&(marked, _)| {
        if let Some(t) = marked {
            scroll_to_row(&rows, &format!("[data-transition='{t}']"));
        }
    });
}

/// Every transition has its row, so this says in words what has no badge.
fn firings(app: &App, t: usize) -> String {
    let firings = app.firings();
    let range = firings.range(t);
    let in_words = || match (&range.lower, firings.grows) {
        (Growth::Zero, _) => None,
        (Growth::Power(_), false) => Some("at least once".into()),
        _ => explain::how_often(&range),
    };
    let unknown = if firings.claim.is_some() {
        "not known"
    } else {
        ""
    };
    firings.of(t).or_else(in_words).unwrap_or(unknown.into())
}

fn row(app: &App, props: &TableProps, t: usize) -> Html {
    let model = &app.document.model;
    let transition = &model.transitions[t];
    let [source, target] = [transition.source, transition.target].map(|q| &model.states[q]);
    let name = match &transition.label {
        Some(label) if model.states.len() == 1 => label.clone(),
        Some(label) => format!("{label}: {source} → {target}"),
        None => format!("{source} → {target}"),
    };
    let mut effect = step_text(model, transition);
    if let Some((cut, _)) = effect.char_indices().nth(MAX_EFFECT) {
        effect.replace_range(cut.., "…");
    }
    let is_selected = app.selection.transitions.contains(&t);
    let select =
        app.callback(move |_| Action::Select(Marks::transitions((!is_selected).then_some(t))));
    // By the second click of a double-click, the next row has moved under the pointer.
    let edit = props.edit.clone();
    let remove = Callback::from(move |click: MouseEvent| {
        if click.detail() < 2 {
            edit.emit(Edit::RemoveTransition(t));
        }
    });
    let prompt = (props.prompt.as_ref()).filter(|&&(entry, _)| entry == Entry::Transition(t));
    html! { <key={t}>
        <tr class={emphasis(app, Item::Transition(t))} data-transition={t.to_string()}>
            <th scope="row">
                <button type="button" class="button quiet" aria-pressed={is_selected.to_string()} onclick={select}>
                    { name }
                </button>
            </th>
            <td class="math">{ effect }</td>
            <td class="math">{ firings(app, t) }</td>
            <td>
                { icon_button(icons::PENCIL, "Edit", !model.is_program(), props.run.reform(move |_| Command::Open(Entry::Transition(t)))) }
                { icon_button(icons::TRASH, "Delete", !model.is_program(), remove) }
            </td>
        </tr>
        if let Some((_, form)) = prompt {
            <tr><td colspan="4">{ form.clone() }</td></tr>
        }
    </> }
}
