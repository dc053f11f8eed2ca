//! Forged answers from a start.

use serde_json::{Value, json};

use crate::certificate::Report;
use crate::testing::model;
use crate::{analyze, check};

/// `y` becomes large, `flag` does not, and the last transition is dead.
const LINEAR: &str = "counters x y flag\nstart p x=n\np -> p x-1 y+1\np -> q flag+1\n\
    q -> q y-1\nq -> q if flag >= 2";
const ENDLESS: &str = "counters x y\nstart p x=n\np -> p x-1 y+1\np -> q\nq -> q if y >= 3";
const COUNTING: &str = "counters x\nstart q\nq -> q x+1 if x <= 1";
const RELAXED: &str = "counters x\nstart p x=n\np -> p x-1\np -> q if x = 0\nq -> q x-1";

/// `forge` changes the JSON of `from_start`. Its runs are left out, as they would make up for a
/// weaker unfolding.
#[track_caller]
fn assert_refused(source: &str, forge: impl FnOnce(&mut Value), cause: &str) {
    let model = model(source);
    let mut json: Value = analyze(&model).unwrap().to_json().parse().unwrap();
    json["from_start"]["worst_run"] = Value::Null;
    json["from_start"]["other_runs"] = json!([]);
    forge(&mut json["from_start"]);
    let report = Report::from_json(&json.to_string()).unwrap();
    let error = check(&model, &report).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

#[track_caller]
fn assert_refused_with(source: &str, part: &str, value: Value, cause: &str) {
    let forge = |answer: &mut Value| {
        let (parent, field) = part.rsplit_once('/').unwrap_or(("", part));
        answer.pointer_mut(parent).unwrap()[field] = value;
    };
    assert_refused(source, forge, cause);
}

#[test]
fn every_claim_must_be_the_proven_one() {
    let zeros = json!({"degree": 0, "transition_degrees": [], "counter_degrees": []});
    for (field, value) in [
        ("verdict", json!("unknown")),
        ("degree", json!(2)),
        ("level", json!(3)),
        ("exact", json!(false)),
        ("dead_transitions", json!([2, 3])),
        ("steps", json!(7)),
        ("transition_degrees", json!([1, 0, 0, 0])),
        ("counter_degrees", json!([1, 0, 0])),
        ("at_least", zeros),
        ("bounded_counters", json!([1, 2])),
        ("relaxed_guards", json!([0])),
    ] {
        assert_refused_with(LINEAR, field, value, &format!("`{field}` is not"));
    }
    assert_refused_with(COUNTING, "steps", json!(3), "`steps` is not");
}

#[test]
fn an_unfolding_must_have_every_edge_and_no_other() {
    for (edges, cause) in [
        (json!([[0], [2]]), "node 0: an edge is missing"),
        (json!([[0, 1], []]), "node 1: an edge is missing"),
        (json!([[0, 1]]), "the edges of node 1 are missing"),
        (json!([[0, 0], [2]]), "out of order"),
        (json!([[0, 1], [2, 3]]), "not enabled"),
        (json!([[0, 1], [99]]), "not enabled"),
        (json!([[0, 1], [2], [2]]), "no edge leads to it"),
    ] {
        assert_refused_with(LINEAR, "/certificate/whole/edges", edges, cause);
    }
}

#[test]
fn a_value_is_made_large_only_by_a_loop_that_can_repeat() {
    let accelerated = |walk: Value, after: usize| {
        move |answer: &mut Value| {
            let whole = &mut answer["certificate"]["whole"];
            (whole["loops"], whole["accelerations"]) = (json!([walk]), json!([[after, 0]]));
        }
    };
    let cause = "cannot make a value large";
    // It is not closed; it begins elsewhere; it bounds what it raises; it lowers an exact value.
    assert_refused(LINEAR, accelerated(json!([1]), 0), cause);
    assert_refused(LINEAR, accelerated(json!([0]), 2), cause);
    assert_refused(COUNTING, accelerated(json!([0]), 0), cause);
    let transfer = "counters x y\nstart x=3\nq -> q x-1 y+1";
    assert_refused(transfer, accelerated(json!([0]), 0), cause);
    assert_refused(LINEAR, accelerated(json!([1, 0]), 0), "not a walk");
    assert_refused(LINEAR, accelerated(json!([]), 0), "empty");
    assert_refused(COUNTING, accelerated(json!([0]), 9), "out of order");
}

#[test]
fn a_widened_unfolding_proves_nothing_from_below() {
    let widened = json!([0]);
    assert_refused_with(
        LINEAR,
        "/certificate/whole/widened",
        widened.clone(),
        "`exact`",
    );
    assert_refused_with(
        RELAXED,
        "/certificate/part/widened",
        widened,
        "may not be real",
    );
}

#[test]
fn a_part_has_no_relaxed_step() {
    let whole_as_part = |answer: &mut Value| {
        answer["certificate"]["part"] = answer["certificate"]["whole"].clone();
    };
    assert_refused(RELAXED, whole_as_part, "may not be real");
    assert_refused_with(RELAXED, "/certificate/part", Value::Null, "`exact`");
}

#[test]
fn the_graph_has_a_checked_report_of_its_own() {
    let path = "/certificate/whole/growth";
    assert_refused_with(
        LINEAR,
        &format!("{path}/degree"),
        json!(0),
        "`whole`: `degree`",
    );
    assert_refused_with(LINEAR, path, Value::Null, "`verdict`");
}

#[test]
fn what_is_idle_must_stay_so() {
    for (states, counters, cause) in [
        (json!([0]), json!([]), "the start uses"),
        (json!([]), json!([0]), "the start uses"),
        (json!([1]), json!([]), "transition 2 uses"),
        (json!([]), json!([1]), "transition 1 uses"),
        (json!([]), json!([3]), "the model lacks"),
    ] {
        let idle = json!({"states": states, "counters": counters});
        assert_refused_with(LINEAR, "/certificate/idle", idle, cause);
    }
}

#[test]
fn an_endless_run_must_replay() {
    let once = |walk: Value| json!([{"transitions": walk, "times": "1"}]);
    for (part, value, cause) in [
        ("n", json!("2"), "counter x runs out"),
        ("n", Value::Null, "`n` must be"),
        (
            "prefix",
            once(json!([0, 0, 1])),
            "counter y runs out, or fails a guard",
        ),
        ("prefix", json!([]), "not a walk"),
        (
            "prefix",
            json!([{"transitions": [1], "times": "2"}]),
            "not a walk",
        ),
        ("round", json!([]), "not a closed walk"),
    ] {
        assert_refused_with(
            ENDLESS,
            &format!("/certificate/endless_run/{part}"),
            value,
            cause,
        );
    }
    for (source, n, round, cause) in [
        (LINEAR, json!("9"), 0, "lowers counter x"),
        (LINEAR, json!("9"), 1, "not a closed walk"),
        (COUNTING, Value::Null, 0, "also bounds from above"),
    ] {
        let run = json!({"n": n, "prefix": [], "round": once(json!([round]))});
        assert_refused_with(source, "/certificate/endless_run", run, cause);
    }
}

#[test]
fn an_answer_is_for_one_start_and_its_guards() {
    let report = analyze(&model(LINEAR)).unwrap();
    for (old, new) in [("start p x=n", ""), ("x=n", "x=5"), (">= 2", ">= 1")] {
        let error = check(&model(&LINEAR.replace(old, new)), &report).unwrap_err();
        assert!(error.to_string().starts_with("from the start"), "{error}");
    }
}
