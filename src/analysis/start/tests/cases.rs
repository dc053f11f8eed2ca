use super::answer;
use super::exhaustive::replays;
use crate::analysis::DEFAULT_BUDGET;
use crate::certificate::{FromStart, StartVerdict};
use crate::explain::start::{caveats, headline, of_counter, of_transition, reason, steps, tables};
use crate::testing::{Case, model};

const BUDGET: usize = 2000;

fn of(source: &str) -> FromStart {
    answer(&model(source), BUDGET)
}

#[test]
fn every_case_has_its_expected_answer() {
    for line in include_str!("../../../../tests/cases/start.jsonl").lines() {
        let case: Case = serde_json::from_str(line).unwrap();
        let model = model(&case.source);
        let answer = answer(&model, DEFAULT_BUDGET);
        let json = serde_json::to_value(&answer).unwrap();
        for (field, expected) in &case.expect {
            assert_eq!(json[field], *expected, "{field} of {}", case.name);
        }
        assert_eq!(caveats(&model, &answer), [""; 0], "{}", case.name);
        assert_eq!(
            steps(&model, &answer).pop().unwrap().title,
            headline(&answer)
        );
        assert!(!tables(&model, &answer).is_empty());
    }
}

#[test]
fn a_guard_from_above_on_a_large_counter_leaves_an_upper_bound() {
    let source = "counters x y\nstart p x=n y=n\np -> q if x = 0\nq -> q y-1";
    let answer = of(source);
    assert_eq!((headline(&answer).as_str(), answer.exact), ("O(n)", false));
    assert_eq!(answer.relaxed_guards, [0]);
    assert!(caveats(&model(source), &answer)[0].contains("the guard of p → q"));
}

#[test]
fn real_steps_can_still_match_that_bound() {
    let answer = of("counters x\nstart p x=n\np -> p x-1\np -> q if x = 0\nq -> q x-1");
    assert_eq!(headline(&answer), "Θ(n)");
    assert_eq!(of_transition(&answer, 0).unwrap(), "Θ(n)");
    assert_eq!(of_transition(&answer, 2).unwrap(), "O(n)");
}

#[test]
fn an_endless_path_through_such_a_guard_needs_a_real_run() {
    let stuck = of("counters x\nstart p x=n\np -> q if x = 0\nq -> q");
    assert_eq!((stuck.verdict, stuck.budget), (StartVerdict::Unknown, None));
    let drained = of("counters x\nstart p x=n\np -> p x-1\np -> q if x = 0\nq -> q");
    assert_eq!(headline(&drained), "Non-terminating");
}

#[test]
fn a_loop_that_bounds_what_it_raises_is_followed_to_its_end() {
    let answer = of("counters x\nstart q\nq -> q x+1 if x <= 99");
    assert_eq!((answer.steps, answer.exact), (Some(100), true));
    assert_eq!(of_counter(&answer, 0).unwrap(), "bounded");
}

/// The outer loop tests `x` while it is exact, and then the inner one makes it large. Taking the
/// outer loop as real would make `y` large, and the last loop linear.
#[test]
fn a_loop_is_not_real_once_a_counter_that_it_tests_is_large() {
    let answer = of(
        "counters x y z w\nstart a z=n w=n\na -> b y+1 if x = 0\nb -> c x+1 z-1\n\
        c -> b\nc -> a\na -> d if y >= 2\nd -> d",
    );
    assert_eq!(answer.verdict, StartVerdict::Unknown);
}

#[test]
fn the_endless_run_repeats_each_loop_as_often_as_it_must() {
    let source = "counters x y z\nstart a x=n\na -> a x-3 y+2\na -> b\nb -> b y-5 z+1\n\
        b -> c\nc -> c if z >= 1000000000000";
    let answer = of(source);
    let run = answer.certificate.endless_run.as_ref().unwrap();
    assert_eq!(run.n, Some(7_500_000_000_000_u64.into()));
    assert_eq!(
        reason(&model(source), &answer),
        "With n = 7500000000000, a run can repeat the loop on c for ever, beginning after 3500000000002 steps."
    );
}

#[test]
fn a_round_too_long_to_list_is_made_of_cycles() {
    let model = model(
        "counters x y\nstart p x=n y=n\np -> p x-20011 y+20011\np -> q\nq -> q x+20021 y-20021\nq -> p",
    );
    let run = answer(&model, BUDGET).certificate.endless_run.unwrap();
    assert!(run.round.len() < 10);
    assert_eq!(replays(&model, &run), Some(true));
}

#[test]
fn independent_loops_do_not_multiply_the_nodes() {
    let places = 0..40;
    let names: String = places.clone().map(|i| format!(" y{i}")).collect();
    let loops: String = places.map(|i| format!("q -> q x-1 y{i}+1\n")).collect();
    let answer = of(&format!("counters x{names}\nstart x=n\n{loops}"));
    assert_eq!(headline(&answer), "Θ(n)");
    assert_eq!(answer.certificate.whole.unwrap().edges.len(), 1);
}

#[test]
fn past_the_budget_what_is_known_is_still_said() {
    let countdown = "counters x y flag\nstart q x=1000000000\nq -> q x-1\n";
    for more in [
        "",
        "q -> q y+1 if flag >= 1",
        "q -> q flag+1 if flag = 0\nq -> q if flag >= 2",
    ] {
        let answer = of(&format!("{countdown}{more}"));
        assert_eq!(headline(&answer), "Θ(1)", "{more}");
        assert_eq!((answer.steps, answer.budget), (None, Some(BUDGET)));
        assert_eq!(answer.dead_transitions.len(), usize::from(!more.is_empty()));
    }

    let source = "counters x y\nstart q y=n\nq -> q y-1\nq -> q x+1 if x <= 1000000000";
    let answer = of(source);
    assert_eq!(
        caveats(&model(source), &answer),
        [
            "The search from the start ran out of its budget of 2000 configurations.",
            "Some runs take Ω(n) steps."
        ]
    );
    assert_eq!(
        (answer.verdict, answer.exact),
        (StartVerdict::Unknown, false)
    );
}

#[test]
fn no_budget_leaves_what_the_other_answer_implies() {
    let skipped = |lines: &str| headline(&answer(&model(&format!("counters x\n{lines}")), 0));
    assert_eq!(skipped("start x=5\nq -> q x-1"), "Θ(1)");
    assert_eq!(skipped("start x=n\nq -> q x-1"), "O(n)");
    assert_eq!(skipped("start x=n\nq -> q x+1"), "Unknown");
}

#[test]
fn what_an_import_dropped_leaves_only_upper_bounds() {
    let relaxed = |line: &str| {
        of(&format!(
            "relaxed A priority.\ncounters x\nstart x=2\n{line}"
        ))
    };
    let ends = relaxed("q -> q x-1");
    assert_eq!((headline(&ends).as_str(), ends.steps), ("O(1)", None));
    let endless = relaxed("q -> q");
    assert_eq!(
        (endless.verdict, endless.exact),
        (StartVerdict::NonTerminating, false)
    );
}

#[test]
fn the_level_is_that_of_the_runs_from_the_start() {
    let doubling = "counters x y z\np -> p x-1 y+2\np -> q\nq -> q x+1 y-1\nq -> p z-1\n";
    let answer = of(&format!("{doubling}start p x=1 z=n"));
    assert_eq!((answer.level, answer.exact), (Some(3), true));
    assert_eq!(headline(&of(&format!("{doubling}start p x=n z=2"))), "Θ(n)");
}
