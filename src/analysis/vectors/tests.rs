use fastrand::Rng;

use super::*;
use crate::analysis::simplex::Budget;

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

/// Asserts that the amounts decide every line, and returns which are beaten.
fn decided(matrix: &Matrix, amounts: &matrix::Amounts) -> [Vec<bool>; 2] {
    [VECTORS, ROWS].map(|side| {
        let beaten = matrix
            .beaten(1 - side, &amounts[1 - side])
            .expect("the amounts are allowed");
        for (amount, &beaten) in amounts[side].iter().zip(&beaten) {
            assert_ne!(positive(amount), beaten);
        }
        beaten
    })
}

#[test]
fn peeling_agrees_with_the_simplex_method_alone() {
    let mut rng = Rng::with_seed(5);
    for round in 0..600 {
        let size = if round % 20 == 0 { 70 } else { 10 };
        let (count, rows) = (rng.usize(..size), rng.usize(1..size));
        let vectors = random_vectors(&mut rng, count, rows);
        let alone = exact::split(&vectors, rows, Budget::UNLIMITED)
            .unwrap()
            .amounts;
        let peeled = split(&vectors, rows).into();
        let matrix = Matrix::new(vectors, rows);
        assert_eq!(decided(&matrix, &peeled), decided(&matrix, &alone));
    }
}

#[test]
fn minilp_proposes_whole_answers_that_hold_exactly() {
    let mut rng = Rng::with_seed(6);
    let mut complete = 0;
    for _ in 0..100 {
        let matrix = Matrix::new(random_vectors(&mut rng, 20, 12), 12);
        if let Some(solution) =
            block::proposed(&matrix, float::propose).filter(|found| found.complete)
        {
            decided(&matrix, &solution.amounts);
            complete += 1;
        }
    }
    assert!(complete >= 90, "{complete}");
}

#[test]
fn a_wrong_proposal_is_dropped() {
    let gains = vec![(0, IBig::from(2)), (1, IBig::NEG_ONE)];
    let ones: fn(&Matrix, usize) -> _ =
        |matrix, side| vec![vec![IBig::ONE; matrix.lines[side].len()]];
    assert!(block::proposed(&Matrix::new(vec![gains], 2), ones).is_none());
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
    let (counts, weights) = split(&vectors, rows);
    assert!(counts.iter().all(IBig::is_zero));
    decided(&Matrix::new(vectors, rows), &[counts, weights]);
}

/// Dining philosophers: thinking, a fork, holding one fork, eating.
#[test]
fn invariants_are_found_without_a_simplex_method() {
    let mut vectors = Vec::new();
    for first in (0..80).step_by(4) {
        let [thinks, left, holds, eats, _, right] = [0, 1, 2, 3, 4, 5].map(|i| (first + i) % 80);
        let transition = |from: &[usize], to: &[usize]| {
            let taken = from.iter().map(|&row| (row, IBig::NEG_ONE));
            sum(taken.chain(to.iter().map(|&row| (row, IBig::ONE))))
        };
        vectors.push(transition(&[thinks, left], &[holds]));
        vectors.push(transition(&[holds, right], &[eats]));
        vectors.push(transition(&[eats], &[thinks, left, right]));
    }
    let matrix = Matrix::new(vectors, 80);
    let found = block::proposed(&matrix, guess::breaking_even).unwrap();
    assert!(!decided(&matrix, &found.amounts).concat().contains(&true));
}
