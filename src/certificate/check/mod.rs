//! The checker. It trusts nothing in a report, and uses only integer arithmetic and the rules.

mod arithmetic;
mod class;
mod component;
mod constant;
mod endless;
mod level;
mod schedule;
mod start;
#[cfg(test)]
mod tests;

pub(super) use arithmetic::layer as check_layer;
pub(super) use constant::check as check_constant;
pub(super) use level::check as check_level;
pub(super) use schedule::check as check_runs;
pub(crate) use schedule::{
    Follower, Reached, Signs, Standpoint, follow, follow_round, follow_whole,
};
pub(super) use start::{at_the_start, check as check_start};
pub(crate) use start::{check_idle, check_run, unfolded};

use std::sync::Arc;

use super::program::{Cover, ProgramRuns, claim_of};
use super::rules::{degrees_of_model, fingerprint, greatest_width};
use super::schedule::Runs;
use super::{Certificate, Claim, Claims, FromStart, ProofError, Report, ensure};
use crate::model::{Model, Program};
use crate::parts::in_part;
use component::CheckedComponent;

/// Verifies that the report's certificate proves everything that the report says of `model`.
pub fn check(model: &Model, report: &Report) -> Result<(), ProofError> {
    claims(model, report).map(drop)
}

/// Verifies the report as [`check`] does, and gives what it proves.
///
/// ```
/// use vass_playground::{Model, Verdict, analyze, claims};
///
/// let model: Model = "program\nwhile x < 5 { x += 1 }".parse()?;
/// let claims = claims(&model, &analyze(&model)?)?;
///
/// let own = claims.from_start.expect("a program has a start");
/// assert_eq!(own.verdict(), Some(Verdict::Polynomial));
/// assert_eq!((own.degree().as_deref(), own.is_exact()), (Some("0"), true));
///
/// assert_eq!(claims.from_n.verdict(), None);
/// assert_eq!(claims.from_n.to_string(), "Without its guards: non-terminating");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn claims(model: &Model, report: &Report) -> Result<Claims, ProofError> {
    macro_rules! compare {
        ($said:expr, $proven:expr, $place:literal: $($field:ident),+) => {$(
            let (place, name) = ($place, stringify!($field));
            let is_proven = $said.$field == $proven.$field;
            ensure!(is_proven, "{place}`{name}` is not what the certificate proves");
        )+};
    }
    let of_program = match (&model.program, &report.from_start) {
        (None, _) => None,
        (Some(program), Some(said)) => {
            let cover = said.certificate.cover.as_ref();
            let cover = cover.ok_or_else(|| ProofError::new("the report is for another model"))?;
            let claim = claim_of_program(program, cover, &said.program_runs());
            Some(claim.map_err(|missing| ProofError::new(missing.to_string()))??)
        }
        (Some(_), None) => return Err(ProofError::new("the report is for another model")),
    };
    let (vass, of_program) = of_program.unzip();
    let model = vass.as_ref().unwrap_or(model);
    let from_n = check_certificate(model, &report.certificate)?;
    let from_n = check_runs(model, from_n, &report.runs())?;
    let proven = Report::stating(model, &from_n, Certificate::default());
    let (said, verdict) = (report.verdict, proven.verdict);
    ensure!(
        said == verdict,
        "the report says {said}, and the certificate proves {verdict}"
    );
    ensure!(
        report.components == proven.components,
        "the components, their order or their classes are not those that the certificate proves"
    );
    compare!(report, proven, "": relaxed, degree, transition_degrees);
    compare!(report, proven, "": counter_degrees, bounds, constant);
    compare!(report, proven, "level: ": level, level_at_least);

    let mut from_start = None;
    if let Some(said) = &report.from_start {
        let is_of_model = said.runs() != Runs::default();
        let is_of_program = said.program_runs() != ProgramRuns::default();
        let claim = match of_program {
            Some(claim) if !is_of_model => Ok(claim.with_level_of(&from_n)),
            None if !is_of_program => check_start(model, &from_n, &said.certificate)
                .and_then(|claim| check_runs(model, claim, &said.runs())),
            _ => Err(ProofError::new("a run is for another kind of model")),
        };
        let claim = from_start.insert(claim.map_err(|error| error.at("from the start"))?);
        let proven = FromStart::stating(model, claim);
        compare!(said, proven, "from the start: ": verdict, degree, level, with_logs, exact,
            dead_transitions, steps, transition_degrees, counter_degrees, at_least, bounded_counters, relaxed_guards, loops);
    }
    Ok(Claims { from_n, from_start })
}

// Every unfolding is checked by `claims`, which would bring all of this into the first load.
in_part! { Programs:
    fn claim_of_program(
        program: &Arc<Program>,
        cover: &Cover,
        runs: &ProgramRuns,
    ) -> Result<(Model, Claim), ProofError> {
        claim_of(program, cover, runs)
    }
}

/// What `certificate` proves for `n` in every counter.
pub(super) fn check_certificate(
    model: &Model,
    certificate: &Certificate,
) -> Result<Claim, ProofError> {
    ensure!(
        certificate.model == fingerprint(model),
        "the report is for another model"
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
    let classes = checked.iter().map(|component| component.class).collect();
    let mut claim = Claim::of_any_state(model, &components, bounds, classes);
    if let Some(layers) = &certificate.level {
        claim.level = check_level(model, &claim, layers).map_err(|error| error.at("level"))?;
    }
    if let Some(proof) = &certificate.constant {
        let constant = check_constant(model, &components, proof);
        claim.constant = Some(constant.map_err(|error| error.at("constant"))?);
    }
    Ok(claim)
}
