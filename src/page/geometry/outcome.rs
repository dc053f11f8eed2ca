//! What a model would be if one transition had another effect.

use serde::{Deserialize, Serialize};

use crate::analysis::Runner;
use crate::certificate::{Class, Growth, Range};
use crate::explain::{self, Answer};
use crate::model::{Effect, Model};

/// What is proved of the longest run of a model as it is written, with its guards and its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Pace {
    Exactly(u32),
    AtMost(u32),
    Exponential,
    /// Every run ends, and no more is known from above.
    Terminating,
    Endless,
    Unknown,
}

/// A checked claim, in short.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Outcome {
    pub pace: Pace,
    /// Of the transition's component.
    pub class: Option<Class>,
    pub headline: String,
}

impl Outcome {
    pub fn of(model: &Model, transition: usize, effect: Effect) -> Self {
        let mut model = model.clone();
        model.transitions[transition].effect = effect;
        let proved = Runner::VERDICT_ONLY.prove(&model).ok();
        let Some(Answer { claim, proved, .. }) =
            proved.as_ref().and_then(|it| Answer::of(&model, it))
        else {
            return Self {
                pace: Pace::Unknown,
                class: None,
                headline: "Not decided within the map’s budget".into(),
            };
        };
        let components = model.components();
        let own = (components.iter()).position(|it| it.transitions.contains(&transition));
        Self {
            pace: Pace::of(&claim.as_written(&claim.overall)),
            class: own.map(|at| proved.claim().classes[at]),
            headline: claim.to_string(),
        }
    }
}

impl Pace {
    fn of(range: &Range) -> Self {
        let is_exact = range.exact().is_some();
        match &range.upper {
            Growth::Zero => Self::AtMost(0),
            Growth::Power(k) => match u32::try_from(k) {
                Ok(k) if is_exact => Self::Exactly(k),
                Ok(k) => Self::AtMost(k),
                Err(_) => Self::Terminating,
            },
            Growth::Superpolynomial if is_exact => Self::Exponential,
            Growth::Superpolynomial => Self::Terminating,
            Growth::Endless if is_exact => Self::Endless,
            Growth::Endless => Self::Unknown,
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Exactly(k) => format!("Θ({})", explain::power(&k.into())),
            Self::AtMost(k) => format!("O({})", explain::power(&k.into())),
            Self::Exponential => "≥ exponential".into(),
            Self::Terminating => "terminating".into(),
            Self::Endless => "endless".into(),
            Self::Unknown => "unknown".into(),
        }
    }
}

/// Whether the two models are the same but for this transition's effect.
pub(crate) fn differ_at_most_in(a: &Model, b: &Model, transition: usize) -> bool {
    let mut edited = a.clone();
    let pair = (edited.transitions.get_mut(transition)).zip(b.transitions.get(transition));
    pair.map(|(old, new)| old.effect = new.effect.clone())
        .is_some()
        && edited == *b
}
