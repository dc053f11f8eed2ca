use dashu_int::IBig;

use super::*;
use crate::analyze;
use crate::certificate::EndlessWalk;
use crate::model::Model;
use crate::testing::{case, conformance, model, random_models};

fn replay(
    model: &Model,
    start: Configuration,
    steps: impl IntoIterator<Item = usize>,
) -> Simulator {
    let mut simulator = Simulator::new(start);
    for t in steps {
        assert_eq!(simulator.fire(model, t), Ok(()), "{model:?}");
    }
    simulator
}

fn lost_nothing(earlier: &Configuration, later: &Configuration) -> bool {
    earlier.state == later.state
        && earlier
            .counters
            .iter()
            .zip(&later.counters)
            .all(|(a, b)| a <= b)
}

fn length(model: &Model, n: u32, budget: Budget) -> Length {
    Search::new(model, budget).measure(n, &mut |_| {}).0
}

#[test]
fn counters_stay_strictly_positive() {
    let model = model("counters x y\np -> p (1, -1)\np -> q\nq -> q");
    let start = Configuration::first(&model, 0, 2);
    let mut simulator = replay(&model, start.clone(), [0]);
    let after_one = simulator.clone();
    assert_eq!(simulator.now().counters, [3.into(), 1.into()]);
    assert_eq!(simulator.fire(&model, 0), Err(Blocked::Counter(1)));
    assert_eq!(simulator.fire(&model, 2), Err(Blocked::Elsewhere));
    assert_eq!(simulator, after_one);

    simulator.fire(&model, 1).unwrap();
    let undone = [(); 3].map(|()| simulator.step_back(&model));
    assert_eq!(undone, [Some(1), Some(0), None]);
    assert_eq!(*simulator.now(), start);
}

#[test]
fn counters_do_not_overflow() {
    let model = model("counters x\nq -> q (2147483647)");
    let start = Configuration::first(&model, 0, u128::MAX);
    let expected = IBig::from(u128::MAX) + 2 * i64::from(i32::MAX);
    assert_eq!(replay(&model, start, [0, 0]).now().counters, [expected]);
}

#[test]
fn every_listed_longest_run_is_found_and_replays() {
    for case in conformance() {
        let mut search = Search::new(&case.model, Budget::default());
        for (n, &expected) in (1..).zip(&case.longest_runs) {
            let found = search.measure(n, &mut |_| {}).0;
            assert_eq!(
                found,
                Length::Exactly(expected as u32),
                "{} at {n}",
                case.name
            );
            let run = search.longest_run(n, &mut |_| {}).unwrap();
            let start = Configuration::first(&case.model, run.state, n);
            assert_eq!(
                replay(&case.model, start, run.steps).steps().len() as u64,
                expected
            );
        }
    }
}

#[test]
fn the_search_says_which_limit_stopped_it() {
    let (model, ample) = (case("quadratic"), Budget::default());
    let Length::Exactly(truth) = length(&model, 30, ample) else {
        panic!("the default budget is enough");
    };
    for (budget, limit) in [
        (
            Budget {
                memory: 2000,
                ..ample
            },
            Limit::Memory,
        ),
        (Budget { work: 500, ..ample }, Limit::Work),
        (
            Budget {
                length: 100,
                ..ample
            },
            Limit::Length,
        ),
    ] {
        let mut search = Search::new(&model, budget);
        let found = search.measure(30, &mut |_| {}).0;
        assert!(
            matches!(found, Length::AtLeast(seen, why) if why == limit && 0 < seen && seen <= truth)
        );
        assert_eq!(search.measure(2, &mut |_| {}).0, Length::Exactly(10));
    }
}

#[test]
fn a_deep_run_needs_no_stack() {
    assert_eq!(
        length(&case("countdown"), 200_001, Budget::default()),
        Length::Exactly(200_000)
    );
}

#[test]
fn a_run_found_to_be_infinite_can_repeat() {
    let budget = Budget {
        work: 20_000,
        ..Budget::default()
    };
    let mut infinite = 0;
    for model in random_models(11, 300) {
        let Ok(run) = Search::new(&model, budget).longest_run(3, &mut |_| {}) else {
            continue;
        };
        let Some(from) = run.repeats_from else {
            continue;
        };
        let after = |steps| {
            let start = Configuration::first(&model, run.state, 3);
            replay(
                &model,
                start,
                (0..steps).map(|taken| run.step(taken).unwrap()),
            )
        };
        assert!(lost_nothing(
            after(from).now(),
            after(2 * run.steps.len() - from).now()
        ));
        infinite += 1;
    }
    assert!(infinite > 50, "{infinite}");
    assert_eq!(length(&case("class-b"), 1, budget), Length::Exactly(0));
    assert_eq!(length(&case("class-b"), 2, budget), Length::Infinite);
}

/// Two rounds of a short walk must each take every count exactly; a long one is only begun.
fn assert_replays(model: &Model, walk: &EndlessWalk) {
    let start = Configuration::start_of(model, walk);
    let round: IBig = walk.counts.iter().map(|(_, count)| count).sum();
    let Some(round) = usize::try_from(round).ok().filter(|&round| round <= 3000) else {
        assert_eq!(
            replay(model, start, Rounds::new(model, walk).take(3000))
                .steps()
                .len(),
            3000
        );
        return;
    };
    let simulator = replay(model, start, Rounds::new(model, walk).take(2 * round));
    assert!(lost_nothing(simulator.start(), simulator.now()));
    for (t, count) in &walk.counts {
        for taken in [&simulator.steps()[..round], &simulator.steps()[round..]] {
            assert_eq!(
                IBig::from(taken.iter().filter(|&step| step == t).count()),
                *count
            );
        }
    }
}

