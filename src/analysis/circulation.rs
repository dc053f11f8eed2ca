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
    let mut leaving = vec![Vec::new(); states];
    let mut entering = vec![0; states];
    for (edge, &(source, target)) in edges.iter().enumerate() {
        leaving[source].push(edge);
        entering[target] += 1;
    }
    let mut reached = vec![false; states];
    reached[0] = true;
    let mut tree = Vec::new();
    let mut frontier = std::collections::VecDeque::from([0]);
    while let Some(state) = frontier.pop_front() {
        for &edge in &leaving[state] {
            let target = edges[edge].1;
            if !std::mem::replace(&mut reached[target], true) {
                tree.push(edge);
                frontier.push_back(target);
            }
        }
    }
    let shortfall = |state: usize| leaving[state].len().saturating_sub(entering[state]) as u64;
    let mut needed: Vec<u64> = (0..states).map(shortfall).collect();
    for &edge in tree.iter().rev() {
        let (source, target) = edges[edge];
        counts[edge] += needed[target];
        needed[source] += needed[target];
    }
}
