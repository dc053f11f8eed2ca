//! A set of vectors, seen from both sides of the duality.

use dashu_int::IBig;

use crate::algebra::{Sparse, negative, positive};

/// The side of the vectors, whose amounts are counts.
pub(super) const VECTORS: usize = 0;
/// The side of the rows, whose amounts are weights.
pub(super) const ROWS: usize = 1;

/// For each side, an amount for each of its lines.
pub(super) type Amounts = [Vec<IBig>; 2];

pub(super) struct Solution {
    pub amounts: Amounts,
    /// Otherwise the amounts beat some line, and the rest is still to be solved.
    pub complete: bool,
}

/// The *lines* of one side are the vectors; those of the other are the rows, negated. Then both
/// sides want the same: amounts of their lines that sum to something non-negative. Where the sum
/// is positive, that line of the other side is *beaten*: a row gains, or a vector is paid for.
pub(super) struct Matrix {
    pub lines: [Vec<Sparse>; 2],
}

impl Matrix {
    pub fn new(vectors: Vec<Sparse>, rows: usize) -> Self {
        let mut negated_rows = vec![Sparse::new(); rows];
        for (index, vector) in vectors.iter().enumerate() {
            for (row, value) in vector {
                negated_rows[*row].push((index, -value));
            }
        }
        Self {
            lines: [vectors, negated_rows],
        }
    }

    /// The part on these lines of each side, which ascend.
    pub fn restricted(&self, members: &[Vec<usize>; 2]) -> Self {
        let inside = |(row, value): &(usize, IBig)| {
            Some((members[ROWS].binary_search(row).ok()?, value.clone()))
        };
        let vectors = members[VECTORS]
            .iter()
            .map(|&index| &self.lines[VECTORS][index]);
        let vectors = vectors.map(|vector| vector.iter().filter_map(inside).collect());
        Self::new(vectors.collect(), members[ROWS].len())
    }

    /// Which lines of the other side these amounts beat, or `None` if they are not allowed.
    pub fn beaten(&self, side: usize, amounts: &[IBig]) -> Option<Vec<bool>> {
        let mut totals = vec![IBig::ZERO; self.lines[1 - side].len()];
        for (line, amount) in self.lines[side].iter().zip(amounts) {
            line.iter()
                .for_each(|(other, value)| totals[*other] += value * amount);
        }
        let allowed = !amounts.iter().chain(&totals).any(negative);
        allowed.then(|| totals.iter().map(positive).collect())
    }

    /// The lines of a side in floating point.
    pub fn approximate(&self, side: usize) -> Vec<Vec<(usize, f64)>> {
        let approximate =
            |line: &Sparse| line.iter().map(|(i, v)| (*i, v.to_f64().value())).collect();
        self.lines[side].iter().map(approximate).collect()
    }
}
