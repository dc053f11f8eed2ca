//! Solves with a basis `B` in floating point: triangular factors, and the pivots made since.
//! A solve costs about as much as the entries that it meets, which in a net are few.

use super::elimination::Elimination;
use super::sparse::{Accumulator, Entry, Packed};

/// Rounding errors add up over the pivots.
const MOST_UPDATES: usize = 1000;

pub(super) struct Factors {
    position_of_row: Vec<usize>,
    row_at: Vec<usize>,
    diagonal: Vec<f64>,
    lower_columns: Packed,
    lower_rows: Packed,
    upper_columns: Packed,
    upper_rows: Packed,
    /// For each later pivot, its position and value, and the rest of its column.
    pivots: Vec<Entry>,
    pivot_columns: Packed,
    sum: Accumulator,
    /// What factoring cost, and what the later pivots have added to the solves.
    factoring_work: usize,
    update_work: usize,
    unreported_work: usize,
}

impl Factors {
    /// Also returns the columns in their new order, to which all positions refer.
    pub fn of(columns: &Packed) -> Option<(Self, Vec<usize>)> {
        let size = columns.count();
        let mut done = Elimination::of(columns)?;
        let position_of_row = inverse(&done.rows);
        done.multiples.renumber(&position_of_row);
        done.remainders.renumber(&inverse(&done.columns));
        let factors = Self {
            position_of_row,
            row_at: done.rows,
            diagonal: done.diagonal,
            lower_rows: done.multiples.transposed(size),
            lower_columns: done.multiples,
            upper_columns: done.remainders.transposed(size),
            upper_rows: done.remainders,
            pivots: Vec::new(),
            pivot_columns: Packed::new(),
            sum: Accumulator::new(size),
            factoring_work: done.work,
            update_work: 0,
            unreported_work: done.work,
        };
        Some((factors, done.columns))
    }

    /// The `x`, by position, with `B·x = column`.
    pub fn solve(&mut self, column: &[Entry]) -> Vec<Entry> {
        let sum = &mut self.sum;
        for &(row, value) in column {
            sum.set(self.position_of_row[row], value);
        }
        self.unreported_work += sum.substitute(&self.lower_columns, None, true)
            + sum.substitute(&self.upper_columns, Some(&self.diagonal), false);
        let mut work = self.pivots.len();
        for (update, &(position, pivot)) in self.pivots.iter().enumerate() {
            if sum.get(position) != 0.0 {
                let value = sum.get(position) / pivot;
                sum.set(position, value);
                work += sum.add(-value, self.pivot_columns.get(update));
            }
        }
        self.count_update_work(work);
        self.sum.take()
    }

    /// The `y`, by row and in no order, with `y·B = by_position`.
    pub fn solve_transposed(&mut self, by_position: &[Entry]) -> Vec<Entry> {
        let sum = &mut self.sum;
        sum.add(1.0, by_position);
        for (update, &(position, pivot)) in self.pivots.iter().enumerate().rev() {
            let value = sum.get(position) - sum.dot(self.pivot_columns.get(update));
            if value != 0.0 || sum.get(position) != 0.0 {
                sum.set(position, value / pivot);
            }
        }
        self.unreported_work += sum.substitute(&self.upper_rows, Some(&self.diagonal), true)
            + sum.substitute(&self.lower_rows, None, false);
        self.count_update_work(2 * self.pivots.len() + self.pivot_columns.size() / 2);
        let mut solution = self.sum.take();
        for (index, _) in &mut solution {
            *index = self.row_at[*index];
        }
        solution
    }

    /// Puts a new column at the pivot's position. `solved` is what [`Self::solve`] made of it.
    pub fn replace(&mut self, pivot: Entry, solved: &[Entry]) {
        self.pivots.push(pivot);
        let others = solved.iter().filter(|(position, _)| *position != pivot.0);
        self.pivot_columns.push(others.copied());
    }

    /// Whether factoring afresh, with this much other work, would pay.
    pub fn are_stale(&self, other_work: usize) -> bool {
        self.pivots.len() >= MOST_UPDATES || self.update_work > self.factoring_work + other_work
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.unreported_work)
    }

    fn count_update_work(&mut self, work: usize) {
        self.update_work += work;
        self.unreported_work += work;
    }
}

fn inverse(permutation: &[usize]) -> Vec<usize> {
    let mut inverse = vec![0; permutation.len()];
    for (at, &index) in permutation.iter().enumerate() {
        inverse[index] = at;
    }
    inverse
}
