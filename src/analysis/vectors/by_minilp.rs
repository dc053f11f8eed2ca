//! minilp, for a block on which our own floating point has failed. It only proposes.
//!
//! It is not first because it cannot be given a budget, tells nothing of its progress, and does not
//! show its basis. It can also panic on a singular one, as chains of ×1000 constraints produce.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use dashu_int::IBig;
use minilp::{ComparisonOp, OptimizationDirection};

use super::problem::{Problem, Solution};
use super::repair::whole_counts;
use super::solvers::proposed;
use crate::analysis::work::Work;
use crate::parts::in_part;

/// Past this, minilp's tolerances hide real differences and its bases turn singular.
const LARGEST_ENTRY: f64 = 127.0;
/// minilp can be neither stopped nor watched, and past this many entries it takes too long.
const LARGEST_SIZE: usize = 10_000;

thread_local! {
    static AVOIDED: Cell<bool> = const { Cell::new(false) };
}

/// Makes this thread do without minilp, which changes no answer. It can panic on a singular
/// basis, and in WebAssembly a panic cannot be caught, so the page asks for this after a crash.
pub(crate) fn avoid_minilp() {
    AVOIDED.set(true);
}

pub(crate) fn suits_minilp(entry: f64) -> bool {
    entry.abs() <= LARGEST_ENTRY
}

/// `None` if minilp is avoided, or panics.
pub(crate) fn solve_by_minilp(
    problem: &minilp::Problem,
) -> Option<Result<minilp::Solution, minilp::Error>> {
    let solve = || catch_unwind(AssertUnwindSafe(|| problem.solve())).ok();
    (!AVOIDED.get()).then(solve)?
}

pub(super) fn split(block: Problem, work: &mut Work) -> Option<Solution> {
    work.is_unlimited().then(|| proposed(block, propose))?
}

/// Counts that use as many vectors, and make as many rows gain, as can be.
pub(super) fn propose(block: Problem) -> Vec<Vec<IBig>> {
    let losses = block.approximate_losses();
    let is_wild = |(_, value): &(usize, f64)| !suits_minilp(*value);
    if block.size() > LARGEST_SIZE || losses.iter().flatten().any(is_wild) {
        return Vec::new();
    }
    let counts = solve(block.vectors.len(), &losses).ok().flatten();
    counts.map_or(Vec::new(), |counts| whole_counts(block, &counts))
}

// The page's linear test needs minilp too. Until that has loaded, the exact method takes its turn.
in_part! { Views:
    fn solve(vectors: usize, losses: &[Vec<(usize, f64)>]) -> Option<Vec<f64>> {
        optimum(vectors, losses)
    }
}

/// The problem is homogeneous, so a score counts only up to 1, and an optimum has every score
/// at 1 that can be positive at all.
fn optimum(vectors: usize, losses: &[Vec<(usize, f64)>]) -> Option<Vec<f64>> {
    let mut problem = minilp::Problem::new(OptimizationDirection::Maximize);
    let counts: Vec<_> = (0..vectors)
        .map(|_| {
            [
                problem.add_var(1.0, (0.0, 1.0)),
                problem.add_var(0.0, (0.0, f64::INFINITY)),
            ]
        })
        .collect();
    for row in losses {
        let gain = problem.add_var(1.0, (0.0, 1.0));
        let terms = row
            .iter()
            .flat_map(|&(i, value)| counts[i].map(|part| (part, value)));
        problem.add_constraint(terms.chain([(gain, 1.0)]), ComparisonOp::Le, 0.0);
    }
    let solution = solve_by_minilp(&problem)?.ok()?;
    Some(
        counts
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
        let mut row = |_| {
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
        let losses: Vec<Vec<(usize, f64)>> = (0..60).map(&mut row).collect();
        assert_eq!(super::optimum(30, &losses), None);
    }
}
