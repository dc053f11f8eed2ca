//! Models for the tests of every module.

#[path = "../benches/analysis/shapes.rs"]
pub mod shapes;

use fastrand::Rng;
use serde::Deserialize;

use crate::certificate::Proved;
use crate::model::{Effect, Guard, Model, Transition};

#[derive(Deserialize)]
pub struct Case {
    pub name: String,
    pub source: String,
    /// Fields of the JSON report.
    pub expect: serde_json::Map<String, serde_json::Value>,
    /// L(1), L(2), …
    #[serde(default)]
    pub longest_runs: Vec<u64>,
    #[serde(skip)]
    pub model: Model,
}

pub fn model(source: &str) -> Model {
    source
        .parse()
        .unwrap_or_else(|error| panic!("{error}\n{source}"))
}

pub fn proved(model: &Model) -> Proved {
    crate::analysis::Runner::default().prove(model).unwrap()
}

pub fn conformance() -> Vec<Case> {
    cases_in(include_str!("../tests/cases/conformance.jsonl"))
}

pub fn cases_in(lines: &str) -> Vec<Case> {
    let read = |line| {
        let case: Case = serde_json::from_str(line).unwrap();
        Case {
            model: model(&case.source),
            ..case
        }
    };
    lines.lines().map(read).collect()
}

/// Doubling `x`, repeated `c1` times. Each further repetition moves `x` into the counter of the
/// one before, and starts that one again. With `k` of them the Grzegorczyk level is `k + 2`.
pub fn repeated_doubling(q: &str, k: u32) -> String {
    let counters: String = (1..=k).map(|i| format!(" c{i}")).collect();
    let mut source = format!(
        "counters x y{counters}\n{q}1 -> {q}1 x-1 y+2\n{q}1 -> {q}0 x+0\n\
         {q}0 -> {q}0 x+1 y-1\n{q}0 -> {q}1 c1-1\n"
    );
    for (inner, i) in (1..).zip(2..=k) {
        source += &format!(
            "{q}{inner} -> {q}{i} x+0\n{q}{i} -> {q}{i} x-1 c{inner}+1\n{q}{i} -> {q}{inner} c{i}-1\n"
        );
    }
    source
}

pub fn case(name: &str) -> Model {
    conformance()
        .into_iter()
        .find(|case| case.name == name)
        .unwrap()
        .model
}

/// Half are small and random, which makes most of those linear or endless. The rest are
/// conformance cases with a few changes, which reach the high degrees.
pub fn random_models(seed: u64, count: usize) -> Vec<Model> {
    let mut rng = Rng::with_seed(seed);
    let mut cases = conformance();
    cases.retain(|case| {
        case.model.transitions.len() <= 22 && case.expect["verdict"] != "non-terminating"
    });
    let one = |index| match index % 2 {
        0 => small(&mut rng),
        _ => {
            let model = cases[rng.usize(..cases.len())].model.clone();
            mutated(&mut rng, model)
        }
    };
    (0..count).map(one).collect()
}

fn random_transition(rng: &mut Rng, model: &Model) -> Transition {
    let change = |x| (x, [-2, -1, -1, 0, 0, 0, 0, 1, 1][rng.usize(..9)]);
    let effect = Effect::new((0..model.counters.len()).map(change));
    let [source, target] = [(); 2].map(|()| rng.usize(..model.states.len()));
    Transition {
        source,
        target,
        effect,
        guard: Guard::default(),
        label: None,
    }
}

fn small(rng: &mut Rng) -> Model {
    let mut model = Model {
        counters: (0..rng.usize(1..=4)).map(|x| format!("x{x}")).collect(),
        states: (0..rng.usize(1..=4)).map(|q| format!("q{q}")).collect(),
        ..Model::default()
    };
    model.transitions = (0..rng.usize(1..=9))
        .map(|_| random_transition(rng, &model))
        .collect();
    model
}

fn mutated(rng: &mut Rng, mut model: Model) -> Model {
    for _ in 0..rng.usize(1..=2) {
        let t = rng.usize(..model.transitions.len());
        match rng.u8(..4) {
            0 => model.transitions.push(random_transition(rng, &model)),
            1 => model.transitions[t].target = rng.usize(..model.states.len()),
            _ => {
                let mut vector = model.transitions[t].effect.to_vector(model.counters.len());
                vector[rng.usize(..model.counters.len())] += if rng.bool() { 1 } else { -1 };
                model.transitions[t].effect = Effect::from_vector(&vector);
            }
        }
    }
    model
}
