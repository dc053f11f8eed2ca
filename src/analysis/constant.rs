//! The constant `c` in L(n) ~ c·n of a strongly connected linear model: the longest multi-cycle
//! that takes at most 1 from each counter (Brázdil et al., LICS 2018).

use dashu_int::IBig;

use super::simplex::{Budget, Outcome, Tableau};
use super::system::{Pool, System};
use crate::algebra::{fraction, sum};
use crate::certificate::ConstantProof;
use crate::model::{Model, Subgraph};

/// The verdict does not need the constant, so it gets only so much work.
const BUDGET: u64 = 20_000_000;

pub(super) fn prove(model: &Model) -> Option<(String, ConstantProof)> {
    let graph = Subgraph::of(model, &model.all_transitions());
    let states = graph.states.clone();
    let effects = model.transitions.iter().map(|t| t.effect.clone());
    let system = System::new(graph, model.counters.len(), effects.collect());
    let mut pool = Pool::new(&system);
    let mut work = Budget(BUDGET);
    loop {
        let cycles = pool.cycles.len();
        let lengths = pool
            .cycles
            .iter()
            .map(|cycle| cycle.len().into())
            .enumerate();
        let mut tableau = Tableau::new(&pool.effects, system.rows, lengths.collect());
        let Outcome::Optimal = tableau.maximize(&mut work)? else {
            return None;
        };
        let (prices, step) = tableau.prices();
        let mut weights = vec![IBig::ZERO; system.rows];
        for (variable, price) in prices.filter(|(variable, _)| *variable >= cycles) {
            weights[variable - cycles] = price;
        }
        let mut changes = system.changes(&weights);
        changes.iter_mut().for_each(|change| *change += step);
        let Some(potentials) = pool.potentials_or_grow(&changes) else {
            continue;
        };
        let (vertex, budget) = tableau.vertex();
        let mut repeats = vec![IBig::ZERO; cycles];
        for (cycle, count) in vertex
            .into_iter()
            .filter(|(variable, _)| *variable < cycles)
        {
            repeats[cycle] = count;
        }
        let constant = fraction(&weights.iter().sum(), step);
        let proof = ConstantProof {
            counts: sum(pool.edge_counts(&repeats).into_iter().enumerate()),
            budget,
            weights: sum(weights.into_iter().enumerate()),
            potentials: sum(states.into_iter().zip(potentials)),
            step: step.clone(),
        };
        return Some((constant, proof));
    }
}
