//! What a cover claims, tried on numbers: each run of the program is one of the VASS.

use dashu_base::DivEuclid;
use dashu_int::IBig;
use fastrand::Rng;

use crate::algebra::{Linear, negative};
use crate::certificate::program::{Cover, MOST_POWER, Norm, Vass};
use crate::model::Program;
use crate::model::program::{Step, Value};

/// More than 1 + log(A/B) for any A and any base in these tests.
const LOGARITHM: u32 = 100_000;
const N: i32 = 9;

/// The values of the variables, with some for the unknowns and then the powers of n.
fn with_unknowns(program: &Program, step: &Step, values: &[IBig], rng: &mut Rng) -> Vec<IBig> {
    let mut all = values[..program.variables.len()].to_vec();
    for unknown in &step.unknowns {
        all.push(match &unknown.value {
            Value::Quotient(a, by) => a.at(&all).div_euclid(by),
            Value::Product(a, b) => a.at(&all) * b.at(&all),
            Value::Data(_) | Value::Unfollowed => rng.i8(-3..6).into(),
        });
    }
    let most = program.steps.iter().map(|it| it.unknowns.len()).max();
    all.resize(program.variables.len() + most.unwrap_or(0), IBig::ZERO);
    all.extend((1..=MOST_POWER).map(|k| IBig::from(N).pow(k)));
    all
}

/// Follows a random run, with each transfer taken to its end. Returns the number of steps.
pub(super) fn follow(program: &Program, cover: &Cover, rng: &mut Rng) -> usize {
    let vass = Vass::of(program, &cover.nodes);
    let input = |is_input| IBig::from(if is_input { rng.i32(-N..=N) } else { 0 });
    let mut values = Vec::from_iter(program.variables.iter().map(|it| it.is_input).map(input));
    let first = vass.sizes.iter().map(|it| IBig::from(LOGARITHM * it.logs));
    let (mut counters, mut node) = (Vec::from_iter(first), 0);
    for count in 0..200 {
        let cases = &cover.nodes[node].cases;
        let mut attempt = || {
            let number = rng.choice(0..cases.len())?;
            let step = &program.steps[cases[number].step];
            let all = with_unknowns(program, step, &values, rng);
            let mut tests = step.guard.iter().chain(&cases[number].conditions);
            (!tests.any(|test| negative(&test.at(&all)))).then_some((number, step, all))
        };
        let Some((number, step, before)) = (0..60).find_map(|_| attempt()) else {
            return count;
        };
        let target = cases[number]
            .target
            .expect("a case that never arises arose");
        values = before.clone();
        (step.update.iter()).for_each(|(x, value)| values[*x] = value.at(&before));

        let piece = (vass.model.transitions.iter().zip(&vass.origins))
            .filter(|(_, origin)| (origin.node, origin.case) == (node, number));
        for (transition, origin) in piece {
            let drained = transition.effect.iter().find(|(_, change)| *change < 0);
            let times = match drained.filter(|_| origin.is_transfer) {
                Some((counter, _)) => counters[counter].clone(),
                None => IBig::ONE,
            };
            (transition.effect.times(times)).for_each(|(counter, by)| counters[counter] += by);
            assert!(!counters.iter().any(negative), "a counter ran out");
        }
        for (counter, norm) in &cover.nodes[target].counters {
            let Norm::Linear(norm) = norm else { continue };
            if node == 0 {
                counters[*counter] = norm.at(&values).max(IBig::ZERO);
            }
            assert!(
                counters[*counter] >= norm.at(&values),
                "a counter fell short"
            );
        }
        let holds = |invariant: &Linear| !negative(&invariant.at(&values));
        assert!(cover.nodes[target].invariants.iter().all(holds));
        node = target;
        if values.iter().any(|value| value.to_string().len() > 50) {
            return count;
        }
    }
    200
}
