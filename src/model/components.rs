//! Strongly connected components of any set of transitions, in time linear in that set.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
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
        let mut states = Vec::new();
        let mut numbers = FxHashMap::default();
        let mut number = |state: usize| {
            *numbers.entry(state).or_insert_with(|| {
                states.push(state);
                states.len() - 1
            })
        };
        let edges = transitions
            .iter()
            .map(|&t| &model.transitions[t])
            .map(|t| (number(t.source), number(t.target)))
            .collect();
        Self { states, edges }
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
        let mut graph = DiGraph::<(), ()>::with_capacity(states, 0);
        for _ in 0..states {
            graph.add_node(());
        }
        for (source, target) in edges.filter(|(source, target)| source != target) {
            graph.add_edge(NodeIndex::new(source), NodeIndex::new(target), ());
        }
        // Not Tarjan's: petgraph's version recurses, and a long chain would overflow the stack.
        let groups = kosaraju_scc(&graph);
        let mut group_of = vec![0; states];
        for (number, group) in groups.iter().rev().enumerate() {
            for state in group {
                group_of[state.index()] = number;
            }
        }
        (group_of, groups.len())
    }
}

/// The components that `transitions` form by themselves, each before those that it can reach.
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
    components
}
