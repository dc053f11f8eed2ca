//! Rebuilds minilp's answer in integers.

use dashu_int::IBig;

use super::problem::Problem;
use crate::algebra::{Echelon, Sparse};

/// The coarser the rounding that works, the smaller the numbers that a reader sees.
const SCALES: [f64; 4] = [1.0, 12.0, 1e3, 1e9];
/// A count or a gain in minilp's optimum is 0, or at least 1.
const TOLERANCE: f64 = 0.5;

/// Whole counts in nearly the given proportions. A row that `counts` leave nearly even comes out
/// exactly even, and a count that is nearly 0 comes out as 0.
pub(super) fn whole_counts(block: Problem, counts: &[f64]) -> Vec<Vec<IBig>> {
    let is_used = |vector: usize| counts[vector] > TOLERANCE;
    let is_even = |row: &&Sparse| {
        let losses = row.iter().map(|(i, v)| v.to_f64().value() * counts[*i]);
        losses.sum::<f64>() > -TOLERANCE
    };
    let on_used = |row: &Sparse| row.iter().filter(|(i, _)| is_used(*i)).cloned().collect();
    let equations = block.dual_vectors.iter().filter(is_even).map(on_used);
    let equations = Echelon::of(counts.len(), equations);
    let rounded = |scale: f64| {
        let round = |vector| match is_used(vector) {
            true => IBig::from((counts[vector] * scale).round() as i128),
            false => IBig::ZERO,
        };
        equations.made_perpendicular((0..counts.len()).map(round).collect())
    };
    SCALES.map(rounded).into()
}
