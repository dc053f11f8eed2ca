use fastrand::Rng;

use super::answer;
use super::exhaustive::{explore, replays};
use crate::certificate::{Degree, FromStart, StartVerdict};
use crate::model::{Condition, Effect, Guard, Initial, Model, Start, Transition};
use crate::testing::{cases_in, random_models};

const BUDGET: usize = 1000;

fn started_models(seed: u64, count: usize) -> Vec<Model> {
    let mut rng = Rng::with_seed(seed);
    let mut models = random_models(seed, count);
    for model in &mut models {
        let (counters, has_n) = (model.counters.len(), rng.u8(..4) > 0);
        let value = |x| match rng.u64(..6) {
            3.. if has_n => (x, Initial::N),
            number => (x, Initial::Number(number)),
        };
        model.start = Some(Start::new(0, (0..counters).map(value)));
        for transition in &mut model.transitions {
            let (x, number) = (rng.usize(..counters), rng.u64(..3));
            transition.guard = match rng.u8(..12) {
                0 | 1 => Guard::new([Condition::at_least(x, number)]),
                2 => Guard::new([Condition::between(x, rng.u64(..2), number)]),
                _ => continue,
            };
        }
    }
    models
}

fn text(model: &Model) -> String {
    crate::format::text::write(&crate::model::Document {
        model: model.clone(),
        ..Default::default()
    })
}

#[test]
fn exhaustive_search_agrees() {
    let (mut counted, mut replayed, mut grown) = (0, 0, 0);
    for model in started_models(13, 300) {
        let (answer, text) = (answer(&model, BUDGET), text(&model));
        let ends = answer.transition_degrees.is_some();
        let explored = [1, 2, 3, 9].map(|n| explore(&model, n, 1000));
        for explored in &explored {
            assert!(!(ends && explored.has_cycle), "{text}");
            let mut dead = answer.dead_transitions.iter();
            assert!(!dead.any(|&t| explored.has_fired[t]), "{text}");
        }
        if let (Some(steps), Some(records)) = (answer.steps, &explored[0].records) {
            assert_eq!(steps, records.steps, "{text}");
            let fired = explored[0].has_fired.iter().filter(|&&fired| fired).count();
            assert_eq!(
                fired + answer.dead_transitions.len(),
                model.transitions.len()
            );
            counted += 1;
        }
        if let Some(run) = &answer.certificate.endless_run {
            assert_ne!(replays(&model, run), Some(false), "{text}");
            replayed += 1;
        }
        if answer.exact
            && ends
            && let [Some(short), Some(long)] =
                [30, 60].map(|n| Some(explore(&model, n, 3000).records?.steps))
        {
            assert_eq!(
                short == long,
                answer.degree == Some(Degree::CONSTANT),
                "{text}"
            );
            grown += usize::from(short < long);
        }
    }
    assert!(
        counted > 30 && replayed > 30 && grown > 10,
        "{counted} {replayed} {grown}"
    );
}

/// The exponent with which three measurements grow, each at twice the `n` of the one before.
/// Differences leave the constant term out.
fn slope([small, middle, large]: [usize; 3]) -> f64 {
    match (middle.saturating_sub(small), large.saturating_sub(middle)) {
        (_, 0) => 0.0,
        (before, after) => (after as f64 / before as f64).log2(),
    }
}

/// The most steps, firings of each transition and values of each counter, each at three sizes.
/// `None` if they do not grow with `n`, or if the configurations are too many.
fn measure(model: &Model) -> Option<Vec<[usize; 3]>> {
    // A large change comes into play only at a larger `n`.
    let is_small = |t: &Transition| t.effect.iter().all(|(_, change)| change.abs() <= 3);
    (model.start.as_ref()?.has_n() && model.transitions.iter().all(is_small)).then_some(())?;
    let at = |n| {
        let records = explore(model, n, 6000).records?;
        Some([vec![records.steps], records.firings, records.values].concat())
    };
    let (small, middle, large) = (at(4)?, at(8)?, at(16)?);
    let each = (0..small.len()).map(|at| [small[at], middle[at], large[at]]);
    Some(each.collect())
}

#[test]
fn every_degree_is_that_of_the_measured_growth() {
    /// Rounding and lower terms still show at these sizes.
    const TOLERANCE: f64 = 0.6;
    let cases = cases_in(include_str!("../../../../tests/cases/start.jsonl"));
    let models = cases.into_iter().map(|case| case.model);
    let mut confirmed = [0; 4];
    for model in models.chain(started_models(16, 600)) {
        let Some(measured) = measure(&model) else {
            continue;
        };
        let answer = answer(&model, BUDGET);
        let (Some(degree), Some(firings), Some(values)) = (
            answer.degree,
            answer.transition_degrees,
            answer.counter_degrees,
        ) else {
            continue;
        };
        for (degree, sizes) in [vec![degree], firings, values]
            .concat()
            .iter()
            .zip(measured)
        {
            let degree = usize::try_from(degree.finite().unwrap()).unwrap();
            let excess = slope(sizes) - degree as f64;
            let is_exact = answer.at_least.is_none();
            let fits = excess < TOLERANCE && (!is_exact || excess > -TOLERANCE);
            assert!(fits, "degree {degree}, but {sizes:?}\n{}", text(&model));
            confirmed[degree.min(3)] += usize::from(is_exact);
        }
    }
    assert!(
        confirmed[1] > 100 && confirmed[2] > 10 && confirmed[3] > 0,
        "{confirmed:?}"
    );
}

/// A first state that leads to every other makes the two questions one.
#[test]
fn a_start_at_n_everywhere_gives_the_general_answer() {
    for mut model in random_models(14, 120) {
        let first = model.states.len();
        model.states.push("first".into());
        model
            .transitions
            .extend((0..first).map(|target| Transition {
                source: first,
                target,
                effect: Effect::default(),
                guard: Guard::default(),
                label: None,
            }));
        let everywhere = (0..model.counters.len()).map(|x| (x, Initial::N));
        model.start = Some(Start::new(first, everywhere));
        let report = crate::analyze(&model).unwrap();
        let own = report.from_start.as_ref().unwrap();
        assert!(own.exact && own.at_least.is_none(), "{}", text(&model));
        assert_eq!(own.level, report.level);
        assert_eq!(own.transition_degrees, report.transition_degrees);
        assert_eq!(own.counter_degrees, report.counter_degrees);
    }
}

/// The least and the most that the degree can be. `None` is an endless run.
fn range(answer: &FromStart) -> (Option<Degree>, Option<Degree>) {
    let upper = match answer.verdict {
        StartVerdict::Polynomial => answer.degree.clone(),
        StartVerdict::Superpolynomial => Some(Degree::Exponential),
        _ => None,
    };
    let lower = match (&answer.at_least, answer.verdict) {
        (Some(lower), _) => Some(lower.degree.clone()),
        (None, StartVerdict::Unknown) => Some(Degree::CONSTANT),
        (None, _) => upper.clone(),
    };
    (lower, upper)
}

#[test]
fn a_smaller_budget_never_contradicts_a_larger() {
    let at_most = |a: &Option<Degree>, b: &Option<Degree>| b.is_none() || (a.is_some() && a <= b);
    for model in started_models(15, 120) {
        let (lower, upper) = range(&answer(&model, BUDGET));
        for budget in [0, 1, 3, 12] {
            let (least, most) = range(&answer(&model, budget));
            let agree = at_most(&least, &upper) && at_most(&lower, &most) && at_most(&least, &most);
            assert!(agree, "with {budget}:\n{}", text(&model));
        }
    }
}
