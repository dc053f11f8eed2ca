//! The constant of a strongly connected linear model: a multi-cycle and a ranking function
//! that meet.

use dashu_int::IBig;

use super::arithmetic::{climb, dense, listing, multi_cycle};
use crate::algebra::{fraction, negative, positive};
use crate::certificate::{ConstantProof, ProofError, ensure};
use crate::model::{Component, Model};

/// Returns the constant that `proof` proves.
pub(crate) fn check(
    model: &Model,
    components: &[Component],
    proof: &ConstantProof,
) -> Result<String, ProofError> {
    ensure!(
        model.is_one_component(components),
        "the model is not strongly connected"
    );
    let ConstantProof { budget, step, .. } = proof;
    ensure!(
        positive(budget) && positive(step),
        "the budget and the step must be positive"
    );
    let effect = multi_cycle(model, &proof.counts)?;
    ensure!(
        effect
            .iter()
            .all(|(_, change)| !negative(&(change + budget))),
        "the multi-cycle takes more than its budget from a counter"
    );
    let weights = dense(model, &proof.weights)?;
    ensure!(!weights.iter().any(negative), "a weight is negative");
    let potentials = listing(&proof.potentials, model.states.len())?;
    for (index, t) in model.transitions.iter().enumerate() {
        let change = t.effect.weighted(&weights) + climb(potentials, t);
        ensure!(
            !positive(&(change + step)),
            "transition {} costs less than a step",
            index + 1
        );
    }
    let length: IBig = proof.counts.iter().map(|(_, count)| count).sum();
    let total_weight: IBig = weights.iter().sum();
    ensure!(
        &length * step == total_weight * budget,
        "the two sides do not meet"
    );
    Ok(fraction(&length, budget))
}
