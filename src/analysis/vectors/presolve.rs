//! Presolve: makes a net smaller without changing what a brief proof says of it. Real nets are full
//! of sequences, and of branches that come to the same, and each would cost the simplex method a
//! pivot. So rows are forwarded and equal vectors merged, in the problem and its dual by turns.

use std::borrow::Cow;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::problem::{Problem, Solution, dual_vectors};
use crate::algebra::{Sparse, negative, positive, sum, weighted};
use crate::analysis::work::Work;

/// A round must take away one part in this many, so that there are few of them.
const LEAST_SHARE: usize = 16;
/// How many entries a forwarded row may add to the problem.
const MOST_FILL: usize = 8;

/// A smaller problem, and the way back.
pub(super) struct Presolve {
    /// Whether all that follows is about the dual.
    is_of_dual: bool,
    /// Each row that only one vector lowers, where that vector lowers nothing else. Whatever
    /// comes to the row may as well go straight on. Downstream first.
    forwarded: Vec<(usize, usize)>,
    /// The rows that stay.
    rows: Vec<usize>,
    /// The vectors that stay, each with its new number, which equal ones share.
    stayers: Vec<(usize, usize)>,
    vectors: Vec<Sparse>,
    dual_vectors: Vec<Sparse>,
}

impl Presolve {
    /// `None` if it is worth it neither for the problem nor for its dual.
    pub fn of(problem: Problem, dual_first: bool, work: &mut Work) -> Option<Self> {
        [dual_first, !dual_first]
            .into_iter()
            .find_map(|is_of_dual| {
                work.spend(20 * problem.size())?;
                Self::attempt(
                    if is_of_dual { problem.dual() } else { problem },
                    is_of_dual,
                )
            })
    }

    fn attempt(problem: Problem, is_of_dual: bool) -> Option<Self> {
        let (forwarded, onwards) = forwarding(problem);
        let mut stays = vec![true; problem.vectors.len()];
        forwarded
            .iter()
            .for_each(|&(_, vector)| stays[vector] = false);
        let rows: Vec<usize> = (0..problem.rows())
            .filter(|&row| onwards[row].is_none())
            .collect();
        let mut new_row = vec![0; problem.rows()];
        (rows.iter().enumerate()).for_each(|(new, &row)| new_row[row] = new);

        let (mut numbers, mut stayers) = (FxHashMap::default(), Vec::new());
        for vector in (0..stays.len()).filter(|&vector| stays[vector]) {
            let entries = carried_on(&problem.vectors[vector], &onwards);
            let next = numbers.len();
            stayers.push((vector, *numbers.entry(entries).or_insert(next)));
        }
        let before = problem.rows() + problem.vectors.len();
        if rows.len() + numbers.len() + before / LEAST_SHARE >= before {
            return None;
        }
        let mut vectors = vec![Sparse::new(); numbers.len()];
        for (entries, number) in numbers {
            vectors[number] = entries.into_owned();
            (vectors[number].iter_mut()).for_each(|(row, _)| *row = new_row[*row]);
        }
        Some(Self {
            is_of_dual,
            forwarded,
            dual_vectors: dual_vectors(&vectors, rows.len()),
            rows,
            stayers,
            vectors,
        })
    }

