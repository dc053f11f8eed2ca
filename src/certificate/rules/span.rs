//! The linear span of a component's cycle effects.

use dashu_int::IBig;

use crate::algebra::{Echelon, Sparse, sum};
use crate::model::{Model, Subgraph};

/// For strongly connected `transitions`. Each closes a cycle with a spanning tree, whose edges
/// may be taken backwards, and these span what the true cycles span.
pub(crate) fn cycle_span(model: &Model, transitions: &[usize]) -> Echelon {
    let graph = Subgraph::of(model, transitions);
    let effect = |edge: usize| model.transitions[transitions[edge]].effect.times(IBig::ONE);
    let mut leaving = vec![Vec::new(); graph.states.len()];
    for (edge, &(source, target)) in graph.edges.iter().enumerate() {
        leaving[source].push((edge, target));
    }
    let mut path: Vec<Option<Sparse>> = vec![None; graph.states.len()];
    path[0] = Some(Sparse::new());
    let mut pending = vec![0];
    while let Some(source) = pending.pop() {
        for &(edge, target) in &leaving[source] {
            if path[target].is_none() {
                let so_far = path[source].iter().flatten().cloned();
                path[target] = Some(sum(so_far.chain(effect(edge))));
                pending.push(target);
            }
        }
    }
    let cycles = graph.edges.iter().enumerate().map(|(edge, &(p, q))| {
        let there = path[p].iter().flatten().cloned();
        let back = path[q].iter().flatten().map(|(x, value)| (*x, -value));
        sum(there.chain(effect(edge)).chain(back))
    });
    Echelon::of(model.counters.len(), cycles)
}
