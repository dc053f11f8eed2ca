//! The chain of solvers for one block. All but the exact simplex method only propose, and each
//! proposal is checked in integers, so no tolerance decides anything.

use dashu_int::IBig;

use super::problem::{Problem, Solution};
use super::{by_minilp, exact, float, guess};
use crate::algebra::positive;
use crate::analysis::work::Work;

/// Up to this many rows, or vectors, the exact method is the quickest.
pub const SMALL: usize = 24;
/// A first look for counts with room, whose numbers are smaller than those of a vertex.
const GLANCE: u64 = 300_000;

/// A solver's answer is complete, or makes a row gain or pays for a vector. `None` if it gives up.
type Solver = fn(Problem, &mut Work) -> Option<Solution>;

/// For a large block, cheapest first.
const PROPOSERS: [Solver; 6] = [
    |block, _| proposed(block, guess::by_shape),
    |block, work| work.within(GLANCE, |work| with_room(block, work)),
    |block, work| work.within(float::patience(block), |work| float::split(block, work)),
    with_room,
    float::split,
    by_minilp::split,
];

/// The answer of the first solver that has one. `None` if the budget runs out.
pub(super) fn solve(block: Problem, work: &mut Work) -> Option<Solution> {
    let is_large = block.rows().min(block.vectors.len()) > SMALL;
    let proposers = PROPOSERS.into_iter().filter(|_| is_large);
    let mut chain = proposers.chain([exact::split as Solver]);
    chain.find_map(|solver| solver(block, work))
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
