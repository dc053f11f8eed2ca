//! A task is judged from the checked report, so any right answer passes.

use dashu_int::IBig;
use serde::Deserialize;

use crate::certificate::{Class, Report, Verdict};
use crate::explain;
use crate::geometry::{Judgement, judge};
use crate::model::Model;

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Task {
    pub ask: String,
    pub hint: String,
    /// What to take away, shown once the task is solved.
    pub moral: String,
    goal: Goal,
    pub solution: Solution,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
enum Goal {
    /// Change one effect so that the report has whichever of these are given.
    OneEffect {
        verdict: Verdict,
        degree: Option<String>,
        constant: Option<String>,
        class: Option<Class>,
    },
    /// A positive normal under which some cycle is neutral.
    TouchingNormal,
    GoodNormal,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Solution {
    /// A piece of the model's text, and what to put in its place.
    Replace(String, String),
    Vector(Vec<i32>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Untried,
    /// With what is still wrong.
    NotYet(String),
    Solved,
}

impl Task {
    /// `report` is for `model`, which the student has made of `start`.
    pub fn judge(
        &self,
        start: &Model,
        model: &Model,
        report: &Report,
        vector: Option<&[IBig]>,
    ) -> Standing {
        let not_yet = |why: &str| Standing::NotYet(why.into());
        let changed = changed_effects(start, model);
        let Goal::OneEffect {
            verdict,
            degree,
            constant,
            class,
        } = &self.goal
        else {
            return match (changed, vector) {
                (Some(0), Some(vector)) => self.judge_vector(model, vector),
                (Some(0), None) => Standing::Untried,
                _ => not_yet("This task is about the lesson’s own model."),
            };
        };
        match changed {
            Some(0) => return Standing::Untried,
            Some(1) => {}
            Some(several) => {
                return Standing::NotYet(format!(
                    "That changes {several} effects, and one is enough."
                ));
            }
            None => {
                return not_yet("This task keeps the lesson’s states, counters and transitions.");
            }
        }
        let classes = explain::classes(report);
        if report.verdict() != *verdict || degree.is_some() && report.degree() != *degree {
            Standing::NotYet(format!(
                "The verdict is now “{}”.",
                explain::headline(report)
            ))
        } else if constant.is_some() && report.constant != *constant {
            Standing::NotYet(format!(
                "Now {}.",
                explain::constant(report).unwrap_or_default()
            ))
        } else if let Some(other) = classes
            .iter()
            .find(|found| class.is_some_and(|class| class != **found))
        {
            Standing::NotYet(format!("It is in class {other}."))
        } else {
            Standing::Solved
        }
    }

    fn judge_vector(&self, model: &Model, vector: &[IBig]) -> Standing {
        let why = match (judge(model, &model.all_transitions(), vector), &self.goal) {
            (Judgement::Good { .. }, Goal::GoodNormal)
            | (Judgement::Positive(_) | Judgement::Good { strict: false }, Goal::TouchingNormal) => {
                return Standing::Solved;
            }
            (Judgement::Zero | Judgement::Violated(_), _) => "That vector is not a normal.",
            (Judgement::Negative { .. } | Judgement::Singular { .. }, _) => {
                "That normal is not positive."
            }
            (Judgement::Positive(_), _) => "That normal is positive, but not good.",
            (Judgement::Good { .. }, _) => {
                "That is a normal, but every cycle still loses under it."
            }
        };
        Standing::NotYet(why.into())
    }
}

/// How many transitions have another effect, or `None` if the graph itself differs.
fn changed_effects(start: &Model, model: &Model) -> Option<usize> {
    let pairs = || start.transitions.iter().zip(&model.transitions);
    let same_graph = start.counters.len() == model.counters.len()
        && start.transitions.len() == model.transitions.len()
        && pairs().all(|(a, b)| (a.source, a.target) == (b.source, b.target));
    same_graph.then(|| pairs().filter(|(a, b)| a.effect != b.effect).count())
}
