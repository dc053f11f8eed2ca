//! A large component with one state, such as a Petri net. Its split lists all the transitions that
//! can repeat, which no verdict needs, so it is made only if it is cheap.

use dashu_int::{IBig, UBig};

use super::endless;
use super::vectors::{self, SMALL};
use super::work::Work;
use crate::algebra::{Sparse, sum};
use crate::certificate::{BriefProof, Class, EndlessWalk, Layer, Row};
use crate::model::{Component, Model};

/// Up to this many transitions a model can be drawn, and its whole proof followed on the page.
const FEW_TRANSITIONS: usize = 240;
/// With more entries than this, setting up a split would use most of its budget.
const MANY_ENTRIES: usize = 12_000;

pub(super) enum Answer {
    /// The only layer of the ranking.
    Split(Layer),
    Brief(Class, BriefProof, EndlessWalk),
}

pub(super) fn is_large_net(states: usize, transitions: usize, counters: usize) -> bool {
    states == 1 && transitions > FEW_TRANSITIONS && counters > SMALL
}

/// `None` for any other component, and where floating point is not equal to it.
pub(super) fn answer(
    model: &Model,
    component: &Component,
    operations: u64,
    work: &mut Work,
) -> Option<Answer> {
    let (transitions, rows) = (&component.transitions, model.counters.len());
    if !is_large_net(component.states.len(), transitions.len(), rows) {
        return None;
    }
    let effect = |&t: &usize| model.transitions[t].effect.to_sparse();
    let effects: Vec<Sparse> = transitions.iter().map(effect).collect();
    let found = vectors::brief(&effects, rows, work)?;
    let by_transition = |counts: Vec<IBig>| sum(transitions.iter().copied().zip(counts));
    let as_layer = |(counts, weights): (Vec<IBig>, Vec<IBig>)| {
        Some(Answer::Split(Layer {
            degree: UBig::ONE,
            weights: by_row(model, component, &weights),
            potentials: Sparse::new(),
            counts: by_transition(counts),
        }))
    };
    if found.complete {
        return as_layer((found.counts, found.weights));
    }
    if effects.iter().map(Vec::len).sum::<usize>() <= MANY_ENTRIES
        && let Some(split) = work.within(operations, |work| vectors::split(&effects, rows, work))
    {
        return as_layer(split);
    }

    let counts = by_transition(found.counts);
    let part = Component {
        states: component.states.clone(),
        transitions: counts.iter().map(|(t, _)| *t).collect(),
    };
    let walk = endless::walk(model, &part, &counts, true);
    let normal = sum(found.weights.into_iter().enumerate());
    let (class, counts) = match normal.len() == rows {
        true => (Class::C, Sparse::new()),
        false => (Class::D, counts),
    };
    let proof = BriefProof {
        normal,
        potentials: Sparse::new(),
        counts,
    };
    Some(Answer::Brief(class, proof, walk))
}

/// A counter that the component does not change has no row.
fn by_row(model: &Model, component: &Component, weights: &[IBig]) -> Vec<(Row, IBig)> {
    let part = component.states[0];
    let changed = model
        .counters_changed_by(&component.transitions)
        .into_iter();
    let weighted = changed.filter(|&counter| !weights[counter].is_zero());
    (weighted.map(|counter| (Row { part, counter }, weights[counter].clone()))).collect()
}
