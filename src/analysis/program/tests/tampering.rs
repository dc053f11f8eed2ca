//! The checker refuses a cover with any part changed so that it claims more.

use crate::algebra::Linear;
use crate::certificate::program::{Case, Cover, Norm, Numbering, Rule, check_cover};
use crate::certificate::{Report, check};
use crate::model::Program;
use crate::testing::{model, proved};

const PAIRS: &str = "void f(int n) { for (int i = 0; i < n; i++) for (int j = 0; j < i; j++); }";
const HALVING: &str =
    "void f(int n) { for (int i = 0; i < n; i++) for (int j = i; j > 0; j /= 2); }";
const PHASES: &str = "void f(int x, int y) { while (x > 0) { x += y; y--; } }";
const PRODUCT: &str = "void f(int a, int b) { for (int i = 0; i < a * b; i++); }";

fn covered(source: &str) -> (Program, Cover) {
    let model = model(source);
    let cover = proved(&model).start().unwrap().proof.cover.clone();
    (Program::clone(&model.program.unwrap()), cover.unwrap())
}

/// Applies `change` to each case in turn. It says whether it changed that one.
fn assert_each_refused(source: &str, change: impl Fn(&mut Case) -> bool) {
    let ((program, cover), mut changed) = (covered(source), 0);
    check_cover(&program, &cover).unwrap();
    for (node, own) in cover.nodes.iter().enumerate().skip(1) {
        for case in 0..own.cases.len() {
            let mut cover = cover.clone();
            if change(&mut cover.nodes[node].cases[case]) {
                assert!(check_cover(&program, &cover).is_err(), "{node} {case}");
                changed += 1;
            }
        }
    }
    assert!(changed > 0);
}

#[test]
fn a_step_cannot_be_ruled_out_or_led_elsewhere() {
    assert_each_refused(PAIRS, |case| case.target.take().is_some());
    assert_each_refused(PAIRS, |case| case.target.replace(0).is_some());
    assert_each_refused(PAIRS, |case| case.target.replace(99).is_some());
}

#[test]
fn the_cases_must_leave_nothing_out() {
    assert_each_refused(PAIRS, |case| {
        case.conditions.push(Linear::constant(-1));
        true
    });
    assert_each_refused(PHASES, |case| {
        let last = case.conditions.last_mut();
        last.map(|condition| condition.constant -= 1).is_some()
    });
    let (program, mut cover) = covered(PAIRS);
    cover.nodes[1].cases.pop();
    let error = check_cover(&program, &cover).err().unwrap();
    assert!(error.to_string().contains("not those of the steps"));
}

#[test]
fn a_rule_cannot_take_more_than_the_norm_loses() {
    assert_each_refused(PAIRS, |case| match case.rules.first_mut() {
        Some(Rule::Sum(sum)) => {
            sum.constant -= 1;
            true
        }
        _ => false,
    });
}

#[test]
fn a_logarithm_loses_only_where_its_ratio_shrinks_and_is_refilled_where_it_grows() {
    for wrong in [Rule::Void, Rule::Keep] {
        assert_each_refused(HALVING, |case| {
            let refill = (case.rules.iter_mut()).find(|it| matches!(it, Rule::Refill(_)));
            refill.map(|rule| *rule = wrong.clone()).is_some()
        });
    }
    assert_each_refused(HALVING, |case| {
        let scale = case
            .rules
            .iter_mut()
            .find(|it| matches!(it, Rule::Scale(_)));
        (scale.map(|rule| *rule = Rule::Scale([-1, 1, 1].map(Into::into)))).is_some()
    });
}

#[test]
fn a_product_is_bounded_only_by_its_facts() {
    assert_each_refused(PRODUCT, |case| {
        let lowers = |rule: &Rule| matches!(rule, Rule::Sum(sum) if sum.constant < 0.into());
        case.rules.iter().any(lowers) && !std::mem::take(&mut case.facts).is_empty()
    });
}

#[test]
fn invariants_and_norms_speak_only_of_lasting_values() {
    let (program, cover) = covered(HALVING);
    let numbering = Numbering::of(&program);
    for value in [Linear::variable(numbering.variables), numbering.counter(0)] {
        let mut changed = [cover.clone(), cover.clone()];
        changed[0].nodes[1].invariants.push(value.clone());
        changed[1].nodes[1].counters[0].1 = Norm::Linear(value);
        for cover in changed {
            let error = check_cover(&program, &cover).err().unwrap();
            assert!(error.to_string().contains("more than variables"));
        }
    }
}

#[test]
fn every_multiplier_and_every_layer_is_needed() {
    let (program, cover) = covered(HALVING);
    for at in 0..cover.multipliers.len() {
        let mut cover = cover.clone();
        cover.multipliers[at].0.pop();
        assert!(check_cover(&program, &cover).is_err(), "{at}");
    }
    for at in 0..cover.layers.len() {
        let mut cover = cover.clone();
        cover.layers.remove(at);
        assert!(check_cover(&program, &cover).is_err(), "{at}");
    }
}

#[test]
fn a_report_proves_only_what_it_says_and_only_of_its_own_program() {
    let json = crate::analyze(&model(HALVING)).unwrap().to_json();
    let checks =
        |source: &str, json: &str| check(&model(source), &Report::from_json(json).unwrap());
    assert_eq!(checks(HALVING, &json), Ok(()));
    for (said, instead) in [
        (r#""with_logs":{"degree":1"#, r#""with_logs":{"degree":0"#),
        (r#""exact":false"#, r#""exact":true"#),
    ] {
        assert!(json.contains(said), "{said}");
        assert!(checks(HALVING, &json.replacen(said, instead, 1)).is_err());
    }
    for other in [&HALVING.replace("j /= 2", "j--"), PAIRS, "program\nskip"] {
        assert!(checks(other, &json).is_err(), "{other}");
    }
    let of_vass = crate::analyze(&model("counters x\nq -> q (-1)")).unwrap();
    assert!(checks(HALVING, &of_vass.to_json()).is_err());
}
