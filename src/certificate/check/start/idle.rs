//! States that no run enters, and counters that stay at 0.

use crate::certificate::rules::start::{Step, Steps};
use crate::certificate::{Idle, ProofError, ensure};
use crate::model::{Model, Start};

/// Whether each number below `limit` is in the ascending list.
pub(super) fn members(list: &[usize], limit: usize) -> Result<Vec<bool>, ProofError> {
    ensure!(
        list.is_sorted_by(|a, b| a < b) && list.last().is_none_or(|&last| last < limit),
        "a list is out of order, or names something that the model lacks"
    );
    let mut is_member = vec![false; limit];
    list.iter().for_each(|&at| is_member[at] = true);
    Ok(is_member)
}

/// Returns whether each transition is thereby dead.
pub(crate) fn check(
    model: &Model,
    start: &Start,
    steps: &Steps,
    idle: &Idle,
) -> Result<Vec<bool>, ProofError> {
    let is_unreached = members(&idle.states, model.states.len())?;
    let is_empty = members(&idle.counters, model.counters.len())?;
    ensure!(
        !is_unreached[start.state] && !start.values().any(|(x, _)| is_empty[x]),
        "the start uses one of them"
    );
    let is_dead = |(t, step): (usize, &Step)| {
        let mut needs = step.needs.iter();
        let is_dead =
            is_unreached[step.source] || needs.any(|need| need.least > 0 && is_empty[need.counter]);
        let wakes = is_unreached[step.target] || step.changes.iter().any(|&(x, _)| is_empty[x]);
        ensure!(is_dead || !wakes, "transition {} uses one of them", t + 1);
        Ok(is_dead)
    };
    steps.iter().enumerate().map(is_dead).collect()
}
