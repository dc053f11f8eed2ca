//! The constant `c` in L(n) ~ c·n of a strongly connected linear model: the longest multi-cycle
//! that takes at most 1 from each counter (Brázdil et al., LICS 2018).

use super::simplex::{Budget, Outcome, Tableau};
use super::system::{Pool, System};
use crate::algebra::{fraction, sum};
use crate::certificate::ConstantProof;
use crate::model::{Model, Subgraph};

/// The verdict does not need the constant, so with many counters it gets only so much work.
const BUDGET: u64 = 10_000_000;
const MANY_COUNTERS: u64 = 24;

pub(super) fn prove(model: &Model) -> Option<(String, ConstantProof)> {
    let graph = Subgraph::of(model, &model.all_transitions());
    let states = graph.states.clone();
    let effects = model.transitions.iter().map(|t| t.effect.clone());
    let system = System::new(graph, model.counters.len(), effects.collect());
    let mut pool = Pool::new(&system);
    let mut work = match system.rows as u64 {
        rows if rows <= MANY_COUNTERS => Budget::UNLIMITED,
        // About a pivot for each row, and each pivot looks at every row.
        rows if rows * rows > BUDGET => return None,
        _ => Budget(BUDGET),
    };
    let mut tableau = Tableau::new(system.rows);
    let mut known = 0;
    loop {
        for (cycle, effect) in pool.cycles.iter().zip(&pool.effects).skip(known) {
            tableau.add(effect, cycle.len().into());
        }
        known = pool.cycles.len();
        let Outcome::Optimal = tableau.maximize(&mut work)? else {
            return None;
        };
        let (weights, step) = tableau.row_prices();
        let mut changes = system.changes(&weights);
        changes.iter_mut().for_each(|change| *change += &step);
        let Some(potentials) = pool.potentials_or_grow(&changes) else {
            continue;
        };
        let (repeats, budget) = tableau.counts();
        let constant = fraction(&weights.iter().sum(), &step);
        let proof = ConstantProof {
            counts: sum(pool.edge_counts(&repeats).into_iter().enumerate()),
            budget,
            weights: sum(weights.into_iter().enumerate()),
            potentials: sum(states.into_iter().zip(potentials)),
            step,
        };
        return Some((constant, proof));
    }
}
