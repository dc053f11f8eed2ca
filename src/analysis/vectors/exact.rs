//! Splits vectors with the exact simplex method.

use dashu_int::IBig;

use crate::algebra::{Sparse, shorten, shorten_sparse, sum};
use crate::analysis::simplex::{Budget, Outcome, Tableau};

/// Maximises the sum of the variables that no ray has been seen to raise. Each ray shortens that
/// list. When there is no ray left, the prices prove that the rest cannot be raised.
pub(super) fn split(vectors: &[Sparse], rows: usize, mut budget: Budget) -> Option<[Vec<IBig>; 2]> {
    let all_variables = vectors.iter().enumerate().flat_map(|(index, vector)| {
        let in_rows = vector.iter().map(move |(_, value)| (index, value.clone()));
        in_rows.chain([(index, IBig::ONE)])
    });
    let mut tableau = Tableau::new(vectors, rows, sum(all_variables));
    let mut raised = vec![IBig::ZERO; vectors.len() + rows];
    while let Outcome::Ray(mut ray) = tableau.maximize(&mut budget)? {
        shorten_sparse(&mut ray);
        for (variable, amount) in ray {
            if raised[variable].is_zero() {
                tableau.devalue(variable);
            }
            raised[variable] += amount;
        }
    }
    let (prices, unit) = tableau.prices();
    let value = |gain: IBig| {
        if gain.is_zero() {
            unit.clone()
        } else {
            IBig::ZERO
        }
    };
    let mut weights: Vec<IBig> = raised.drain(vectors.len()..).map(value).collect();
    for (variable, price) in prices {
        if let Some(row) = variable.checked_sub(vectors.len()) {
            weights[row] += price;
        }
    }
    shorten(&mut raised);
    shorten(&mut weights);
    Some([raised, weights])
}
