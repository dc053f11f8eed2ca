//! Solves one strongly connected block, by the cheapest means that gets anywhere.

use dashu_int::IBig;

use super::problem::{Problem, Solution};
use super::{exact, float, guess, second_opinion};
use crate::algebra::positive;
use crate::analysis::work::Work;

/// Up to this many rows, or vectors, the exact method is the quickest.
pub const SMALL: usize = 24;
/// A first look for counts with room, whose numbers are smaller than those of a vertex.
const GLANCE: u64 = 300_000;

/// The answer is complete, or makes a row gain or pays for a vector. `None` if the budget runs out.
pub(super) fn solve(block: Problem, work: &mut Work) -> Option<Solution> {
    let mut quickly = || {
        proposed(block, guess::by_shape)
            .or_else(|| work.within(GLANCE, |work| with_room(block, work)))
            .or_else(|| work.within(float::patience(block), |work| float::split(block, work)))
            .or_else(|| with_room(block, work))
            .or_else(|| float::split(block, work))
            .or_else(|| {
                work.is_unlimited()
                    .then(|| proposed(block, second_opinion::propose))?
            })
    };
    let is_large = block.rows().min(block.vectors.len()) > SMALL;
    let found = if is_large { quickly() } else { None };
    found.or_else(|| exact::split(block.vectors, block.rows(), work))
}

pub(super) fn with_room(block: Problem, work: &mut Work) -> Option<Solution> {
    proposed(block, |problem| guess::with_room(problem, work))
}

/// Asks for weights and then for counts. Of the proposals that hold in exact arithmetic, it takes
/// those that decide the most.
pub(super) fn proposed(
    block: Problem,
    mut propose: impl FnMut(Problem) -> Vec<Vec<IBig>>,
) -> Option<Solution> {
    let mut best = |problem: Problem| {
        let checked = |counts: Vec<IBig>| Some((problem.gaining(&counts)?, counts));
        let undecided = |(gaining, counts): &(Vec<bool>, Vec<IBig>)| {
            let unused = counts.iter().filter(|count| count.is_zero());
            unused.count() + gaining.iter().filter(|gains| !**gains).count()
        };
        let holding = propose(problem).into_iter().filter_map(checked);
        holding.min_by_key(undecided).unwrap_or_else(|| {
            let nothing = vec![IBig::ZERO; problem.vectors.len()];
            (vec![false; problem.rows()], nothing)
        })
    };
    let (paid, weights) = best(block.dual());
    let (gaining, counts) = if paid.contains(&false) || !weights.iter().all(positive) {
        best(block)
    } else {
        (vec![false; weights.len()], vec![IBig::ZERO; paid.len()])
    };
    let all_decided = |numbers: &[IBig], otherwise: &[bool]| {
        (numbers.iter().zip(otherwise)).all(|(number, &decided)| decided || positive(number))
    };
    let complete = all_decided(&counts, &paid) && all_decided(&weights, &gaining);
    (complete || paid.contains(&true) || gaining.contains(&true)).then_some(Solution {
        counts,
        weights,
        complete,
    })
}
