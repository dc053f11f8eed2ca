//! Schedules that are written out, true and altered.

use serde_json::{Value, json};

use crate::certificate::Report;
use crate::testing::{case, model};
use crate::{Model, analyze, check};

fn zig_zag() -> Value {
    json!({"n": "m + 2", "from": 1, "body": [{"repeat": "m", "index": "i", "body": [
        {"repeat": "m - i", "body": [1]}, 0, {"repeat": "m - i", "body": [3]}, 2]}]})
}

/// The model's own report, with `value` at `pointer`.
fn outcome(model: &Model, changes: &[(&str, Value)]) -> Result<(), String> {
    let mut json: Value = analyze(model).unwrap().to_json().parse().unwrap();
    for (pointer, value) in changes {
        *json.pointer_mut(pointer).expect(pointer) = value.clone();
    }
    let report = Report::from_json(&json.to_string());
    (report.and_then(|report| check(model, &report))).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_refused(model: &Model, changes: &[(&str, Value)], cause: &str) {
    let error = outcome(model, changes).unwrap_err();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn a_schedule_with_an_index_checks_however_it_is_written() {
    let quadratic = case("quadratic");
    for count in ["m - i", "-i+m", "(m - i + 1)*(m + 1) - m^2 + m*(i - 1) - 1"] {
        let changes = [
            ("/worst_run", zig_zag()),
            ("/worst_run/body/0/body/0/repeat", json!(count)),
        ];
        assert_eq!(outcome(&quadratic, &changes), Ok(()), "{count}");
    }
    assert_eq!(outcome(&quadratic, &[("/worst_run", Value::Null)]), Ok(()));
}

#[test]
fn an_altered_schedule_is_refused() {
    let deep = format!("{}m{}", "(".repeat(10_000), ")".repeat(10_000));
    for (pointer, value, cause) in [
        ("/n", json!("m"), "may run out"),
        ("/n", json!("m^2"), "linear in m"),
        ("/n", json!("9 - m"), "must grow"),
        ("/from", json!(0), "only from m = 1"),
        ("/body/0/repeat", json!("m + 2"), "may"),
        ("/body/0/repeat", json!("m - 7"), "only from m = 7"),
        (
            "/body/0/repeat",
            json!("i"),
            "neither the scale nor an index",
        ),
        ("/body/0/repeat", json!("m/2"), "a sign is missing"),
        ("/body/0/repeat", json!("9^999"), "only a name"),
        (
            "/body/0/repeat",
            json!("(m^1000)^1000"),
            "too high a degree",
        ),
        ("/body/0/repeat", json!(deep), "nest too deeply"),
        ("/body/0/body/0/repeat", json!("m"), "counter x may run out"),
        ("/body/0/body/2/repeat", json!("i - m"), "may"),
        ("/body", json!([0, 0]), "not a walk"),
        ("/body/0/body/3", json!(3), "not a closed walk"),
        ("/body/0/body/3", json!(4), "does not exist"),
        (
            "/body/0/body/3",
            json!({"repeat": "m", "body": []}),
            "is empty",
        ),
        (
            "/body/0/body/3",
            json!({"repeat": "m", "body": [2], "by": 2}),
            "an item is",
        ),
        (
            "/body",
            json!([{"repeat": "m", "body": [0]}]),
            "not a closed walk",
        ),
        (
            "/body",
            json!([{"repeat": "m", "body": [1]}]),
            "shorter than the lower bound",
        ),
    ] {
        let pointer = format!("/worst_run{pointer}");
        let changes = [("/worst_run", zig_zag()), (&pointer, value)];
        assert_refused(&case("quadratic"), &changes, cause);
    }
}

#[test]
fn a_guard_must_hold_in_every_round_and_for_every_large_scale() {
    let run = |body: Value| {
        [(
            "/from_start/worst_run",
            json!({"n": "m", "from": 1, "body": body}),
        )]
    };
    let bounded = model("counters x y\nstart p x=n\np -> p x-1 y+1 if y <= 1000\np -> p x-1");
    assert_eq!(
        outcome(&bounded, &run(json!([{"repeat": "m", "body": [1]}]))),
        Ok(())
    );
    assert_refused(
        &bounded,
        &run(json!([{"repeat": "m", "body": [0]}])),
        "fail its guard",
    );
    let tested = model("counters x y\nstart p x=n y=n\np -> p x-1\np -> q if x = 0\nq -> q y-1");
    let after = |count| json!([{"repeat": count, "body": [0]}, 1, {"repeat": "m", "body": [2]}]);
    assert_eq!(outcome(&tested, &run(after("m"))), Ok(()));
    assert_refused(&tested, &run(after("m - 1")), "fail its guard");
}

#[test]
fn a_count_that_is_negative_only_in_the_middle_of_its_range_is_refused() {
    let model = model("counters x\nq -> q x-1\nq -> p\np -> p x-1");
    let run = |count| {
        let nothing = json!({"repeat": "0", "body": [{"repeat": count, "body": [0]}]});
        let body = json!([{"repeat": "m", "index": "i", "body": [0, nothing]}]);
        [("/worst_run", json!({"n": "m + 1", "from": 1, "body": body}))]
    };
    assert_refused(&model, &run("i*(i - m + 1)"), "may");
}

#[test]
fn an_altered_round_is_refused() {
    let doubling = model("counters x y z\np -> p x-1 y+2\np -> q\nq -> q x+1 y-1\nq -> p z-1");
    let round = |needs: Value, there: &str, back: &str| {
        let body = json!([{"repeat": there, "body": [0]}, 1, {"repeat": back, "body": [2]}, 3]);
        [(
            "/exponential_run/round",
            json!({"needs": needs, "from": 1, "body": body}),
        )]
    };
    let needs = || json!([[0, "k + 1"], [2, "2"]]);
    assert_eq!(outcome(&doubling, &round(needs(), "k", "2*k")), Ok(()));
    for (changes, cause) in [
        (round(needs(), "k", "k"), "does not multiply counter x"),
        (round(needs(), "k", "3*k"), "counter y"),
        (round(needs(), "k^2", "2*k^2"), "counter x"),
        (
            round(json!([[0, "k"], [2, "2"]]), "k", "2*k"),
            "x may run out",
        ),
        (round(json!([[0, "k + 1"]]), "k", "2*k"), "z may run out"),
        (
            round(json!([[0, "k + 1"], [2, "k + 1"]]), "k", "2*k"),
            "multiply counter z",
        ),
        (
            round(json!([[0, "9"], [2, "2"]]), "1", "2"),
            "multiplies a counter",
        ),
        (round(json!([[7, "k"]]), "k", "2*k"), "does not exist"),
    ] {
        assert_refused(&doubling, &changes, cause);
    }
}
