//! The Grzegorczyk level.

use super::arithmetic;
use crate::certificate::rules::level_of_model;
use crate::certificate::{Claim, Growth, Layer, Level, ProofError, ensure};
use crate::model::Model;

/// What `layers` add to the proven `claim`.
pub(crate) fn check(model: &Model, claim: &Claim, layers: &[Layer]) -> Result<Level, ProofError> {
    ensure!(
        claim.overall.lower == Growth::Superpolynomial,
        "only a superpolynomial model has one"
    );
    let mut numbered = layers.iter().zip(1..);
    let levels = level_of_model(model, claim, |question| {
        let checked = numbered.next().map(|(layer, number): (_, usize)| {
            arithmetic::layer(model, question, layer)
                .map(|()| layer)
                .map_err(|error| error.at(format_args!("layer {number}")))
        });
        checked.transpose()
    })?;
    ensure!(levels.answers == layers.len(), "there is a layer too many");
    Ok(levels.level)
}
