//! The Grzegorczyk level.

use super::arithmetic;
use crate::certificate::rules::level_of_model;
use crate::certificate::{ProofError, Report, Verdict, ensure};
use crate::model::Model;

/// For a report whose other claims hold.
pub(super) fn check(model: &Model, report: &Report) -> Result<(), ProofError> {
    let mut proven = (None, None);
    if let Some(layers) = &report.certificate.level {
        ensure!(
            report.verdict == Verdict::Superpolynomial,
            "only a superpolynomial model has one"
        );
        let mut numbered = layers.iter().zip(1..);
        let levels = level_of_model(model, report, |question| {
            let checked = numbered.next().map(|(layer, number): (_, usize)| {
                arithmetic::layer(model, question, layer)
                    .map(|()| layer)
                    .map_err(|error| error.at(format_args!("layer {number}")))
            });
            checked.transpose()
        })?;
        ensure!(levels.answers == layers.len(), "there is a layer too many");
        proven = levels.claim();
    }
    ensure!(
        (report.level, report.level_at_least) == proven,
        "it is not the one that the certificate proves"
    );
    Ok(())
}
