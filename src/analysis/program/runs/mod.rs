//! Finds runs of a program that enter its loops as often as their upper bounds allow.
//!
//! A [`Plan`] decides one run, which is walked for every large scale at once. A walk that takes some
//! step more often than any before it leads to new plans: those that would enable the steps that it
//! missed, and those that prefer the steps that it passed over.

mod choose;
mod count;
mod endless;
mod fold;
mod found;
mod mend;
mod nesting;
mod plan;
mod powers;
mod recurrence;
#[cfg(test)]
mod tests;
mod walk;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use self::found::Found;
use self::mend::{Miss, all_at_once, one_by_one};
use self::nesting::Nesting;
use self::plan::{Plan, linear};
#[cfg(test)]
pub(crate) use self::tests::runs_of;
use self::walk::{End, Trace};
use crate::analysis::work::Work;
use crate::certificate::Growth;
use crate::certificate::program::{Choices, Lower, ProgramFollower, ProgramRuns};
use crate::model::Program;

/// The operations for the whole search, for one walk, and for the small inputs of an endless run.
const BUDGET: u64 = 400_000_000;
const PER_WALK: u64 = BUDGET / 4;
const FOR_SMALL_INPUTS: u64 = BUDGET / 8;
/// The search ends after so many plans that gain nothing, or fewer once a run is endless.
const PATIENCE: usize = 120;
const PATIENCE_IF_ENDLESS: usize = 12;
/// A walk counts as a further plan for so many operations.
const PER_PLAN: u64 = 2_000_000;
/// How often the scale may be made a multiple, so that counts and quotients come out whole.
const RESCALINGS: usize = 4;
/// How many ways to choose data are tried.
const DATA_CHOICES: usize = 3;

/// How often each step is taken: 0 for never, 1 for O(1) times, 2 for log n, 3 for n, and so on.
type Coverage = Vec<u32>;
const LINEAR: u32 = 3;

/// Of the walk that suggested a plan: whether it broke a record, how much it covered, and how many of
/// its conditions were far from failing.
type Promise = Reverse<(bool, u32, usize)>;

struct Search<'a, 'w> {
    program: &'a Program,
    ceilings: &'a [Growth],
    work: &'a mut Work<'w>,
    nesting: Nesting,
    follower: ProgramFollower<'a>,
    /// The first is the most promising, and among equals the oldest.
    waiting: BTreeMap<(Promise, usize), Plan>,
    offered: usize,
    tried: FxHashSet<Plan>,
    cycles: recurrence::Tried,
    /// What walks have been like: their coverage and their slack.
    kinds: FxHashSet<(Coverage, Vec<(u32, u32)>)>,
    covered: Coverage,
    /// For each loop.
    lower: Vec<Lower>,
    found: Vec<Found>,
    endless: Option<Found>,
}

/// `ceilings` has an upper bound for each loop, but for logarithms. The checker accepts the result.
pub(in crate::analysis) fn find_runs(
    program: &Program,
    ceilings: &[Growth],
    work: &mut Work,
) -> ProgramRuns {
    if program.loops.is_empty() {
        return ProgramRuns::default();
    }
    work.within(BUDGET + FOR_SMALL_INPUTS, |work| {
        let mut search = Search {
            program,
            ceilings,
            work,
            nesting: Nesting::of(program),
            follower: ProgramFollower::new(program, Choices::new()),
            waiting: BTreeMap::new(),
            offered: 0,
            tried: FxHashSet::default(),
            cycles: recurrence::Tried::default(),
            kinds: FxHashSet::default(),
            covered: vec![0; program.steps.len()],
            lower: vec![(Growth::Zero, 0); program.loops.len()],
            found: Vec::new(),
            endless: None,
        };
        search.try_plans();
        if ceilings.contains(&Growth::Endless) {
            search.try_small_inputs();
        }
        search.into_runs()
    })
}

impl Search<'_, '_> {
    fn is_open(&self, at: usize) -> bool {
        self.lower[at].0 < self.ceilings[at]
    }

    fn raise(&mut self, loops: &[Lower]) {
        for (lower, own) in self.lower.iter_mut().zip(loops) {
            *lower = own.max(lower).clone();
        }
    }

    fn walk(&mut self, plan: &Plan) -> Trace {
        let (nesting, follower) = (&self.nesting, &mut self.follower);
        (self.work).within(PER_WALK, |work| walk::walk(nesting, plan, follower, work))
    }

