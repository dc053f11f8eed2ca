//! The evidence for a component's class.

use dashu_int::IBig;

use super::arithmetic::{climb, listing, multi_cycle};
use crate::algebra::{Sparse, entry, negative, positive};
use crate::certificate::rules::{class_shown, cycle_span};
use crate::certificate::{BriefProof, Class, Layer, ProofError, SpanProof, ensure};
use crate::model::{Component, Model};

/// `first` is the first layer of the ranking, and has been checked.
pub(super) fn from_layer(
    model: &Model,
    component: &Component,
    first: &Layer,
    span: Option<&SpanProof>,
) -> Result<Class, ProofError> {
    match (class_shown(model, &component.transitions, first), span) {
        (Some(class), None) => Ok(class),
        (None, Some(SpanProof::Everything { counts })) => {
            ensure!(
                multi_cycle(model, counts)?.is_empty()
                    && counts.iter().map(|(t, _)| t).eq(&component.transitions),
                "class A needs a multi-cycle on all transitions that has no effect"
            );
            ensure!(
                cycle_span(model, &component.transitions).spans_everything(),
                "class A needs cycle effects of full rank"
            );
            Ok(Class::A)
        }
        (None, Some(SpanProof::HalfSpace { normal, potentials })) => {
            check_normal(model, component, normal, potentials).map(|()| Class::B)
        }
        _ => Err(ProofError::new(
            "`span` belongs to classes A and B, and to no other",
        )),
    }
}

pub(super) fn from_brief(
    model: &Model,
    component: &Component,
    brief: &BriefProof,
) -> Result<Class, ProofError> {
    check_normal(model, component, &brief.normal, &brief.potentials)?;
    ensure!(
        brief.normal.iter().all(|(_, weight)| positive(weight)),
        "a weight is not positive"
    );
    if brief.normal.len() == model.counters.len() && brief.counts.is_empty() {
        return Ok(Class::C);
    }
    let effect = multi_cycle(model, &brief.counts)?;
    let is_inside = |(t, _): &(usize, IBig)| component.transitions.binary_search(t).is_ok();
    ensure!(
        brief.counts.iter().all(is_inside)
            && !effect.is_empty()
            && !effect.iter().any(|(_, change)| negative(change)),
        "class D needs a multi-cycle in the component that raises a counter and lowers none"
    );
    Ok(Class::D)
}

fn check_normal(
    model: &Model,
    component: &Component,
    normal: &Sparse,
    potentials: &Sparse,
) -> Result<(), ProofError> {
    let normal = listing(normal, model.counters.len())?;
    let potentials = listing(potentials, model.states.len())?;
    // Sparse, since a dense normal for each component would take time quadratic in the model.
    let raises = |&t: &usize| {
        let transition = &model.transitions[t];
        let terms = transition.effect.iter();
        let weighted = terms.filter_map(|(x, change)| Some(entry(normal, x)? * change));
        positive(&(weighted.sum::<IBig>() + climb(potentials, transition)))
    };
    ensure!(
        normal.iter().any(|(_, weight)| !weight.is_zero())
            && !component.transitions.iter().any(raises),
        "the vector given for the class is not a normal"
    );
    Ok(())
}
