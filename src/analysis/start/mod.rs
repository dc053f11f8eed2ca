//! Runs from a model's own start. The question is EXPSPACE-hard, so each method has a budget, and
//! the report says what those that finished have shown.

mod cycles;
mod dive;
mod idle;
mod lookback;
mod loops;
mod search;
#[cfg(test)]
mod tests;
mod unfold;
mod witness;

use super::DEFAULT_BUDGET;
use super::work::Work;
use crate::certificate::rules::start::Steps;
use crate::certificate::{Certificate, ProofError, StartProof};
use crate::model::{Model, Start};

#[derive(Clone, Copy)]
struct Question<'a> {
    model: &'a Model,
    start: &'a Start,
    steps: &'a Steps,
    /// Whether the model has an endless run from some configuration.
    may_be_endless: bool,
    /// The operations that the dives may have, however large the budget is.
    most_to_dive: u64,
}

/// The proof, and whether a budget ran out before it was all that can be had. `from_n` is the
/// evidence for `n` in every counter.
pub(super) fn prove(
    model: &Model,
    from_n: &Certificate,
    budget: usize,
    most_to_dive: u64,
    work: &mut Work,
) -> Result<(StartProof, bool), ProofError> {
    let question = Question {
        model,
        start: model.start.as_ref().expect("the runner has asked"),
        steps: &Steps::new(model),
        may_be_endless: from_n.endless_walk.is_some(),
        most_to_dive,
    };
    search::prove(question, from_n, budget, work)
}
