//! Solves one strongly connected block, by the cheapest means that gets anywhere.

use dashu_int::IBig;

use super::matrix::{Matrix, ROWS, Solution, VECTORS};
use super::{exact, float, guess};
use crate::algebra::positive;
use crate::analysis::simplex::Budget;

/// Up to this many rows, or vectors, the exact method is the quickest.
pub const SMALL: usize = 24;
/// What the exact method may spend on a larger block before minilp is asked.
const PATIENCE: u64 = 2_000_000;

pub(super) fn solve(block: &Matrix) -> Solution {
    let exactly = |budget| exact::split(&block.lines[VECTORS], block.lines[ROWS].len(), budget);
    let quickly = || {
        proposed(block, guess::by_shape)
            .or_else(|| proposed(block, guess::with_room))
            .or_else(|| exactly(Budget(PATIENCE)))
            .or_else(|| proposed(block, guess::breaking_even))
            .or_else(|| proposed(block, float::propose))
    };
    let is_large = block.lines.iter().all(|lines| lines.len() > SMALL);
    is_large
        .then(quickly)
        .flatten()
        .or_else(|| exactly(Budget::UNLIMITED))
        .expect("without a budget the exact method ends with an answer")
}

/// Takes for each side the proposal that decides the most, of those that hold in exact arithmetic.
pub(super) fn proposed(
    block: &Matrix,
    propose: fn(&Matrix, usize) -> Vec<Vec<IBig>>,
) -> Option<Solution> {
    let mut amounts = block
        .lines
        .each_ref()
        .map(|lines| vec![IBig::ZERO; lines.len()]);
    let mut beaten = block.lines.each_ref().map(|lines| vec![false; lines.len()]);
    let mut complete = false;
    for side in [ROWS, VECTORS] {
        let checked = |proposal: Vec<IBig>| Some((block.beaten(side, &proposal)?, proposal));
        let undecided = |(beaten, amounts): &(Vec<bool>, Vec<IBig>)| {
            let unused = amounts.iter().filter(|amount| amount.is_zero());
            unused.count() + beaten.iter().filter(|beaten| !**beaten).count()
        };
        let holding = propose(block, side).into_iter().filter_map(checked);
        if let Some(found) = holding.min_by_key(undecided) {
            (beaten[1 - side], amounts[side]) = found;
        }
        let mut lines = amounts.iter().flatten().zip(beaten.iter().flatten());
        complete = lines.all(|(amount, &beaten)| beaten || positive(amount));
        if complete {
            break;
        }
    }
    (complete || beaten.iter().flatten().any(|&beaten| beaten))
        .then_some(Solution { amounts, complete })
}
