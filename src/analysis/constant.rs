//! The constant `c` in L(n) ~ c·n of a strongly connected linear model: the longest multi-cycle
//! that takes at most 1 from each counter (Brázdil et al., LICS 2018).

use dashu_int::IBig;

use super::simplex::{exact, float};
use super::system::{Pool, SEARCH, System};
use super::work::Work;
use crate::algebra::{fraction, negative, sum, weighted};
use crate::certificate::ConstantProof;
use crate::model::{Model, Subgraph};

/// Both sides of the optimum, as in [`ConstantProof`].
struct Optimum {
    counts: Vec<IBig>,
    budget: IBig,
    weights: Vec<IBig>,
    potentials: Vec<IBig>,
    step: IBig,
}

/// `None` if the budget runs out.
pub(super) fn prove(model: &Model, work: &mut Work) -> Option<(String, ConstantProof)> {
    work.spend(SEARCH * model.transitions.len())?;
    let graph = Subgraph::of(model, &model.all_transitions());
    let states = graph.states.clone();
    let effects = model.transitions.iter().map(|t| t.effect.clone());
    let system = System::new(graph, model.counters.len(), effects.collect());
    let proposed = system
        .is_mostly_rows()
        .then(|| in_floating_point(&system, work));
    let optimum = proposed.flatten().or_else(|| exactly(&system, work))?;
    let constant = fraction(&optimum.weights.iter().sum(), &optimum.step);
    let proof = ConstantProof {
        counts: sum(optimum.counts.into_iter().enumerate()),
        budget: optimum.budget,
        weights: sum(optimum.weights.into_iter().enumerate()),
        potentials: sum(states.into_iter().zip(optimum.potentials)),
        step: optimum.step,
    };
    Some((constant, proof))
}

fn exactly(system: &System, work: &mut Work) -> Option<Optimum> {
    work.spend(SEARCH * system.rows)?;
    let mut pool = Pool::new(system);
    let mut tableau = exact::Tableau::new(system.rows);
    let mut known = 0;
    loop {
        for (cycle, effect) in pool.cycles.iter().zip(&pool.effects).skip(known) {
            work.spend(tableau.add(effect, cycle.len().into()))?;
        }
        known = pool.cycles.len();
        let exact::Outcome::Optimal = tableau.maximize(work)? else {
            return None;
        };
        let (weights, step) = tableau.row_prices();
        work.spend(SEARCH * system.effects.len())?;
        let mut changes = system.changes(&weights);
        changes.iter_mut().for_each(|change| *change += &step);
        if let Some(potentials) = pool.potentials_or_grow(&changes) {
            let (repeats, budget) = tableau.counts();
            return Some(Optimum {
                counts: pool.edge_counts(&repeats),
                budget,
                weights,
                potentials,
                step,
            });
        }
    }
}

/// Both sides come from one basis, so they meet. It remains to see that each is allowed.
fn in_floating_point(system: &System, work: &mut Work) -> Option<Optimum> {
    let (vectors, rows) = (
        system.with_states_as_rows(),
        system.rows + system.graph.states(),
    );
    let supplies: Vec<IBig> = (0..rows).map(|row| (row < system.rows).into()).collect();
    let mut simplex = float::Simplex::new(&vectors, rows);
    simplex.want(rows..rows + vectors.len());
    simplex.set_supplies(&supplies);
    let float::Outcome::Optimal = simplex.maximize(work)? else {
        return None;
    };
    let (mut weights, step) = simplex.row_prices(work)?;
    let (counts, budget) = simplex.basic_counts(&supplies, work)?;

    let mut left_over: Vec<IBig> = supplies.iter().map(|supply| supply * &budget).collect();
    for (vector, count) in vectors.iter().zip(&counts) {
        (vector.iter()).for_each(|(row, change)| left_over[*row] += change * count);
    }
    let holds = !(counts.iter().chain(&left_over).chain(&weights)).any(negative)
        && (vectors.iter()).all(|vector| -weighted(vector, &weights) >= step);
    let potentials = weights.split_off(system.rows);
    holds.then_some(Optimum {
        counts,
        budget,
        weights,
        potentials,
        step,
    })
}
