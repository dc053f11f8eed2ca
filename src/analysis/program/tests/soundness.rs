//! Random C programs against the plain interpreter, with inputs of both signs.

use dashu_int::IBig;
use fastrand::Rng;

use super::simulation;
use crate::certificate::{Claim, Growth};
use crate::format::c::Reading;
use crate::format::c::interpreter::Machine;
use crate::format::c::tests::{random_programs, reading};
use crate::testing::{model, proved};

/// No random program has a larger constant in its bound.
const CONSTANT: u64 = 400;

/// For each degree, an n so large that one more would pass the constant, or as large as is quick.
fn assert_within_bounds(reading: &Reading, claim: &Claim, rng: &mut Rng) -> Result<(), String> {
    let Some(degree) = claim.overall.upper.power() else {
        return Ok(());
    };
    let degree = u32::try_from(degree).unwrap();
    let large = [100_000, 600, 40, 12].get(degree as usize).copied();
    for n in [1, 2, 5, large.unwrap_or(3), large.unwrap_or(3)] {
        let mut input = |_| IBig::from([n, n, -n, rng.i64(-n..=n)][rng.usize(..4)]);
        let mut machine = Machine::new(reading, &mut input);
        let most = |degree: u32| CONSTANT.saturating_mul((n as u64 + 4).saturating_pow(degree));
        let bias = rng.i8(-1..2);
        let data = |_| IBig::from(rng.i8(-1..3) + bias);
        machine.run(&reading.flow, most(degree).min(300_000), data);
        for ((line, range), &entries) in claim.loops.iter().zip(&machine.entries) {
            let most = match &range.upper {
                Growth::Zero => 0,
                upper => most(upper.power().unwrap().try_into().unwrap()),
            };
            if entries > most {
                return Err(format!(
                    "line {line} is entered {entries} times for n = {n}"
                ));
            }
        }
    }
    Ok(())
}

fn assert_sound(seed: u64, count: usize) {
    let (mut rng, mut bounded, mut steps) = (Rng::with_seed(seed), 0, 0);
    for source in random_programs(seed, count) {
        let (reading, proved) = (reading(&source), proved(&model(&source)));
        let own = proved.start().unwrap();
        println!("{source}");
        assert_within_bounds(&reading, &own.claim, &mut rng).unwrap();
        let cover = own.proof.cover.as_ref().unwrap();
        for _ in 0..10 {
            steps += simulation::follow(&reading.program, cover, &mut rng);
        }
        bounded += usize::from(own.claim.overall.upper.power().is_some());
    }
    assert!(
        4 * bounded > count && steps > 50 * count,
        "{bounded} {steps}"
    );
}

#[test]
fn no_run_of_a_random_program_passes_its_bound_or_leaves_its_vass() {
    assert_sound(1, 12);
}

#[test]
#[ignore = "takes minutes; run it with --release after a change to the rules"]
fn nor_does_one_of_many_more() {
    assert_sound(2, 1_000);
}