    fn try_plans(&mut self) {
        let (mut next, mut in_vain) = (Some(Plan::plain(self.program)), 0);
        let reserve = FOR_SMALL_INPUTS.min(self.work.left() / 5) as usize;
        while let Some(plan) = next {
            let (before, left) = (self.lower.clone(), self.work.left());
            if !self.tried.contains(&plan) {
                self.try_plan(plan);
                let plans = 1 + ((left - self.work.left()) / PER_PLAN) as usize;
                in_vain = if self.lower == before {
                    in_vain + plans
                } else {
                    0
                };
            }
            let is_open = (0..self.lower.len()).any(|at| self.is_open(at));
            let patience = self
                .endless
                .as_ref()
                .map_or(PATIENCE, |_| PATIENCE_IF_ENDLESS);
            let goes_on = is_open && in_vain < patience && self.work.can_spend(reserve);
            next = self.waiting.pop_first().filter(|_| goes_on).map(|it| it.1);
        }
    }

    fn try_plan(&mut self, mut plan: Plan) {
        for _ in 0..=RESCALINGS {
            self.tried.insert(plan.clone());
            let trace = self.walk(&plan);
            let coverage = self.keep(&plan, &trace);
            let is_best = coverage
                .iter()
                .zip(&self.covered)
                .any(|(own, all)| own > all);
            for (all, own) in self.covered.iter_mut().zip(&coverage) {
                *all = *own.max(all);
            }
            if self.kinds.insert((coverage.clone(), trace.slack.clone())) {
                let lasting = trace.slack.iter().filter(|(room, change)| room > change);
                let covers = coverage.iter().map(|it| it * it).sum();
                let promise = Reverse((is_best, covers, lasting.count()));
                for next in self.next_plans(&plan, &trace, &coverage) {
                    self.offered += 1;
                    self.waiting.insert((promise, self.offered), next);
                }
            }
            let factor = match trace.end {
                End::Fraction(factor) => Some(factor),
                _ => (trace.divisor).filter(|it| plan.steepest() < it.pow(RESCALINGS)),
            };
            // Even if the ceilings are met, since they leave out logarithms.
            match factor.filter(|_| self.endless.is_none()) {
                Some(factor) => plan = plan.at(&linear(factor, 0)),
                None => break,
            }
        }
    }

    /// The likeliest first.
    fn next_plans(&mut self, plan: &Plan, trace: &Trace, coverage: &Coverage) -> Vec<Plan> {
        let is_wanted = |t: &usize| {
            let mut ahead = (0..self.lower.len()).filter(|&at| self.nesting.reaches[*t][at]);
            (coverage[*t] == 0 || self.nesting.depth[*t] > 0) && ahead.any(|at| self.is_open(at))
        };
        let mut passed_over = Vec::from_iter(trace.passed_over.iter().copied().filter(is_wanted));
        passed_over.sort_by_key(|t| coverage[*t]);
        let mut misses = Vec::from_iter(trace.misses.iter().filter(|it| is_wanted(&it.step)));
        misses.sort_by_key(|it| (self.covered[it.step], coverage[it.step]));
        let (rare, others) =
            misses.split_at(misses.partition_point(|it| self.covered[it.step] < LINEAR));
        let mended = |misses: &[&Miss], is_ample| {
            Vec::from_iter(
                misses
                    .iter()
                    .flat_map(|it| one_by_one(plan, &it.guard, is_ample)),
            )
        };

        let mut plans = mended(rare, true);
        plans.extend(
            plan.other_manners()
                .into_iter()
                .filter(|_| !passed_over.is_empty()),
        );
        plans.extend(passed_over.into_iter().map(|t| plan.favouring(t)));
        plans.extend(mended(rare, false));
        plans.extend(rare.iter().filter_map(|miss| {
            all_at_once(plan, (&trace.path[..miss.path?], &miss.guard), self.work)
        }));
        plans.extend(mended(others, true));
        plans.extend(plan.neighbours(self.program));
        for passes_over in (0..DATA_CHOICES).filter(|_| !trace.data.is_empty()) {
            let mut other = plan.clone();
            other.passes_over = passes_over;
            plans.push(other);
        }
        plans.extend(mended(others, false));
        plans
    }
}
