//! The one step behind every verdict: each transition is paid for by a weighted sum, or lies on
//! a multi-cycle that loses nothing.
//!
//! The pool is split exactly. If its weights let a cycle of the graph gain, or leave one neutral
//! that the pool's multi-cycle does not cover, the pool grows. What is added cannot have been in
//! the pool, and there are finitely many candidates, so this ends.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::circulation::covering;
use super::system::{Pool, System};
use super::vectors;
use crate::algebra::{positive, shorten, steps_to_pass_zero, sum};
use crate::model::{Effect, Subgraph};

const PATIENT_ROUNDS: usize = 4;

pub(super) struct Split {
    /// For each edge. Their effect is non-negative, and positive in every row of weight 0.
    pub counts: Vec<IBig>,
    /// For each row. With the potentials, every edge of count 0 lowers their sum.
    pub weights: Vec<IBig>,
    pub potentials: Vec<IBig>,
}

pub(super) fn split(system: &System) -> Split {
    let mut pool = Pool::new(system);
    let mut rounds = 0;
    loop {
        rounds += 1;
        if rounds > PATIENT_ROUNDS && is_mostly_rows(system) {
            return with_states_as_rows(system);
        }
        let (repeats, mut weights) = vectors::split(&pool.effects, system.rows);
        shorten(&mut weights);
        let changes = system.changes(&weights);
        let Some(potentials) = pool.potentials_or_grow(&changes) else {
            continue;
        };
        let tight = Tight::new(&system.graph.edges, changes, &potentials);
        let mut counts = pool.edge_counts(&repeats);
        let mut uncovered = tight.components();
        uncovered.retain(|edges| edges.iter().any(|&edge| counts[edge].is_zero()));
        if uncovered.is_empty() {
            shorten(&mut counts);
            let (scale, heights) = tight.tie_breaker();
            let lifted = potentials
                .iter()
                .zip(heights)
                .map(|(h, height)| h * &scale + height);
            return Split {
                counts,
                potentials: lifted.collect(),
                weights: weights.into_iter().map(|r| r * &scale).collect(),
            };
        }
        // More multi-cycles than rows would slow the solver and tell it little.
        for batch in uncovered.chunks(uncovered.len().div_ceil(system.rows + 1)) {
            pool.add(
                batch
                    .iter()
                    .flat_map(|edges| cover(system, edges))
                    .collect(),
            );
        }
    }
}

/// Then the pool's problem is hardly smaller than the whole, and it is solved many times over.
fn is_mostly_rows(system: &System) -> bool {
    let (rows, states) = (system.rows, system.graph.states());
    rows > vectors::SMALL && states <= 2 * rows && system.effects.len() <= 16 * rows
}

/// Splits the edges themselves, as a Petri net with a place for each state. Those rows sum to
/// zero, so none can gain: the counts are a multi-cycle, and their weights are potentials.
fn with_states_as_rows(system: &System) -> Split {
    let rows = system.rows;
    let vector = |(&(source, target), effect): (&(usize, usize), &Effect)| {
        let token = [(rows + source, IBig::NEG_ONE), (rows + target, IBig::ONE)];
        sum(effect.times(IBig::ONE).chain(token))
    };
    let edges = system.graph.edges.iter().zip(&system.effects);
    let vectors: Vec<_> = edges.map(vector).collect();
    let (counts, mut weights) = vectors::split(&vectors, rows + system.graph.states());
    let potentials = weights.split_off(rows);
    Split {
        counts,
        weights,
        potentials,
    }
}

fn cover(system: &System, edges: &[usize]) -> impl Iterator<Item = (usize, u64)> {
    let graph = Subgraph::from_edges(edges.iter().map(|&edge| system.graph.edges[edge]));
    edges.iter().copied().zip(covering(&graph))
}

/// The edges that leave a weighted sum unchanged.
pub(super) struct Tight<'g> {
    edges: &'g [(usize, usize)],
    /// How much each edge lowers the sum.
    drops: Vec<IBig>,
    /// Each state's strongly connected set among the tight edges, in topological order.
    group_of: Vec<usize>,
}

impl<'g> Tight<'g> {
    pub fn new(edges: &'g [(usize, usize)], changes: Vec<IBig>, potentials: &[IBig]) -> Self {
        let drop =
            |(&(p, q), change): (&(usize, usize), IBig)| &potentials[p] - &potentials[q] - change;
        let drops: Vec<IBig> = edges.iter().zip(changes).map(drop).collect();
        let tight = edges.iter().zip(&drops).filter(|(_, drop)| drop.is_zero());
        let (group_of, _) = Subgraph::condense(potentials.len(), tight.map(|(edge, _)| *edge));
        Self {
            edges,
            drops,
            group_of,
        }
    }

    /// The tight edges, each with the groups that it joins.
    fn links(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let tight = self
            .edges
            .iter()
            .enumerate()
            .filter(|(edge, _)| self.drops[*edge].is_zero());
        tight.map(|(edge, &(p, q))| (edge, self.group_of[p], self.group_of[q]))
    }

    /// The edges on cycles of weight 0, by component.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut components = BTreeMap::<usize, Vec<usize>>::new();
        for (edge, group, _) in self.links().filter(|(_, from, to)| from == to) {
            components.entry(group).or_default().push(edge);
        }
        components.into_values().collect()
    }

    /// A height for each state that tight edges between components descend, and a scale for the
    /// sum at which no other edge climbs more than it drops.
    fn tie_breaker(&self) -> (IBig, Vec<i64>) {
        let mut links: Vec<_> = self.links().filter(|(_, from, to)| from != to).collect();
        links.sort_by_key(|&(_, from, _)| std::cmp::Reverse(from));
        let mut of_group = vec![0; self.group_of.len()];
        for (_, from, to) in links {
            of_group[from] = of_group[from].max(of_group[to] + 1);
        }
        let heights: Vec<i64> = self.group_of.iter().map(|&group| of_group[group]).collect();
        let scale = (self.edges.iter().zip(&self.drops))
            .filter(|&(&(p, q), drop)| heights[q] > heights[p] && positive(drop))
            .map(|(&(p, q), drop)| steps_to_pass_zero(&(heights[p] - heights[q]).into(), drop))
            .max();
        (scale.unwrap_or(IBig::ONE), heights)
    }
}
