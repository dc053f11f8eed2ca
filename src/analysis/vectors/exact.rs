//! Splits vectors with the exact simplex method.

use dashu_int::IBig;

use super::matrix::Solution;
use crate::algebra::{Sparse, positive, shorten, shorten_sparse};
use crate::analysis::simplex::{Budget, Outcome, Tableau};

/// Maximises the sum of the variables that no ray has been seen to raise. Each ray shortens that
/// list. When there is no ray left, the prices prove that the rest cannot be raised.
pub(super) fn split(vectors: &[Sparse], rows: usize, mut budget: Budget) -> Option<Solution> {
    let mut tableau = Tableau::new(rows);
    for vector in vectors {
        let in_rows: IBig = vector.iter().map(|(_, value)| value).sum();
        tableau.add(vector, in_rows + 1);
    }
    let mut raised = vec![IBig::ZERO; rows + vectors.len()];
    let complete = loop {
        let mut ray = match tableau.maximize(&mut budget) {
            Some(Outcome::Ray(ray)) => ray,
            ended => break ended.is_some(),
        };
        shorten_sparse(&mut ray);
        for (variable, amount) in ray {
            if raised[variable].is_zero() {
                tableau.devalue(variable);
            }
            raised[variable] += amount;
        }
    };
    let mut counts = raised.split_off(rows);
    let mut weights = vec![IBig::ZERO; rows];
    if complete {
        let unit;
        (weights, unit) = tableau.row_prices();
        for (weight, _) in weights
            .iter_mut()
            .zip(&raised)
            .filter(|(_, gain)| gain.is_zero())
        {
            *weight += &unit;
        }
    }
    shorten(&mut counts);
    shorten(&mut weights);
    let amounts = [counts, weights];
    (complete || raised.iter().any(positive)).then_some(Solution { amounts, complete })
}
