//! Which component or sub-component is on show.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::state::{Action, Checked, Marks, use_app};
use crate::app::widgets::Select;
use crate::certificate::Report;
use crate::explain::{self, Part};
use crate::model::Model;
use crate::notation::counted;

/// The chooser lists this many parts around the one on show. Selecting in the graph reaches the rest.
const OFFERED: usize = 200;

/// The part's transitions, and a chooser if there is a choice.
#[hook]
pub(super) fn use_part(checked: &Checked) -> (Option<Rc<[usize]>>, Option<Html>) {
    let app = use_app();
    let model = checked.subject.model.clone();
    let own = checked.subject == app.subject;
    let parts = use_memo(checked.clone(), |checked| {
        explain::parts(&model, &checked.report)
    });
    let wishes = own.then(|| (app.part.clone(), app.selection.clone()));
    let shown = use_memo((checked.clone(), wishes), |(checked, wishes)| {
        let wished = wishes
            .as_ref()
            .and_then(|(part, selection)| wished(&parts, part.as_deref(), selection));
        let index = wished.or_else(|| costliest(&parts, &checked.report))?;
        Some((index, Rc::<[usize]>::from(&parts[index].transitions[..])))
    });
    let is_chosen = own && app.part.is_some();
    use_effect_with((shown.clone(), is_chosen), {
        let (app, count) = (app.clone(), model.transitions.len());
        move |(shown, is_chosen)| {
            let outside = |inside: &[usize]| {
                (0..count)
                    .filter(|t| inside.binary_search(t).is_err())
                    .collect()
            };
            let chosen = shown.as_ref().as_ref().filter(|_| *is_chosen);
            app.dispatch(Action::Fade(
                chosen.map_or_else(Vec::new, |shown| outside(&shown.1)),
            ));
        }
    });
    let Some((index, transitions)) = (*shown).clone() else {
        return (None, None);
    };
    let chooser = (parts.len() > 1).then(|| {
        let first = index.saturating_sub(OFFERED / 2);
        let options: Vec<String> = parts[first..]
            .iter()
            .take(OFFERED)
            .map(|part| name(&model, part))
            .collect();
        let parts = parts.clone();
        let onpick = move |offset: usize| {
            if own {
                app.dispatch(Action::TryNormal(None));
                app.dispatch(Action::Select(Marks::default()));
                app.dispatch(Action::SelectPart(Some(
                    parts[first + offset].transitions[..].into(),
                )));
            }
        };
        html! { <Select label="Component" {options} chosen={index - first} {onpick} /> }
    });
    (Some(transitions), chooser)
}

/// The part that was chosen, unless the selection lies in another component.
fn wished(parts: &[Part], chosen: Option<&[usize]>, selection: &Marks) -> Option<usize> {
    let is_selected = |part: &Part| {
        part.transitions
            .iter()
            .any(|t| selection.transitions.contains(t))
            || part.states.iter().any(|q| selection.states.contains(q))
    };
    let selected = parts.iter().position(is_selected);
    let chosen = parts
        .iter()
        .position(|part| Some(&part.transitions[..]) == chosen);
    let root = |index: usize| parts[..=index].iter().rposition(|part| part.depth == 0);
    chosen
        .filter(|&index| selected.is_none() || selected == root(index))
        .or(selected)
}

/// The first component that accounts for the verdict.
fn costliest(parts: &[Part], report: &Report) -> Option<usize> {
    let endless = report
        .certificate
        .endless_walk
        .as_ref()
        .map(|walk| walk.state);
    let cost = |part: &Part| {
        let degree = report
            .transition_degrees
            .as_ref()
            .and_then(|all| part.transitions.iter().map(|&t| &all[t]).max());
        (
            endless.is_some_and(|state| part.states.contains(&state)),
            degree,
        )
    };
    (0..parts.len())
        .rev()
        .filter(|&index| parts[index].depth == 0)
        .max_by_key(|&index| cost(&parts[index]))
}

fn name(model: &Model, part: &Part) -> String {
    let states = explain::states(model, &part.states);
    match part.depth {
        0 => format!("Component {states}"),
        depth => {
            let indent = "\u{2003}".repeat(depth.min(8) - 1);
            format!(
                "{indent}↳ {states}, {}",
                counted(part.transitions.len(), "transition")
            )
        }
    }
}
