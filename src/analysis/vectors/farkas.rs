//! One feasibility problem: counts, or else the Farkas multipliers that show there are none.

use std::ops::Range;

use dashu_int::IBig;

use super::problem::Problem;
use super::{float, solvers};
use crate::algebra::{Sparse, dense, negative, positive, shorten};
use crate::analysis::simplex::float::{Outcome, Simplex};
use crate::analysis::work::Work;

/// A search that finds nothing goes on with this many times as many variables.
const WIDENING: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// Or else weights that pay for every vector.
    AnyCounts,
    /// Counts that make a row gain, or else weights that are all positive.
    Gain,
}

pub(super) enum Alternative {
    Counts(Vec<IBig>),
    /// Weights of the rows.
    Multipliers(Vec<IBig>),
}

/// The answer holds in exact arithmetic. `None` if floating point is not equal to it.
pub(super) fn alternative(problem: Problem, aim: Aim, work: &mut Work) -> Option<Alternative> {
    let mut found = propose(problem, aim, work)?;
    let (Alternative::Counts(numbers) | Alternative::Multipliers(numbers)) = &mut found;
    shorten(numbers);
    let holds = match (&found, aim) {
        (Alternative::Counts(counts), Aim::AnyCounts) => {
            problem.gaining(counts).is_some() && counts.iter().any(positive)
        }
        (Alternative::Counts(counts), Aim::Gain) => problem.gaining(counts)?.contains(&true),
        (Alternative::Multipliers(weights), Aim::AnyCounts) => {
            !problem.dual().gaining(weights)?.contains(&false)
        }
        (Alternative::Multipliers(weights), Aim::Gain) => {
            problem.dual().gaining(weights).is_some() && weights.iter().all(positive)
        }
    };
    holds.then_some(found)
}

fn propose(problem: Problem, aim: Aim, work: &mut Work) -> Option<Alternative> {
    let (rows, vectors) = (problem.rows(), problem.vectors.len());
    let is_enough = |vector: &Sparse| {
        !vector.iter().any(|(_, by)| negative(by)) && (aim == Aim::AnyCounts || !vector.is_empty())
    };
    if let Some(vector) = problem.vectors.iter().position(is_enough) {
        return Some(Alternative::Counts(dense([(vector, IBig::ONE)], vectors)));
    }
    let (variables, stride) = match aim {
        Aim::AnyCounts => (rows..rows + vectors, vectors.max(1)),
        Aim::Gain => (0..rows, 1),
    };
    let mut simplex = Simplex::new(problem.vectors, rows);
    simplex.want(variables.clone().step_by(stride));
    let mut search = Search {
        simplex,
        variables,
        stride,
    };
    let outcome = match work.within(float::patience(problem), |work| search.run(work)) {
        Some(outcome) => outcome,
        None => match solvers::with_room(problem, work) {
            Some(found) if found.weights.iter().any(positive) => {
                return Some(Alternative::Multipliers(found.weights));
            }
            Some(found) => return Some(Alternative::Counts(found.counts)),
            None => search.run(work)?,
        },
    };
    match outcome {
        Outcome::Ray(ray) => search
            .simplex
            .ray_counts(&ray, work)
            .map(Alternative::Counts),
        Outcome::Optimal => Some(Alternative::Multipliers(search.simplex.row_prices(work)?.0)),
        Outcome::Lost => None,
    }
}

/// Wants a few of the `variables` at first, and more each time that those cannot grow. The search
/// then stays near them, where wanting all would stir the whole net.
struct Search<'v> {
    simplex: Simplex<'v>,
    variables: Range<usize>,
    /// Every so many are wanted.
    stride: usize,
}

impl Search<'_> {
    fn run(&mut self, work: &mut Work) -> Option<Outcome> {
        loop {
            match self.simplex.maximize(work)? {
                Outcome::Optimal if self.stride > 1 => self.stride = self.stride.div_ceil(WIDENING),
                outcome => return Some(outcome),
            }
            (self.simplex).want(self.variables.clone().step_by(self.stride));
        }
    }
}
