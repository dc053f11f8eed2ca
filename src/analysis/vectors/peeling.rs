//! Puts the answers for the blocks together, for a problem and for its dual alike.
//!
//! Counts come in batches, each of which may draw on rows that an earlier one made gain. At the
//! end they are scaled in reverse, each by just enough to outweigh the later ones.

use dashu_int::IBig;

use super::Members;
use super::problem::{Problem, Solution};
use crate::algebra::{Sparse, negative, positive, steps_to_pass_zero, sum};

/// The indices of a pair. The vectors of either problem are the rows of the other.
pub(super) const PRIMAL: usize = 0;
pub(super) const DUAL: usize = 1;

struct Batch {
    counts: Sparse,
    /// What the counts add to each row.
    effect: Sparse,
    /// The rows that were open until this batch made them gain.
    gaining: Vec<usize>,
}

pub(super) struct Peeling<'m> {
    vectors: [&'m [Sparse]; 2],
    /// Which vectors are undecided.
    open: [Vec<bool>; 2],
    /// How many open rows each vector lowers.
    needs: [Vec<usize>; 2],
    /// Vectors that lower no open row, each with its problem.
    free: Vec<(usize, usize)>,
    batches: [Vec<Batch>; 2],
}

impl<'m> Peeling<'m> {
    pub fn new(problem: Problem<'m>) -> Self {
        let vectors = [problem.vectors, problem.dual_vectors];
        let lowered = |vector: &Sparse| vector.iter().filter(|(_, by)| negative(by)).count();
        let needs: [Vec<usize>; 2] = vectors.map(|all| all.iter().map(lowered).collect());
        let mut free = Vec::new();
        for (problem, needs) in needs.iter().enumerate() {
            let without = (0..needs.len()).filter(|&vector| needs[vector] == 0);
            free.extend(without.map(|vector| (problem, vector)));
        }
        Self {
            vectors,
            open: vectors.map(|all| vec![true; all.len()]),
            needs,
            free,
            batches: Default::default(),
        }
    }

    /// Drops what is decided from `members`, and tells whether there was any.
    pub fn keep_open(&self, members: &mut Members) -> bool {
        let mut shrank = false;
        for (vectors, open) in members.iter_mut().zip(&self.open) {
            shrank |= vectors.iter().any(|&vector| !open[vector]);
            vectors.retain(|&vector| open[vector]);
        }
        shrank
    }

    pub fn count_free_vectors(&mut self) {
        while let Some((problem, vector)) = self.free.pop() {
            if self.open[problem][vector] {
                self.add_batch(problem, vec![(vector, IBig::ONE)]);
                self.close(problem, vector);
            }
        }
    }

    /// Takes in an answer for the problem that `members` make.
    pub fn add(&mut self, members: &Members, found: Solution) {
        for (problem, counts) in [(PRIMAL, found.counts), (DUAL, found.weights)] {
            self.add_batch(problem, sum(members[problem].iter().copied().zip(counts)));
        }
        for (problem, vectors) in members.iter().enumerate().filter(|_| found.complete) {
            (vectors.iter()).for_each(|&vector| self.close(problem, vector));
        }
    }

    pub fn has_counts(&self, problem: usize) -> bool {
        self.batches[problem]
            .iter()
            .any(|batch| !batch.counts.is_empty())
    }

    pub fn has_gain(&self, problem: usize) -> bool {
        self.batches[problem]
            .iter()
            .any(|batch| !batch.gaining.is_empty())
    }

    fn close(&mut self, problem: usize, vector: usize) {
        if !std::mem::take(&mut self.open[problem][vector]) {
            return;
        }
        // As a row of the other problem, it was lowered wherever it has a positive entry.
        let entries = self.vectors[problem][vector].iter();
        for (other, _) in entries.filter(|(_, value)| positive(value)) {
            let needs = &mut self.needs[1 - problem][*other];
            *needs -= 1;
            if *needs == 0 {
                self.free.push((1 - problem, *other));
            }
        }
    }

    fn add_batch(&mut self, problem: usize, counts: Sparse) {
        let effect = sum(counts.iter().flat_map(|(vector, count)| {
            let entries = self.vectors[problem][*vector].iter();
            entries.map(move |(row, value)| (*row, value * count))
        }));
        let open_rows = &self.open[1 - problem];
        let gaining = (effect.iter()).filter(|(row, total)| open_rows[*row] && positive(total));
        let gaining: Vec<usize> = gaining.map(|(row, _)| *row).collect();
        gaining.iter().for_each(|&row| self.close(1 - problem, row));
        self.batches[problem].push(Batch {
            counts,
            effect,
            gaining,
        });
    }

    pub fn counts(&self, problem: usize) -> Vec<IBig> {
        let mut counts = vec![IBig::ZERO; self.open[problem].len()];
        let mut so_far = vec![IBig::ZERO; self.open[1 - problem].len()];
        for batch in self.batches[problem].iter().rev() {
            let scale = (batch.effect.iter())
                .filter(|(row, _)| batch.gaining.binary_search(row).is_ok())
                .map(|(row, total)| steps_to_pass_zero(&so_far[*row], total))
                .max()
                .unwrap_or(IBig::ONE);
            for (vector, count) in &batch.counts {
                counts[*vector] += count * &scale;
            }
            for (row, total) in &batch.effect {
                so_far[*row] += total * &scale;
            }
        }
        counts
    }
}
