//! A state graph with effects on rows, and a pool of its multi-cycles that grows on demand.
//!
//! Solvers see only the pool's effects, so their problems have a dimension for each row rather
//! than a constraint for each transition.

use dashu_int::IBig;

use super::graph::{Graph, Search};
use super::vectors::SMALL;
use crate::algebra::{Sparse, sum};
use crate::model::{Effect, Subgraph};

/// What a search for gaining cycles costs for each edge, in the operations of `Work`.
pub(super) const SEARCH: usize = 100;

pub(super) struct System {
    pub graph: Graph,
    pub rows: usize,
    /// For each edge.
    pub effects: Vec<Effect>,
}

impl System {
    pub fn new(graph: Subgraph, rows: usize, effects: Vec<Effect>) -> Self {
        let graph = Graph::new(graph);
        Self {
            graph,
            rows,
            effects,
        }
    }

    /// Whether a pool would be hardly smaller than the whole.
    pub fn is_mostly_rows(&self) -> bool {
        let states = self.graph.states();
        let few_edges = states <= 2 * self.rows && self.effects.len() <= 16 * self.rows;
        self.rows > SMALL && (states == 1 || few_edges)
    }

    /// The edges as a Petri net, with a further row for each state. Those rows sum to zero, so
    /// none can gain: counts that lower none are a multi-cycle, and their weights are potentials.
    pub fn with_states_as_rows(&self) -> Vec<Sparse> {
        let vector = |(&(source, target), effect): (&(usize, usize), &Effect)| {
            let token = [(source, IBig::NEG_ONE), (target, IBig::ONE)];
            let token = token.map(|(state, change)| (self.rows + state, change));
            sum(effect.times(IBig::ONE).chain(token))
        };
        self.graph
            .edges
            .iter()
            .zip(&self.effects)
            .map(vector)
            .collect()
    }

    /// What each edge adds to the weighted sum of the rows.
    pub fn changes(&self, weights: &[IBig]) -> Vec<IBig> {
        self.effects.iter().map(|u| u.weighted(weights)).collect()
    }
}

pub(super) struct Pool<'s> {
    system: &'s System,
    /// How often each multi-cycle takes each of its edges.
    pub cycles: Vec<Vec<(usize, u64)>>,
    pub effects: Vec<Sparse>,
}

impl<'s> Pool<'s> {
    /// Starts from the self-loops, unless they far outnumber the rows.
    pub fn new(system: &'s System) -> Self {
        let mut pool = Self {
            system,
            cycles: Vec::new(),
            effects: Vec::new(),
        };
        for edge in system.graph.loops().take(8 * system.rows) {
            pool.add(vec![(edge, 1)]);
        }
        pool
    }

    pub fn add(&mut self, cycle: Vec<(usize, u64)>) {
        let effects = &self.system.effects;
        let changes = cycle
            .iter()
            .flat_map(|&(edge, count)| effects[edge].times(count.into()));
        self.effects.push(sum(changes));
        self.cycles.push(cycle);
    }

    /// Returns potentials that cancel every gain in `changes`, or adds cycles that gain.
    pub fn potentials_or_grow(&mut self, changes: &[IBig]) -> Option<Vec<IBig>> {
        match self.system.graph.search(changes, self.system.rows + 2) {
            Search::Potentials(potentials) => return Some(potentials),
            Search::Gaining(cycles) => {
                for cycle in cycles {
                    self.add(cycle.into_iter().map(|edge| (edge, 1)).collect());
                }
            }
        }
        None
    }

    /// How often each edge is taken when each multi-cycle is repeated so many times.
    pub fn edge_counts(&self, repeats: &[IBig]) -> Vec<IBig> {
        let mut counts = vec![IBig::ZERO; self.system.effects.len()];
        for (cycle, repeats) in self
            .cycles
            .iter()
            .zip(repeats)
            .filter(|(_, n)| !n.is_zero())
        {
            for &(edge, count) in cycle {
                counts[edge] += repeats * count;
            }
        }
        counts
    }
}