#[test]
fn every_non_termination_witness_replays() {
    let mut witnesses = 0;
    let cases = conformance().into_iter().map(|case| case.model);
    for model in cases.chain(random_models(12, 400)) {
        let Some(walk) = analyze(&model).unwrap().certificate.endless_walk else {
            continue;
        };
        assert_replays(&model, &walk);
        // The same walk from its counts alone, with counters that suffice for any order.
        let plenty = (0..model.counters.len()).map(|x| (x, IBig::ONE << 200));
        assert_replays(
            &model,
            &EndlessWalk {
                order: None,
                counters: plenty.collect(),
                ..walk
            },
        );
        witnesses += 1;
    }
    assert!(witnesses > 150, "{witnesses}");
}

#[test]
fn a_player_keeps_its_plan_until_the_user_leaves_it() {
    let model = case("quadratic");
    let run = Search::new(&model, Budget::default())
        .longest_run(3, &mut |_| {})
        .unwrap();
    let mut player = Player::found(&model, 3, run);
    player.seek(&model, usize::MAX);
    assert_eq!((player.taken(), player.next_step(&model)), (27, None));
    player.reset(&model);
    assert_eq!(
        (player.script(), player.ahead().len()),
        (Script::Longest, 27)
    );

    let other = *player
        .exits()
        .iter()
        .find(|&&t| t != player.ahead()[0])
        .unwrap();
    assert!(player.fire(&model, other));
    assert_eq!((player.script(), player.ahead().len()), (Script::Free, 0));
    while player.forward(&model) {}
    assert!((2..=27).contains(&player.taken()));
}

#[test]
fn an_endless_player_always_has_steps_ahead() {
    let model = case("non-terminating-class-c");
    let walk = analyze(&model).unwrap().certificate.endless_walk.unwrap();
    let mut player = Player::endless(&model, 1, &walk);
    assert!((0..500).all(|_| player.forward(&model) && !player.ahead().is_empty()));
    assert_eq!(player.script(), Script::Endless);
}

#[test]
fn from_a_start_counters_reach_zero_and_guards_hold() {
    let model =
        model("counters x lock\nstart q x=n\np -> p\nq -> q x-1 lock+1 if lock = 0\nq -> q lock-1");
    let mut simulator = replay(&model, Configuration::first(&model, 0, 1), [1]);
    assert_eq!(simulator.now().counters, [0.into(), 1.into()]);
    assert!(matches!(simulator.fire(&model, 1), Err(Blocked::Guard(_))));
    simulator.fire(&model, 2).unwrap();
    assert_eq!(simulator.fire(&model, 1), Err(Blocked::Counter(0)));
    assert_eq!(length(&model, 7, Budget::default()), Length::Exactly(14));
}

#[test]
fn a_loop_that_a_guard_caps_is_not_endless() {
    let capped = model("counters x\nstart q\nq -> q x+1 if x <= 9");
    assert_eq!(length(&capped, 1, Budget::default()), Length::Exactly(10));
    let free = model("counters x\nstart q\nq -> q x+1\nq -> r if x = 0");
    assert_eq!(length(&free, 1, Budget::default()), Length::Infinite);
}

#[test]
fn a_witness_passes_guards_from_below() {
    let model = model("counters x y\nq -> q x+1 if y >= 40");
    let walk = analyze(&model).unwrap().certificate.endless_walk.unwrap();
    let mut player = Player::endless(&model, 1, &walk);
    assert!((0..50).all(|_| player.forward(&model)));
}

#[test]
fn the_search_and_the_player_agree_with_each_answer_from_a_start() {
    let (mut endless, mut counted) = (0, 0);
    for case in crate::testing::cases_in(include_str!("../../tests/cases/start.jsonl")) {
        let (model, name) = (&case.model, &case.name);
        let answer = analyze(model).unwrap().from_start.unwrap();
        if let Some(run) = &answer.certificate.endless_run {
            let mut player = Player::endless_from_start(model, run);
            assert!((0..300).all(|_| player.forward(model)), "{name}");
            endless += 1;
        }
        if let Some(steps) = answer.steps {
            let found = length(model, 1, Budget::default());
            assert_eq!(found, Length::Exactly(steps as u32), "{name}");
            counted += 1;
        }
    }
    assert!(endless > 3 && counted > 3);
}

#[test]
fn a_sketched_run_lies_ahead_and_can_be_taken() {
    for model in random_models(13, 100) {
        let mut player = Player::free(&model, Configuration::first(&model, 0, 5)).sketched(&model);
        let planned = player.ahead().len();
        assert_eq!(planned > 0, player.next_step(&model).is_some());
        player.seek(&model, planned);
        assert_eq!(player.taken(), planned);
        player.reset(&model);
        assert_eq!(player.ahead().is_empty(), planned == 0);
    }
}
