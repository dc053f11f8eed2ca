//! Strongly connected components of any set of transitions, in time linear in that set.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Bfs, Walker};
use rustc_hash::FxHashMap;

use super::Model;

/// A strongly connected component with at least one transition. Both lists ascend.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Component {
    pub states: Vec<usize>,
    pub transitions: Vec<usize>,
}

/// Some transitions, with their states renumbered from 0.
pub(crate) struct Subgraph {
    /// The model's index of each state.
    pub states: Vec<usize>,
    /// The renumbered source and target of each transition.
    pub edges: Vec<(usize, usize)>,
}

impl Subgraph {
    pub fn of(model: &Model, transitions: &[usize]) -> Self {
        let transitions = transitions.iter().map(|&t| &model.transitions[t]);
        Self::from_edges(transitions.map(|t| (t.source, t.target)))
    }

    pub fn from_edges(edges: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut states = Vec::new();
        let mut numbers = FxHashMap::default();
        let mut number = |state: usize| {
            *numbers.entry(state).or_insert_with(|| {
                states.push(state);
                states.len() - 1
            })
        };
        let edges = edges
            .map(|(source, target)| (number(source), number(target)))
            .collect();
        Self { states, edges }
    }

    /// The edge by which a breadth-first search from `root` first reaches a state, in order.
    pub fn spanning_tree(states: usize, edges: &[(usize, usize)], root: usize) -> Vec<usize> {
        // petgraph visits the edges of a node from the last to the first.
        let graph = digraph(states, edges.iter().rev().copied());
        let order = Vec::from_iter(Bfs::new(&graph, NodeIndex::new(root)).iter(&graph));
        let mut rank = vec![usize::MAX; states];
        (order.iter().enumerate()).for_each(|(at, state)| rank[state.index()] = at);
        let mut first = vec![(usize::MAX, 0); states];
        for (edge, &(source, target)) in edges.iter().enumerate() {
            first[target] = first[target].min((rank[source], edge));
        }
        order[1..].iter().map(|q| first[q.index()].1).collect()
    }

    /// Numbers the strongly connected sets of states so that no edge leads to a lower number.
    /// Returns each state's number and how many there are.
    pub fn condense(
        states: usize,
        edges: impl Iterator<Item = (usize, usize)>,
    ) -> (Vec<usize>, usize) {
        if states == 1 {
            return (vec![0], 1);
        }
        // Not Tarjan's: petgraph's version recurses, and a long chain would overflow the stack.
        let groups = kosaraju_scc(&digraph(states, edges));
        let mut group_of = vec![0; states];
        for (number, group) in groups.iter().rev().enumerate() {
            for state in group {
                group_of[state.index()] = number;
            }
        }
        (group_of, groups.len())
    }
}

/// Without its loops.
fn digraph(states: usize, edges: impl Iterator<Item = (usize, usize)>) -> DiGraph<(), ()> {
    let mut graph = DiGraph::with_capacity(states, 0);
    for _ in 0..states {
        graph.add_node(());
    }
    for (source, target) in edges.filter(|(source, target)| source != target) {
        graph.add_edge(NodeIndex::new(source), NodeIndex::new(target), ());
    }
    graph
}

/// Like [`Subgraph::condense`] for a whole model, but with ties broken by the first state, so
/// that the order is the same in every release. petgraph's sort cannot be told how to break them.
pub(crate) fn topological_order(model: &Model) -> (Vec<usize>, usize) {
    let edges = || model.transitions.iter().map(|t| (t.source, t.target));
    let (group_of, groups) = Subgraph::condense(model.states.len(), edges());
    let mut first_state = vec![0; groups];
    for (state, &group) in group_of.iter().enumerate().rev() {
        first_state[group] = state;
    }
    let (mut next, mut waiting_for) = (vec![Vec::new(); groups], vec![0; groups]);
    for (from, to) in edges().map(|(p, q)| (group_of[p], group_of[q])) {
        if from != to {
            next[from].push(to);
            waiting_for[to] += 1;
        }
    }
    let sources = (0..groups).filter(|&group| waiting_for[group] == 0);
    let mut ready: BinaryHeap<_> = sources.map(|group| Reverse(first_state[group])).collect();
    let mut place_of = vec![0; groups];
    let mut placed = 0;
    while let Some(Reverse(state)) = ready.pop() {
        place_of[group_of[state]] = placed;
        placed += 1;
        for &group in &next[group_of[state]] {
            waiting_for[group] -= 1;
            if waiting_for[group] == 0 {
                ready.push(Reverse(first_state[group]));
            }
        }
    }
    (
        group_of.iter().map(|&group| place_of[group]).collect(),
        placed,
    )
}

/// The components that `transitions` form by themselves, in order of their first states.
pub(crate) fn components_of(model: &Model, transitions: &[usize]) -> Vec<Component> {
    let graph = Subgraph::of(model, transitions);
    let (group_of, groups) = Subgraph::condense(graph.states.len(), graph.edges.iter().copied());
    let mut components = vec![Component::default(); groups];
    for (&t, &(source, target)) in transitions.iter().zip(&graph.edges) {
        if group_of[source] == group_of[target] {
            components[group_of[source]].transitions.push(t);
        }
    }
    for (&state, &group) in graph.states.iter().zip(&group_of) {
        components[group].states.push(state);
    }
    components.retain(|component| !component.transitions.is_empty());
    for component in &mut components {
        component.states.sort_unstable();
        component.transitions.sort_unstable();
    }
    components.sort_by_key(|component| component.states[0]);
    components
}
