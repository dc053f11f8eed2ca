//! The recursion tree as nested boxes: each part, and inside it what its ranking function leaves.

use std::rc::Rc;

use yew::prelude::*;

use crate::explain::{self, Cost, ProofStep};
use crate::page::app::state::{Action, App, Checked, Marks, Tab, use_app};

const BOXES: usize = 30;
const DEPTH: usize = 6;

#[derive(PartialEq, Properties)]
pub(super) struct TreeProps {
    pub checked: Checked,
    pub step: Rc<ProofStep>,
    pub onpoint: Callback<Option<Marks>>,
}

#[component]
pub(super) fn Tree(props: &TreeProps) -> Html {
    let app = use_app();
    let boxes = use_memo(props.checked.clone(), |checked| {
        let parts = checked.parts();
        let drawn = (0..parts.len())
            .filter(|&at| parts[at].depth < DEPTH)
            .take(BOXES);
        drawn
            .map(|at| (at, explain::cost(&checked.proved, &parts[at..])))
            .collect::<Vec<_>>()
    });
    let count = props.checked.parts().len();
    if boxes.is_empty() {
        return Html::default();
    }
    html! {
        <figure class="proof-tree">
            { siblings(&app, props, &boxes) }
            <figcaption class="muted">
                { "An inner box has the transitions that are neutral: they leave the sum of the box round it unchanged. Steps are counted over a whole run." }
                if count > boxes.len() {
                    { format!(" {} more are not drawn.", count - boxes.len()) }
                }
            </figcaption>
        </figure>
    }
}

/// `boxes` are places among the parts, in tree order, and none is shallower than the first.
fn siblings(app: &App, props: &TreeProps, boxes: &[(usize, Cost)]) -> Html {
    let parts = props.checked.parts();
    let Some(depth) = boxes.first().map(|(at, _)| parts[*at].depth) else {
        return Html::default();
    };
    let subtree = |boxes: &[(usize, Cost)]| {
        let (&(at, ref cost), inner) = boxes.split_first()?;
        let part = &parts[at];
        let in_play = props
            .step
            .remaining
            .iter()
            .flatten()
            .any(|remaining| remaining.transitions == part.transitions);
        let is_selected = app.selection.meets(&part.states, &part.transitions);
        let checked = props.checked.clone();
        let point = props.onpoint.reform(move |()| {
            let part = &checked.parts()[at];
            Some(Marks::new(
                part.states.iter().copied(),
                part.transitions.iter().copied(),
            ))
        });
        let study = {
            let app = app.clone();
            move |_| {
                app.dispatch(Action::SelectPart(at));
                app.dispatch(Action::ShowTab(Tab::Geometry));
            }
        };
        Some(html! {
            <li class={classes!(in_play.then_some("in-play"), is_selected.then_some("selected"))}>
                <button type="button" title="Study it under Geometry" disabled={props.checked.subject != app.subject} onclick={study}
                    onpointerenter={point.reform(drop)} onpointerleave={props.onpoint.reform(|_| None)}
                    onfocus={point.reform(drop)} onblur={props.onpoint.reform(|_| None)}>
                    <span class="math">{ explain::states(&props.checked.subject.model, &part.states) }</span>
                    <span>{ &cost.whole }</span>
                    if let Some(rest) = &cost.outside_inner {
                        <span class="muted">{ rest }</span>
                    }
                </button>
                { siblings(app, props, inner) }
            </li>
        })
    };
    html! { <ul>{ for boxes.chunk_by(|_, (next, _)| parts[*next].depth > depth).filter_map(subtree) }</ul> }
}
