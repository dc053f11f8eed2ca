//! A multi-cycle through every edge of a strongly connected graph, in linear time.

use crate::model::Subgraph;

/// Takes each edge once, and evens out each state through state 0. Returns each edge's count.
pub(super) fn covering(graph: &Subgraph) -> Vec<u64> {
    let mut counts = vec![1; graph.edges.len()];
    let reversed: Vec<_> = graph.edges.iter().map(|&(p, q)| (q, p)).collect();
    for edges in [&graph.edges, &reversed] {
        supply_from_root(graph.states.len(), edges, &mut counts);
    }
    counts
}

/// Adds paths from state 0 to each state that more edges leave than enter.
fn supply_from_root(states: usize, edges: &[(usize, usize)], counts: &mut [u64]) {
    let mut excess = vec![0_i64; states];
    for &(source, target) in edges {
        excess[source] += 1;
        excess[target] -= 1;
    }
    let mut needed = Vec::from_iter(excess.into_iter().map(|more| more.max(0).unsigned_abs()));
    for edge in Subgraph::spanning_tree(states, edges, 0).into_iter().rev() {
        let (source, target) = edges[edge];
        counts[edge] += needed[target];
        needed[source] += needed[target];
    }
}
