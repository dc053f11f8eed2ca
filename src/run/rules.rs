//! Where runs begin, and which steps they may take.
//!
//! With a start, runs begin there and counters may reach 0. Without one, they begin in any state
//! with every counter at `n`, and keep every counter positive. Guards hold in both.

use std::ops::{Add, Range, Sub};

use crate::model::{Condition, Model, Start};

/// Why a transition cannot fire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blocked {
    /// It leaves another state.
    Elsewhere,
    /// It would take this counter too low.
    Counter(usize),
    Guard(Condition),
}

pub(super) fn first_states(model: &Model) -> Range<usize> {
    match &model.start {
        Some(start) => start.state..start.state + 1,
        None => 0..model.states.len(),
    }
}

pub(super) fn first_counters<T>(model: &Model, n: T) -> Vec<T>
where
    T: From<u64> + Add<Output = T> + Sub<Output = T> + Clone,
{
    let Some(start) = &model.start else {
        return vec![n; model.counters.len()];
    };
    let mut counters = vec![0.into(); model.counters.len()];
    for (counter, value) in start.values() {
        counters[counter] = value.at(n.clone());
    }
    counters
}

/// Whether the runs depend on `n` at all.
pub(crate) fn has_size(model: &Model) -> bool {
    model.start.as_ref().is_none_or(Start::has_n)
}

/// What keeps a transition from firing in its own state. `is_at_least` compares a counter with
/// a number.
pub(super) fn obstacle(
    model: &Model,
    transition: usize,
    is_at_least: impl Fn(usize, i64) -> bool,
) -> Option<Blocked> {
    let transition = &model.transitions[transition];
    let fails = |condition: &Condition| {
        let reaches = |bound: u64| is_at_least(condition.counter, bound as i64);
        !reaches(condition.least) || condition.most.is_some_and(|most| reaches(most + 1))
    };
    let floor = i64::from(model.start.is_none());
    let short = || {
        let mut changes = transition.effect.iter();
        changes.find(|&(x, change)| !is_at_least(x, floor - i64::from(change)))
    };
    (transition.guard.iter().find(fails).map(Blocked::Guard))
        .or_else(|| short().map(|(counter, _)| Blocked::Counter(counter)))
}
