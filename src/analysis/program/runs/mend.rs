//! Changes the amounts of a plan so that a step which it missed may be enabled.

use std::collections::BTreeSet;

use dashu_base::{Abs, DivEuclid};
use dashu_int::IBig;

use super::plan::{Plan, linear};
use crate::algebra::{Linear, Polynomial, sum};
use crate::analysis::program::lp::Programme;
use crate::analysis::work::Work;

#[derive(Clone)]
pub(super) struct Condition {
    pub value: Polynomial,
    /// Roughly how that moves with each amount of the plan.
    pub influence: Linear,
}

/// A step that was not enabled.
pub(super) struct Miss {
    pub step: usize,
    pub guard: Vec<Condition>,
    /// How many conditions of the walk's path came before it, if it was met early.
    pub path: Option<usize>,
}

impl Condition {
    /// Under plan `new`, if it was met under `old`.
    fn value_under(&self, old: &Plan, new: &Plan) -> Polynomial {
        let gains = self.influence.terms().iter();
        let gains = gains.map(|(at, rate)| &(&new.amount(*at) - &old.amount(*at)) * rate);
        gains.fold(self.value.clone(), |value, gain| &value + &gain)
    }
}

/// One amount is moved for each condition that fails, so that it holds amply, or else just.
pub(super) fn one_by_one(plan: &Plan, conditions: &[Condition], is_ample: bool) -> Vec<Plan> {
    let failing = conditions
        .iter()
        .find(|it| it.value.eventual_sign().is_lt());
    let mend = |first: usize| {
        let mut new = plan.clone();
        for condition in conditions {
            let is_free = |at: usize| match new == *plan {
                true => at == first,
                false => new.amount(at) == plan.amount(at),
            };
            let value = condition.value_under(plan, &new);
            let free = condition.influence.terms().iter().find(|it| is_free(it.0));
            if let Some((at, rate)) = free.filter(|_| value.eventual_sign().is_lt()) {
                new = new.with(*at, &plan.amount(*at) + &change(&value, rate, is_ample));
            }
        }
        new
    };
    let firsts = failing.into_iter().flat_map(|it| it.influence.variables());
    let mut plans = Vec::from_iter(firsts.map(mend));
    plans.sort_by_cached_key(Plan::size);
    plans
}

/// What to add to an amount that moves a negative `value` at this `rate`.
fn change(value: &Polynomial, rate: &IBig, is_ample: bool) -> Polynomial {
    let [constant, slope] = [0, 1].map(|exponent| value.coefficient(0, exponent).at(&[]));
    let enough = |short: IBig| -short.div_euclid(rate.abs()) * rate.signum();
    match is_ample {
        true => linear(enough(slope - 1), 0),
        false => linear(enough(slope), enough(constant)),
    }
}

/// The smallest multiples of the scale under which no condition of the `path` or the `guard` falls
/// as the scale grows, and those of the guard that failed rise.
pub(super) fn all_at_once(
    plan: &Plan,
    (path, guard): (&[Condition], &[Condition]),
    work: &mut Work,
) -> Option<Plan> {
    let conditions = Vec::from_iter(path.iter().chain(guard));
    let amounts = BTreeSet::from_iter(conditions.iter().flat_map(|it| it.influence.variables()));
    let mut programme = Programme::default();
    for &at in &amounts {
        let rates = conditions.iter().map(|it| it.influence.coefficient(at));
        let column = sum(rates
            .enumerate()
            .filter_map(|(row, it)| Some((row, it?.clone()))));
        let opposite = column.iter().map(|(row, rate)| (*row, -rate)).collect();
        programme.add(column, 2);
        programme.add(opposite, 3);
    }
    for (row, condition) in conditions.iter().enumerate() {
        programme.add(vec![(row, IBig::NEG_ONE)], 0);
        if condition.value.eventual_sign().is_lt() {
            programme.goal.push((row, IBig::ONE));
        }
    }
    let slopes = (!programme.goal.is_empty()).then(|| programme.solve(work))??;
    let slopes = amounts.iter().zip(slopes.numerators.chunks(2));
    let new = slopes.fold(plan.clone(), |new, (at, two)| {
        new.with(*at, linear(&two[0] - &two[1], 0))
    });
    // One that neither rises nor falls may still need a constant.
    let conditions = Vec::from_iter(conditions.iter().map(|it| Condition {
        value: it.value_under(plan, &new),
        influence: it.influence.clone(),
    }));
    let mended = one_by_one(&new, &conditions, false).into_iter().next();
    Some(mended.unwrap_or(new))
}
