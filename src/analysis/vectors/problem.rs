//! Vectors over some rows, and the dual of that problem.

use dashu_int::IBig;

use crate::algebra::{Sparse, negative, positive, steps_to_pass_zero};

/// Asks for counts of the vectors that lower no row.
///
/// The *dual* has a vector for each row, negated, and a row for each vector. Its counts are
/// weights that no vector raises, and a row that gains in it is a vector that is paid for. So
/// whatever finds counts also finds weights.
#[derive(Clone, Copy)]
pub(super) struct Problem<'m> {
    pub vectors: &'m [Sparse],
    pub dual_vectors: &'m [Sparse],
}

impl Problem<'_> {
    pub fn dual(self) -> Self {
        Self {
            vectors: self.dual_vectors,
            dual_vectors: self.vectors,
        }
    }

    pub fn rows(self) -> usize {
        self.dual_vectors.len()
    }

    /// The number of entries.
    pub fn size(self) -> usize {
        self.vectors.iter().map(Vec::len).sum()
    }

    /// Which rows gain, or `None` if a count is negative or a row is lowered.
    pub fn gaining(self, counts: &[IBig]) -> Option<Vec<bool>> {
        let totals = self.effect(counts);
        let allowed = !counts.iter().chain(&totals).any(negative);
        allowed.then(|| totals.iter().map(positive).collect())
    }

    pub fn effect(self, counts: &[IBig]) -> Vec<IBig> {
        let mut totals = vec![IBig::ZERO; self.rows()];
        for (vector, count) in self
            .vectors
            .iter()
            .zip(counts)
            .filter(|(_, n)| !n.is_zero())
        {
            for (row, value) in vector {
                totals[*row] += value * count;
            }
        }
        totals
    }

    /// `extra`, and enough of `counts` that all that they count or raise stays positive.
    pub fn outweighing(self, counts: Vec<IBig>, extra: Vec<IBig>) -> Vec<IBig> {
        let (effect, extra_effect) = (self.effect(&counts), self.effect(&extra));
        let pairs = (counts.iter().zip(&extra)).chain(effect.iter().zip(&extra_effect));
        let scales = (pairs.filter(|(step, _)| positive(step)))
            .map(|(step, base)| steps_to_pass_zero(base, step));
        let scale = scales.max().unwrap_or(IBig::ONE);
        counts
            .into_iter()
            .zip(extra)
            .map(|(count, extra)| count * &scale + extra)
            .collect()
    }

    /// For each row, in floating point, how much each vector lowers it.
    pub fn approximate_losses(self) -> Vec<Vec<(usize, f64)>> {
        let approximate =
            |row: &Sparse| row.iter().map(|(i, v)| (*i, v.to_f64().value())).collect();
        self.dual_vectors.iter().map(approximate).collect()
    }
}

pub(super) fn dual_vectors(vectors: &[Sparse], rows: usize) -> Vec<Sparse> {
    let mut lengths = vec![0; rows];
    (vectors.iter().flatten()).for_each(|(row, _)| lengths[*row] += 1);
    let mut dual: Vec<Sparse> = lengths.into_iter().map(Vec::with_capacity).collect();
    for (index, vector) in vectors.iter().enumerate() {
        for (row, value) in vector {
            dual[*row].push((index, -value));
        }
    }
    dual
}

/// Counts that lower no row, and weights that no vector raises.
pub(in crate::analysis) struct Solution {
    pub counts: Vec<IBig>,
    pub weights: Vec<IBig>,
    /// Whether they are a split. If not, some rows or vectors are still undecided.
    pub complete: bool,
}

impl Solution {
    pub(super) fn nothing(problem: Problem) -> Self {
        Self {
            counts: vec![IBig::ZERO; problem.vectors.len()],
            weights: vec![IBig::ZERO; problem.rows()],
            complete: false,
        }
    }

    pub(super) fn dual(self) -> Self {
        Self {
            counts: self.weights,
            weights: self.counts,
            complete: self.complete,
        }
    }
}
