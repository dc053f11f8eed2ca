//! The sums that every kind of evidence comes down to.

use dashu_int::IBig;

use crate::algebra::{self, Sparse, entry, negative, positive, sum};
use crate::certificate::rules::Question;
use crate::certificate::{Layer, ProofError, ensure};
use crate::model::{Model, Transition};

/// Checks that a list names items below `limit` in order, and returns it.
pub(super) fn listing(list: &Sparse, limit: usize) -> Result<&Sparse, ProofError> {
    ensure!(
        list.is_sorted_by(|a, b| a.0 < b.0) && list.last().is_none_or(|(last, _)| *last < limit),
        "a list is out of order, or names something that the model lacks"
    );
    Ok(list)
}

/// A weight for each counter.
pub(super) fn dense(model: &Model, weights: &Sparse) -> Result<Vec<IBig>, ProofError> {
    let counters = model.counters.len();
    Ok(algebra::dense(
        listing(weights, counters)?.clone(),
        counters,
    ))
}

/// `h(q) − h(p)`.
pub(super) fn climb(potentials: &Sparse, transition: &Transition) -> IBig {
    let at = |state| entry(potentials, state).cloned().unwrap_or_default();
    at(transition.target) - at(transition.source)
}

/// Checks that `counts` are a multi-cycle, and returns its effect.
pub(super) fn multi_cycle(model: &Model, counts: &Sparse) -> Result<Sparse, ProofError> {
    let counts = listing(counts, model.transitions.len())?;
    ensure!(
        counts.iter().all(|(_, count)| positive(count)),
        "a count is not positive"
    );
    let taken = || {
        counts
            .iter()
            .map(|(t, count)| (&model.transitions[*t], count))
    };
    let moves = taken().filter(|(t, _)| t.source != t.target);
    let surplus = sum(moves.flat_map(|(t, n)| [(t.source, -n), (t.target, n.clone())]));
    ensure!(
        surplus.is_empty(),
        "the counts do not enter state {} as often as they leave it",
        model.states[surplus[0].0]
    );
    Ok(sum(taken().flat_map(|(t, n)| t.effect.times(n.clone()))))
}

/// Checks that a layer decides every transition and every row of its question.
pub(crate) fn layer(model: &Model, question: &Question, layer: &Layer) -> Result<(), ProofError> {
    ensure!(layer.degree == question.degree, "the layer is missing");
    ensure!(
        layer.weights.is_sorted_by(|a, b| a.0 < b.0),
        "the weights are out of order"
    );
    let mut weights = vec![IBig::ZERO; question.rows.len()];
    for (row, weight) in &layer.weights {
        let at = question.rows.binary_search(row);
        let at = at.map_err(|_| ProofError::new("a weight is for a row that does not exist"))?;
        ensure!(positive(weight), "a weight is not positive");
        weights[at] = weight.clone();
    }
    let potentials = listing(&layer.potentials, model.states.len())?;
    multi_cycle(model, &layer.counts)?;

    let mut gains = vec![IBig::ZERO; question.rows.len()];
    let mut counts = layer.counts.iter().peekable();
    for (&t, effect) in question.transitions.iter().zip(&question.effects) {
        let change = effect.weighted(&weights) + climb(potentials, &model.transitions[t]);
        let number = t + 1;
        ensure!(
            !positive(&change),
            "transition {number} raises the weighted sum"
        );
        if let Some((_, count)) = counts.next_if(|(counted, _)| *counted == t) {
            effect.iter().for_each(|(row, by)| gains[row] += count * by);
        } else {
            ensure!(
                negative(&change),
                "transition {number} is neither paid for nor counted"
            );
        }
    }
    ensure!(
        counts.next().is_none(),
        "a count is for a transition that does not remain"
    );
    for ((row, gain), weight) in question.rows.iter().zip(&gains).zip(&weights) {
        let name = &model.counters[row.counter];
        ensure!(!negative(gain), "the multi-cycle lowers counter {name}");
        ensure!(
            positive(gain) || positive(weight),
            "counter {name} neither gains nor has a weight"
        );
    }
    Ok(())
}
