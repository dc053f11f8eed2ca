//! A claim from a model's own start, as version 1 of the JSON report spells it.

use serde::{Deserialize, Deserializer, Serialize, de};

use super::check::at_the_start;
use super::program::{ProgramRun, ProgramRuns, WithLogs};
use super::schedule::{ExponentialRun, Runs, Schedule};
use super::{Claim, Degree, Degrees, Growth, Range, StartProof};
use crate::model::Model;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct FromStart {
    pub verdict: StartVerdict,
    /// Finite, for a polynomial verdict.
    pub degree: Option<Degree>,
    pub level: Option<u32>,
    /// A bound that is sharper than `degree`.
    #[serde(default)]
    pub with_logs: Option<WithLogs>,
    /// False if those above are only upper bounds.
    pub exact: bool,
    pub dead_transitions: Vec<usize>,
    /// The length of the longest run, from a start without `n`.
    pub steps: Option<usize>,
    /// For a polynomial program, in source order.
    pub loops: Option<Vec<LoopDegree>>,
    /// Upper bounds, where every run is shown to end. A dead transition has degree 0.
    pub transition_degrees: Option<Vec<Degree>>,
    pub counter_degrees: Option<Vec<Degree>>,
    /// Lower bounds, where they fall short of the upper ones, or there are no upper ones.
    pub at_least: Option<Degrees>,
    /// The counters shown to stay under a number that does not depend on `n`.
    pub bounded_counters: Vec<usize>,
    /// The transitions whose guard from above was passed because its counter is large.
    pub relaxed_guards: Vec<usize>,
    #[serde(default)]
    pub worst_run: Option<WorstRun>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exponential_run: Option<ExponentialRun>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_runs: Vec<Schedule>,
    /// The budget that ran out, if one did. Nothing proves this.
    pub budget: Option<usize>,
    pub certificate: StartProof,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum StartVerdict {
    Polynomial,
    Superpolynomial,
    NonTerminating,
    #[default]
    Unknown,
}

/// An upper bound on how often the body of a program's loop is entered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LoopDegree {
    pub line: usize,
    pub degree: Degree,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub with_logs: Option<WithLogs>,
}

/// That of a C program has its `inputs`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub(crate) enum WorstRun {
    OfModel(Schedule),
    OfProgram(ProgramRun),
}

impl<'de> Deserialize<'de> for WorstRun {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let written = serde_json::Value::deserialize(deserializer)?;
        match written.get("inputs") {
            Some(_) => serde_json::from_value(written).map(Self::OfProgram),
            None => serde_json::from_value(written).map(Self::OfModel),
        }
        .map_err(de::Error::custom)
    }
}

impl FromStart {
    pub(super) fn runs(&self) -> Runs {
        Runs {
            worst: match &self.worst_run {
                Some(WorstRun::OfModel(schedule)) => Some(schedule.clone()),
                _ => None,
            },
            exponential: self.exponential_run.clone(),
            others: self.other_runs.clone(),
        }
    }

    pub(super) fn program_runs(&self) -> ProgramRuns {
        ProgramRuns {
            worst: match &self.worst_run {
                Some(WorstRun::OfProgram(run)) => Some(run.clone()),
                _ => None,
            },
            others: self.certificate.program_runs.clone(),
            endless: self.certificate.endless_program_run.clone(),
        }
    }

    /// Without its budget and its evidence. These fields speak of the model as written.
    pub(super) fn stating(model: &Model, claim: &Claim) -> Self {
        let Range { lower, upper } = &claim.overall;
        let at_most = (*upper != Growth::Endless).then(|| Degrees::of(claim, |range| &range.upper));
        let at_least = match claim.is_loosened() {
            true => at_the_start(model),
            false => Degrees::of(claim, |range| &range.lower),
        };
        let falls_short = match &at_most {
            Some(at_most) => *at_most != at_least,
            None => *lower != Growth::Endless && at_least.degree != Degree::CONSTANT,
        };
        let loops = (claim.loops.iter().enumerate()).map(|(at, (line, range))| LoopDegree {
            line: *line,
            degree: Degree::of(&range.upper),
            with_logs: claim.loop_with_logs(at).cloned(),
        });
        let level = claim.level.at_most;
        let lists = at_most.map(|upper| (upper.transition_degrees, upper.counter_degrees));
        let (transition_degrees, counter_degrees) = lists.unzip();
        Self {
            verdict: match upper {
                Growth::Zero | Growth::Power(_) => StartVerdict::Polynomial,
                Growth::Superpolynomial => StartVerdict::Superpolynomial,
                Growth::Endless if lower == upper => StartVerdict::NonTerminating,
                Growth::Endless => StartVerdict::Unknown,
            },
            degree: upper.power().cloned().map(Degree::Finite),
            level,
            with_logs: claim.with_logs().cloned(),
            exact: claim.is_exact() && (level.is_none() || level == claim.level.at_least),
            dead_transitions: claim.dead_transitions(),
            steps: claim.steps.filter(|_| !claim.is_loosened()),
            loops: (model.is_program() && upper.power().is_some()).then(|| loops.collect()),
            transition_degrees,
            counter_degrees,
            at_least: falls_short.then_some(at_least),
            bounded_counters: claim.bounded_counters(),
            relaxed_guards: claim.relaxed_guards.clone(),
            ..Self::default()
        }
    }
}
