//! The proof from a model's own start, as the first steps of the page's outline.

use super::{ProofStep, start};
use crate::certificate::Proved;
use crate::model::{Component, Model};

/// Empty if nothing is proved of a start.
pub(super) fn all(model: &Model, proved: &Proved) -> Vec<ProofStep> {
    let Some(answer) = proved.start() else {
        return Vec::new();
    };
    let step = |title, text, lit| ProofStep {
        title,
        text,
        lit,
        remaining: vec![Component {
            states: (0..model.states.len()).collect(),
            transitions: model.all_transitions(),
        }],
        ..ProofStep::default()
    };
    let onward = step(
        proved.claim().question(),
        "The remaining steps answer the paper’s question. It leaves out the start and the guards: \
         a run begins in any state with n in every counter, and keeps them all positive."
            .into(),
        Vec::new(),
    );
    let own = start::steps(model, answer).into_iter();
    own.map(|own| ProofStep {
        loosening: answer.claim.loosening(),
        ..step(own.title, own.text, own.lit)
    })
    .chain([onward])
    .collect()
}
