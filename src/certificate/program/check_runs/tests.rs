use serde_json::{Value, json};

use super::check_runs;
use crate::certificate::Growth;
use crate::format::c::tests::reading;

/// Its steps: 0 begins, 1 enters the outer loop, 2 ends, 3 is the inner loop, and 4 leaves that.
const TRIANGLE: &str = "for (int i = 0; i < n; i++)\n for (int j = 0; j < i; j++) ;";

fn run(n: &str, inputs: Value, body: Value) -> Value {
    json!({"n": n, "from": 1, "inputs": inputs, "data": [], "body": body})
}

fn repeat(count: &str, body: Value) -> Value {
    json!({"repeat": count, "index": "i", "body": body})
}

fn triangle(outer: &str, inner: &str) -> Value {
    let round = json!([1, {"repeat": inner, "body": [3]}, 4]);
    run("m", json!({"n": "m"}), json!([0, repeat(outer, round)]))
}

fn with(mut run: Value, field: &str, value: Value) -> Value {
    run[field] = value;
    run
}

fn checked(source: &str, role: &str, run: Value) -> Result<Vec<Growth>, String> {
    let runs = serde_json::from_value(json!({role: run, "others": []})).unwrap();
    let shown = check_runs(&reading(source).program, &runs);
    shown.map(|it| it.loops).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_refused(source: &str, role: &str, run: Value, cause: &str) {
    let error = checked(source, role, run).unwrap_err();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn a_run_bounds_each_loop_from_below() {
    let growths = [1_u8, 2].map(|degree| Growth::Power(degree.into()));
    assert_eq!(
        checked(TRIANGLE, "worst", triangle("m", "i")).unwrap(),
        growths
    );
}

#[test]
fn a_tampered_run_is_refused() {
    let changed = |field, value| with(triangle("m", "i"), field, value);
    for (run, cause) in [
        (triangle("m + 1", "i"), "step 1 may fail"),
        (triangle("m", "i + 1"), "step 3 may fail"),
        (triangle("m", "0"), "step 4 may fail"),
        (triangle("-m", "i"), "a count may be negative"),
        (triangle("m - 5", "i"), "only from m = 5"),
        (changed("inputs", json!({"n": "2*m"})), "outside"),
        (
            changed("inputs", json!({"n": "m", "i": "m"})),
            "not an input",
        ),
        (changed("n", json!("m^2")), "linearly"),
        (changed("body", json!([1])), "not a walk"),
        (changed("body", json!([0, 9])), "does not exist"),
        (
            changed("body", json!([0, repeat("m", json!([1]))])),
            "closed",
        ),
        (
            changed("keeps", json!({"conditions": [], "proofs": []})),
            "only an endless",
        ),
    ] {
        assert_refused(TRIANGLE, "worst", run, cause);
    }
}

#[test]
fn a_repeat_over_powers_must_stay_below_its_limit() {
    let source = "for (int i = 1; i < n; i *= 2) ;";
    let doubling = |base: u32, below: &str| {
        let powers = json!({"powers_of": base, "below": below, "falling": false, "body": [1]});
        run("m", json!({"n": "m"}), json!([0, powers, 2]))
    };
    let runs =
        serde_json::from_value(json!({"others": [with(doubling(2, "m"), "from", json!(2))]}));
    assert_eq!(
        check_runs(&reading(source).program, &runs.unwrap())
            .unwrap()
            .logs,
        [1]
    );
    assert_refused(source, "worst", doubling(2, "2*m"), "step 1 may fail");
    assert_refused(source, "worst", doubling(3, "m"), "may fail");
    for (base, below) in [(2, "3*m"), (2, "m^2"), (1, "m"), (0, "m")] {
        assert_refused(source, "worst", doubling(base, below), "one base");
    }
}

#[test]
fn only_data_can_be_chosen() {
    let choice = json!([{"step": 1, "unknown": 0, "value": [[], "1"], "plus": "0"}]);
    let plain = run("m", json!({}), json!([0, repeat("m", json!([1]))]));
    let choosing = with(plain.clone(), "data", choice);
    assert!(checked("while (nondet() > 0) ;", "worst", choosing.clone()).is_ok());
    assert_refused("while (nondet() > 0) ;", "worst", plain.clone(), "may fail");
    for source in ["while ((a ^ b) > 0) ;", "while (a * b > 0) ;"] {
        assert_refused(source, "worst", choosing.clone(), "not data");
        assert_refused(source, "worst", plain.clone(), "may fail");
    }
}

#[test]
fn values_that_only_look_polynomial_at_first_are_not_trusted() {
    // Its first hundred rounds leave x as it is.
    let source = "int i = 0;\nwhile (x > 0) { x -= i / 100; i++; }";
    let steps = &reading(source).program.steps;
    let is_round = |t: &usize| steps[*t].source == steps[*t].target;
    for t in (0..steps.len()).filter(is_round) {
        let run = run("1", json!({"x": "1"}), json!([0, repeat("m", json!([t]))]));
        assert_refused(source, "endless", run, "may fail");
    }
}

#[test]
fn an_endless_run_has_fixed_inputs() {
    let endless = |n| run(n, json!({"x": n}), json!([0, repeat("m", json!([1]))]));
    let shown = checked("while (x > 0) x++;", "endless", endless("1"));
    assert_eq!(shown.unwrap(), [Growth::Endless]);
    assert_refused("while (x > 0) x--;", "endless", endless("m"), "no other m");
    assert_refused("while (x > 0) x--;", "endless", endless("1000"), "may fail");
}

#[test]
fn conditions_must_be_reached_and_kept() {
    let keeping = |x: &str, least: &str| {
        let proofs = json!([[[0, "1"], [1, "1"]], [[0, "2"], [1, "1"]]]);
        let keeps = json!({"conditions": [[[[0, "1"]], least]], "proofs": proofs});
        let body = json!([0, repeat("m", json!([1]))]);
        with(run("9", json!({"x": x}), body), "keeps", keeps)
    };
    let source = "while (x > 0) x = 2 * x - 3;";
    assert_eq!(
        checked(source, "endless", keeping("3", "-3")).unwrap(),
        [Growth::Endless]
    );
    assert_refused(
        source,
        "endless",
        keeping("2", "-3"),
        "where its cycle begins",
    );
    assert_refused(source, "endless", keeping("2", "-2"), "hold again");
}
