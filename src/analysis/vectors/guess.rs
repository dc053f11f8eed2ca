//! Proposals from a few sweeps over a block. They settle many Petri nets that are too wide for a
//! simplex method. A wrong one costs only time, as each is checked exactly.

use dashu_int::IBig;

use super::matrix::{Matrix, VECTORS};
use super::repair::whole_amounts;
use crate::algebra::{Sparse, negative};
use crate::analysis::circulation::covering;
use crate::model::Subgraph;

const SWEEPS: usize = 400;

/// One of everything; and where each vector moves a token, a circulation of tokens.
pub(super) fn by_shape(block: &Matrix, side: usize) -> Vec<Vec<IBig>> {
    let mut proposals = vec![vec![IBig::ONE; block.lines[side].len()]];
    if side == VECTORS {
        let moves: Option<Vec<_>> = block.lines[VECTORS].iter().map(as_move).collect();
        let graph = moves.map(|moves| Subgraph::from_edges(moves.into_iter()));
        proposals.extend(graph.map(|graph| covering(&graph).into_iter().map(IBig::from).collect()));
    }
    proposals
}

fn as_move(vector: &Sparse) -> Option<(usize, usize)> {
    match &vector[..] {
        [(a, change), (b, _)] => Some(if negative(change) { (*a, *b) } else { (*b, *a) }),
        _ => None,
    }
}

/// Amounts that beat every line. They have room to spare, so they survive rounding.
pub(super) fn with_room(block: &Matrix, side: usize) -> Vec<Vec<IBig>> {
    let round = |amount: &f64| IBig::from(amount.round() as i128);
    let amounts = relax(block, side, 1.0);
    amounts
        .iter()
        .map(|amounts| amounts.iter().map(round).collect())
        .collect()
}

/// Amounts that use every line and break even, such as a net's invariants.
pub(super) fn breaking_even(block: &Matrix, side: usize) -> Vec<Vec<IBig>> {
    let amounts = relax(block, side, 0.0);
    amounts.map_or(Vec::new(), |amounts| {
        whole_amounts(block, side, &amounts, 1e-3)
    })
}

/// Looks for amounts of at least 1 by stepping past each violated inequality in turn (Agmon, and
/// Motzkin and Schoenberg, 1954). Each amount may then be off by `room`.
fn relax(block: &Matrix, side: usize, room: f64) -> Option<Vec<f64>> {
    let opponents = block.approximate(1 - side);
    let mut amounts = vec![1.0; block.lines[side].len()];
    let stride = if room > 0.0 { 1.9 } else { 1.5 };
    for _ in 0..SWEEPS {
        let mut violated = false;
        for line in &opponents {
            let total: f64 = line.iter().map(|&(i, value)| value * amounts[i]).sum();
            let margin = room * line.iter().map(|(_, value)| value.abs()).sum::<f64>();
            if total + margin > 1e-9 {
                violated = true;
                let norm: f64 = line.iter().map(|(_, value)| value * value).sum();
                let step = stride * (total + 1.5 * margin) / norm;
                for &(i, value) in line {
                    amounts[i] = (amounts[i] - step * value).max(1.0);
                }
            }
        }
        if !violated {
            return Some(amounts);
        }
    }
    None
}
