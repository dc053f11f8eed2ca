//! The one step behind every verdict: each transition is paid for by a weighted sum, or lies on
//! a multi-cycle that loses nothing.
//!
//! The pool is split exactly. If its weights let a cycle of the graph gain, or leave one neutral
//! that the pool's multi-cycle does not cover, the pool grows. What is added cannot have been in
//! the pool, and there are finitely many candidates, so this ends.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::circulation::covering;
use super::system::{Pool, SEARCH, System};
use super::vectors;
use super::work::Work;
use crate::algebra::{positive, shorten, steps_to_pass_zero};
use crate::model::Subgraph;

/// After this many rounds, a pool that is hardly smaller than the whole is given up.
const PATIENT_ROUNDS: usize = 4;

pub(super) struct Split {
    /// For each edge. Their effect is non-negative, and positive in every row of weight 0.
    pub counts: Vec<IBig>,
    /// For each row. With the potentials, every edge of count 0 lowers their sum.
    pub weights: Vec<IBig>,
    pub potentials: Vec<IBig>,
}

/// `None` if the budget runs out.
pub(super) fn split(system: &System, work: &mut Work) -> Option<Split> {
    if system.graph.states() == 1 && system.is_mostly_rows() {
        return without_pool(system, work);
    }
    let mut pool = Pool::new(system);
    let mut rounds = 0;
    loop {
        rounds += 1;
        if rounds > PATIENT_ROUNDS && system.is_mostly_rows() {
            return without_pool(system, work);
        }
        work.spend(SEARCH * system.effects.len())?;
        let (repeats, mut weights) = vectors::split(&pool.effects, system.rows, work)?;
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
            return Some(Split {
                counts,
                potentials: lifted.collect(),
                weights: weights.into_iter().map(|r| r * &scale).collect(),
            });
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

fn without_pool(system: &System, work: &mut Work) -> Option<Split> {
    let rows = system.rows + system.graph.states();
    let (counts, mut weights) = vectors::split(&system.with_states_as_rows(), rows, work)?;
    let mut potentials = weights.split_off(system.rows);
    let lowest = potentials.iter().min().cloned().unwrap_or_default();
    potentials.iter_mut().for_each(|h| *h -= &lowest);
    Some(Split {
        counts,
        weights,
        potentials,
    })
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
