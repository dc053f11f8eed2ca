//! The split of plain vectors, with no graph: counts `μ ≥ 0` and weights `r ≥ 0` such that each
//! vector has `μ > 0` or `r·v < 0`, and each row has `r > 0` or gains (Tucker's theorem).
//!
//! The problem is *peeled* from upstream. A *free* vector lowers no undecided row, so it can be
//! counted at once. A *block* is a strongly connected set of rows and vectors, where tokens flow
//! from a row to the vectors that lower it, and on to the rows that they raise. One that nothing
//! else feeds is solved alone, which decides some of what lies downstream.

mod brief;
mod by_minilp;
mod exact;
mod farkas;
mod float;
mod guess;
mod peeling;
mod presolve;
mod problem;
mod repair;
mod solvers;
#[cfg(test)]
mod tests;

use dashu_int::IBig;

use super::work::Work;
use crate::algebra::{Sparse, positive};
use crate::model::Subgraph;
pub(super) use brief::{any_paid, brief};
pub(crate) use by_minilp::{avoid_minilp, solve_by_minilp, suits_minilp};
use peeling::{DUAL, PRIMAL, Peeling};
use problem::{Problem, dual_vectors};
pub(super) use solvers::SMALL;

/// What it costs to list an entry in a block, in the operations of [`Work`].
const LISTING: usize = 50;

/// Returns the counts and the weights, or `None` if the budget runs out.
pub(super) fn split(
    vectors: &[Sparse],
    rows: usize,
    work: &mut Work,
) -> Option<(Vec<IBig>, Vec<IBig>)> {
    let whole = Problem {
        vectors,
        dual_vectors: &dual_vectors(vectors, rows),
    };
    let mut peeling = Peeling::new(whole);
    // Upstream last. The flag says that the block was strongly connected when it was listed.
    let mut pending = vec![(everything(whole), false)];
    while let Some((mut members, connected)) = pending.pop() {
        peeling.count_free_vectors();
        let shrank = peeling.keep_open(&mut members);
        if members.iter().all(Vec::is_empty) {
            continue;
        }
        let (inside, rows) = (restricted(vectors, &members), members[DUAL].len());
        work.spend(LISTING * inside.iter().map(Vec::len).sum::<usize>())?;
        if shrank || !connected {
            let blocks = blocks(&inside, &members);
            if blocks.len() > 1 {
                pending.extend(blocks.into_iter().rev().map(|block| (block, true)));
                continue;
            }
        }
        let block = Problem {
            vectors: &inside,
            dual_vectors: &dual_vectors(&inside, rows),
        };
        let solution = solvers::solve(block, work)?;
        let complete = solution.complete;
        peeling.add(&members, solution);
        if !complete {
            pending.push((members, false));
        }
    }
    Some((peeling.counts(PRIMAL), peeling.counts(DUAL)))
}

/// Some vectors and some rows, both ascending.
type Members = [Vec<usize>; 2];

fn everything(problem: Problem) -> Members {
    [problem.vectors.len(), problem.rows()].map(|count| (0..count).collect())
}

fn restricted(vectors: &[Sparse], [chosen, rows]: &Members) -> Vec<Sparse> {
    let inside =
        |(row, value): &(usize, IBig)| Some((rows.binary_search(row).ok()?, value.clone()));
    let restrict = |&index: &usize| vectors[index].iter().filter_map(inside).collect();
    chosen.iter().map(restrict).collect()
}

/// The strongly connected blocks, upstream first: tokens flow from a row to the vectors that
/// lower it, and from a vector to the rows that it raises.
fn blocks(inside: &[Sparse], members: &Members) -> Vec<Members> {
    let first_row = inside.len();
    let flows = inside.iter().enumerate().flat_map(|(vector, entries)| {
        entries
            .iter()
            .map(move |(row, value)| match positive(value) {
                true => (vector, first_row + row),
                false => (first_row + row, vector),
            })
    });
    let (block_of, count) = Subgraph::condense(first_row + members[DUAL].len(), flows);
    let mut blocks = vec![Members::default(); count];
    let mut block_of = block_of.into_iter();
    for (problem, members) in members.iter().enumerate() {
        for (&member, block) in members.iter().zip(&mut block_of) {
            blocks[block][problem].push(member);
        }
    }
    blocks
}
