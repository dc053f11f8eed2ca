use super::exhaustive::replays;
use super::{answer, proved};
use crate::analysis::DEFAULT_BUDGET;
use crate::certificate::{FromStart, Proved, StartVerdict};
use crate::explain::{Answer, how_often};
use crate::model::Model;
use crate::testing::{Case, model};

const BUDGET: usize = 2000;

/// The fields of the JSON report, with the words that go with them.
struct Told {
    model: Model,
    proved: Proved,
    json: FromStart,
}

impl Told {
    fn new(source: &str, budget: usize) -> Self {
        let model = model(source);
        let proved = proved(&model, budget);
        let json = *proved.clone().into_report(&model).from_start.unwrap();
        Self {
            model,
            proved,
            json,
        }
    }

    fn words(&self) -> Answer<'_> {
        Answer::of(&self.model, &self.proved).unwrap()
    }

    fn firings(&self, t: usize) -> String {
        how_often(&self.words().claim.transitions[t]).unwrap()
    }
}

fn of(source: &str) -> Told {
    Told::new(source, BUDGET)
}

fn headline(told: &Told) -> String {
    told.words().claim.to_string()
}

#[test]
fn every_case_has_its_expected_answer() {
    for line in include_str!("../../../../tests/cases/start.jsonl").lines() {
        let case: Case = serde_json::from_str(line).unwrap();
        let answer = Told::new(&case.source, DEFAULT_BUDGET);
        let json = serde_json::to_value(&answer.json).unwrap();
        for (field, expected) in &case.expect {
            assert_eq!(json[field], *expected, "{field} of {}", case.name);
        }
        assert_eq!(answer.words().caveats(), [""; 0], "{}", case.name);
        assert!(!answer.words().tables().is_empty());
    }
}

#[test]
fn a_guard_from_above_on_a_large_counter_leaves_an_upper_bound() {
    let source = "counters x y\nstart p x=n y=n\np -> q if x = 0\nq -> q y-1";
    let answer = of(source);
    assert_eq!(
        (headline(&answer).as_str(), answer.json.exact),
        ("O(n)", false)
    );
    assert_eq!(answer.json.relaxed_guards, [0]);
    assert!(answer.words().caveats()[0].contains("the guard of “p → q”"));
}

#[test]
fn real_steps_can_still_match_that_bound() {
    let answer = of("counters x\nstart p x=n\np -> p x-1\np -> q if x = 0\nq -> q x-1");
    assert_eq!(headline(&answer), "Θ(n)");
    assert_eq!(answer.firings(0), "Θ(n)");
    assert_eq!(answer.firings(2), "O(n)");
}

#[test]
fn an_endless_path_through_such_a_guard_needs_a_real_run() {
    let stuck = of("counters x\nstart p x=n\np -> q if x = 0\nq -> q");
    assert_eq!(
        (stuck.json.verdict, stuck.json.budget),
        (StartVerdict::Unknown, None)
    );
    let drained = of("counters x\nstart p x=n\np -> p x-1\np -> q if x = 0\nq -> q");
    assert_eq!(headline(&drained), "Non-terminating");
}

#[test]
fn a_loop_that_bounds_what_it_raises_is_followed_to_its_end() {
    let answer = of("counters x\nstart q\nq -> q x+1 if x <= 99");
    assert_eq!((answer.json.steps, answer.json.exact), (Some(100), true));
    assert_eq!(answer.json.bounded_counters, [0]);
}

/// The outer loop tests `x` while it is exact, and then the inner one makes it large. Taking the
/// outer loop as real would make `y` large, and the last loop linear.
#[test]
fn a_loop_is_not_real_once_a_counter_that_it_tests_is_large() {
    let answer = of(
        "counters x y z w\nstart a z=n w=n\na -> b y+1 if x = 0\nb -> c x+1 z-1\n\
        c -> b\nc -> a\na -> d if y >= 2\nd -> d",
    );
    assert_eq!(answer.json.verdict, StartVerdict::Unknown);
}

#[test]
fn the_endless_run_repeats_each_loop_as_often_as_it_must() {
    let source = "counters x y z\nstart a x=n\na -> a x-3 y+2\na -> b\nb -> b y-5 z+1\n\
        b -> c\nc -> c if z >= 1000000000000";
    let answer = of(source);
    let run = answer.json.certificate.endless_run.as_ref().unwrap();
    assert_eq!(run.n, Some(7_500_000_000_000_u64.into()));
    assert_eq!(
        answer.words().reason(),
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
    assert_eq!(answer.json.certificate.whole.unwrap().edges.len(), 1);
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
        assert_eq!(
            (answer.json.steps, answer.json.budget),
            (None, Some(BUDGET))
        );
        assert_eq!(
            answer.json.dead_transitions.len(),
            usize::from(!more.is_empty())
        );
    }

    let source = "counters x y\nstart q y=n\nq -> q y-1\nq -> q x+1 if x <= 1000000000";
    let answer = of(source);
    assert_eq!(
        answer.words().caveats(),
        [
            "The search from the start ran out of its budget of 2000 configurations, so it is not known whether every run ends.",
            "Some runs take Ω(n) steps."
        ]
    );
    assert_eq!(
        (answer.json.verdict, answer.json.exact),
        (StartVerdict::Unknown, false)
    );
}

#[test]
fn no_budget_leaves_what_the_other_answer_implies() {
    let skipped = |lines: &str| headline(&Told::new(&format!("counters x\n{lines}"), 0));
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
    assert_eq!(
        (headline(&ends).as_str(), ends.json.steps),
        ("Without what the import dropped: Θ(1)", None)
    );
    let endless = relaxed("q -> q");
    assert_eq!(
        (endless.json.verdict, endless.json.exact),
        (StartVerdict::NonTerminating, false)
    );
}

#[test]
fn the_level_is_that_of_the_runs_from_the_start() {
    let doubling = "counters x y z\np -> p x-1 y+2\np -> q\nq -> q x+1 y-1\nq -> p z-1\n";
    let answer = of(&format!("{doubling}start p x=1 z=n"));
    assert_eq!((answer.json.level, answer.json.exact), (Some(3), true));
    assert_eq!(headline(&of(&format!("{doubling}start p x=n z=2"))), "Θ(n)");
}

#[test]
fn no_claim_depends_on_the_budget_that_a_report_gives() {
    for source in [
        "counters x\nstart p x=3\np -> p x-1\np -> q",
        "counters x\nstart p x=1000000\np -> p x-1\np -> q if x = 0",
    ] {
        let told = of(source);
        let mut report = told.proved.clone().into_report(&told.model);
        let budget = &mut report.from_start.as_mut().unwrap().budget;
        *budget = budget.xor(Some(7));
        let claims = crate::claims(&told.model, &report).unwrap();
        assert_eq!(claims.from_start.as_ref(), Some(told.words().claim));
        let fires = if told.json.budget.is_none() {
            "Θ(1)"
        } else {
            "O(1)"
        };
        assert_eq!(told.firings(1), fires);
    }
}

#[test]
fn an_endless_run_is_sought_beyond_the_smallest_sizes() {
    for (step, n) in [
        ("y -= 5", 5_u32),
        ("y -= 3; y -= 4; y -= 4", 11),
        ("y -= 900", 900),
    ] {
        let source = format!("program\ninput y\nwhile y > 0 {{ {step} }}\nloop {{ skip }}");
        let run = Told::new(&source, DEFAULT_BUDGET)
            .json
            .certificate
            .endless_run;
        assert_eq!(run.unwrap().n, Some(n.into()));
    }
}
