//! The Grzegorczyk level, which comes after the verdict and never holds it up.

use super::layer;
use super::progress::Task;
use super::system::SEARCH;
use super::work::Work;
use crate::certificate::rules::level_of_model;
use crate::certificate::{Claim, Growth, Layer, Level, ProofError};
use crate::model::Model;

/// What setting up a question and checking its answer cost, beyond a search of its edges.
const QUESTION: usize = 50_000;

pub(super) fn is_missing(claim: &Claim) -> bool {
    claim.overall.lower == Growth::Superpolynomial && claim.level.at_least.is_none()
}

pub(super) fn prove(
    model: &Model,
    claim: &Claim,
    operations: u64,
    work: &mut Work,
) -> Result<(Level, Vec<Layer>), ProofError> {
    work.begin(Task::Level);
    let mut layers = Vec::new();
    let levels = work.within(operations, |work| {
        level_of_model(model, claim, |question| {
            let in_budget = work.spend(QUESTION + 4 * SEARCH * question.transitions.len());
            let layer = in_budget.and_then(|()| layer::answer(question, work));
            layers.extend(layer.clone());
            Ok(layer)
        })
    })?;
    layers.truncate(levels.answers);
    Ok((levels.level, layers))
}
