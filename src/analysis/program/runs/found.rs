//! Turns walks into checked runs, and picks the few that show everything.

use std::cmp::Reverse;

use super::plan::{Plan, inputs};
use super::walk::{End, Trace};
use super::{Coverage, Search};
use crate::algebra::Polynomial;
use crate::certificate::Growth;
use crate::certificate::program::{
    Part, ProgramRun, ProgramRuns, ShownRun, check_program_run, lower_bound,
};
use crate::certificate::schedule::{Item, Schedule, firings};

/// A run that ends within so many lines of its last gain is kept whole.
const SHORT_REST: usize = 8;
/// The operations to check one line of a run.
const PER_LINE: usize = 30_000;

pub(super) struct Found {
    pub run: ProgramRun,
    pub shown: ShownRun,
}

impl Search<'_, '_> {
    /// Keeps the walk as a run if it raises a lower bound, and looks whether it may be endless.
    pub(super) fn keep(&mut self, plan: &Plan, trace: &Trace) -> Coverage {
        let mut coverage = vec![0; self.program.steps.len()];
        let (mut loops, mut telling) = (vec![(Growth::Zero, 0); self.lower.len()], 0);
        for (item, end) in trace.items.chunks(1).zip(1..) {
            let firings = firings(item, 0).unwrap_or_default();
            for (t, count) in firings.into_iter().filter(|(_, count)| !count.is_zero()) {
                let growth = lower_bound(&count);
                coverage[t] = coverage[t].max(1 + 2 * count.degree_in(0) + growth.1.min(1));
                for (own, it) in loops.iter_mut().zip(&self.program.loops) {
                    if growth > *own && it.entries.contains(&t) {
                        (*own, telling) = (growth.clone(), end);
                    }
                }
            }
        }
        let gains = loops.iter().zip(&self.lower).any(|(own, all)| own > all);
        let mut from = 1;
        if gains || trace.end == End::Unlimited && self.endless.is_none() {
            let is_whole = trace.end == End::Unlimited
                || trace.end == End::Halted
                    && Item::lines(&trace.items[telling..]).len() <= SHORT_REST;
            let items = &trace.items[..if is_whole { trace.items.len() } else { telling }];
            let mut run = self.run_of(plan, trace, items.to_vec());
            if run.schedule.n.is_constant() {
                run.schedule.n = Polynomial::variable(0);
            }
            if let Some(found) = self.checked(run, false) {
                from = found.shown.from;
                self.raise(&found.shown.lower());
                self.found.push(found);
            }
        }
        self.look_for_no_end(plan, trace, from);
        coverage
    }

    pub(super) fn run_of(&self, plan: &Plan, trace: &Trace, body: Vec<Part>) -> ProgramRun {
        let inputs = inputs(self.program).into_iter();
        let inputs = inputs.map(|x| (self.program.variables[x].name.clone(), plan.amount(x)));
        let inputs = std::collections::BTreeMap::from_iter(inputs);
        let sizes = inputs.values().flat_map(|value| [value.clone(), -value]);
        let n = sizes
            .max_by(Polynomial::eventual_cmp)
            .unwrap_or(Polynomial::ZERO);
        let (lines, mut data) = (Item::lines(&body), trace.data.clone());
        data.retain(|(t, _), _| lines.iter().any(|it| *it.1 == Item::Transition(*t)));
        let from = u64::MAX;
        ProgramRun {
            schedule: Schedule { n, from, body },
            inputs,
            data,
            keeps: None,
        }
    }

    /// With the least scale that serves.
    pub(super) fn checked(&mut self, mut run: ProgramRun, is_endless: bool) -> Option<Found> {
        // What has been walked is checked even if that passes the budget.
        let _ = (self.work).spend(PER_LINE * Item::lines(&run.schedule.body).len());
        let shown = check_program_run(self.program, &run, is_endless).ok()?;
        run.schedule.from = shown.from;
        Some(Found { run, shown })
    }

    pub(super) fn into_runs(mut self) -> ProgramRuns {
        self.found.sort_by_cached_key(|Found { run, shown }| {
            let mut growths = shown.lower();
            growths.sort_by(|a, b| b.cmp(a));
            (Reverse(growths), Item::lines(&run.schedule.body).len())
        });
        let mut runs = ProgramRuns::default();
        self.lower.fill((Growth::Zero, 0));
        if let Some(Found { run, shown }) = self.endless.take() {
            self.raise(&shown.lower());
            runs.endless = Some(run);
        }
        for Found { run, shown } in std::mem::take(&mut self.found) {
            let lower = shown.lower();
            let longest = lower.iter().max();
            if longest > self.lower.iter().max() && longest >= Some(&(Growth::LINEAR, 0)) {
                runs.worst = Some(run);
            } else if lower.iter().zip(&self.lower).any(|(own, all)| own > all) {
                runs.others.push(run);
            }
            self.raise(&shown.lower());
        }
        runs
    }
}
