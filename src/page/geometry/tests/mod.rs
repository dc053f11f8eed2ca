mod cones;
mod moves;
mod paper;
mod projections;
mod vectors;

use dashu_int::IBig;

use super::increments::{Budget, increments};
use super::{Increment, Judgement, Projection, Survey, Vector};
use crate::algebra::dense;
use crate::explain::{Finding, costliest, parts};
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
        .map(|v| dense(v.effect.clone(), model.counters.len()))
        .collect()
}

/// The survey that the page opens on, and what the report says of its component.
pub fn first_survey(model: &Model) -> (Survey, Finding) {
    let report = crate::testing::proved(model);
    let parts = parts(model, &report);
    let part = &parts[costliest(&report, &parts).unwrap()];
    let finding = Finding::of(model, &report, part);
    let projection =
        Projection::telling(model, &part.transitions, &finding, finding.normal.as_ref());
    (Survey::of(model, &part.transitions, projection), finding)
}

/// Judges against `transitions` as a model of their own.
fn judge(model: &Model, transitions: &[usize], vector: &Vector) -> Judgement {
    let own = transitions.iter().map(|&t| model.transitions[t].clone());
    let alone = Model {
        transitions: own.collect(),
        ..model.clone()
    };
    let report = crate::testing::proved(&alone);
    let finding = Finding::of(&alone, &report, &parts(&alone, &report)[0]);
    let kept: Vec<usize> = finding
        .kept
        .iter()
        .flatten()
        .map(|&t| transitions[t])
        .collect();
    super::judge(model, transitions, Some(&kept), vector)
}

fn is_cycle(model: &Model, cycle: &[usize]) -> bool {
    let mut pairs = cycle.iter().zip(cycle.iter().cycle().skip(1));
    !cycle.is_empty()
        && pairs.all(|(&a, &b)| model.transitions[a].target == model.transitions[b].source)
}
