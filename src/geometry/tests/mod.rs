mod cones;
mod paper;
mod vectors;

use dashu_int::IBig;

use super::increments::{Budget, increments};
use super::{Increment, Vector};
use crate::model::Model;

fn vector(entries: &[i64]) -> Vector {
    entries.iter().copied().map(IBig::from).collect()
}

fn all_increments(model: &Model, transitions: &[usize]) -> Option<Vec<Increment>> {
    increments(
        model,
        transitions,
        Budget {
            increments: 300,
            work: 30_000,
        },
    )
}

fn effects(model: &Model, increments: &[Increment]) -> Vec<Vector> {
    increments
        .iter()
        .map(|v| v.projected(0..model.counters.len()))
        .collect()
}

fn is_cycle(model: &Model, cycle: &[usize]) -> bool {
    let mut pairs = cycle.iter().zip(cycle.iter().cycle().skip(1));
    !cycle.is_empty()
        && pairs.all(|(&a, &b)| model.transitions[a].target == model.transitions[b].source)
}
