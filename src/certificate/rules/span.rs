//! The linear span of a component's cycle effects.

use dashu_int::IBig;

use crate::algebra::{Echelon, Sparse, sum};
use crate::model::{Model, Subgraph};

/// For strongly connected `transitions`. Each closes a cycle with a spanning tree, whose edges
/// may be taken backwards, and these span what the true cycles span.
pub(crate) fn cycle_span(model: &Model, transitions: &[usize]) -> Echelon {
    let graph = Subgraph::of(model, transitions);
    let effect = |edge: usize| model.transitions[transitions[edge]].effect.times(IBig::ONE);
    let mut path = vec![Sparse::new(); graph.states.len()];
    for edge in Subgraph::spanning_tree(graph.states.len(), &graph.edges, 0) {
        let (source, target) = graph.edges[edge];
        path[target] = sum(path[source].iter().cloned().chain(effect(edge)));
    }
    let cycles = graph.edges.iter().enumerate().map(|(edge, &(p, q))| {
        let back = path[q].iter().map(|(x, value)| (*x, -value));
        sum(path[p].iter().cloned().chain(effect(edge)).chain(back))
    });
    Echelon::of(model.counters.len(), cycles)
}
