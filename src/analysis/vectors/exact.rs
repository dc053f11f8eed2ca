//! Splits vectors with the exact simplex method.

use dashu_int::IBig;

use super::problem::{Problem, Solution};
use crate::algebra::{shorten, shorten_sparse};
use crate::analysis::simplex::exact::{Outcome, Tableau};
use crate::analysis::work::Work;

/// Maximises the sum of the variables that no ray has been seen to raise. Each ray shortens that
/// list. When there is no ray left, the prices prove that the rest cannot be raised.
pub(super) fn split(block: Problem, work: &mut Work) -> Option<Solution> {
    let (vectors, rows) = (block.vectors, block.rows());
    let mut tableau = Tableau::new(rows);
    for vector in vectors {
        let in_rows: IBig = vector.iter().map(|(_, value)| value).sum();
        tableau.add(vector, in_rows + 1);
    }
    let mut raised = vec![IBig::ZERO; rows + vectors.len()];
    while let Outcome::Ray(mut ray) = tableau.maximize(work)? {
        shorten_sparse(&mut ray);
        for (variable, rise) in ray {
            if raised[variable].is_zero() {
                tableau.devalue(variable);
            }
            raised[variable] += rise;
        }
    }
    let mut counts = raised.split_off(rows);
    let (mut weights, unit) = tableau.row_prices();
    for (weight, gain) in weights.iter_mut().zip(&raised) {
        if gain.is_zero() {
            *weight += &unit;
        }
    }
    shorten(&mut counts);
    shorten(&mut weights);
    Some(Solution {
        counts,
        weights,
        complete: true,
    })
}
