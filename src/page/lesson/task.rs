//! A task is judged from the checked claim, so any right answer passes.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::Guess;
use crate::certificate::{Class, Growth, Range, Verdict};
use crate::explain::{self, Answer, Finding, LinearTest};
use crate::model::Model;
use crate::notation::counted;
use crate::page::geometry::{Judgement, judge};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Task {
    pub ask: String,
    pub goal: Goal,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    /// What to take away, shown once the task is solved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub moral: Option<String>,
    /// A vector to start from in the Geometry view.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub vector: Option<Vec<i32>>,
    /// Whether the page may show the verdict and the normals from the start.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub open: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solution: Option<Solution>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Goal {
    Name {
        class: bool,
        growth: bool,
    },
    /// A positive normal under which some cycle is neutral.
    TouchingNormal,
    GoodNormal,
    /// Weights that pass the linear test. The vector has the counters' and then the states'.
    RankingFunction,
    Reach(Target),
}

/// A report to reach by editing. It must have whichever of these are given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Target {
    pub verdict: Verdict,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub degree: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub constant: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<Class>,
    /// Keeps the graph as it is, and lets at most this many effects change.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub changes: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Solution {
    /// A piece of the model's text, and what to put in its place.
    Replace(String, String),
    Vector(Vec<i32>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Standing {
    #[default]
    Untried,
    /// With what is still wrong.
    NotYet(String),
    /// A guess, which cannot be mended, with what is right.
    Missed(String),
    /// A guess that is proved neither right nor wrong, with what is known.
    Unmarked(String),
    Solved,
}

/// What the student has on the page.
#[derive(Clone, Copy)]
pub(crate) struct Work<'a> {
    pub answer: Answer<'a>,
    /// Tried on the component that accounts for the verdict.
    pub vector: Option<&'a [IBig]>,
    pub guess: Option<Guess>,
}

impl Task {
    /// Whether the page would give the answer away.
    pub fn is_secret(&self) -> bool {
        !self.open && !matches!(self.goal, Goal::Reach(_))
    }

    /// Whether it is answered in the picture of the cone.
    pub fn asks_for_a_vector(&self) -> bool {
        matches!(self.goal, Goal::TouchingNormal | Goal::GoodNormal)
    }

    pub fn first_vector(&self) -> Option<Vec<IBig>> {
        Some(
            self.vector
                .as_ref()?
                .iter()
                .copied()
                .map(IBig::from)
                .collect(),
        )
    }

    pub fn judge(&self, start: &Model, work: Work) -> Standing {
        let changed = changed_effects(start, work.answer.model);
        let is_tried = |vector: &&[IBig]| self.first_vector().as_deref() != Some(vector);
        match (&self.goal, work.guess, work.vector.filter(is_tried)) {
            (Goal::Reach(_), ..) if changed == Some(0) => Standing::Untried,
            (Goal::Reach(target), ..) => target.judge(changed, work.answer),
            _ if changed != Some(0) => not_yet("This task is about the model as it was given."),
            (&Goal::Name { class, growth }, Some(guess), _) => {
                judge_guess(guess, work.answer, class, growth)
            }
            (Goal::GoodNormal | Goal::TouchingNormal, _, Some(vector)) => {
                self.judge_vector(work, vector)
            }
            (Goal::RankingFunction, _, Some(weights)) => {
                match LinearTest::of(work.answer.model, work.answer.proved) {
                    Some(test) if test.unknowns() == weights.len() => test
                        .fault(weights)
                        .map_or(Standing::Solved, Standing::NotYet),
                    _ => Standing::Untried,
                }
            }
            _ => Standing::Untried,
        }
    }

