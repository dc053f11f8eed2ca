//! `split` for plain vectors, with no graph: counts `μ ≥ 0` and weights `r ≥ 0` such that each
//! vector has `μ > 0` or `r·v < 0`, and each row has `r > 0` or gains (Tucker's theorem).
//!
//! The problem is peeled from upstream. A block of rows and vectors that nothing else feeds is
//! solved alone, which decides some of what lies downstream. The stages are then scaled in
//! reverse, each by just enough to outweigh the later ones.

mod block;
mod exact;
mod float;
mod guess;
mod matrix;
mod repair;
#[cfg(test)]
mod tests;

use dashu_int::IBig;

use crate::algebra::{Sparse, negative, positive, steps_to_pass_zero, sum};
use crate::model::Subgraph;
pub(super) use block::SMALL;
pub(crate) use float::avoid_floating_point;
use matrix::{Matrix, ROWS, VECTORS};

/// Returns the counts and the weights.
pub(super) fn split(vectors: &[Sparse], rows: usize) -> (Vec<IBig>, Vec<IBig>) {
    let matrix = Matrix::new(vectors.to_vec(), rows);
    let mut peeling = Peeling::new(&matrix);
    // Upstream last. The flag says that the block was strongly connected when it was listed.
    let mut pending = vec![([(0..vectors.len()).collect(), (0..rows).collect()], false)];
    while let Some((mut members, connected)) = pending.pop() {
        peeling.settle_free_lines();
        let shrank = peeling.keep_open(&mut members);
        if members.iter().all(Vec::is_empty) {
            continue;
        }
        let part = matrix.restricted(&members);
        if shrank || !connected {
            pending.extend(
                blocks(&part, &members)
                    .into_iter()
                    .rev()
                    .map(|block| (block, true)),
            );
            continue;
        }
        let solution = block::solve(&part);
        for (side, amounts) in solution.amounts.into_iter().enumerate() {
            peeling.stage(side, sum(members[side].iter().copied().zip(amounts)));
        }
        if solution.complete {
            for (side, lines) in members.iter().enumerate() {
                lines.iter().for_each(|&line| peeling.close(side, line));
            }
        } else {
            pending.push((members, false));
        }
    }
    (peeling.amounts(VECTORS), peeling.amounts(ROWS))
}

type Members = [Vec<usize>; 2];

/// The strongly connected blocks, upstream first: tokens flow from a row to the vectors that
/// lower it, and from a vector to the rows that it raises.
fn blocks(part: &Matrix, members: &Members) -> Vec<Members> {
    let first_row = members[VECTORS].len();
    let flows = part.lines[VECTORS]
        .iter()
        .enumerate()
        .flat_map(|(vector, entries)| {
            entries
                .iter()
                .map(move |(row, value)| match positive(value) {
                    true => (vector, first_row + row),
                    false => (first_row + row, vector),
                })
        });
    let (block_of, count) = Subgraph::condense(first_row + members[ROWS].len(), flows);
    let mut blocks = vec![Members::default(); count];
    let lines = [VECTORS, ROWS]
        .into_iter()
        .flat_map(|side| members[side].iter().map(move |&line| (side, line)));
    for ((side, line), block) in lines.zip(block_of) {
        blocks[block][side].push(line);
    }
    blocks
}

struct Stage {
    amounts: Sparse,
    /// The lines of the other side that were open until these amounts beat them.
    beaten: Vec<usize>,
}

struct Peeling<'m> {
    matrix: &'m Matrix,
    open: [Vec<bool>; 2],
    /// How many open lines each line has a negative entry for.
    obstacles: [Vec<usize>; 2],
    /// Lines with no obstacle: a vector that costs nothing, a row that nothing raises.
    free: Vec<(usize, usize)>,
    stages: [Vec<Stage>; 2],
}

impl<'m> Peeling<'m> {
    fn new(matrix: &'m Matrix) -> Self {
        let count = |line: &Sparse| line.iter().filter(|(_, value)| negative(value)).count();
        let obstacles: [Vec<usize>; 2] = matrix
            .lines
            .each_ref()
            .map(|lines| lines.iter().map(count).collect());
        let mut free = Vec::new();
        for (side, obstacles) in obstacles.iter().enumerate() {
            free.extend(
                (0..obstacles.len())
                    .filter(|&line| obstacles[line] == 0)
                    .map(|line| (side, line)),
            );
        }
        Self {
            matrix,
            open: matrix.lines.each_ref().map(|lines| vec![true; lines.len()]),
            obstacles,
            free,
            stages: Default::default(),
        }
    }

    /// Drops the closed lines from `members`, and tells whether there were any.
    fn keep_open(&self, members: &mut Members) -> bool {
        let mut shrank = false;
        for (lines, open) in members.iter_mut().zip(&self.open) {
            shrank |= lines.iter().any(|&line| !open[line]);
            lines.retain(|&line| open[line]);
        }
        shrank
    }

    fn settle_free_lines(&mut self) {
        while let Some((side, line)) = self.free.pop() {
            if self.open[side][line] {
                self.stage(side, vec![(line, IBig::ONE)]);
                self.close(side, line);
            }
        }
    }

    fn close(&mut self, side: usize, line: usize) {
        if !std::mem::take(&mut self.open[side][line]) {
            return;
        }
        for (other, _) in self.matrix.lines[side][line]
            .iter()
            .filter(|(_, value)| positive(value))
        {
            let obstacles = &mut self.obstacles[1 - side][*other];
            *obstacles -= 1;
            if *obstacles == 0 {
                self.free.push((1 - side, *other));
            }
        }
    }

    fn totals(&self, side: usize, amounts: &Sparse) -> Sparse {
        sum(amounts.iter().flat_map(|(line, amount)| {
            let entries = self.matrix.lines[side][*line].iter();
            entries.map(move |(other, value)| (*other, value * amount))
        }))
    }

    fn stage(&mut self, side: usize, amounts: Sparse) {
        let totals = self.totals(side, &amounts).into_iter();
        let beaten = totals.filter(|(other, total)| self.open[1 - side][*other] && positive(total));
        let beaten: Vec<usize> = beaten.map(|(other, _)| other).collect();
        beaten.iter().for_each(|&other| self.close(1 - side, other));
        self.stages[side].push(Stage { amounts, beaten });
    }

    fn amounts(&self, side: usize) -> Vec<IBig> {
        let mut amounts = vec![IBig::ZERO; self.open[side].len()];
        let mut so_far = vec![IBig::ZERO; self.open[1 - side].len()];
        for stage in self.stages[side].iter().rev() {
            let totals = self.totals(side, &stage.amounts);
            let scale = totals
                .iter()
                .filter(|(other, _)| stage.beaten.binary_search(other).is_ok())
                .map(|(other, total)| steps_to_pass_zero(&so_far[*other], total))
                .max()
                .unwrap_or(IBig::ONE);
            stage
                .amounts
                .iter()
                .for_each(|(line, amount)| amounts[*line] += amount * &scale);
            totals
                .iter()
                .for_each(|(other, total)| so_far[*other] += total * &scale);
        }
        amounts
    }
}
