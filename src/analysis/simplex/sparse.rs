//! Sparse vectors and matrices in floating point.
//!
//! The innermost loops use no iterators: the site is compiled for size, which makes each of an
//! iterator's steps a call.

/// Smaller values are taken for rounding errors.
pub(super) const NEGLIGIBLE: f64 = 1e-11;

pub(super) type Entry = (usize, f64);

/// Sparse vectors, one after another in one allocation.
pub(super) struct Packed {
    starts: Vec<usize>,
    entries: Vec<Entry>,
}

impl Packed {
    pub fn new() -> Self {
        Self {
            starts: vec![0],
            entries: Vec::new(),
        }
    }

    pub fn push(&mut self, vector: impl IntoIterator<Item = Entry>) {
        self.entries.extend(vector);
        self.starts.push(self.entries.len());
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> &[Entry] {
        &self.entries[self.starts[index]..self.starts[index + 1]]
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of entries.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    pub fn renumber(&mut self, new_index: &[usize]) {
        for (index, _) in &mut self.entries {
            *index = new_index[*index];
        }
    }

    pub fn transposed(&self, dimension: usize) -> Self {
        let mut starts = vec![0; dimension + 2];
        for (index, _) in &self.entries {
            starts[index + 2] += 1;
        }
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut entries = vec![(0, 0.0); self.size()];
        for vector in 0..self.count() {
            for &(index, value) in self.get(vector) {
                entries[starts[index + 1]] = (vector, value);
                starts[index + 1] += 1;
            }
        }
        starts.pop();
        Self { starts, entries }
    }
}

/// A vector being summed. A bit for each entry lets a sweep pass over the zeros 64 at a time.
pub(super) struct Accumulator {
    values: Vec<f64>,
    touched: Vec<u64>,
}

impl Accumulator {
    pub fn new(dimension: usize) -> Self {
        Self {
            values: vec![0.0; dimension],
            touched: vec![0; dimension.div_ceil(64)],
        }
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> f64 {
        self.values[index]
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, value: f64) {
        self.values[index] = value;
        self.touched[index / 64] |= 1 << (index % 64);
    }

    /// Returns the work done.
    #[inline(always)]
    pub fn add(&mut self, factor: f64, vector: &[Entry]) -> usize {
        let mut at = 0;
        while at < vector.len() {
            let (index, value) = vector[at];
            self.set(index, self.values[index] + factor * value);
            at += 1;
        }
        1 + vector.len()
    }

    #[inline(always)]
    pub fn dot(&self, vector: &[Entry]) -> f64 {
        let (mut total, mut at) = (0.0, 0);
        while at < vector.len() {
            total += self.values[vector[at].0] * vector[at].1;
            at += 1;
        }
        total
    }

    /// Solves a triangular system in place. Each entry in turn is divided by its `diagonal`, and
    /// its vector in `others`, which holds only later entries, is taken off. Returns the work done.
    pub fn substitute(
        &mut self,
        others: &Packed,
        diagonal: Option<&[f64]>,
        upwards: bool,
    ) -> usize {
        let words = self.touched.len();
        let mut work = words / 4;
        for step in 0..words {
            let word = if upwards { step } else { words - 1 - step };
            let mut done = 0;
            while self.touched[word] != done {
                let waiting = self.touched[word] & !done;
                let bit = match upwards {
                    true => waiting.trailing_zeros(),
                    false => waiting.ilog2(),
                };
                done |= 1 << bit;
                let index = 64 * word + bit as usize;
                if self.values[index].abs() <= NEGLIGIBLE {
                    self.values[index] = 0.0;
                    continue;
                }
                if let Some(diagonal) = diagonal {
                    self.values[index] /= diagonal[index];
                }
                work += 2 + self.add(-self.values[index], others.get(index));
            }
        }
        work
    }

    /// The entries, ascending. The accumulator is left at zero.
    pub fn take(&mut self) -> Vec<Entry> {
        let count = self.touched.iter().map(|word| word.count_ones() as usize);
        let mut entries = Vec::with_capacity(count.sum());
        for (word, touched) in self.touched.iter_mut().enumerate() {
            while *touched != 0 {
                let index = 64 * word + touched.trailing_zeros() as usize;
                *touched &= *touched - 1;
                let value = std::mem::take(&mut self.values[index]);
                if value.abs() > NEGLIGIBLE {
                    entries.push((index, value));
                }
            }
        }
        entries
    }
}
