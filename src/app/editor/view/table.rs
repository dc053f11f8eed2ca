//! A graph too large to draw: a summary, and its transitions a page at a time.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::drawing::emphasis;
use crate::app::editor::entry::Entry;
use crate::app::editor::search::search;
use crate::app::editor::session::Command;
use crate::app::state::{Action, App, Marks, use_app};
use crate::app::widgets::{icon_button, icons};
use crate::diagram::{Item, effect_text};
use crate::format::text::Edit;
use crate::notation::counted;

const PAGE: usize = 40;
const MAX_EFFECT: usize = 160;

#[derive(PartialEq, Properties)]
pub(super) struct TableProps {
    pub run: Callback<Command>,
    pub edit: Callback<Edit>,
    pub surface: NodeRef,
}

#[component]
pub(super) fn Table(props: &TableProps) -> Html {
    let app = use_app();
    let (query, page, by_degree) = (use_state(String::new), use_state(|| 0), use_state(|| false));
    let model = &app.document.model;
    let degrees = app.transition_degrees();
    let order = degrees.filter(|_| *by_degree);
    let found = use_memo(
        (app.subject.clone(), (*query).clone(), order.is_some()),
        |(_, query, _)| {
            let mut found = search(model, query);
            if let Some(degrees) = order {
                found.sort_by(|&s, &t| degrees[t].cmp(&degrees[s]));
            }
            found
        },
    );
    let current = (*page).min(found.len().saturating_sub(1) / PAGE);
    let shown = current * PAGE..found.len().min((current + 1) * PAGE);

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
    html! {
        <div class="big-model" data-testid="transition-table">
            <p><b>{ sizes.map(|(count, noun)| counted(count, noun)).join(", ") }</b>{ ": too large to draw." }</p>
            <div class="row">
                <input type="text" role="searchbox" class="field" aria-label="Search the transitions"
                    placeholder="Search by state, counter or label" {oninput} />
                if degrees.is_some() {
                    <button type="button" class="button" aria-pressed={by_degree.to_string()} onclick={sort}>
                        { "Most firings first" }
                    </button>
                }
                <span class="muted" role="status">{ range }</span>
                { icon_button(icons::PREVIOUS, "Previous page", current > 0, turn(current.saturating_sub(1))) }
                { icon_button(icons::NEXT, "Next page", shown.end < found.len(), turn(current + 1)) }
            </div>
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

fn row(app: &App, props: &TableProps, t: usize) -> Html {
    let model = &app.document.model;
    let transition = &model.transitions[t];
    let [source, target] = [transition.source, transition.target].map(|q| &model.states[q]);
    let label = transition
        .label
        .as_ref()
        .map(|label| format!("{label}: "))
        .unwrap_or_default();
    let mut effect = effect_text(&model.counters, &transition.effect);
    if let Some((cut, _)) = effect.char_indices().nth(MAX_EFFECT) {
        effect.replace_range(cut.., "…");
    }
    let is_selected = app.selection.transitions.contains(&t);
    let select =
        app.callback(move |_| Action::Select(Marks::transitions((!is_selected).then_some(t))));
    let remove = props.edit.reform(move |_| Edit::RemoveTransition(t));
    html! {
        <tr class={emphasis(app, Item::Transition(t))} data-transition={t.to_string()}>
            <th scope="row">
                <button type="button" class="button quiet" aria-pressed={is_selected.to_string()} onclick={select}>
                    { format!("{label}{source} → {target}") }
                </button>
            </th>
            <td class="math">{ effect }</td>
            <td class="math">{ app.transition_degrees().map_or("–".into(), |degrees| degrees[t].to_string()) }</td>
            <td>
                { icon_button(icons::PENCIL, "Edit", true, props.run.reform(move |_| Command::Open(Entry::Transition(t)))) }
                { icon_button(icons::TRASH, "Delete", true, remove) }
            </td>
        </tr>
    }
}
