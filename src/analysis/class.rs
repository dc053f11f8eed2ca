//! The class and the normals of a strongly connected set of transitions.

use dashu_int::IBig;

use super::graph::Search;
use super::net::is_large_net;
use super::split::split;
use super::system::System;
use super::vectors::any_paid;
use super::work::Work;
use crate::algebra::{shorten, sum};
use crate::certificate::rules::{class_shown, cycle_span};
use crate::certificate::{Class, Layer, SpanProof};
use crate::model::{Effect, Model, Subgraph};

/// The class, given the first layer of the ranking, with the further evidence for A and B.
pub(super) fn prove(
    model: &Model,
    transitions: &[usize],
    first: &Layer,
    work: &mut Work,
) -> Option<(Class, Option<SpanProof>)> {
    Some(match class_shown(model, transitions, first) {
        Some(class) => (class, None),
        None => match span(model, transitions, work)? {
            everything @ SpanProof::Everything { .. } => (Class::A, Some(everything)),
            half_space => (Class::B, Some(half_space)),
        },
    })
}

fn span(model: &Model, transitions: &[usize], work: &mut Work) -> Option<SpanProof> {
    let counters = model.counters.len();
    // A row for each sign lets a counter's weight have either, and keeps the multi-cycle at 0.
    let both_signs = |&t: &usize| {
        let changes = model.transitions[t].effect.iter();
        Effect::new(changes.flat_map(|(x, change)| [(x, change), (counters + x, -change)]))
    };
    let graph = Subgraph::of(model, transitions);
    let states = graph.states.clone();
    let system = System::new(
        graph,
        2 * counters,
        transitions.iter().map(both_signs).collect(),
    );
    let of_net = is_large_net(states.len(), transitions.len(), counters).then(|| {
        let effects: Vec<_> = system.effects.iter().map(Effect::to_sparse).collect();
        any_paid(&effects, system.rows, work).map(|found| (found.counts, found.weights))
    });
    let (counts, weights) = (of_net.flatten())
        .or_else(|| split(&system, work).map(|split| (split.counts, split.weights)))?;
    let mut normal = if counts.iter().any(IBig::is_zero) {
        let (plus, minus) = weights.split_at(counters);
        plus.iter()
            .zip(minus)
            .map(|(plus, minus)| plus - minus)
            .collect()
    } else if let Some(normal) = cycle_span(model, transitions).perpendicular() {
        normal
    } else {
        let counts = sum(transitions.iter().copied().zip(counts));
        return Some(SpanProof::Everything { counts });
    };
    shorten(&mut normal);
    let Search::Potentials(potentials) = system
        .graph
        .search(&changes(model, transitions, &normal), 1)
    else {
        unreachable!("no cycle gains under a normal");
    };
    Some(SpanProof::HalfSpace {
        normal: sum(normal.into_iter().enumerate()),
        potentials: sum(states.into_iter().zip(potentials)),
    })
}

pub(super) fn changes(model: &Model, transitions: &[usize], weights: &[IBig]) -> Vec<IBig> {
    let effects = transitions.iter().map(|&t| &model.transitions[t].effect);
    effects.map(|effect| effect.weighted(weights)).collect()
}
