//! Finds the runs behind the lower bounds. Two methods propose them, and the checker picks.
//!
//! [`layered`] builds one from the layers, and always succeeds where no guard from above is in the
//! way. [`folded`] runs the model and folds what repeats, which heeds every guard.

pub(super) mod fit;
mod folded;
mod layered;
mod needs;
mod route;
mod terrain;
#[cfg(test)]
mod tests;
mod tour;

use self::terrain::Terrain;
use super::progress::Task;
use super::work::Work;
use crate::algebra::Polynomial;
use crate::certificate::schedule::{ExponentialRun, Item, MOST_DEGREE, Runs, Schedule};
use crate::certificate::{
    Claim, Follower, Growth, Reached, StartProof, follow, follow_round, follow_whole,
};
use crate::model::Model;

/// A schedule of up to so many lines is not worth the search for a simpler one.
const SIMPLE: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// A graph with more is not built on.
    pub edges: usize,
    /// The operations for each attempt to fold a run.
    pub folding: u64,
}

/// Whether a run could back `claim`, or sharpen it.
pub(super) fn is_wanted(claim: &Claim) -> bool {
    let (lower, upper) = (&claim.overall.lower, &claim.overall.upper);
    let grows = |growth: &Growth| match growth {
        Growth::Power(degree) => !degree.is_zero() && *degree <= MOST_DEGREE.into(),
        _ => *growth == Growth::Superpolynomial,
    };
    grows(lower) || *lower == Growth::CONSTANT && grows(upper)
}

/// `proof` is that of the `claim`, if it is from the start.
pub(super) fn find(
    model: &Model,
    claim: &Claim,
    proof: Option<&StartProof>,
    Limits { edges, folding }: Limits,
    work: &mut Work,
) -> Runs {
    if !is_wanted(claim) {
        return Runs::default();
    }
    work.begin(Task::WorstRun);
    let mut search = Search {
        model,
        claim,
        found: Vec::new(),
    };
    let mut exponential = None;
    for terrain in Terrain::all(model, proof, edges) {
        match layered::build(&terrain, work) {
            Some((prefix, Some(round))) if exponential.is_none() => {
                exponential = search.settled_round(ExponentialRun { prefix, round });
            }
            Some((schedule, None)) => {
                search.offer(rounded_off(&schedule));
                search.offer(schedule);
            }
            _ => {}
        }
    }
    if claim.is_from_start && claim.overall.lower < Growth::Superpolynomial {
        for preference in folded::PREFERENCES {
            if exponential.is_none() && !search.is_done() {
                let proposals =
                    work.within(folding, |work| folded::run(model, claim, preference, work));
                (proposals.into_iter()).for_each(|schedule| search.offer(schedule));
            }
        }
    }
    search.into_runs(exponential)
}

struct Search<'a> {
    model: &'a Model,
    claim: &'a Claim,
    /// The longest first, and among those the simplest.
    found: Vec<(Schedule, Reached)>,
}

fn lines(schedule: &Schedule) -> usize {
    Item::lines(&schedule.body).len()
}

/// Without the constant terms of its counts. That often is a run too, and reads better.
fn rounded_off(schedule: &Schedule) -> Schedule {
    let round = |count: &Polynomial| match count.is_constant() {
        true => count.clone(),
        false => count - &count.coefficient(0, 0),
    };
    Schedule {
        body: (schedule.body.iter().map(|item| item.with_counts(&round))).collect(),
        ..schedule.clone()
    }
}

impl Search<'_> {
    /// With the least scales that serve.
    fn settled_round(&self, mut run: ExponentialRun) -> Option<ExponentialRun> {
        let follower = Follower::new(self.model, self.claim.is_from_start);
        (_, run.prefix.from) = follow(&follower, &run.prefix, &run.round.body, u64::MAX).ok()?;
        run.round.from = follow_round(self.model, self.claim.is_from_start, &run)
            .ok()?
            .1;
        Some(run)
    }

    fn offer(&mut self, schedule: Schedule) {
        let followed = follow_whole(self.model, self.claim.is_from_start, &schedule, u64::MAX);
        let Ok((reached, from)) = followed else {
            return;
        };
        let schedule = Schedule { from, ..schedule };
        if self.found.iter().all(|(known, _)| *known != schedule) {
            self.found.push((schedule, reached));
            (self.found).sort_by_key(|(schedule, reached)| {
                (
                    std::cmp::Reverse(reached.overall()),
                    lines(schedule),
                    schedule.from,
                )
            });
        }
    }

    fn is_done(&self) -> bool {
        let mut lower = Vec::from_iter(self.claim.transitions.iter().map(|each| &each.lower));
        for (t, growth) in self.found.iter().flat_map(|(_, run)| &run.transitions) {
            lower[*t] = growth.max(lower[*t]);
        }
        let mut ranges = lower.into_iter().zip(&self.claim.transitions);
        ranges.all(|(lower, range)| range.upper <= Growth::CONSTANT || *lower == range.upper)
            && self.found.first().is_some_and(|(schedule, reached)| {
                reached.overall() == self.claim.overall.upper && lines(schedule) <= SIMPLE
            })
    }

    fn into_runs(self, exponential: Option<ExponentialRun>) -> Runs {
        let mut runs = Runs {
            exponential,
            ..Runs::default()
        };
        let mut shown = vec![Growth::Zero; self.model.transitions.len()];
        for (at, (schedule, reached)) in self.found.into_iter().enumerate() {
            let mut adds = false;
            for (t, growth) in &reached.transitions {
                adds |= *growth > shown[*t].clone().max(Growth::CONSTANT);
                shown[*t] = growth.max(&shown[*t]).clone();
            }
            let leads = at == 0 && reached.overall() >= self.claim.overall.lower;
            if adds && leads && runs.exponential.is_none() {
                runs.worst = Some(schedule);
            } else if adds && self.claim.is_from_start {
                runs.others.push(schedule);
            }
        }
        runs
    }
}
