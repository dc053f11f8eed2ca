//! The paper's algorithm for class C, word for word over `Inc`, to compare the analysis with.

use std::collections::BTreeSet;

use dashu_int::IBig;

use super::{all_increments, effects, judge};
use crate::algebra::positive;
use crate::model::{Model, components_of};
use crate::page::geometry::cone::negated;
use crate::page::geometry::{Cone, Judgement, Vector, dot};
use crate::testing::{conformance, random_models};
use crate::{Class, Verdict, analyze};

/// A good normal by the definition, if there is a positive one.
fn good_normal(dimension: usize, inc: &[Vector]) -> Option<Vector> {
    let falling = |axis| (0..dimension).map(|i| -IBig::from(i == axis)).collect();
    let constraints: Vec<Vector> = (0..dimension).map(falling).chain(inc.to_vec()).collect();
    let extremes = Cone::opposing(dimension, &constraints).rays;
    let normal: Vector = (0..dimension)
        .map(|i| extremes.iter().map(|r| &r[i]).sum())
        .collect();
    if !normal.iter().all(positive) {
        return None;
    }
    let normals = Cone::opposing(dimension, inc).generators();
    let in_cone = |v: &Vector| !normals.iter().any(|r| positive(&dot(r, v)));
    assert!(
        inc.iter()
            .all(|v| in_cone(&negated(v)) == dot(v, &normal).is_zero())
    );
    Some(normal)
}

/// `T_n`: the transitions on a short cycle whose effect is perpendicular to the normal.
fn neutral_transitions(
    model: &Model,
    transitions: &[usize],
    states: usize,
    normal: &Vector,
) -> Vec<usize> {
    let step = |t: usize, sum: &IBig| {
        let gain: IBig = model.transitions[t]
            .effect
            .iter()
            .map(|(x, change)| &normal[x] * change)
            .sum();
        (model.transitions[t].target, sum + gain)
    };
    let on_neutral_cycle = |&first: &usize| {
        let mut ends = BTreeSet::from([step(first, &IBig::ZERO)]);
        (0..states).any(|_| {
            let closed = ends.contains(&(model.transitions[first].source, IBig::ZERO));
            let pairs = ends
                .iter()
                .flat_map(|end| transitions.iter().map(move |&t| (end, t)));
            let joined = pairs.filter(|(end, t)| model.transitions[*t].source == end.0);
            ends = joined.map(|(end, t)| step(t, &end.1)).collect();
            closed
        })
    };
    transitions
        .iter()
        .copied()
        .filter(on_neutral_cycle)
        .collect()
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Answer {
    Degree(usize),
    NonTerminating,
    NotClassC,
}

/// `None` where `Inc` is too large for a quick test.
fn papers_answer(model: &Model, transitions: &[usize], states: usize) -> Option<Answer> {
    let inc = effects(model, &all_increments(model, transitions)?);
    let Some(normal) = good_normal(model.counters.len(), &inc) else {
        return Some(Answer::NotClassC);
    };
    assert!(matches!(
        judge(model, transitions, &normal),
        Judgement::Good { .. }
    ));
    let kept = neutral_transitions(model, transitions, states, &normal);
    if kept == transitions {
        return Some(Answer::NonTerminating);
    }
    let mut worst = Answer::Degree(0);
    for part in components_of(model, &kept) {
        worst = worst.max(papers_answer(model, &part.transitions, part.states.len())?);
    }
    Some(match worst {
        Answer::Degree(k) => Answer::Degree(k + 1),
        other => other,
    })
}

#[test]
fn class_c_agrees_with_the_papers_algorithm() {
    let mut seen = BTreeSet::new();
    let cases = conformance().into_iter().map(|case| case.model);
    for whole in cases.chain(random_models(24, 500)) {
        for part in whole.components() {
            let Some(expected) = papers_answer(&whole, &part.transitions, part.states.len()) else {
                continue;
            };
            let transitions = part
                .transitions
                .iter()
                .map(|&t| whole.transitions[t].clone())
                .collect();
            let report = analyze(&Model {
                transitions,
                ..whole.clone()
            })
            .unwrap();
            let found = match (report.components[0].class, report.verdict) {
                (Class::C, Verdict::NonTerminating) => Answer::NonTerminating,
                (Class::C, _) => Answer::Degree(report.degree().unwrap().parse().unwrap()),
                _ => Answer::NotClassC,
            };
            assert_eq!(found, expected, "{whole:?}");
            seen.insert(found);
        }
    }
    let all = [
        Answer::Degree(1),
        Answer::Degree(2),
        Answer::Degree(3),
        Answer::NonTerminating,
        Answer::NotClassC,
    ];
    assert!(seen.is_superset(&all.into()), "{seen:?}");
}
