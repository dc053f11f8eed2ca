//! Setting a task on a slide.

use super::{Goal, NamedGrowth, Slide, Target, Task};
use crate::certificate::Verdict;
use crate::format::{c, program, text};
use crate::model::Document;

/// What a lecturer has written for a goal.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Wording {
    /// `None` if it was the usual one.
    pub ask: Option<String>,
    pub hint: Option<String>,
    pub moral: Option<String>,
}

impl Target {
    pub fn growth(&self) -> Option<NamedGrowth> {
        match self.verdict? {
            Verdict::Polynomial => self.degree.as_ref()?.parse().ok().map(NamedGrowth::Power),
            Verdict::Superpolynomial => Some(NamedGrowth::Exponential),
            Verdict::NonTerminating => Some(NamedGrowth::Endless),
        }
    }

    pub fn with_growth(&self, growth: Option<NamedGrowth>) -> Self {
        let (verdict, degree) = match growth {
            Some(NamedGrowth::Power(k)) => (Some(Verdict::Polynomial), Some(k.to_string())),
            Some(NamedGrowth::Exponential) => (Some(Verdict::Superpolynomial), None),
            Some(NamedGrowth::Endless) => (Some(Verdict::NonTerminating), None),
            None => (None, None),
        };
        Self {
            verdict,
            degree,
            constant: None,
            ..self.clone()
        }
    }

    /// As it follows "the model is".
    pub fn in_words(&self) -> String {
        let growth = self.growth().map(|growth| growth.to_string());
        let growth = growth.or(self.verdict.map(|_| "polynomial".into()));
        let constant = (self.constant.as_ref()).map(|it| format!("with the constant {it}"));
        let class = self.class.map(|class| format!("in class {class}"));
        Vec::from_iter([growth, constant, class].into_iter().flatten()).join(", ")
    }
}

impl Goal {
    pub fn usual_question(&self) -> String {
        match self {
            Self::Name { growth: false, .. } => "Which class is this model in?".into(),
            Self::Name { class: false, .. } => "How long can this model run?".into(),
            Self::Name { .. } => "Which class is this model in, and how long can it run?".into(),
            Self::GoodNormal => "Drag or type a vector r that is a good normal.".into(),
            Self::TouchingNormal => "Find a positive normal under which a cycle is neutral.".into(),
            Self::RankingFunction => {
                "Choose weights r and h so that every transition lowers the sum.".into()
            }
            Self::Reach(target) => match (target.changes, target.in_words()) {
                (Some(1), wanted) => format!("Change one effect so that the model is {wanted}."),
                (Some(most), wanted) => {
                    format!("Change at most {most} effects so that the model is {wanted}.")
                }
                (None, wanted) => format!("Edit the model so that it is {wanted}."),
            },
        }
    }
}

impl Task {
    /// `None` if the lecturer has written nothing.
    pub fn wording(&self) -> Option<Wording> {
        let written = |text: &Option<String>| text.clone().filter(|it| !it.trim().is_empty());
        let wording = Wording {
            ask: written(&Some(self.ask.clone())).filter(|it| *it != self.goal.usual_question()),
            hint: written(&self.hint),
            moral: written(&self.moral),
        };
        let is_written = wording.ask.is_some() || wording.hint.is_some() || wording.moral.is_some();
        is_written.then_some(wording)
    }

    pub fn worded(&self, Wording { ask, hint, moral }: Wording) -> Self {
        Self {
            ask: ask.unwrap_or_else(|| self.ask.clone()),
            hint: hint.or_else(|| self.hint.clone()),
            moral: moral.or_else(|| self.moral.clone()),
            ..self.clone()
        }
    }
}

impl Slide {
    /// With the usual question, so that none goes out with a goal that it was not written for.
    pub fn with_goal(&self, goal: Goal) -> Self {
        let is_edit = matches!(goal, Goal::Reach(_));
        let edit = (self.task.as_ref()).filter(|it| is_edit && matches!(it.goal, Goal::Reach(_)));
        let task = Task {
            solution: edit.and_then(|task| task.solution.clone()),
            withheld: edit.map_or(is_edit, |task| task.withheld),
            ..Task::new(goal.usual_question(), goal)
        };
        let slide = Self {
            task: Some(task),
            ..self.clone()
        };
        slide.fitted()
    }

    /// With the model and the scene of `screen`.
    pub fn updated(&self, screen: Self) -> Self {
        let was_anonymous = self.task.is_some() && anonymous(&self.model) == self.model;
        let slide = Self {
            model: match was_anonymous {
                true => anonymous(&screen.model),
                false => screen.model,
            },
            scene: screen.scene,
            ..self.clone()
        };
        slide.fitted()
    }

    /// Without the keys of its scene that would give its task away, or get in the way of it.
    fn fitted(self) -> Self {
        let Some(task) = &self.task else { return self };
        let has_own_view = task.asks_for_a_vector() || task.goal == Goal::RankingFunction;
        let is_kept = |pair: &&str| match pair.split_once('=') {
            Some(("verdict" | "fill", _)) | None => false,
            Some(("r" | "step" | "sum" | "played", _)) => !task.is_secret() && !has_own_view,
            Some(("view", view)) => !has_own_view && (view != "proof" || !task.is_secret()),
            Some(_) => true,
        };
        let scene = Vec::from_iter(self.scene.split('&').filter(is_kept)).join("&");
        Self { scene, ..self }
    }
}

/// The same model without its title and comments, which often give the answer away.
pub(crate) fn anonymous(source: &str) -> String {
    match text::parse(source) {
        Err(_) => source.into(),
        Ok(_) if program::begins(source) => program::anonymous(source),
        Ok(_) if c::begins(source) => c::anonymous(source),
        Ok(document) => text::write(&Document {
            title: None,
            ..document
        }),
    }
}
