//! Programs whose answer is known.

use serde_json::{Value, json};

use crate::certificate::{Degree, Report};
use crate::testing::{cases_in, model};
use crate::{analyze, check, examples};

fn from_start(source: &str) -> Value {
    let model = model(source);
    let json = analyze(&model).unwrap().to_json();
    check(&model, &Report::from_json(&json).unwrap()).unwrap();
    json.parse::<Value>().unwrap()["from_start"].take()
}

#[test]
fn every_field_of_every_case() {
    for case in cases_in(include_str!("../../../../tests/cases/programs.jsonl")) {
        let answer = from_start(&case.source);
        for (field, expected) in &case.expect {
            assert_eq!(&answer[field], expected, "{}: {field}", case.name);
        }
        assert_eq!(answer["loops"].is_null(), answer["degree"].is_null());
    }
}

#[test]
fn the_systems_in_the_gallery_are_what_they_say() {
    for (name, degree) in [
        ("nested-loops", 2),
        ("multi-pop", 1),
        ("multiplication", 2),
        ("shared-flag", 2),
        ("vault", 1),
    ] {
        let answer = from_start(examples::find(name).unwrap().source);
        assert_eq!(
            [&answer["degree"], &answer["exact"]],
            [&json!(degree), &json!(true)],
            "{name}"
        );
    }
    let vault = model(examples::find("vault").unwrap().source);
    assert_eq!(
        analyze(&vault).unwrap().verdict(),
        crate::Verdict::NonTerminating
    );
}

#[test]
fn a_loop_that_only_tests_is_entered_for_ever() {
    for body in [
        "loop {}",
        "input x; while x > 0 { skip }",
        "input x; loop { loop { x-- } }",
    ] {
        assert_eq!(
            from_start(&format!("program; {body}"))["verdict"],
            "non-terminating"
        );
    }
    assert_eq!(from_start("program; while x > 0 {}")["steps"], 0);
}

#[test]
fn a_program_has_a_level() {
    let doubling = "program; input k; x++; loop { k--; loop { x--; t += 2 }; loop { t--; x++ } }";
    assert_eq!(from_start(doubling)["level"], 3);
}

#[test]
fn the_checker_rejects_any_other_loops() {
    let model = model(examples::find("multiplication").unwrap().source);
    let report = analyze(&model).unwrap();
    for lie in 0..4 {
        let mut report = report.clone();
        let claim = &mut report.from_start.as_mut().unwrap().loops;
        match (lie, claim.as_mut().unwrap()) {
            (0, loops) => loops[1].degree = Degree::LINEAR,
            (1, loops) => loops[0].line += 1,
            (2, loops) => drop(loops.pop()),
            _ => *claim = None,
        }
        let error = check(&model, &report).unwrap_err().to_string();
        assert!(error.contains("`loops`"), "{error}");
    }
}
