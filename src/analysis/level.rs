//! The Grzegorczyk level, which comes after the verdict and never holds it up.

use super::progress::{Progress, Task};
use super::system::SEARCH;
use super::work::Work;
use super::{checked, layer};
use crate::certificate::rules::level_of_model;
use crate::certificate::{ProofError, Report, Verdict};
use crate::model::Model;

/// Some thousand small questions, or a hundred large ones. They can be exponentially many.
const BUDGET: u64 = 400_000_000;
/// What setting up a question and checking its answer cost, beyond a search of its edges.
const QUESTION: usize = 50_000;

/// A checked report with the level that this one left out.
pub(super) fn with_level(
    model: &Model,
    report: &Report,
    progress: &mut dyn FnMut(Progress),
) -> Result<Report, ProofError> {
    let work = &mut Work::new(progress);
    let fuller = prove(model, report.clone(), BUDGET, work)?;
    checked(model, fuller, work)
}

/// Whether [`with_level`] has anything to add.
pub(super) fn lacks_level(report: &Report) -> bool {
    report.verdict == Verdict::Superpolynomial && report.certificate.level.is_none()
}

pub(super) fn prove(
    model: &Model,
    mut report: Report,
    budget: u64,
    work: &mut Work,
) -> Result<Report, ProofError> {
    work.begin(Task::Level);
    let mut layers = Vec::new();
    let levels = work.within(budget, |work| {
        level_of_model(model, &report, |question| {
            let in_budget = work.spend(QUESTION + 4 * SEARCH * question.transitions.len());
            let layer = in_budget.and_then(|()| layer::answer(question, work));
            layers.extend(layer.clone());
            Ok(layer)
        })
    })?;
    layers.truncate(levels.answers);
    (report.level, report.level_at_least) = levels.claim();
    report.certificate.level = Some(layers);
    Ok(report)
}
