//! The degree algorithm with none of the rules' short cuts: every level in turn, every counter
//! in every part, and every path through the components. The checker shares the rules with the
//! analysis, so this is what guards them.

use std::collections::BTreeSet;

use crate::analysis::split::split;
use crate::analysis::system::System;
use crate::analysis::work::to_the_end;
use crate::analyze;
use crate::certificate::{Degree, Verdict};
use crate::model::{Component, Effect, Model, Subgraph, components_of};
use crate::testing::random_models;

const EXPONENTIAL: usize = usize::MAX;

/// Raises `fired` to the component's degrees, and returns the counters'.
fn pass(model: &Model, component: &Component, start: &[usize], fired: &mut [usize]) -> Vec<usize> {
    let mut layers = vec![vec![component.clone()]];
    let mut sizes = vec![EXPONENTIAL; start.len()];
    let mut deepest = 0;
    for level in 1.. {
        let remaining: Vec<usize> = layers[level - 1]
            .iter()
            .flat_map(|p| p.transitions.clone())
            .collect();
        let mut rows = Vec::new();
        for x in (0..start.len()).filter(|&x| start[x] <= level) {
            rows.extend(
                layers[level.saturating_sub(sizes[x])]
                    .iter()
                    .map(|part| (x, part)),
            );
        }
        let effect = |t: &usize| {
            let rows = rows
                .iter()
                .enumerate()
                .filter(|(_, (_, part))| part.transitions.contains(t));
            Effect::new(rows.map(|(row, (x, _))| (row, model.transitions[*t].effect.on(*x))))
        };
        let effects = remaining.iter().map(effect).collect();
        let system = System::new(Subgraph::of(model, &remaining), rows.len(), effects);
        let split = to_the_end(|work| split(&system, work));
        for ((x, _), _) in rows
            .iter()
            .zip(&split.weights)
            .filter(|(_, weight)| !weight.is_zero())
        {
            sizes[*x] = sizes[*x].min(level);
        }
        let mut kept = Vec::new();
        for (&t, count) in remaining.iter().zip(&split.counts) {
            if count.is_zero() {
                (fired[t], deepest) = (fired[t].max(level), level);
            } else {
                kept.push(t);
            }
        }
        layers.push(components_of(model, &kept));
        let largest = |degrees: &[usize]| {
            degrees
                .iter()
                .copied()
                .filter(|&d| d != EXPONENTIAL)
                .max()
                .unwrap_or(0)
        };
        if level > largest(start).max(largest(&sizes) + deepest) {
            kept.iter().for_each(|&t| fired[t] = EXPONENTIAL);
            break;
        }
    }
    sizes
}

/// The degrees of the transitions and the counters of a terminating model.
pub fn degrees(model: &Model) -> (Vec<Degree>, Vec<Degree>) {
    let components = model.components();
    let mut fired = vec![0; model.transitions.len()];
    let mut largest = vec![1; model.counters.len()];
    let mut pending: Vec<_> = (0..model.states.len())
        .map(|q| (q, largest.clone()))
        .collect();
    let mut seen = BTreeSet::new();
    while let Some((state, mut sizes)) = pending.pop() {
        let component = components.iter().find(|c| c.states.contains(&state));
        let here = component.map_or(vec![state], |c| c.states.clone());
        if !seen.insert((here[0], sizes.clone())) {
            continue;
        }
        if let Some(component) = component {
            sizes = pass(model, component, &sizes, &mut fired);
            largest = largest.iter().zip(&sizes).map(|(a, b)| *a.max(b)).collect();
        }
        let exits = model
            .transitions
            .iter()
            .filter(|t| here.contains(&t.source) && !here.contains(&t.target));
        pending.extend(exits.map(|t| (t.target, sizes.clone())));
    }
    let degree = |d: usize| Degree::from((d != EXPONENTIAL).then(|| d.into()));
    (
        fired.into_iter().map(degree).collect(),
        largest.into_iter().map(degree).collect(),
    )
}

#[test]
fn the_rules_agree_with_the_literal_algorithm() {
    let mut above_linear = 0;
    for model in random_models(4, 800) {
        let report = analyze(&model).unwrap();
        if report.verdict != Verdict::NonTerminating {
            above_linear += usize::from(report.degree != Some(Degree::LINEAR));
            let found = (
                report.transition_degrees.unwrap(),
                report.counter_degrees.unwrap(),
            );
            assert_eq!(found, degrees(&model), "{model:?}");
        }
    }
    assert!(above_linear > 100, "{above_linear}");
}
