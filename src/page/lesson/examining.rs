//! Whether a slide's task is fair, found out before it is handed out.

use serde::{Deserialize, Serialize};

use super::judging::with_answer;
use super::search::{search, standing_of};
use super::{Goal, Guess, Slide, Solution, Standing, Task, component_at};
use crate::analysis::Runner;
use crate::certificate::Class;
use crate::explain::{self, Answer, Finding, LinearTest};
use crate::format::text;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Examination {
    /// Why the model cannot carry the task.
    pub fault: Option<String>,
    /// Names the component that the task is about.
    pub scope: Option<String>,
    /// Of the task's own edit, if it has one.
    pub supplied: Option<Standing>,
    pub search: Search,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Search {
    #[default]
    Needless,
    Running,
    Found(Solution),
    /// After so many edits.
    Failed(usize),
}

/// Tells what it knows before a search, and again after it. The search gives up once it `is_late`.
pub(crate) fn examine(
    slide: &Slide,
    is_late: &dyn Fn() -> bool,
    tell: &mut dyn FnMut(Examination),
) {
    let Some(task) = &slide.task else {
        return tell(Examination::default());
    };
    let first = with_answer(&slide.model, Runner::default(), |answer| Examination {
        fault: fault(slide, &task.goal, answer).map(String::from),
        scope: slide.scope(answer.model, answer.proved),
        ..Examination::default()
    });
    let mut found = first.unwrap_or_else(|standing| Examination {
        fault: (standing.why())
            .map(|why| format!("A task needs a model that has its verdict. {why}")),
        ..Examination::default()
    });
    if let (Goal::Reach(target), None, Ok(start)) =
        (&task.goal, &found.fault, text::parse(&slide.model))
    {
        let judge = |_| {
            standing_of(
                slide,
                &start.model,
                &slide.solved_model(),
                Runner::default(),
            )
        };
        found.supplied = task.solution.as_ref().map(judge);
        if found.supplied != Some(Standing::Solved) {
            found.search = Search::Running;
            tell(found.clone());
            found.search =
                search(slide, target, &start, is_late).map_or_else(Search::Failed, Search::Found);
        }
    }
    tell(found);
}

fn fault(slide: &Slide, goal: &Goal, answer: Answer) -> Option<&'static str> {
    let (
        Answer {
            model,
            proved,
            claim,
        },
        right,
    ) = (answer, Guess::right(answer));
    Some(match goal {
        Goal::Name { class: true, .. } if right.class.is_none() => {
            "This model has no one class to name: it has no cycle, or its components differ."
        }
        Goal::Name { growth: true, .. } if claim.is_loosened() => {
            "The answer leaves out part of this model, so its own growth is not known."
        }
        Goal::Name { growth: true, .. } if right.growth.is_none() => {
            "This model’s degree is too large to name, or known only within bounds."
        }
        Goal::Name { .. } => return None,
        Goal::GoodNormal | Goal::TouchingNormal => {
            let parts = explain::parts(model, proved);
            let own = component_at(proved, &parts, slide.part());
            match own.map(|at| Finding::of(model, proved, &parts[at])) {
                Some(it)
                    if it.class == Class::C && it.kept.is_some() && !model.counters.is_empty() =>
                {
                    return None;
                }
                _ => "Only class C has such a normal, and the component on show is not in it.",
            }
        }
        Goal::RankingFunction => match LinearTest::of(model, proved) {
            Some(test) if test.contradiction.is_empty() => return None,
            Some(_) => {
                "Only a linear component has one, and this model’s main component is not linear."
            }
            None => "This model has no cycle, or is too large for its inequalities to be shown.",
        },
        Goal::Reach(target) if target.shortfall(answer).is_some() => return None,
        Goal::Reach(target) if target.verdict.is_none() => "The model is in that class already.",
        Goal::Reach(_) => "The model has that verdict already.",
    })
}

impl Slide {
    /// All that [`examine`] looks at.
    pub fn to_examine(&self) -> Option<Self> {
        let task = self.task.as_ref()?;
        Some(Self {
            model: self.model.clone(),
            scene: (self.part()).map_or(String::new(), |at| format!("part={}", at + 1)),
            task: Some(Task {
                solution: task.solution.clone(),
                ..Task::new(String::new(), task.goal.clone())
            }),
            ..Self::default()
        })
    }

    /// Why it may not be handed out.
    pub fn objection(&self, examination: Option<&Examination>) -> Option<String> {
        let is_unasked = self.task.as_ref()?.ask.trim().is_empty();
        let fault = examination.and_then(|it| it.fault.clone());
        fault.or(is_unasked.then(|| "Write a question.".into()))
    }

    /// As it is handed out: without stray blanks, and with no solution but one that works.
    pub fn finished(&self, examination: Option<&Examination>) -> Self {
        let trimmed = |text: &String| Some(text.trim().to_owned()).filter(|it| !it.is_empty());
        let finish = |task: &Task| Task {
            ask: task.ask.trim().into(),
            hint: task.hint.as_ref().and_then(trimmed),
            moral: task.moral.as_ref().and_then(trimmed),
            solution: match examination.map(|it| &it.search) {
                Some(Search::Found(solution)) => Some(solution.clone()),
                Some(Search::Running | Search::Failed(_)) => None,
                Some(Search::Needless) | None => task.solution.clone(),
            },
            ..task.clone()
        };
        Self {
            title: self.title.trim().into(),
            text: self.text.iter().filter_map(trimmed).collect(),
            task: self.task.as_ref().map(finish),
            ..self.clone()
        }
    }
}
