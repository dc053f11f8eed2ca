//! What is added to the first report. Each stage can take long, and none holds up the verdict.

use super::{Progress, lacks_extras, level, start, with_extras};
use crate::certificate::{ProofError, Report};
use crate::model::Model;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The answer from the model's start. A budget of 0 searches nothing.
    Start {
        budget: usize,
    },
    Level,
    Extras,
}

impl Stage {
    /// In the order in which they are run.
    pub fn all(budget: usize, with_extras: bool) -> impl Iterator<Item = Self> {
        let extras = with_extras.then_some(Self::Extras);
        [Self::Start { budget }, Self::Level]
            .into_iter()
            .chain(extras)
    }

    /// Whether it has anything to add.
    pub fn is_due(self, model: &Model, report: &Report) -> bool {
        match self {
            Self::Start { .. } => model.start.is_some() && report.from_start.is_none(),
            Self::Level => level::lacks_level(report),
            Self::Extras => lacks_extras(model, report),
        }
    }

    /// A fuller checked report, if the stage is due.
    pub fn run(
        self,
        model: &Model,
        report: &Report,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Option<Report>, ProofError> {
        match self {
            _ if !self.is_due(model, report) => Ok(None),
            Self::Start { budget } => start::with_start(model, report, budget, progress),
            Self::Level => level::with_level(model, report, progress).map(Some),
            Self::Extras => with_extras(model, report, progress).map(Some),
        }
    }
}
