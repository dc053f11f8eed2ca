//! minilp, the one floating-point solver. It only proposes.

use std::panic::{AssertUnwindSafe, catch_unwind};

use dashu_int::IBig;
use minilp::{ComparisonOp, OptimizationDirection, Problem};

use super::matrix::Matrix;
use crate::algebra::{common_multiple, shorten};

/// Past this, minilp's tolerances hide real differences and its bases turn singular.
const LARGEST_ENTRY: f64 = 1e4;

/// Amounts that use and beat as many lines as can be: as nearby fractions, and merely rounded.
pub(super) fn propose(block: &Matrix, side: usize) -> Vec<Vec<IBig>> {
    let opponents = block.approximate(1 - side);
    if opponents
        .iter()
        .flatten()
        .any(|(_, value)| value.abs() > LARGEST_ENTRY)
    {
        return Vec::new();
    }
    let Some(amounts) = solve(block.lines[side].len(), &opponents) else {
        return Vec::new();
    };
    let rounded = amounts
        .iter()
        .map(|amount| IBig::from((amount * 1e6).round() as i128));
    let mut proposals = vec![rebuild(&amounts), rounded.collect()];
    proposals.iter_mut().for_each(|amounts| shorten(amounts));
    proposals
}

/// The problem is homogeneous, so a score counts only up to 1, and an optimum has every score
/// at 1 that can be positive at all.
fn solve(lines: usize, opponents: &[Vec<(usize, f64)>]) -> Option<Vec<f64>> {
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let amounts: Vec<_> = (0..lines)
        .map(|_| {
            [
                problem.add_var(1.0, (0.0, 1.0)),
                problem.add_var(0.0, (0.0, f64::INFINITY)),
            ]
        })
        .collect();
    for line in opponents {
        let lead = problem.add_var(1.0, (0.0, 1.0));
        let terms = line
            .iter()
            .flat_map(|&(i, value)| amounts[i].map(|part| (part, value)));
        problem.add_constraint(terms.chain([(lead, 1.0)]), ComparisonOp::Le, 0.0);
    }
    let solution = catch_unwind(AssertUnwindSafe(|| problem.solve()))
        .ok()?
        .ok()?;
    Some(
        amounts
            .iter()
            .map(|&[scored, rest]| solution[scored] + solution[rest])
            .collect(),
    )
}

fn rebuild(amounts: &[f64]) -> Vec<IBig> {
    let fractions: Vec<(IBig, IBig)> = amounts
        .iter()
        .map(|&amount| nearby_fraction(amount))
        .collect();
    let common = fractions.iter().fold(IBig::ONE, |so_far, (_, below)| {
        common_multiple(&so_far, below)
    });
    fractions
        .iter()
        .map(|(above, below)| &common / below * above)
        .collect()
}

/// The first convergent of the continued fraction that is as close as the solver is exact.
fn nearby_fraction(value: f64) -> (IBig, IBig) {
    let (mut previous, mut current) = ((1.0, 0.0), (value.floor(), 1.0));
    let mut rest = value - value.floor();
    while (current.0 / current.1 - value).abs() > 1e-9 * value.max(1.0) && current.1 < 1e6 {
        let whole = rest.recip().floor();
        rest = rest.recip() - whole;
        let next = (
            whole * current.0 + previous.0,
            whole * current.1 + previous.1,
        );
        previous = std::mem::replace(&mut current, next);
    }
    (
        (current.0 as i128).into(),
        (current.1 as i128).max(1).into(),
    )
}
