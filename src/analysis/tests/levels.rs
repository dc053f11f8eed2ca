//! Grzegorczyk levels.

use fastrand::Rng;

use crate::analysis::{Work, level};
use crate::certificate::{Proved, Report, Verdict};
use crate::model::{Effect, Model};
use crate::testing::{case, cases_in, model, random_models, repeated_doubling};
use crate::{analyze, check};

const CASES: &str = include_str!("../../../tests/cases/levels.jsonl");

fn level_of(model: &Model) -> Option<u32> {
    let report = analyze(model).unwrap();
    assert_eq!(report.level_at_least, None, "{model:?}");
    report.level()
}

fn without_level(model: &Model) -> Proved {
    super::first_answer(model, 8)
}

#[test]
fn every_case() {
    for case in cases_in(CASES) {
        let json = analyze(&case.model).unwrap().to_json();
        let report: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert_eq!(
            report.get("level"),
            case.expect.get("level"),
            "{}",
            case.name
        );
        check(&case.model, &Report::from_json(&json).unwrap()).unwrap();
    }
}

#[test]
fn the_papers_last_two_examples_differ() {
    assert_eq!(level_of(&case("exponential")), Some(3));
    assert_eq!(level_of(&case("non-elementary")), Some(4));
    assert_eq!(level_of(&case("quadratic")), None);
    assert_eq!(level_of(&case("class-a")), None);
}

#[test]
fn each_repetition_of_doubling_is_one_level_more() {
    for k in 1..=8 {
        assert_eq!(level_of(&model(&repeated_doubling("q", k))), Some(k + 2));
    }
}

#[test]
fn components_in_a_row_have_the_highest_of_their_levels() {
    for (first, second) in [(1, 1), (1, 3), (3, 1), (2, 2)] {
        let (p, q) = (
            repeated_doubling("p", first),
            repeated_doubling("q", second),
        );
        let transitions = |text: &str| text.split_once('\n').unwrap().1.to_owned();
        let source = format!(
            "counters x y c1 c2 c3\n{}{}p{first} -> q{second} x+0",
            transitions(&p),
            transitions(&q)
        );
        assert_eq!(level_of(&model(&source)), Some(first.max(second) + 2));
    }
}

fn can_be_scaled(model: &Model) -> bool {
    let mut changes = model.transitions.iter().flat_map(|t| t.effect.iter());
    changes.all(|(_, change)| change.abs() < 1_000_000)
}

/// Other names and another order for everything, and each counter in another unit.
fn disguised(rng: &mut Rng, original: &Model) -> Model {
    let mut shuffled = |count: usize| {
        let mut order: Vec<usize> = (0..count).collect();
        rng.shuffle(&mut order);
        order
    };
    let states = shuffled(original.states.len());
    let counters = shuffled(original.counters.len());
    let mut model = original.clone();
    for transition in &mut model.transitions {
        transition.source = states[transition.source];
        transition.target = states[transition.target];
        let changes = transition.effect.iter();
        let scaled =
            changes.map(|(x, change)| (counters[x], change * [1, 7, 1000][counters[x] % 3]));
        transition.effect = Effect::new(scaled);
    }
    rng.shuffle(&mut model.transitions);
    rng.shuffle(&mut model.states);
    rng.shuffle(&mut model.counters);
    model
}

#[test]
fn renaming_reordering_and_scaling_change_no_level() {
    let mut rng = Rng::with_seed(14);
    let cases = cases_in(CASES).into_iter().map(|case| case.model);
    let mut with_level = 0;
    for model in cases.chain(random_models(14, 200)).filter(can_be_scaled) {
        let level = level_of(&model);
        assert_eq!(level_of(&disguised(&mut rng, &model)), level, "{model:?}");
        with_level += usize::from(level.is_some());
    }
    assert!(with_level > 35, "{with_level}");
}

#[test]
fn the_first_report_has_the_verdict_and_no_level() {
    let first = without_level(&case("non-elementary"));
    assert_eq!(first.claim().verdict(), Some(Verdict::Superpolynomial));
    assert!(level::is_missing(first.claim()));
    assert!(!level::is_missing(
        without_level(&case("cubic-class-d")).claim()
    ));
}

#[test]
fn past_the_budget_the_level_is_a_checked_lower_bound() {
    let model = model(&repeated_doubling("q", 4));
    let mut claims = Vec::new();
    for budget in (0..24).map(|bits| 1 << bits) {
        let work = &mut |_| ();
        let mut proved = without_level(&model);
        let (_, layers) =
            level::prove(&model, proved.claim(), budget, &mut Work::new(work)).unwrap();
        proved.add_level(&model, layers).unwrap();
        let report = proved.into_report(&model);
        check(&model, &report).unwrap();
        claims.push((report.level, report.level_at_least));
    }
    claims.dedup();
    assert!(claims.is_sorted() && claims.len() > 2, "{claims:?}");
    assert_eq!(claims.first(), Some(&(None, Some(3))));
    assert_eq!(claims.last(), Some(&(Some(6), None)));
}

#[test]
fn the_checker_rejects_any_other_level() {
    for k in 1..=3 {
        let model = model(&repeated_doubling("q", k));
        let report = analyze(&model).unwrap();
        let rejects = |change: &dyn Fn(&mut Report)| {
            let mut lie = report.clone();
            change(&mut lie);
            let error = check(&model, &lie).unwrap_err().to_string();
            assert!(error.starts_with("level: "), "{error}");
        };
        rejects(&|r| r.level = Some(k + 3));
        rejects(&|r| r.level = Some(k + 1));
        rejects(&|r| (r.level, r.level_at_least) = (None, Some(k + 3)));
        rejects(&|r| r.certificate.level = None);
        let layers = report.certificate.level.clone().unwrap();
        rejects(&|r| r.certificate.level = Some([&layers[..], &layers[..1]].concat()));
        for at in 0..layers.len() {
            rejects(&|r| drop(r.certificate.level.as_mut().unwrap().remove(at)));
            rejects(&|r| {
                let layer = &mut r.certificate.level.as_mut().unwrap()[at];
                layer
                    .counts
                    .pop()
                    .map(drop)
                    .or(layer.weights.pop().map(drop));
            });
        }
    }
}

#[test]
fn the_checker_rejects_a_level_for_a_polynomial_model() {
    let model = case("cubic-class-d");
    let mut report = analyze(&model).unwrap();
    report.level = Some(3);
    assert!(check(&model, &report).is_err());
    report.certificate.level = Some(Vec::new());
    assert!(check(&model, &report).is_err());
}
