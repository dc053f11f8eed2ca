//! minilp, the one floating-point solver. It only proposes.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use dashu_int::IBig;
use minilp::{ComparisonOp, OptimizationDirection, Problem};

use super::matrix::Matrix;
use super::repair::whole_amounts;

/// Past this, minilp's tolerances hide real differences and its bases turn singular.
const LARGEST_ENTRY: f64 = 200.0;

thread_local! {
    static AVOIDED: Cell<bool> = const { Cell::new(false) };
}

/// Makes this thread do without minilp, which changes no answer. It can panic on a singular
/// basis, and in WebAssembly a panic cannot be caught, so the page asks for this after a crash.
pub(crate) fn avoid_floating_point() {
    AVOIDED.set(true);
}

/// Amounts that use and beat as many lines as can be.
pub(super) fn propose(block: &Matrix, side: usize) -> Vec<Vec<IBig>> {
    let opponents = block.approximate(1 - side);
    let mut entries = opponents.iter().flatten();
    if AVOIDED.get() || entries.any(|(_, value)| value.abs() > LARGEST_ENTRY) {
        return Vec::new();
    }
    let amounts = solve(block.lines[side].len(), &opponents);
    // What is not 0 in an optimum is at least 1.
    amounts.map_or(Vec::new(), |amounts| {
        whole_amounts(block, side, &amounts, 0.5)
    })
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

#[cfg(test)]
mod tests {
    /// Chains of ×1000 make minilp 0.2.2 unwrap a `SingularMatrix` error on this input.
    #[test]
    fn a_panic_in_minilp_is_only_a_missing_proposal() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut line = |_| {
            let entries = rng.choose_multiple(0..30, 3).into_iter();
            entries
                .zip(
                    [-1000.0, 1000.0, -1.0, 1.0]
                        .into_iter()
                        .cycle()
                        .skip(rng.usize(..4)),
                )
                .collect()
        };
        let opponents: Vec<Vec<(usize, f64)>> = (0..60).map(&mut line).collect();
        assert_eq!(super::solve(30, &opponents), None);
    }
}
