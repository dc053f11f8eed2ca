//! Endless runs, with the smallest inputs that can be found.

use dashu_base::Abs;
use dashu_int::IBig;

use super::plan::{Plan, inputs, linear};
use super::recurrence::{self, last_cycle};
use super::walk::{End, Trace};
use super::{FOR_SMALL_INPUTS, Found, Search};
use crate::algebra::Polynomial;
use crate::certificate::Growth;
use crate::certificate::schedule::Item;

/// How many small inputs are tried in order, and how often larger ones are then halved.
const SMALL_INPUTS: usize = 130;
const HALVINGS: usize = 40;

/// Vectors of this `length` by their largest entry and then by their sum, positive entries first.
fn small_vectors(length: usize) -> Vec<Vec<i8>> {
    let size = |vector: &Vec<i8>| {
        let sizes = || vector.iter().map(|entry| entry.unsigned_abs() as usize);
        let negatives = vector.iter().filter(|entry| **entry < 0).count();
        (sizes().max(), sizes().sum::<usize>(), negatives)
    };
    let mut vectors = vec![Vec::new()];
    for _ in 0..length {
        let longer = |entry: i8| vectors.iter().map(move |it| [&it[..], &[entry]].concat());
        vectors = (-12..=12).flat_map(longer).collect();
        vectors.sort_by_cached_key(size);
        vectors.truncate(SMALL_INPUTS);
    }
    vectors
}

impl Search<'_, '_> {
    fn may_be_endless(&self, steps: &[usize]) -> bool {
        let loops = self.program.loops.iter().zip(self.ceilings);
        let mut entered = loops.filter(|(it, _)| steps.iter().any(|t| it.entries.contains(t)));
        self.endless.is_none() && entered.all(|(_, ceiling)| *ceiling == Growth::Endless)
    }

    /// Looks closer at a walk that did not come to an end. `from` is a scale at which it is a run.
    pub(super) fn look_for_no_end(&mut self, plan: &Plan, trace: &Trace, from: u64) {
        let is_suspect = trace.end == End::Unlimited
            || trace.end == End::Unfolded
                && last_cycle(trace).is_some_and(|it| self.may_be_endless(&it.0));
        if !is_suspect || self.endless.is_some() {
            return;
        }
        let found = match plan.is_concrete() {
            true => self.endless_in(plan, trace).map(|run| (plan.clone(), run)),
            false => [from, from + 1, 2 * from + 2]
                .into_iter()
                .find_map(|scale| {
                    let plan = plan.at(&Polynomial::constant(scale));
                    self.endless_by(&plan).map(|run| (plan, run))
                }),
        };
        if let Some((plan, run)) = found {
            let run = self.shrunk(plan, run);
            self.raise(&run.shown.lower());
            self.endless = Some(run);
        }
    }

    pub(super) fn try_small_inputs(&mut self) {
        if self.endless.is_some() {
            return;
        }
        let spared = self.work.left().saturating_sub(FOR_SMALL_INPUTS);
        for plan in self.small_plans(&Plan::default()) {
            if self.endless.is_none()
                && self.work.left() > spared
                && self.tried.insert(plan.clone())
            {
                let trace = self.walk(&plan);
                self.look_for_no_end(&plan, &trace, 1);
            }
        }
    }

    fn small_plans(&self, like: &Plan) -> Vec<Plan> {
        let inputs = inputs(self.program);
        let set = |plan: Plan, (x, value): (&usize, i8)| plan.with(*x, linear(0, value));
        let plan = |vector| inputs.iter().zip(vector).fold(like.clone(), set);
        small_vectors(inputs.len()).into_iter().map(plan).collect()
    }

    fn endless_by(&mut self, plan: &Plan) -> Option<Found> {
        let trace = self.walk(plan);
        self.endless_in(plan, &trace)
    }

    fn endless_in(&mut self, plan: &Plan, trace: &Trace) -> Option<Found> {
        if trace.end == End::Unlimited {
            return self.checked(self.run_of(plan, trace, trace.items.clone()), true);
        }
        let (cycle, starts) = last_cycle(trace).filter(|_| trace.end == End::Unfolded)?;
        let (tried, work) = (&mut self.cycles, &mut *self.work);
        let (start, keeps) = recurrence::find(self.program, trace, (&cycle, &starts), tried, work)?;
        // Smaller inputs may reach the same cycle.
        self.cycles.clear();
        let cycle = cycle.into_iter().map(Item::Transition).collect();
        let last = Item::Repeat(Polynomial::variable(0).into(), cycle);
        let mut run = self.run_of(plan, trace, [&trace.items[..start], &[last]].concat());
        run.keeps = Some(keeps);
        self.checked(run, true)
    }

    fn shrunk(&mut self, mut plan: Plan, mut run: Found) -> Found {
        let inputs = inputs(self.program);
        let largest = |plan: &Plan| inputs.iter().map(|&x| plan.amount(x).at(&[]).abs()).max();
        for small in self.small_plans(&plan) {
            if small == plan || largest(&small) > largest(&plan) {
                break;
            }
            if let Some(run) = self.endless_by(&small) {
                return run;
            }
        }
        let mut tries = 0..HALVINGS;
        for &x in &inputs {
            let mut by = plan.amount(x).at(&[]);
            while !by.is_zero() && tries.next().is_some() {
                let value: IBig = plan.amount(x).at(&[]) - &by;
                let smaller = plan.clone().with(x, linear(0, value.clone()));
                match self.endless_by(&smaller) {
                    Some(found) => {
                        (plan, run) = (smaller, found);
                        by = if (&value).abs() < (&by).abs() {
                            value
                        } else {
                            by
                        };
                    }
                    None => by /= 2,
                }
            }
        }
        run
    }
}
