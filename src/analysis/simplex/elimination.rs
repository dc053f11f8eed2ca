//! Sparse Gaussian elimination in floating point, in an order that keeps it sparse (Markowitz).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::sparse::{Accumulator, Entry, NEGLIGIBLE, Packed};

/// A pivot is at least this share of the largest entry of its column.
const STABLE: f64 = 0.1;

/// Everything is listed by pivot.
pub(super) struct Elimination {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    pub diagonal: Vec<f64>,
    /// The multiple of the pivot's row that was taken off each later row.
    pub multiples: Packed,
    /// What the pivot's row had in later columns.
    pub remainders: Packed,
    pub work: usize,
}

impl Elimination {
    /// `None` if the square matrix is singular.
    pub fn of(by_column: &Packed) -> Option<Self> {
        let size = by_column.count();
        let by_row = by_column.transposed(size);
        let mut elimination = Self {
            rows: Vec::with_capacity(size),
            columns: Vec::with_capacity(size),
            diagonal: Vec::with_capacity(size),
            multiples: Packed::new(),
            remainders: Packed::new(),
            work: 8 * (size + by_column.size()),
        };
        let open_rows = elimination.take_triangle(by_column, &by_row)?;
        if elimination.rows.len() < size {
            Core::new(&by_row, &open_rows).eliminate(&mut elimination)?;
        }
        Some(elimination)
    }

    fn record(&mut self, row: usize, column: usize, pivot: f64) {
        self.rows.push(row);
        self.columns.push(column);
        self.diagonal.push(pivot);
    }

    /// Pivots on columns with one entry left, which needs no arithmetic and is most of a basis.
    /// Returns which rows remain.
    fn take_triangle(&mut self, by_column: &Packed, by_row: &Packed) -> Option<Vec<bool>> {
        let size = by_column.count();
        let mut open = vec![true; size];
        let mut lengths: Vec<usize> = (0..size).map(|c| by_column.get(c).len()).collect();
        let mut single: Vec<usize> = (0..size).filter(|&c| lengths[c] == 1).collect();
        while let Some(column) = single.pop() {
            let &(row, pivot) = by_column.get(column).iter().find(|(row, _)| open[*row])?;
            open[row] = false;
            self.record(row, column, pivot);
            let others = by_row.get(row).iter().filter(|(other, _)| *other != column);
            for &(other, _) in others.clone() {
                lengths[other] -= 1;
                if lengths[other] == 1 {
                    single.push(other);
                }
            }
            self.multiples.push([]);
            self.remainders.push(others.copied());
        }
        Some(open)
    }
}

/// What is left of the matrix. Rows and columns that are done with are empty.
struct Core {
    rows: Vec<Vec<Entry>>,
    /// The rows in which each column has an entry.
    columns: Vec<Vec<usize>>,
    single_rows: Vec<usize>,
    /// Columns by length. One that has changed is listed again.
    shortest: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Core {
    fn new(by_row: &Packed, open: &[bool]) -> Self {
        let mut rows = vec![Vec::new(); open.len()];
        let mut columns = vec![Vec::new(); open.len()];
        for row in (0..open.len()).filter(|&row| open[row]) {
            rows[row] = by_row.get(row).to_vec();
            rows[row].iter().for_each(|&(c, _)| columns[c].push(row));
        }
        let lengths = columns.iter().map(Vec::len).zip(0..);
        Self {
            single_rows: (0..open.len()).filter(|&r| rows[r].len() == 1).collect(),
            shortest: lengths
                .filter(|(length, _)| *length > 0)
                .map(Reverse)
                .collect(),
            rows,
            columns,
        }
    }

    fn next_pivot(&mut self) -> Option<(usize, usize)> {
        while let Some(row) = self.single_rows.pop() {
            if let [(column, value)] = self.rows[row][..]
                && value.abs() > NEGLIGIBLE
            {
                return Some((row, column));
            }
        }
        let column = loop {
            let Reverse((length, column)) = self.shortest.pop()?;
            if length > 0 && length == self.columns[column].len() {
                break column;
            }
        };
        let size_in = |row: usize| {
            let entry = self.rows[row].iter().find(|(c, _)| *c == column);
            (row, entry.map_or(0.0, |(_, value)| value.abs()))
        };
        let sizes: Vec<Entry> = self.columns[column].iter().copied().map(size_in).collect();
        let least = sizes.iter().fold(NEGLIGIBLE, |a, (_, b)| a.max(STABLE * b));
        let stable = sizes.iter().filter(|(_, size)| *size >= least);
        let (row, _) = stable.min_by_key(|(row, _)| self.rows[*row].len())?;
        Some((*row, column))
    }

    fn eliminate(mut self, done: &mut Elimination) -> Option<()> {
        let size = self.rows.len();
        let mut unmet = Accumulator::new(size);
        while done.rows.len() < size {
            let (row, column) = self.next_pivot()?;
            let mut remainder = std::mem::take(&mut self.rows[row]);
            let pivot = take_entry(&mut remainder, column);
            done.record(row, column, pivot);
            let mut later_rows = std::mem::take(&mut self.columns[column]);
            later_rows.retain(|&other| other != row);
            done.multiples.push(later_rows.into_iter().map(|other| {
                let multiple = take_entry(&mut self.rows[other], column) / pivot;
                done.work += 20 + 2 * (self.rows[other].len() + remainder.len());
                self.subtract(other, multiple, &remainder, &mut unmet);
                (other, multiple)
            }));
            for &(other, _) in &remainder {
                done.work += 40 + self.columns[other].len();
                self.columns[other].retain(|&listed| listed != row);
                self.shortest
                    .push(Reverse((self.columns[other].len(), other)));
            }
            done.remainders.push(remainder);
        }
        Some(())
    }

    /// `unmet` is zero before and after.
    fn subtract(&mut self, row: usize, multiple: f64, other: &[Entry], unmet: &mut Accumulator) {
        let entries = &mut self.rows[row];
        if multiple != 0.0 && !other.is_empty() {
            unmet.add(-multiple, other);
            for (column, value) in entries.iter_mut() {
                *value += unmet.get(*column);
                unmet.set(*column, 0.0);
            }
            for &(column, _) in other {
                if unmet.get(column) != 0.0 {
                    entries.push((column, unmet.get(column)));
                    self.columns[column].push(row);
                    unmet.set(column, 0.0);
                }
            }
        }
        if entries.len() == 1 {
            self.single_rows.push(row);
        }
    }
}

fn take_entry(row: &mut Vec<Entry>, column: usize) -> f64 {
    let at = row.iter().position(|(other, _)| *other == column);
    row.swap_remove(at.expect("rows and columns list the same entries"))
        .1
}
