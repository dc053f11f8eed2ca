//! The pumps as nested boxes: each holds those that one of its rounds runs.

use yew::prelude::*;

use crate::explain::NestedPump;
use crate::page::app::state::{Checked, Marks};

#[derive(PartialEq, Properties)]
pub(super) struct PumpsProps {
    pub checked: Checked,
    /// The pump that the step is about.
    pub current: Option<usize>,
    pub onpoint: Callback<Option<Marks>>,
    /// With the step that explains the chosen pump.
    pub onpick: Callback<usize>,
}

#[component]
pub(super) fn Pumps(props: &PumpsProps) -> Html {
    let pumps: Vec<_> = props
        .checked
        .outline(true)
        .pumps()
        .iter()
        .enumerate()
        .collect();
    html! {
        <figure class="proof-tree proof-pumps" data-testid="pumps">
            { siblings(props, &pumps) }
            <figcaption class="muted">{ "Each round of a pump runs the pumps inside it." }</figcaption>
        </figure>
    }
}

/// `pumps` are in tree order, and none is shallower than the first.
fn siblings(props: &PumpsProps, pumps: &[(usize, &NestedPump)]) -> Html {
    let Some(depth) = pumps.first().map(|(_, pump)| pump.depth) else {
        return Html::default();
    };
    let model = &props.checked.subject.model;
    let subtree = |pumps: &[(usize, &NestedPump)]| {
        let (&(at, pump), inner) = pumps.split_first()?;
        let marks = Marks::transitions(pump.transitions().iter().copied());
        let point = props.onpoint.reform(move |()| Some(marks.clone()));
        let step = props.checked.outline(true).step_of_pump(at)?;
        Some(html! {
            <li class={classes!((props.current == Some(at)).then_some("in-play"))}>
                <button type="button" title="Go to its step" onclick={props.onpick.reform(move |_| step)}
                    onpointerenter={point.reform(drop)} onpointerleave={props.onpoint.reform(|_| None)}
                    onfocus={point.reform(drop)} onblur={props.onpoint.reform(|_| None)}>
                    <span class="math">{ pump.place(model) }</span>
                    <span>{ pump.summary(model) }</span>
                    <span class="muted">{ pump.reach() }</span>
                </button>
                { siblings(props, inner) }
            </li>
        })
    };
    html! { <ul>{ for pumps.chunk_by(|_, (_, next)| next.depth > depth).filter_map(subtree) }</ul> }
}
