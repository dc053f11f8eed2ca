//! A task is judged from the checked claim, so any right answer passes.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::changes::changed_effects;
use super::{Goal, Guess, Slide, Target};
use crate::analysis::Runner;
use crate::certificate::{Growth, Proved, Range, Verdict};
use crate::explain::{self, Answer, Finding, LinearTest, Part};
use crate::format::{Diagnostic, text};
use crate::model::Model;
use crate::notation::counted;
use crate::page::geometry::{Judgement, judge};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Standing {
    #[default]
    Untried,
    /// With what is still wrong.
    NotYet(String),
    /// A guess, which cannot be mended, with what is right.
    Missed(String),
    /// An answer that is proved neither right nor wrong, with what is known.
    Unmarked(String),
    Solved,
}

/// What the student has on the page.
#[derive(Clone, Copy)]
pub(crate) struct Work<'a> {
    /// The text of the model that `answer` is for.
    pub source: &'a str,
    pub answer: Answer<'a>,
    pub vector: Option<&'a [IBig]>,
    /// The part that the vector is tried on, unless that is the one that accounts for the verdict.
    pub part: Option<usize>,
    pub guess: Option<Guess>,
}

impl<'a> Work<'a> {
    /// A text alone.
    pub fn of(source: &'a str, answer: Answer<'a>) -> Self {
        Self {
            source,
            answer,
            vector: None,
            part: None,
            guess: None,
        }
    }
}

impl Standing {
    pub fn of_mistake(mistake: &Diagnostic) -> Self {
        Self::NotYet(format!("Line {} of the text has a mistake.", mistake.line))
    }

    pub fn why(&self) -> Option<&str> {
        match self {
            Self::NotYet(why) | Self::Missed(why) | Self::Unmarked(why) => Some(why),
            Self::Untried | Self::Solved => None,
        }
    }
}

/// Analyses a text for `act`. An error is how a text stands that has no answer.
pub(super) fn with_answer<T>(
    source: &str,
    runner: Runner,
    act: impl FnOnce(Answer) -> T,
) -> Result<T, Standing> {
    let parsed = text::parse(source).map_err(|mistakes| Standing::of_mistake(&mistakes[0]));
    let model = parsed?.model;
    let proved = runner.prove(&model).ok();
    let subject = proved.as_ref().map(|it| it.subject(&model));
    let answer =
        (subject.as_ref().zip(proved.as_ref())).and_then(|(model, it)| Answer::of(model, it));
    (answer.map(act)).ok_or_else(|| Standing::Unmarked("No verdict was proved.".into()))
}

/// The component that a part is or lies in. With no such part, it accounts for the verdict.
pub(crate) fn component_at(proved: &Proved, parts: &[Part], part: Option<usize>) -> Option<usize> {
    match part.and_then(|part| parts.get(..=part)) {
        Some(up_to_it) => up_to_it.iter().rposition(|part| part.depth == 0),
        None => explain::costliest(proved, parts),
    }
}

impl Slide {
    /// `start` is the slide's own model.
    pub fn judge(&self, start: &Model, work: Work) -> Standing {
        let Some(task) = &self.task else {
            return Standing::Untried;
        };
        let changed = changed_effects((&self.model, start), (work.source, work.answer.model));
        let is_tried = |vector: &&[IBig]| task.first_vector().as_deref() != Some(vector);
        match (&task.goal, work.guess, work.vector.filter(is_tried)) {
            (Goal::Reach(_), ..) if changed == Some(0) => Standing::Untried,
            (Goal::Reach(target), ..) => target.judge(changed, work.answer),
            _ if changed != Some(0) => not_yet("This task is about the model as it was given."),
            (&Goal::Name { class, growth }, Some(guess), _) => {
                judge_guess(guess, work.answer, class, growth)
            }
            (goal @ (Goal::GoodNormal | Goal::TouchingNormal), _, Some(vector)) => {
                self.judge_vector(goal, work, vector)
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

    /// `answer` is for the slide's own model.
    pub fn is_solved_by(&self, answer: Answer, vector: &[IBig]) -> bool {
        let work = Work {
            vector: Some(vector),
            part: self.part(),
            ..Work::of(&self.model, answer)
        };
        self.judge(answer.model, work) == Standing::Solved
    }

    /// Names the component that a task for a normal is about, where the model has several.
    pub fn scope(&self, model: &Model, proved: &Proved) -> Option<String> {
        self.task.as_ref().filter(|it| it.asks_for_a_vector())?;
        let parts = explain::parts(model, proved);
        parts.iter().filter(|part| part.depth == 0).nth(1)?;
        let own = &parts[component_at(proved, &parts, self.part())?];
        let states = explain::states(model, &own.states);
        Some(format!("It is about the cycles in {states}."))
    }

    fn judge_vector(&self, goal: &Goal, work: Work, vector: &[IBig]) -> Standing {
        let Answer { model, proved, .. } = work.answer;
        let parts = explain::parts(model, proved);
        let own = component_at(proved, &parts, self.part());
        let Some(own) = own.filter(|_| vector.len() == model.counters.len()) else {
            return Standing::Untried;
        };
        let tried = (work.part.filter(|&at| at < parts.len()))
            .or_else(|| explain::costliest(proved, &parts));
        if let Some(other) = tried.filter(|&tried| tried != own) {
            let states = |at: usize| explain::states(model, &parts[at].states);
            return Standing::NotYet(match parts[other].depth {
                0 => format!(
                    "That is a try on the cycles in {}. Choose those in {} above the picture.",
                    states(other),
                    states(own)
                ),
                _ => format!(
                    "That is a try on a sub-component. Choose the cycles in {} above the picture.",
                    states(own)
                ),
            });
        }
        let part = &parts[own];
        let kept = Finding::of(model, proved, part).kept;
        match (
            judge(model, &part.transitions, kept.as_deref(), vector),
            goal,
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
        let verdict = (self.verdict).or(self.degree.as_ref().map(|_| Verdict::Polynomial));
        if verdict.is_some() && claim.exact().map(Growth::verdict) != verdict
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
