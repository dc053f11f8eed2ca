//! Proposals from a few sweeps over a block. They settle many Petri nets that are too wide for a
//! simplex method. A wrong one costs only time, as each is checked exactly.

use dashu_int::IBig;

use super::problem::Problem;
use crate::algebra::{Sparse, negative};
use crate::analysis::circulation::covering;
use crate::analysis::work::Work;
use crate::model::Subgraph;

const SWEEPS: usize = 400;

/// One of everything; and where each vector moves a token, a circulation of tokens.
pub(super) fn by_shape(block: Problem) -> Vec<Vec<IBig>> {
    let mut proposals = vec![vec![IBig::ONE; block.vectors.len()]];
    let moves: Option<Vec<_>> = block.vectors.iter().map(as_move).collect();
    let graph = moves.map(|moves| Subgraph::from_edges(moves.into_iter()));
    proposals.extend(graph.map(|graph| covering(&graph).into_iter().map(IBig::from).collect()));
    proposals
}

fn as_move(vector: &Sparse) -> Option<(usize, usize)> {
    match &vector[..] {
        [(a, change), (b, _)] => Some(if negative(change) { (*a, *b) } else { (*b, *a) }),
        _ => None,
    }
}

/// Counts that make every row gain. They have room to spare, so they survive rounding.
pub(super) fn with_room(problem: Problem, work: &mut Work) -> Vec<Vec<IBig>> {
    let round = |count: f64| IBig::from(count.round() as i128);
    let counts = relax(problem, work);
    Vec::from_iter(counts.map(|counts| counts.into_iter().map(round).collect()))
}

/// Looks for counts of at least 1 by stepping past each violated inequality in turn (Agmon, and
/// Motzkin and Schoenberg, 1954). Each count may then be off by 1.
fn relax(problem: Problem, work: &mut Work) -> Option<Vec<f64>> {
    let size = problem.size();
    work.spend(8 * size)?;
    let rows = problem.approximate_losses();
    let norms = |row: &Vec<(usize, f64)>| {
        (row.iter()).fold((0.0, 0.0), |(sum, squares), (_, v)| {
            (sum + v.abs(), squares + v * v)
        })
    };
    let norms: Vec<(f64, f64)> = rows.iter().map(norms).collect();
    let mut counts = vec![1.0; problem.vectors.len()];
    for _ in 0..SWEEPS {
        work.spend(2 * size)?;
        let mut violated = false;
        for (row, &(room, squares)) in rows.iter().zip(&norms) {
            let loss: f64 = row.iter().map(|&(i, value)| value * counts[i]).sum();
            if loss + room > 1e-9 {
                violated = true;
                let step = 1.9 * (loss + 1.5 * room) / squares;
                for &(i, value) in row {
                    counts[i] = (counts[i] - step * value).max(1.0);
                }
            }
        }
        if !violated {
            return Some(counts);
        }
    }
    None
}
