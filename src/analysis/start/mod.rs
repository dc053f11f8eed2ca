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

use super::progress::{Progress, Task};
use super::work::Work;
use crate::certificate::rules::start::Steps;
use crate::certificate::{FromStart, ProofError, Report, StartProof, Verdict, conclude};
use crate::model::{Model, Start};

/// How many configurations a search from the start may visit, unless the user says otherwise.
pub(crate) const DEFAULT_BUDGET: usize = 200_000;

#[derive(Clone, Copy)]
struct Question<'a> {
    model: &'a Model,
    start: &'a Start,
    steps: &'a Steps,
    /// Whether the model has an endless run from some configuration.
    may_be_endless: bool,
}

/// The checked `report` with a checked `from_start`. `None` if the model has no start. A `budget`
/// of 0 searches nothing, and adds only what the report itself implies.
pub(super) fn with_start(
    model: &Model,
    report: &Report,
    budget: usize,
    progress: &mut dyn FnMut(Progress),
) -> Result<Option<Report>, ProofError> {
    prove(model, report, budget, &mut Work::new(progress))
}

pub(super) fn prove(
    model: &Model,
    report: &Report,
    budget: usize,
    work: &mut Work,
) -> Result<Option<Report>, ProofError> {
    let Some(start) = &model.start else {
        return Ok(None);
    };
    let (certificate, ran_out) = if budget == 0 {
        (StartProof::default(), true)
    } else {
        let steps = &Steps::new(model);
        let question = Question {
            model,
            start,
            steps,
            may_be_endless: report.verdict == Verdict::NonTerminating,
        };
        search::prove(question, report, budget, work)?
    };
    work.begin(Task::Checking);
    let claims = conclude(model, report, &certificate)?;
    let mut report = report.clone();
    report.from_start = Some(Box::new(FromStart {
        budget: ran_out.then_some(budget),
        certificate,
        ..claims
    }));
    Ok(Some(report))
}
