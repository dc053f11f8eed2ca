//! The witness of non-termination.

use dashu_int::IBig;

use super::arithmetic::{dense, multi_cycle};
use crate::algebra::{negative, positive, sum};
use crate::certificate::{EndlessWalk, ProofError, ensure};
use crate::model::{Model, components_of};

pub(super) fn check(model: &Model, walk: &EndlessWalk) -> Result<(), ProofError> {
    let effect = multi_cycle(model, &walk.counts)?;
    ensure!(
        !effect.iter().any(|(_, change)| negative(change)),
        "a round lowers a counter"
    );
    let taken: Vec<usize> = walk.counts.iter().map(|(t, _)| *t).collect();
    ensure!(
        matches!(&components_of(model, &taken)[..], [only] if only.states.contains(&walk.state)),
        "the counts are not one closed walk through the start state"
    );
    ensure!(
        walk.counters.iter().all(|(_, value)| positive(value)),
        "a counter starts below 1"
    );
    let listed = dense(model, &walk.counters)?;
    let mut values: Vec<IBig> = listed
        .into_iter()
        .map(|value| value.max(IBig::ONE))
        .collect();
    let mut add = |(counter, change): (usize, IBig)| {
        values[counter] += change;
        ensure!(
            positive(&values[counter]),
            "counter {} runs out",
            model.counters[counter]
        );
        Ok(())
    };
    let Some(order) = &walk.order else {
        // The worst order takes all the losses first.
        let counts = walk.counts.iter();
        let changes =
            counts.flat_map(|(t, count)| model.transitions[*t].effect.times(count.clone()));
        return changes
            .filter(|(_, change)| negative(change))
            .try_for_each(add);
    };
    ensure!(
        sum(order.iter().map(|&t| (t, IBig::ONE))) == walk.counts,
        "the order does not match the counts"
    );
    let mut state = walk.state;
    for transition in order.iter().map(|&t| &model.transitions[t]) {
        ensure!(transition.source == state, "the order is not a walk");
        state = transition.target;
        transition.effect.times(IBig::ONE).try_for_each(&mut add)?;
    }
    Ok(())
}
