//! Rebuilds a floating-point answer in integers.

use dashu_int::IBig;

use super::matrix::Matrix;
use crate::algebra::{Echelon, Sparse};

/// The coarser the rounding that works, the smaller the numbers that a reader sees.
const SCALES: [f64; 4] = [1.0, 12.0, 1e3, 1e9];

/// Whole amounts in nearly the given proportions. A line of the other side that `amounts` leave
/// within `tolerance` of even comes out exactly even, and an amount that small comes out as 0.
pub(super) fn whole_amounts(
    block: &Matrix,
    side: usize,
    amounts: &[f64],
    tolerance: f64,
) -> Vec<Vec<IBig>> {
    let is_used = |line: usize| amounts[line] > tolerance;
    let is_even = |line: &&Sparse| {
        let total: f64 = line
            .iter()
            .map(|(i, value)| value.to_f64().value() * amounts[*i])
            .sum();
        total > -tolerance
    };
    let on_used = |line: &Sparse| line.iter().filter(|(i, _)| is_used(*i)).cloned().collect();
    let equations = block.lines[1 - side].iter().filter(is_even).map(on_used);
    let equations = Echelon::of(amounts.len(), equations);
    let rounded = |scale: f64| {
        let round = |line| {
            if is_used(line) {
                (amounts[line] * scale).round() as i128
            } else {
                0
            }
        };
        equations.made_perpendicular((0..amounts.len()).map(|line| round(line).into()).collect())
    };
    SCALES.map(rounded).into()
}
