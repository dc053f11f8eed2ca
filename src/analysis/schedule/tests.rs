//! Every schedule that is found is replayed with plain numbers, apart from the checker.

use dashu_int::IBig;

use crate::certificate::schedule::{Item, Runs, Schedule, firings, length};
use crate::certificate::{Claim, Growth, Report};
use crate::model::Model;
use crate::testing::{case, cases_in, conformance, model, proved, random_models};

const LONGEST_REPLAY: usize = 30_000;

fn steps(items: &[Item], variables: &mut Vec<IBig>, taken: &mut Vec<usize>) {
    for item in items {
        match item {
            Item::Transition(t) => taken.push(*t),
            Item::Repeat(count, body) => {
                for index in 0..u64::try_from(count.at(variables)).unwrap() {
                    variables.push(index.into());
                    steps(body, variables, taken);
                    variables.pop();
                }
            }
        }
    }
}

fn assert_replays(model: &Model, claim: &Claim, schedule: &Schedule) {
    let total = length(&firings(&schedule.body, 0).unwrap());
    for m in [0, 1, 4].map(|more| IBig::from(schedule.from + more)) {
        let (mut variables, mut taken) = (vec![m], Vec::new());
        if total.at(&variables) > LONGEST_REPLAY.into() {
            continue;
        }
        steps(&schedule.body, &mut variables, &mut taken);
        assert_eq!(total.at(&variables), taken.len().into());
        let n = u64::try_from(schedule.n.at(&variables)).unwrap();
        let start = model.start.as_ref().filter(|_| claim.is_from_start);
        let first = |x| start.map_or(n, |start| start.value(x).at(n)) as i64;
        let mut values = Vec::from_iter((0..model.counters.len()).map(first));
        let mut state = start.map(|start| start.state);
        for transition in taken.iter().map(|&t| &model.transitions[t]) {
            assert!(
                state
                    .replace(transition.target)
                    .is_none_or(|q| q == transition.source)
            );
            for guard in transition.guard.iter() {
                let (value, most) = (values[guard.counter] as u64, start.and(guard.most));
                assert!(guard.least <= value && most.is_none_or(|most| value <= most));
            }
            for (x, change) in transition.effect.iter() {
                values[x] += i64::from(change);
                assert!(values[x] >= start.is_none().into(), "{model:?}");
            }
        }
    }
}

/// Returns the claim that leads.
fn assert_backed(model: &Model, name: &str) -> Claim {
    let proved = proved(model);
    let own = proved.start().map(|own| (&own.claim, own.runs.as_ref()));
    let none = Runs::default();
    for (claim, runs) in [(proved.claim(), proved.runs())].into_iter().chain(own) {
        let runs = runs.unwrap_or(&none);
        match &claim.overall.lower {
            Growth::Power(k) if !k.is_zero() && *k <= 64_u8.into() => {
                let worst = runs
                    .worst
                    .as_ref()
                    .unwrap_or_else(|| panic!("no run for {name}"));
                let degree = length(&firings(&worst.body, 0).unwrap()).degree_in(0);
                assert_eq!(*k, degree.into(), "{name}");
            }
            Growth::Superpolynomial => assert!(runs.exponential.is_some(), "no round for {name}"),
            _ => {}
        }
        (runs.worst.iter().chain(&runs.others)).for_each(|run| assert_replays(model, claim, run));
    }
    let leading = own.map_or(proved.claim(), |(claim, _)| claim).clone();
    let json = proved.into_report(model).to_json();
    assert_eq!(
        crate::check(model, &Report::from_json(&json).unwrap()),
        Ok(()),
        "{name}"
    );
    leading
}

fn worst_run(model: &Model) -> String {
    let proved = proved(model);
    let runs = proved
        .start()
        .map_or(proved.runs(), |own| own.runs.as_ref());
    serde_json::to_string(&runs.unwrap().worst).unwrap()
}

#[test]
fn every_case_has_a_run_that_reaches_its_lower_bound() {
    let starts = cases_in(include_str!("../../../tests/cases/start.jsonl"));
    let programs = cases_in(include_str!("../../../tests/cases/programs.jsonl"));
    for case in conformance().into_iter().chain(starts).chain(programs) {
        if case.model.transitions.len() <= 100 {
            assert_backed(&case.model, &case.name);
        }
    }
}

#[test]
fn so_has_every_random_model() {
    for model in random_models(21, 200) {
        assert_backed(&model, &format!("{model:?}"));
    }
}

#[test]
fn nested_while_loops_get_their_degree_from_both_sides() {
    let cases = cases_in(include_str!("../../../tests/cases/whiles.jsonl"));
    for case in cases.iter().filter(|it| it.name.starts_with("while-")) {
        let claim = assert_backed(&case.model, &case.name);
        let degree = Some(case.expect["degree"].to_string());
        assert_eq!(
            (claim.degree(), claim.is_exact()),
            (degree, true),
            "{}",
            case.name
        );
    }
}

#[test]
fn the_quadratic_example_gets_the_zig_zag() {
    assert_eq!(
        worst_run(&case("quadratic")),
        r#"{"n":"2*m","from":1,"body":[{"repeat":"m","body":[{"repeat":"m","body":[1]},0,{"repeat":"m","body":[3]},2]}]}"#
    );
}

#[test]
fn a_triangular_loop_gets_its_exact_count_and_each_loop_its_degree() {
    let model = model(
        "program\ninput a\nwhile a > 0 {\n a--\n while b > 0 { b--; c++ }\n while c > 0 { c--; b++ }\n b++\n}",
    );
    let proved = proved(&model);
    let own = proved.start().unwrap();
    let worst = own.runs.as_ref().unwrap().worst.as_ref().unwrap();
    let inner = model.loops.as_ref().unwrap()[1].entries[0];
    assert_eq!(
        firings(&worst.body, 0).unwrap()[&inner].at(&[10.into()]),
        45.into()
    );
    assert!(
        own.claim
            .loops
            .iter()
            .all(|(_, range)| range.exact().is_some())
    );
    assert_eq!(own.claim.outlined(), None);
}