    fn judge_vector(&self, work: Work, vector: &[IBig]) -> Standing {
        let Answer { model, proved, .. } = work.answer;
        let parts = explain::parts(model, proved);
        let part = explain::costliest(proved, &parts).map(|at| &parts[at]);
        let Some(part) = part.filter(|_| vector.len() == model.counters.len()) else {
            return Standing::Untried;
        };
        let kept = Finding::of(model, proved, part).kept;
        match (
            judge(model, &part.transitions, kept.as_deref(), vector),
            &self.goal,
        ) {
            (Judgement::Good { .. }, Goal::GoodNormal)
            | (Judgement::Positive(_) | Judgement::Good { strict: false }, Goal::TouchingNormal) => {
                Standing::Solved
            }
            (Judgement::Zero | Judgement::Violated(_), _) => {
                not_yet("That vector is not a normal.")
            }
            (Judgement::Negative { .. } | Judgement::Singular { .. }, _) => {
                not_yet("That normal is not positive.")
            }
            (Judgement::Undecided, _) => {
                not_yet("This model is too large to tell whether that normal is good.")
            }
            (Judgement::Positive(_), _) => not_yet("That normal is positive, but not good."),
            (Judgement::Good { .. }, _) => {
                not_yet("That is a normal, but every cycle still loses under it.")
            }
        }
    }
}

impl Target {
    fn judge(&self, changed: Option<usize>, answer: Answer) -> Standing {
        match (self.changes, changed) {
            (Some(_), None) => not_yet("This task keeps the graph, and changes only effects."),
            (Some(most), Some(changed)) if changed > most => Standing::NotYet(format!(
                "That changes {changed} effects, and the task allows {}.",
                counted(most, "change")
            )),
            _ => self
                .shortfall(answer)
                .map_or(Standing::Solved, Standing::NotYet),
        }
    }

    /// How `answer` differs from this target, if it does.
    pub fn shortfall(&self, answer: Answer) -> Option<String> {
        let claim = answer.claim;
        if claim.exact().map(Growth::verdict) != Some(self.verdict)
            || self.degree.is_some() && claim.degree() != self.degree
        {
            return Some(format!("The verdict is now “{claim}”."));
        }
        if self.constant.is_some() && claim.constant != self.constant {
            let constant = claim.constant_in_words();
            return Some(constant.map_or("It has no constant now.".into(), |now| {
                format!("Now {now}.")
            }));
        }
        let wanted = self.class?;
        match explain::classes(answer.proved)[..] {
            [] => Some("It has no cycle, and so no class.".into()),
            ref classes => Some(format!(
                "It is in class {}.",
                classes.iter().find(|&&c| c != wanted)?
            )),
        }
    }
}

fn judge_guess(guess: Guess, answer: Answer, asks_class: bool, asks_growth: bool) -> Standing {
    let (right, claim) = (Guess::right(answer), answer.claim);
    let class = guess
        .class
        .zip(right.class)
        .filter(|(said, right)| asks_class && said != right);
    let class = class.map(|(said, right)| format!("It is in class {right}, not {said}."));
    let Range { lower, upper } = claim.as_written(&claim.overall);
    let said = guess.growth.filter(|_| asks_growth);
    let refuted = said.filter(|&said| !(lower..=upper).contains(&said.into()));
    let growth = refuted.map(|said| match right.growth {
        Some(right) => format!("It is {right}, not {said}."),
        None => format!("It is not {said}: the verdict is “{claim}”."),
    });
    match Vec::from_iter(class.into_iter().chain(growth))[..] {
        [] if said.is_some() && !claim.is_exact() => Standing::Unmarked(format!(
            "That growth may be right, but all that is proved is “{claim}”."
        )),
        [] => Standing::Solved,
        ref mistakes => Standing::Missed(mistakes.join(" ")),
    }
}

fn not_yet(why: &str) -> Standing {
    Standing::NotYet(why.into())
}

/// How many transitions have another effect, or `None` if anything else that runs heed differs.
fn changed_effects(start: &Model, model: &Model) -> Option<usize> {
    let pairs = || start.transitions.iter().zip(&model.transitions);
    let same_graph = start.counters.len() == model.counters.len()
        && start.transitions.len() == model.transitions.len()
        && start.start == model.start
        && pairs().all(|(a, b)| (a.source, a.target, &a.guard) == (b.source, b.target, &b.guard));
    same_graph.then(|| pairs().filter(|(a, b)| a.effect != b.effect).count())
}
