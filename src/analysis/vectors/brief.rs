//! What a verdict and a class need of a net, which is far less than a split: any counts that
//! lower no row, any that make one gain, and any weights.

use dashu_int::IBig;

use super::farkas::{Aim, Alternative, alternative};
use super::peeling::{DUAL, PRIMAL, Peeling};
use super::presolve::Presolve;
use super::problem::{Problem, Solution, dual_vectors};
use super::{everything, restricted};
use crate::algebra::{Sparse, positive, shorten};
use crate::analysis::work::Work;

/// What is to be found, if it exists.
#[derive(Clone, Copy)]
struct Sought {
    counts: bool,
    gain: bool,
    weights: bool,
}

/// Alternative a split, or else counts and weights that are not all zeros, of which the counts make
/// a row gain unless every weight is positive. `None` if floating point is not equal to it.
pub(in crate::analysis) fn brief(
    vectors: &[Sparse],
    rows: usize,
    work: &mut Work,
) -> Option<Solution> {
    let problem = Problem {
        vectors,
        dual_vectors: &dual_vectors(vectors, rows),
    };
    let sought = Sought {
        counts: true,
        gain: true,
        weights: true,
    };
    peeled(problem, sought, work)
}

/// Weights that pay for some vector, or else counts that are all positive.
pub(in crate::analysis) fn any_paid(
    vectors: &[Sparse],
    rows: usize,
    work: &mut Work,
) -> Option<Solution> {
    let dual = Problem {
        vectors: &dual_vectors(vectors, rows),
        dual_vectors: vectors,
    };
    let sought = Sought {
        counts: false,
        gain: true,
        weights: false,
    };
    peeled(dual, sought, work).map(Solution::dual)
}

/// Decides what lies on no cycle of tokens, where numbers can grow past floating point, and
/// then asks the rest for what is still missing.
fn peeled(problem: Problem, sought: Sought, work: &mut Work) -> Option<Solution> {
    let mut peeling = Peeling::new(problem);
    peeling.count_free_vectors();
    let mut members = everything(problem);
    let mut complete = true;
    let found = if peeling.keep_open(&mut members) {
        let sought = Sought {
            counts: sought.counts && !peeling.has_counts(PRIMAL),
            gain: sought.gain && !peeling.has_gain(PRIMAL),
            weights: sought.weights && !peeling.has_counts(DUAL),
        };
        let rest = restricted(problem.vectors, &members);
        let rest = Problem {
            vectors: &rest,
            dual_vectors: &dual_vectors(&rest, members[DUAL].len()),
        };
        if rest.rows() > 0 {
            let found = presolved(rest, sought, work)?;
            complete = found.complete;
            peeling.add(&members, found);
        }
        Solution {
            counts: peeling.counts(PRIMAL),
            weights: peeling.counts(DUAL),
            complete,
        }
    } else {
        presolved(problem, sought, work)?
    };
    Some(found)
}

fn presolved(problem: Problem, sought: Sought, work: &mut Work) -> Option<Solution> {
    let mut rounds: Vec<Presolve> = Vec::new();
    let is_sought = sought.counts || sought.gain || sought.weights;
    loop {
        let smallest = rounds.last().map_or(problem, Presolve::problem);
        match is_sought
            .then(|| Presolve::of(smallest, rounds.len() % 2 == 1, work))
            .flatten()
        {
            Some(round) => rounds.push(round),
            None => break,
        }
    }
    let smallest = rounds.last().map_or(problem, Presolve::problem);
    let mut found = ask(smallest, sought, work)?;
    while let Some(round) = rounds.pop() {
        let larger = rounds.last().map_or(problem, Presolve::problem);
        found = round.lift(larger, found);
    }
    shorten(&mut found.counts);
    shorten(&mut found.weights);
    Some(found)
}

fn ask(problem: Problem, sought: Sought, work: &mut Work) -> Option<Solution> {
    let mut found = Solution::nothing(problem);
    if sought.counts {
        match alternative(problem, Aim::AnyCounts, work)? {
            Alternative::Counts(counts) => found.counts = counts,
            Alternative::Multipliers(weights) => {
                return Some(all_gaining(problem.dual(), weights).dual());
            }
        }
    }
    if sought.gain && !problem.effect(&found.counts).iter().any(positive) {
        match alternative(problem, Aim::Gain, work)? {
            Alternative::Counts(counts) => found.counts = counts,
            Alternative::Multipliers(weights) => return Some(Solution { weights, ..found }),
        }
    }
    if sought.weights {
        match alternative(problem.dual(), Aim::AnyCounts, work)? {
            Alternative::Counts(weights) => found.weights = weights,
            Alternative::Multipliers(counts) => return Some(all_gaining(problem, counts)),
        }
    }
    Some(found)
}

/// Counts that make every row gain can pay for one of every vector, which makes them a split.
fn all_gaining(problem: Problem, mut counts: Vec<IBig>) -> Solution {
    if !counts.iter().all(positive) {
        counts = problem.outweighing(counts, vec![IBig::ONE; problem.vectors.len()]);
    }
    Solution {
        counts,
        complete: true,
        ..Solution::nothing(problem)
    }
}
