//! Proposals that take linear time. They settle most Petri nets that are too wide for a simplex
//! method. A wrong one costs only that time, as each is checked exactly.

use dashu_int::IBig;

use super::matrix::{Matrix, ROWS, VECTORS};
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

/// Looks for amounts that beat every line, by stepping past each violated inequality in turn
/// (Agmon, and Motzkin and Schoenberg, 1954). They have room to spare, so they survive rounding.
pub(super) fn by_relaxation(block: &Matrix, side: usize) -> Vec<Vec<IBig>> {
    let opponents = block.approximate(if side == ROWS { VECTORS } else { ROWS });
    let mut amounts = vec![1.0; block.lines[side].len()];
    for _ in 0..SWEEPS {
        let mut violated = false;
        for line in &opponents {
            let total: f64 = line.iter().map(|&(i, value)| value * amounts[i]).sum();
            let margin: f64 = line.iter().map(|(_, value)| value.abs()).sum();
            if total + margin > 0.0 {
                violated = true;
                let norm: f64 = line.iter().map(|(_, value)| value * value).sum();
                let step = 1.9 * (total + 1.5 * margin) / norm;
                for &(i, value) in line {
                    amounts[i] = (amounts[i] - step * value).max(1.0);
                }
            }
        }
        if !violated {
            return vec![
                amounts
                    .iter()
                    .map(|amount| IBig::from(amount.round() as i128))
                    .collect(),
            ];
        }
    }
    Vec::new()
}
