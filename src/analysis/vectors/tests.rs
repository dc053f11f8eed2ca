use fastrand::Rng;

use super::*;
use crate::algebra::sum;
use crate::analysis::work::to_the_end;

fn random_vectors(rng: &mut Rng, count: usize, rows: usize) -> Vec<Sparse> {
    let vector = |_| {
        sum((0..rng.usize(1..=4)).map(|i| {
            (
                rng.usize(..rows),
                rng.i8(if i % 2 == 0 { -2..0 } else { 1..3 }).into(),
            )
        }))
    };
    (0..count).map(vector).collect()
}

fn with_problem<T>(vectors: &[Sparse], rows: usize, job: impl FnOnce(Problem) -> T) -> T {
    job(Problem {
        vectors,
        dual_vectors: &dual_vectors(vectors, rows),
    })
}

/// Asserts that they are a split, and returns which rows gain and which vectors are paid for.
fn decided(problem: Problem, counts: &[IBig], weights: &[IBig]) -> [Vec<bool>; 2] {
    [
        (problem, counts, weights),
        (problem.dual(), weights, counts),
    ]
    .map(|(problem, counts, weights)| {
        let gaining = problem.gaining(counts).expect("they lower no row");
        for (weight, &gains) in weights.iter().zip(&gaining) {
            assert_ne!(positive(weight), gains);
        }
        gaining
    })
}

fn exactly(problem: Problem) -> [Vec<bool>; 2] {
    let found = to_the_end(|work| exact::split(problem, work));
    decided(problem, &found.counts, &found.weights)
}

/// Repeats some vectors, and sends some entries by way of a new row. Returns the number of rows.
fn drawn_out(rng: &mut Rng, vectors: &mut Vec<Sparse>, mut rows: usize) -> usize {
    for _ in 0..vectors.len() {
        let at = rng.usize(..vectors.len());
        if rng.u8(..3) == 0 {
            vectors.push(vectors[at].clone());
        } else if let Some((row, change)) = vectors[at].pop() {
            vectors[at].push((rows, change.signum()));
            vectors.push(vec![(row, change.clone()), (rows, -change.signum())]);
            rows += 1;
        }
    }
    rows
}

/// Most are small, and some are large enough for floating point.
fn for_random_problems(seed: u64, mut test: impl FnMut(Problem)) {
    let mut rng = Rng::with_seed(seed);
    for round in 0..400 {
        let size = if round % 10 == 0 { 70 } else { 10 };
        let (count, rows) = (rng.usize(1..size), rng.usize(1..size));
        let mut vectors = random_vectors(&mut rng, count, rows);
        with_problem(&vectors, rows, &mut test);
        let rows = drawn_out(&mut rng, &mut vectors, rows);
        with_problem(&vectors, rows, &mut test);
    }
}

#[test]
fn peeling_agrees_with_the_exact_method_alone() {
    for_random_problems(5, |problem| {
        let (counts, weights) = to_the_end(|work| split(problem.vectors, problem.rows(), work));
        assert_eq!(decided(problem, &counts, &weights), exactly(problem));
    });
}

#[test]
fn floating_point_alone_agrees_with_the_exact_method() {
    for_random_problems(7, |problem| {
        let found = to_the_end(|work| float::split(problem, work));
        assert_eq!(
            decided(problem, &found.counts, &found.weights),
            exactly(problem)
        );
    });
}

#[test]
fn a_brief_answer_says_what_the_split_says() {
    let mut seen = std::collections::BTreeSet::new();
    for_random_problems(8, |problem| {
        let [gaining, paid] = exactly(problem);
        let (some_gain, some_repeat) = (gaining.contains(&true), paid.contains(&false));
        let found = to_the_end(|work| brief(problem.vectors, problem.rows(), work));
        let (counts, weights) = (&found.counts, &found.weights);
        if found.complete {
            assert_eq!(decided(problem, counts, weights), [gaining, paid.clone()]);
        } else {
            assert!(some_repeat && counts.iter().any(positive));
            assert!(problem.dual().gaining(weights).is_some() && weights.iter().any(positive));
            assert_eq!(problem.gaining(counts).unwrap().contains(&true), some_gain);
            assert_ne!(weights.iter().all(positive), some_gain);
        }
        seen.insert((found.complete, some_gain));

        let found = to_the_end(|work| any_paid(problem.vectors, problem.rows(), work));
        let pays = problem
            .dual()
            .gaining(&found.weights)
            .unwrap()
            .contains(&true);
        assert!(problem.gaining(&found.counts).is_some());
        assert_eq!(
            [pays, !found.counts.iter().all(positive)],
            [paid.contains(&true); 2]
        );
    });
    assert_eq!(seen.len(), 4, "{seen:?}");
}

#[test]
fn minilp_proposes_whole_answers_that_hold_exactly() {
    let mut rng = Rng::with_seed(6);
    let mut complete = 0;
    for _ in 0..100 {
        with_problem(&random_vectors(&mut rng, 20, 12), 12, |problem| {
            let found = solvers::proposed(problem, by_minilp::propose);
            if let Some(found) = found.filter(|found| found.complete) {
                decided(problem, &found.counts, &found.weights);
                complete += 1;
            }
        });
    }
    assert!(complete >= 90, "{complete}");
}

#[test]
fn a_wrong_proposal_is_dropped() {
    let gains = vec![(0, IBig::from(2)), (1, IBig::NEG_ONE)];
    let ones = |problem: Problem| vec![vec![IBig::ONE; problem.vectors.len()]];
    assert!(with_problem(&[gains], 2, |problem| solvers::proposed(
        problem, ones
    )
    .is_none()));
}

#[test]
fn a_ring_of_multiplications_needs_more_digits_than_a_float_has() {
    let rows = 40;
    let mut vectors: Vec<Sparse> = (1..rows)
        .map(|row| vec![(row - 1, IBig::NEG_ONE), (row, 1000.into())])
        .collect();
    vectors.push(vec![
        (0, IBig::ONE),
        (rows - 1, -IBig::from(1000).pow(rows - 1) - 1),
    ]);
    let (counts, weights) = to_the_end(|work| split(&vectors, rows, work));
    assert!(counts.iter().all(IBig::is_zero));
    with_problem(&vectors, rows, |problem| {
        decided(problem, &counts, &weights)
    });
}

#[test]
fn a_split_past_its_budget_gives_up() {
    let pass_on = |row: usize| sum([(row, IBig::NEG_ONE), ((row + 1) % 100, IBig::ONE)]);
    let vectors: Vec<Sparse> = (0..100).map(pass_on).collect();
    let within = |budget| Work::new(&mut |_| ()).within(budget, |work| split(&vectors, 100, work));
    assert!(within(100).is_none() && within(1 << 40).is_some());
}