    pub fn problem(&self) -> Problem<'_> {
        let problem = Problem {
            vectors: &self.vectors,
            dual_vectors: &self.dual_vectors,
        };
        if self.is_of_dual {
            problem.dual()
        } else {
            problem
        }
    }

    /// The answer for the `larger` problem. If `found` is complete, it must make every row gain
    /// or pay for every vector.
    pub fn lift(&self, larger: Problem, found: Solution) -> Solution {
        match self.is_of_dual {
            true => self.lift_as_made(larger.dual(), found.dual()).dual(),
            false => self.lift_as_made(larger, found),
        }
    }

    fn lift_as_made(&self, larger: Problem, found: Solution) -> Solution {
        let mut lifted = Solution::nothing(larger);
        lifted.complete = found.complete;
        for (&row, weight) in self.rows.iter().zip(found.weights) {
            lifted.weights[row] = weight;
        }
        // A short walk uses only the first of equal vectors, but a positive normal needs them all.
        let shares_out = found.counts.iter().all(positive);
        let mut copies = vec![0; self.vectors.len()];
        (self.stayers.iter()).for_each(|&(_, number)| copies[number] += usize::from(shares_out));
        let scale = copies.iter().copied().max().unwrap_or(0).max(1);
        let mut left: Vec<IBig> = found.counts.iter().map(|count| count * scale).collect();
        for &(vector, number) in &self.stayers {
            lifted.counts[vector] = if copies[number] > 1 {
                copies[number] -= 1;
                left[number] -= &found.counts[number];
                found.counts[number].clone()
            } else {
                std::mem::take(&mut left[number])
            };
        }
        self.fill_in(larger, &mut lifted, 0);
        if found.complete {
            // So far the forwarded rows and their vectors only break even.
            let mut margins = Solution::nothing(larger);
            self.fill_in(larger, &mut margins, 1);
            if lifted.counts.iter().any(positive) {
                lifted.counts = larger.outweighing(lifted.counts, margins.counts);
            } else {
                lifted.weights = larger.dual().outweighing(lifted.weights, margins.weights);
            }
        }
        lifted
    }

    /// Makes each forwarded row gain `margin`, and its vector lower the weighted sum by as much.
    fn fill_in(
        &self,
        larger: Problem,
        Solution {
            counts, weights, ..
        }: &mut Solution,
        margin: i8,
    ) {
        for &(row, vector) in &self.forwarded {
            weights[row] = weighted(&larger.vectors[vector], weights) + margin;
        }
        for &(row, vector) in self.forwarded.iter().rev() {
            counts[vector] = -weighted(&larger.dual_vectors[row], counts) - margin;
        }
    }
}

/// The forwarded rows with their vectors, and for each such row where a unit of it ends up.
fn forwarding(problem: Problem) -> (Vec<(usize, usize)>, Vec<Option<Sparse>>) {
    let sole_taker = |row: &Sparse| {
        let mut takers = row.iter().filter(|(_, taken)| positive(taken));
        let (vector, taken) = takers.next().filter(|_| takers.next().is_none())?;
        let entries = &problem.vectors[*vector];
        let passes_on = taken.is_one() && row.len() > 1 && entries.len() > 1;
        (passes_on && entries.iter().filter(|(_, by)| negative(by)).count() == 1).then_some(*vector)
    };
    let mut unvisited: Vec<Option<usize>> = problem.dual_vectors.iter().map(sole_taker).collect();
    let (mut forwarded, mut onwards) = (Vec::new(), vec![None; problem.rows()]);
    // A row that an earlier one is forwarded to has to stay. That also breaks every cycle.
    let mut is_needed = vec![false; problem.rows()];
    for first in 0..problem.rows() {
        let mut pending = vec![(first, None)];
        while let Some((row, visited)) = pending.pop() {
            if let Some(vector) = visited.filter(|_| !is_needed[row]) {
                let entries: &Sparse = &problem.vectors[vector];
                let raised: Sparse = entries.iter().filter(|(r, _)| *r != row).cloned().collect();
                let ends = carried_on(&raised, &onwards).into_owned();
                let givers = problem.dual_vectors[row].len() - 1;
                if ends.len() <= MOST_FILL && givers * (ends.len() - 1) <= MOST_FILL {
                    ends.iter().for_each(|(end, _)| is_needed[*end] = true);
                    onwards[row] = Some(ends);
                    forwarded.push((row, vector));
                }
            } else if let Some(vector) = unvisited[row].take() {
                pending.push((row, Some(vector)));
                pending.extend(
                    problem.vectors[vector]
                        .iter()
                        .map(|(next, _)| (*next, None)),
                );
            }
        }
    }
    (forwarded, onwards)
}

/// The vector with what it adds to forwarded rows passed on.
fn carried_on<'v>(vector: &'v Sparse, onwards: &[Option<Sparse>]) -> Cow<'v, Sparse> {
    if vector.iter().all(|(row, _)| onwards[*row].is_none()) {
        return Cow::Borrowed(vector);
    }
    let mut entries = Vec::with_capacity(vector.len());
    for (row, change) in vector {
        match &onwards[*row] {
            None => entries.push((*row, change.clone())),
            Some(ends) => entries.extend(ends.iter().map(|(end, by)| (*end, by * change))),
        }
    }
    Cow::Owned(sum(entries))
}
