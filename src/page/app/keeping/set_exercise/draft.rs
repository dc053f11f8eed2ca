//! What a lecturer has filled in, and the exercise that it makes.

use crate::certificate::{Class, Verdict};
use crate::explain::Finding;
use crate::format::{program, text};
use crate::model::Document;
use crate::page::app::state::{Checked, State};
use crate::page::lesson::{Goal, Guess, NamedGrowth, Slide, Target, Task};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    ClassAndGrowth,
    Class,
    Growth,
    GoodNormal,
    RankingFunction,
    Edit,
}

pub(super) const AIMS: [(Aim, &str); 6] = [
    (Aim::ClassAndGrowth, "Name the class and the growth"),
    (Aim::Class, "Name the class"),
    (Aim::Growth, "Name the growth"),
    (Aim::GoodNormal, "Find a good normal"),
    (Aim::RankingFunction, "Find a ranking function"),
    (Aim::Edit, "Edit the model to reach a verdict"),
];

#[derive(Clone, PartialEq)]
pub(crate) struct Draft {
    pub aim: Aim,
    /// Until one is typed, the question follows the aim.
    pub question: Option<String>,
    pub hint: String,
    /// For an edit.
    pub growth: NamedGrowth,
    pub changes: Option<usize>,
    /// A title or a comment often gives the answer away.
    pub is_anonymous: bool,
}

impl Default for Draft {
    fn default() -> Self {
        Self {
            aim: Aim::ClassAndGrowth,
            question: None,
            hint: String::new(),
            growth: NamedGrowth::Power(1),
            changes: Some(1),
            is_anonymous: true,
        }
    }
}

impl Draft {
    pub fn question(&self) -> String {
        let usual = || match self.aim {
            Aim::ClassAndGrowth => "Which class is this model in, and how long can it run?".into(),
            Aim::Class => "Which class is this model in?".into(),
            Aim::Growth => "How long can this model run?".into(),
            Aim::GoodNormal => "Drag or type a vector r that is a good normal.".into(),
            Aim::RankingFunction => {
                "Choose weights r and h so that every transition lowers the sum.".into()
            }
            Aim::Edit => match self.changes {
                Some(1) => format!("Change one effect so that the model is {}.", self.growth),
                Some(most) => format!(
                    "Change at most {most} effects so that the model is {}.",
                    self.growth
                ),
                None => format!("Edit the model so that it is {}.", self.growth),
            },
        };
        self.question.clone().unwrap_or_else(usual)
    }

    /// An error says why this model cannot carry the exercise.
    pub fn exercise(&self, state: &State) -> Result<Slide, &'static str> {
        let checked = state
            .current()
            .ok_or("An exercise needs a model that has its verdict.")?;
        let ask = self.question();
        if ask.trim().is_empty() {
            return Err("Write a question.");
        }
        let untitled = || Document {
            title: None,
            ..Document::clone(&state.document)
        };
        Ok(Slide {
            model: if self.is_anonymous && state.document.model.is_program() {
                program::anonymous(&state.source)
            } else if self.is_anonymous {
                text::write(&untitled())
            } else {
                state.source.to_string()
            },
            task: Some(Task {
                ask,
                goal: self.goal(checked)?,
                hint: Some(self.hint.trim().to_owned()).filter(|hint| !hint.is_empty()),
                moral: None,
                vector: None,
                open: false,
                solution: None,
                withheld: false,
            }),
            ..Slide::default()
        })
    }

    fn goal(&self, checked: &Checked) -> Result<Goal, &'static str> {
        let answer = checked
            .answer()
            .ok_or("The answer from the start is still to come.")?;
        let right = Guess::right(answer);
        let main = |at: usize| {
            Finding::of(
                &checked.subject.model,
                &checked.proved,
                &checked.parts()[at],
            )
        };
        match self.aim {
            Aim::ClassAndGrowth | Aim::Class if right.class.is_none() => Err(
                "This model has no one class to name: it has no cycle, or its components differ.",
            ),
            Aim::ClassAndGrowth | Aim::Growth if answer.claim.is_loosened() => {
                Err("The answer leaves out part of this model, so its own growth is not known.")
            }
            Aim::ClassAndGrowth | Aim::Growth if right.growth.is_none() => {
                Err("This model’s degree is too large to name, or known only within bounds.")
            }
            Aim::ClassAndGrowth | Aim::Class | Aim::Growth => Ok(Goal::Name {
                class: self.aim != Aim::Growth,
                growth: self.aim != Aim::Class,
            }),
            Aim::GoodNormal => match checked.main_part().map(main) {
                Some(finding)
                    if finding.class == Class::C
                        && finding.kept.is_some()
                        && !checked.subject.model.counters.is_empty() =>
                {
                    Ok(Goal::GoodNormal)
                }
                _ => Err(
                    "Only class C has a good normal, and this model’s main component is not in it.",
                ),
            },
            Aim::RankingFunction => match checked.outline(true).linear_test() {
                Some((_, test)) if test.contradiction.is_empty() => Ok(Goal::RankingFunction),
                Some(_) => Err(
                    "Only a linear component has one, and this model’s main component is not linear.",
                ),
                None => Err(
                    "This model has no cycle, or is too large for its inequalities to be shown.",
                ),
            },
            Aim::Edit if right.growth == Some(self.growth) => {
                Err("The model has that verdict already.")
            }
            Aim::Edit => {
                let (verdict, degree) = match self.growth {
                    NamedGrowth::Power(k) => (Verdict::Polynomial, Some(k.to_string())),
                    NamedGrowth::Exponential => (Verdict::Superpolynomial, None),
                    NamedGrowth::Endless => (Verdict::NonTerminating, None),
                };
                Ok(Goal::Reach(Target {
                    verdict: Some(verdict),
                    degree,
                    constant: None,
                    class: None,
                    changes: self.changes,
                }))
            }
        }
    }
}
