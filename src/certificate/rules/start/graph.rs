//! An unfolding with its nodes worked out, and the VASS that it is.

use std::rc::Rc;

use hashbrown::HashTable;

use super::position::{LARGE, Position, Values};
use crate::algebra::index_in;
use crate::model::{Guard, Model, Transition};

/// The most values that the nodes of a graph may hold together. It bounds the checker's memory.
pub(crate) const MOST_VALUES: usize = 100_000_000;

struct Node {
    state: usize,
    values: Values,
    key: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub source: usize,
    pub transition: usize,
    pub target: usize,
}

#[derive(Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    numbers: HashTable<usize>,
    /// Ascending by source.
    pub edges: Vec<Edge>,
    /// How many values the nodes hold together.
    pub stored: usize,
}

impl Graph {
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn find(&self, position: &Position) -> Option<usize> {
        let is_same = |&node: &usize| {
            let node = &self.nodes[node];
            node.state == position.state && position.has(&node.values)
        };
        self.numbers.find(position.key(), is_same).copied()
    }

    /// `position` must not be a node yet.
    pub fn add(&mut self, position: &Position) -> usize {
        let (number, key) = (self.nodes.len(), position.key());
        if !position.is_unchanged() {
            self.stored += position.marked().len();
        }
        self.nodes.push(Node {
            state: position.state,
            values: position.saved(),
            key,
        });
        (self.numbers).insert_unique(key, number, |&node| self.nodes[node].key);
        number
    }

    pub fn visit(&self, node: usize, position: &mut Position) {
        position.load(self.nodes[node].state, &self.nodes[node].values);
    }

    pub fn leaving(&self, node: usize) -> std::ops::Range<usize> {
        let before = |node| self.edges.partition_point(|edge| edge.source < node);
        before(node)..before(node + 1)
    }

    /// The number of edges on the longest path, or `None` if there is a cycle.
    pub fn longest_path(&self) -> Option<usize> {
        let mut waiting_for = vec![0_usize; self.nodes.len()];
        (self.edges.iter()).for_each(|edge| waiting_for[edge.target] += 1);
        let mut lengths = vec![0; self.nodes.len()];
        let mut ready = Vec::from_iter((waiting_for[0] == 0).then_some(0));
        let mut done = 0;
        while let Some(node) = ready.pop() {
            done += 1;
            for &Edge { target, .. } in &self.edges[self.leaving(node)] {
                lengths[target] = lengths[target].max(lengths[node] + 1);
                waiting_for[target] -= 1;
                if waiting_for[target] == 0 {
                    ready.push(target);
                }
            }
        }
        lengths
            .into_iter()
            .max()
            .filter(|_| done == self.nodes.len())
    }

    /// The counters that are large in some node, ascending.
    pub fn large_counters(&self, model: &Model) -> Vec<usize> {
        let mut is_large = vec![false; model.counters.len()];
        let sharing = |a: &Node, b: &Node| Rc::ptr_eq(&a.values, &b.values);
        for nodes in self.nodes.chunk_by(sharing) {
            for &(x, value) in nodes[0].values.iter() {
                is_large[x] |= value == LARGE;
            }
        }
        (0..is_large.len()).filter(|&x| is_large[x]).collect()
    }

    /// A state for each node, a transition for each edge, and the [large counters](Self::large_counters).
    /// An edge changes only those that are large at its source, since the nodes count the others.
    pub fn to_vass(&self, model: &Model, position: &mut Position) -> Model {
        let large = self.large_counters(model);
        let transition = |edge: &Edge| {
            self.visit(edge.source, position);
            let number = |x| (position.value(x) == LARGE).then(|| index_in(&large, x));
            Transition {
                source: edge.source,
                target: edge.target,
                effect: model.transitions[edge.transition].effect.renumbered(number),
                guard: Guard::default(),
                label: None,
            }
        };
        Model {
            transitions: self.edges.iter().map(transition).collect(),
            counters: large.iter().map(|&x| model.counters[x].clone()).collect(),
            states: (0..self.nodes.len()).map(|node| node.to_string()).collect(),
            ..Model::default()
        }
    }
}
