//! Programs whose growth is known. The labels are a model's.

use serde::Deserialize;
use serde_json::{Value, json};

use crate::certificate::{Report, check};
use crate::model::Model;
use crate::testing::cases_in;

#[derive(Deserialize)]
struct Case {
    name: String,
    source: String,
    truth: String,
    /// `exact`, the matching `upper` bound, or any `sound` answer.
    need: String,
}

/// The answer from the start, once the report has been saved and checked.
fn from_start(model: &Model) -> Value {
    let json = crate::analyze(model).unwrap().to_json();
    check(model, &Report::from_json(&json).unwrap()).unwrap();
    json.parse::<Value>().unwrap()["from_start"].take()
}

/// The verdict, the degree, and the bound with logarithms.
fn expected(truth: &str) -> [Value; 3] {
    let with_logs = |degree: u8, logs: u8| {
        let sharper = json!({"degree": degree, "logs": logs});
        [json!("polynomial"), json!(degree + 1), sharper]
    };
    let power = |degree: u8| [json!("polynomial"), json!(degree), Value::Null];
    match truth {
        "endless" => [json!("non-terminating"), Value::Null, Value::Null],
        "2^n" => [json!("superpolynomial"), Value::Null, Value::Null],
        "log n" => with_logs(0, 1),
        "log^2 n" => with_logs(0, 2),
        "n log n" => with_logs(1, 1),
        "1" => power(0),
        "n" => power(1),
        _ => power(truth["n^".len()..].parse().unwrap()),
    }
}

fn assert_needs_are_met(lines: &str) {
    for line in lines.lines() {
        let case: Case = serde_json::from_str(line).unwrap();
        let Ok(model) = case.source.parse() else {
            assert_eq!(case.need, "sound", "{} is refused", case.name);
            continue;
        };
        let (answer, truth) = (from_start(&model), expected(&case.truth));
        let found = ["verdict", "degree", "with_logs"].map(|field| answer[field].clone());
        let is_exact = answer["exact"] == true;
        if case.need == "sound" && !is_exact {
            let bounds = found[1].as_u64().zip(truth[1].as_u64());
            let is_above = bounds.is_some_and(|(found, truth)| found >= truth);
            assert!(is_above || found[0] == "unknown", "{}", case.name);
        } else {
            assert_eq!(found, truth, "{}", case.name);
            assert!(is_exact || case.need == "upper", "{}", case.name);
        }
    }
}

#[test]
fn each_c_case_gets_what_it_needs() {
    assert_needs_are_met(include_str!("../../../../tests/cases/c-programs.jsonl"));
}

#[test]
fn each_textbook_program_gets_what_it_needs() {
    assert_needs_are_met(include_str!("../../../../tests/cases/c-textbook.jsonl"));
}

#[test]
fn counter_programs_that_the_unfolding_leaves_open_are_exact() {
    let cases = cases_in(include_str!("../../../../tests/cases/whiles.jsonl"));
    for case in cases.iter().filter(|it| !it.name.starts_with("while-")) {
        let answer = from_start(&case.model);
        for (field, value) in &case.expect {
            assert_eq!(&answer[field], value, "{}: {field}", case.name);
        }
    }
}

#[test]
fn each_loop_has_its_own_bound() {
    let source = "void f(int n) {
        for (int b = 0; b < 8; b++) step();
        for (int i = 0; i < n; i++)
            for (int j = n; j > 0; j /= 2) step();
        if (n > 0) while (n < 0) step();
    }";
    assert_eq!(
        from_start(&source.parse().unwrap())["loops"],
        json!([
            {"line": 2, "degree": 0},
            {"line": 3, "degree": 1},
            {"line": 4, "degree": 2, "with_logs": {"degree": 1, "logs": 1}},
            {"line": 5, "degree": 0},
        ])
    );
}

#[test]
fn the_degree_of_a_vass_is_not_given_as_that_of_its_program() {
    let model = "for (int i = 0; i < n * n; i++);".parse().unwrap();
    let claims = crate::claims(&model, &crate::analyze(&model).unwrap()).unwrap();
    assert_eq!(claims.from_n.degree(), None);
    assert_eq!(claims.from_start.unwrap().degree().as_deref(), Some("2"));
}

#[test]
fn counters_are_named_as_their_norms() {
    let source = "void f(int n) { for (int i = 0; i < n; i++) for (int j = 0; j < n; j++); }";
    let model = source.parse().unwrap();
    let vass = crate::testing::proved(&model).subject(&model).into_owned();
    let mut names = vass.counters().to_vec();
    names.sort();
    assert_eq!(names, ["n", "n − i", "n − j", "spare n"]);
}
