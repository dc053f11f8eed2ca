//! The increments in text, each with its cycle.

use std::rc::Rc;

use yew::prelude::*;

use super::jobs::Surveyed;
use super::wording;
use crate::explain::per_counter;
use crate::notation::number;
use crate::page::geometry::{Coverage, Increment, Vector};
use crate::page::plot::ProductSign;

/// Rows are added this many at a time.
const PAGE: usize = 30;

#[derive(PartialEq, Properties)]
pub(super) struct IncrementsProps {
    pub surveyed: Surveyed,
    pub vector: Option<Rc<Vector>>,
    pub lit: Option<usize>,
    pub onpoint: Callback<Option<usize>>,
    pub onselect: Callback<usize>,
}

#[component]
pub(super) fn Increments(props: &IncrementsProps) -> Html {
    let (model, survey) = (&props.surveyed.subject.model, &props.surveyed.survey);
    let shown = use_state(|| PAGE);
    let row = |(index, increment): (usize, &Increment)| {
        let sign = props.vector.as_ref().map(|vector| {
            (
                increment.weighed(vector),
                ProductSign::of(increment, vector).name(),
            )
        });
        html! {
            <tr class={(props.lit == Some(index)).then_some("lit")}
                data-sign={sign.as_ref().map(|sign| sign.1)}
                onmouseenter={props.onpoint.reform(move |_| Some(index))}
                onmouseleave={props.onpoint.reform(|_| None)}>
                <th scope="row">
                    <button type="button" class="math"
                        onfocus={props.onpoint.reform(move |_| Some(index))}
                        onclick={props.onselect.reform(move |_| index)}
                        onblur={props.onpoint.reform(|_| None)}>
                        { per_counter(model, &increment.effect) }
                    </button>
                </th>
                <td>{ wording::cycle(model, &increment.cycle) }</td>
                if let Some((product, sign)) = sign {
                    <td><span class="math">{ number(product) }</span>{ ", " }{ sign }</td>
                }
            </tr>
        }
    };
    let more = survey.increments.len().saturating_sub(*shown);
    html! {
        <>
            <table class="data-table increments" data-testid="increments">
                <thead>
                    <tr>
                        <th scope="col">
                            { if survey.coverage == Coverage::Listed { "Increment v" } else { "Ray v" } }
                        </th>
                        <th scope="col">{ "Its cycle" }</th>
                        if props.vector.is_some() { <th scope="col">{ "r·v" }</th> }
                    </tr>
                </thead>
                <tbody>{ for survey.increments.iter().enumerate().take(*shown).map(row) }</tbody>
            </table>
            if more > 0 {
                <button type="button" class="button"
                    onclick={let shown = shown.clone(); move |_| shown.set(*shown + PAGE)}>
                    { format!("Show more ({more} left)") }
                </button>
            }
        </>
    }
}
