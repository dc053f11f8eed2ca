//! Seeded properties of the whole analysis.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::with_width_1;
use crate::certificate::{Degree, Report};
use crate::model::{Effect, Model};
use crate::testing::random_models;
use crate::{analyze, check};

#[test]
fn the_checker_accepts_every_saved_report() {
    let mut seen = BTreeSet::new();
    for model in random_models(1, 1200) {
        let report = analyze(&model).unwrap_or_else(|error| panic!("{error}: {model:?}"));
        let saved = Report::from_json(&report.to_json()).unwrap();
        assert_eq!(check(&model, &saved), Ok(()), "{model:?}");
        seen.insert(report.verdict.to_string());
        seen.extend(report.components.iter().map(|c| c.class.to_string()));
    }
    assert_eq!(seen.len(), 7, "three verdicts and four classes: {seen:?}");
}

fn permutation(rng: &mut Rng, length: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    rng.shuffle(&mut order);
    order
}

fn moved<T: Clone>(items: &[T], new_place: &[usize]) -> Vec<T> {
    let mut moved = items.to_vec();
    for (item, &place) in items.iter().zip(new_place) {
        moved[place] = item.clone();
    }
    moved
}

#[test]
fn renaming_reordering_permuting_and_scaling_change_nothing() {
    let mut rng = Rng::with_seed(2);
    for model in random_models(2, 400) {
        let states = permutation(&mut rng, model.states.len());
        let counters = permutation(&mut rng, model.counters.len());
        let transitions = permutation(&mut rng, model.transitions.len());
        let scaled = rng.usize(..counters.len());
        let largest = model
            .transitions
            .iter()
            .map(|t| t.effect.on(scaled).abs())
            .max()
            .unwrap();
        let factor = [2, 1000, i32::MAX][rng.usize(..3)].min(i32::MAX / largest.max(1));
        let mut other = Model {
            states: (0..states.len()).map(|q| format!("renamed{q}")).collect(),
            counters: moved(&model.counters, &counters),
            transitions: moved(&model.transitions, &transitions),
            ..Model::default()
        };
        for t in &mut other.transitions {
            (t.source, t.target) = (states[t.source], states[t.target]);
            let change =
                |(x, by): (usize, i32)| (counters[x], if x == scaled { by * factor } else { by });
            t.effect = Effect::new(t.effect.iter().map(change));
        }

        let [before, after] = [&model, &other].map(|model| analyze(model).unwrap());
        assert_eq!(
            (before.verdict, &before.degree),
            (after.verdict, &after.degree),
            "{model:?}"
        );
        let classes = |report: &Report| {
            report
                .components
                .iter()
                .map(|c| (c.class, c.states.len()))
                .collect::<BTreeSet<_>>()
        };
        assert_eq!(classes(&before), classes(&after));
        assert_eq!(
            before.transition_degrees.map(|d| moved(&d, &transitions)),
            after.transition_degrees
        );
        assert_eq!(
            before.counter_degrees.map(|d| moved(&d, &counters)),
            after.counter_degrees
        );
    }
}

/// Components that each pump one counter to n², or spend two, joined at random.
fn branching(rng: &mut Rng) -> Model {
    let mut source = String::from("counters a b c x0 x1 x2 x3\n");
    for i in 0..7 {
        let (x, y) = (rng.usize(..2), rng.usize(2..4));
        source += &if i < 5 {
            let x = rng.usize(..4);
            format!(
                "p{i} -> p{i} a-1 b+1 x{x}+1\np{i} -> q{i} c-1\nq{i} -> q{i} a+1 b-1\nq{i} -> p{i} a+0\n"
            )
        } else {
            format!("p{i} -> p{i} x{x}-1 x{y}-1\n")
        };
        for earlier in (0..i).filter(|_| rng.u8(..3) == 0) {
            source += &format!("p{earlier} -> p{i} a+0\n");
        }
    }
    crate::testing::model(&source)
}

#[test]
fn bounds_enclose_the_exact_degrees() {
    let mut rng = Rng::with_seed(3);
    let mut inexact = 0;
    for _ in 0..60 {
        let model = branching(&mut rng);
        let exact = analyze(&model).unwrap().transition_degrees.unwrap();
        assert_eq!(exact, super::reference::degrees(&model).0);
        let narrow = with_width_1(&model);
        assert_eq!(check(&model, &narrow), Ok(()));
        let Some(bounds) = narrow.bounds else {
            assert_eq!(narrow.transition_degrees.unwrap(), exact);
            continue;
        };
        inexact += 1;
        let below = |a: &[Degree], b: &[Degree]| a.iter().zip(b).all(|(a, b)| a <= b);
        assert!(below(&bounds.lower.transition_degrees, &exact));
        assert!(below(&exact, &bounds.upper.transition_degrees));
    }
    assert!(inexact > 5);
}

#[test]
fn models_with_more_counters_than_states_pass_the_checker() {
    let mut rng = Rng::with_seed(9);
    let names: Vec<String> = (0..28).map(|x| format!("x{x}")).collect();
    for _ in 0..6 {
        let mut source = format!("counters {}\n", names.join(" "));
        for _ in 0..70 {
            let [from, to] = rng.choose_multiple(&names, 2)[..] else {
                unreachable!()
            };
            let (p, q, taken) = (rng.u8(..12), rng.u8(..12), rng.u8(1..=2));
            source += &format!("q{p} -> q{q} {from}-{taken} {to}+{}\n", rng.u8(1..=2));
        }
        assert!(analyze(&crate::testing::model(&source)).is_ok(), "{source}");
    }
}
