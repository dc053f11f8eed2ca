//! The recursion tree as nested boxes: each part, and inside it what its ranking function leaves.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::state::{Action, App, Checked, Marks, use_app};
use crate::explain::{self, Part, Step};

const BOXES: usize = 30;
const DEPTH: usize = 6;

#[derive(PartialEq, Properties)]
pub(super) struct TreeProps {
    pub checked: Checked,
    pub step: Rc<Step>,
    pub onpoint: Callback<Option<Marks>>,
}

#[component]
pub(super) fn Tree(props: &TreeProps) -> Html {
    let app = use_app();
    let tree = use_memo(props.checked.clone(), |Checked { subject, report }| {
        let mut parts = explain::parts(&subject.model, report);
        let count = parts.len();
        let costs = (0..count).filter(|&at| parts[at].depth < DEPTH).take(BOXES);
        let costs: Vec<String> = costs
            .map(|at| explain::cost(report, &parts[at..]))
            .collect();
        parts.retain(|part| part.depth < DEPTH);
        (parts.into_iter().zip(costs).collect::<Vec<_>>(), count)
    });
    let (boxes, count) = &*tree;
    if boxes.is_empty() {
        return Html::default();
    }
    html! {
        <figure class="proof-tree">
            { siblings(&app, props, boxes) }
            <figcaption class="muted">
                { "Inside each box lie the parts that its ranking function leaves. Click one to study it under Geometry." }
                if *count > boxes.len() {
                    { format!(" {} more are not drawn.", count - boxes.len()) }
                }
            </figcaption>
        </figure>
    }
}

/// `boxes` are in tree order, and none is shallower than the first.
fn siblings(app: &App, props: &TreeProps, boxes: &[(Part, String)]) -> Html {
    let Some((first, _)) = boxes.first() else {
        return Html::default();
    };
    let subtree = |boxes: &[(Part, String)]| {
        let ((part, cost), inner) = boxes.split_first()?;
        let in_play = props
            .step
            .remaining
            .iter()
            .any(|remaining| remaining.transitions == part.transitions);
        let is_selected = app.part.as_deref() == Some(&part.transitions[..]);
        let chosen: Rc<[usize]> = part.transitions[..].into();
        let marks = {
            let (states, transitions) = (part.states.clone(), chosen.clone());
            move || {
                Some(Marks::new(
                    states.iter().copied(),
                    transitions.iter().copied(),
                ))
            }
        };
        let on_focus = marks.clone();
        Some(html! {
            <li class={classes!(in_play.then_some("in-play"))}>
                <button type="button" aria-pressed={is_selected.to_string()} disabled={props.checked.subject != app.subject}
                    onclick={app.callback(move |_| Action::SelectPart((!is_selected).then(|| chosen.clone())))}
                    onpointerenter={props.onpoint.reform(move |_| marks())} onpointerleave={props.onpoint.reform(|_| None)}
                    onfocus={props.onpoint.reform(move |_| on_focus())} onblur={props.onpoint.reform(|_| None)}>
                    <span class="math">{ explain::states(&props.checked.subject.model, &part.states) }</span>
                    <span class="muted">{ cost }</span>
                </button>
                { siblings(app, props, inner) }
            </li>
        })
    };
    html! { <ul>{ for boxes.chunk_by(|_, (next, _)| next.depth > first.depth).filter_map(subtree) }</ul> }
}
