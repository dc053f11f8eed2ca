//! The checker. It trusts nothing in a report, and uses only integer arithmetic and the rules.

mod arithmetic;
mod class;
mod component;
mod constant;
mod endless;
mod level;
mod start;
#[cfg(test)]
mod tests;

pub(crate) use start::{check_idle, check_run, conclude};

use super::rules::{degrees_of_model, fingerprint, greatest_width};
use super::{Conclusion, ProofError, Report, ensure};
use crate::model::Model;
use component::CheckedComponent;

/// Verifies that the report's certificate proves everything that the report says of `model`.
pub fn check(model: &Model, report: &Report) -> Result<(), ProofError> {
    let certificate = &report.certificate;
    ensure!(
        certificate.model == fingerprint(model),
        "the report is for another model"
    );
    ensure!(
        report.relaxed != model.left_out().is_empty(),
        "`relaxed` does not match the model"
    );
    let components = model.components();
    ensure!(
        certificate.components.len() == components.len(),
        "the model has {} components, and the certificate covers {}",
        components.len(),
        certificate.components.len()
    );
    let mut checked = (components.iter().zip(&certificate.components))
        .map(|(component, proof)| CheckedComponent::new(model, component, proof))
        .collect::<Result<Vec<_>, _>>()?;
    let claims: Vec<_> = checked.iter().map(CheckedComponent::claim).collect();
    ensure!(
        claims == report.components,
        "the components, their order or their classes are not those that the certificate proves"
    );
    let widest = greatest_width(model);
    ensure!(
        (1..=widest).contains(&certificate.width),
        "`width` must be from 1 to {widest} for this model"
    );

    let mut bounds = None;
    if checked.iter().all(CheckedComponent::is_shown_to_terminate) {
        ensure!(
            certificate.endless_walk.is_none(),
            "a terminating model has no endless walk"
        );
        let pass = |index: usize, start: &_| checked[index].pass(start);
        bounds = Some(degrees_of_model(
            model,
            &components,
            certificate.width,
            pass,
        )?);
    } else {
        let walk = certificate.endless_walk.as_ref();
        let walk = walk.ok_or_else(|| ProofError::new("the endless walk is missing"))?;
        endless::check(model, walk).map_err(|error| error.at("endless walk"))?;
    }
    ensure!(
        checked.iter().all(CheckedComponent::used_every_pass),
        "the certificate has a pass that no run leads to"
    );
    check_growth(report, Conclusion::from(bounds))?;
    level::check(model, report).map_err(|error| error.at("level"))?;

    let constant = certificate.constant.as_ref();
    let constant = constant.map(|proof| constant::check(model, &components, proof));
    ensure!(
        report.constant == constant.transpose().map_err(|error| error.at("constant"))?,
        "the constant is not the one that the certificate proves"
    );
    let from_start = report.from_start.as_ref();
    from_start.map_or(Ok(()), |claim| {
        start::check(model, report, claim).map_err(|error| error.at("from the start"))
    })
}

fn check_growth(report: &Report, proven: Conclusion) -> Result<(), ProofError> {
    let verdict = proven.verdict;
    ensure!(
        report.verdict == verdict,
        "the report says {}, and the certificate proves {verdict}",
        report.verdict
    );
    for (field, matches) in [
        ("degree", report.degree == proven.degree),
        (
            "transition_degrees",
            report.transition_degrees == proven.transition_degrees,
        ),
        (
            "counter_degrees",
            report.counter_degrees == proven.counter_degrees,
        ),
        ("bounds", report.bounds == proven.bounds),
    ] {
        ensure!(matches, "`{field}` is not what the certificate proves");
    }
    Ok(())
}
