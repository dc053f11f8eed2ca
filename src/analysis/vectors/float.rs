//! Splits vectors with our revised simplex method in floating point. That yields only a basis, which
//! iterative refinement and continued fractions then solve in integers of any size.

use dashu_int::IBig;

use super::problem::{Problem, Solution};
use super::solvers::proposed;
use crate::algebra::{positive, shorten};
use crate::analysis::simplex::float::{Outcome, Simplex};
use crate::analysis::work::Work;

/// What the method gets before counts with room are sought in earnest. It is plenty for a net with
/// some structure, and a random net is better served by that search.
pub(super) fn patience(problem: Problem) -> u64 {
    2_000_000 + 1000 * problem.size() as u64
}

pub(super) fn split(block: Problem, work: &mut Work) -> Option<Solution> {
    let mut undecided = vec![true; block.rows() + block.vectors.len()];
    proposed(block, |problem| {
        // The prices of either problem are the counts of the other.
        let wanted = std::mem::take(&mut undecided);
        let found = highest_prices(problem.dual(), wanted, work);
        let counts = found.unwrap_or_else(|| vec![IBig::ZERO; problem.vectors.len()]);
        undecided = problem
            .effect(&counts)
            .iter()
            .chain(&counts)
            .map(|n| !positive(n))
            .collect();
        vec![counts]
    })
}

/// Weights that are positive on each wanted row that cannot gain, and pay for each wanted vector
/// that cannot be counted.
fn highest_prices(problem: Problem, wanted: Vec<bool>, work: &mut Work) -> Option<Vec<IBig>> {
    work.spend(10 * problem.size())?;
    let mut simplex = Simplex::new(problem.vectors, problem.rows());
    simplex.want((0..wanted.len()).filter(|&variable| wanted[variable]));
    loop {
        match simplex.maximize(work)? {
            Outcome::Ray(ray) => simplex.release(&ray),
            Outcome::Lost => return None,
            Outcome::Optimal => {
                let (mut weights, _) = simplex.row_prices(work)?;
                shorten(&mut weights);
                return Some(weights);
            }
        }
    }
}
