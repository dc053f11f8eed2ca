//! A program's places and steps as nodes and edges, and the ways to refine them.

use crate::algebra::Linear;
use crate::certificate::program::{Fact, Numbering};
use crate::model::program::Step;
use crate::model::{Program, Subgraph};

/// Node 0 is the start.
#[derive(Clone)]
pub(super) struct Graph<'a> {
    pub program: &'a Program,
    pub numbering: Numbering,
    /// The place of each node.
    pub places: Vec<usize>,
    /// What is known to hold at each node. A refinement inherits it.
    pub invariants: Vec<Vec<Linear>>,
    /// The cases of one step from one node stand together, in the order of the steps.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Default)]
pub(super) struct Edge {
    pub source: usize,
    pub target: usize,
    pub step: usize,
    pub conditions: Vec<Linear>,
    pub is_possible: bool,
    pub facts: Vec<Fact>,
    /// All that holds when it is taken.
    pub premises: Vec<Linear>,
}

impl<'a> Graph<'a> {
    pub fn of(program: &'a Program) -> Self {
        let edge = |(step, own): (usize, &Step)| Edge {
            source: own.source,
            target: own.target,
            step,
            is_possible: true,
            ..Edge::default()
        };
        Self {
            program,
            numbering: Numbering::of(program),
            places: (0..program.places.len()).collect(),
            invariants: vec![Vec::new(); program.places.len()],
            edges: program.steps.iter().enumerate().map(edge).collect(),
        }
    }

    pub fn step(&self, edge: usize) -> &'a Step {
        &self.program.steps[self.edges[edge].step]
    }

    /// What an edge adds to `expression`.
    pub fn change(&self, edge: usize, expression: &Linear) -> Linear {
        &self.step(edge).after(expression) - expression
    }

    /// Its guard and its conditions.
    pub fn tests(&self, edge: usize) -> impl Iterator<Item = &Linear> {
        (self.step(edge).guard.iter()).chain(&self.edges[edge].conditions)
    }

    pub fn possible(&self) -> Vec<usize> {
        Vec::from_iter((0..self.edges.len()).filter(|&e| self.edges[e].is_possible))
    }

    /// The edges of each strongly connected set that `edges` form by themselves, upstream first.
    pub fn components(&self, edges: &[usize]) -> Vec<Vec<usize>> {
        let ends = |&e: &usize| (self.edges[e].source, self.edges[e].target);
        let (group_of, groups) = Subgraph::condense(self.places.len(), edges.iter().map(ends));
        let mut components = vec![Vec::new(); groups];
        for e in edges {
            let (source, target) = ends(e);
            if group_of[source] == group_of[target] {
                components[group_of[source]].push(*e);
            }
        }
        components.retain(|edges| !edges.is_empty());
        components
    }

    /// Divides each edge by its first condition, what fails that by the second, and so on.
    pub fn divided(&self, mut conditions: impl FnMut(usize) -> Vec<Linear>) -> Self {
        let mut edges = Vec::new();
        for (number, edge) in self.edges.iter().enumerate() {
            let mut rest = edge.clone();
            for condition in conditions(number) {
                edges.push(rest.clone());
                rest.conditions.push(condition.negated());
                edges
                    .last_mut()
                    .expect("it is there")
                    .conditions
                    .push(condition);
            }
            edges.push(rest);
        }
        Self {
            edges,
            ..self.clone()
        }
    }

    /// With a node for each edge by which one of `nodes` is entered, which separates phases.
    pub fn by_last_edge(&self, nodes: &[usize]) -> Self {
        let mut graph = self.clone();
        let mut originals = Vec::new();
        for edge in &mut graph.edges {
            if edge.is_possible && nodes.contains(&edge.target) {
                originals.push(edge.target);
                graph.places.push(self.places[edge.target]);
                graph.invariants.push(self.invariants[edge.target].clone());
                edge.target = graph.places.len() - 1;
            }
        }
        for (copy, original) in (self.places.len()..).zip(originals) {
            for at in (0..self.edges.len()).filter(|&at| self.edges[at].source == original) {
                graph.edges.push(Edge {
                    source: copy,
                    ..graph.edges[at].clone()
                });
            }
        }
        graph
    }

    /// Leaves out the nodes that no run reaches, and puts the others in the order of their places.
    pub fn keep_reached(&mut self, is_reached: impl Fn(usize) -> bool) {
        let mut kept = Vec::from_iter((0..self.places.len()).filter(|&node| is_reached(node)));
        kept.sort_by_key(|&node| self.places[node]);
        let mut number = vec![None; self.places.len()];
        (kept.iter().enumerate()).for_each(|(new, &old)| number[old] = Some(new));
        self.edges.retain(|edge| number[edge.source].is_some());
        for edge in &mut self.edges {
            edge.source = number[edge.source].expect("it is kept");
            // Where an edge that is never taken leads does not matter.
            edge.target = number[edge.target].unwrap_or(0);
        }
        self.places = kept.iter().map(|&old| self.places[old]).collect();
        self.invariants = kept
            .iter()
            .map(|&old| self.invariants[old].clone())
            .collect();
    }
}
