//! What a student can name: a class and a growth.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::certificate::{Class, Degree, Verdict};
use crate::explain::{self, Answer};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Growth {
    Power(u32),
    Exponential,
    Endless,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Guess {
    pub class: Option<Class>,
    pub growth: Option<Growth>,
}

impl Guess {
    /// The right one. It lacks a class unless all components have the same, and a growth unless
    /// that is known from both sides and its degree can be typed.
    pub fn right(answer: Answer) -> Self {
        let power = || u32::try_from(answer.degree()?.finite()?).ok();
        Self {
            class: match explain::classes(answer.report)[..] {
                [only] => Some(only),
                _ => None,
            },
            growth: settled(answer).and_then(|verdict| match verdict {
                Verdict::Polynomial => power().map(Growth::Power),
                Verdict::Superpolynomial => Some(Growth::Exponential),
                Verdict::NonTerminating => Some(Growth::Endless),
            }),
        }
    }
}

/// The verdict, unless it is only an upper bound on the runs from a start.
pub(super) fn settled(answer: Answer) -> Option<Verdict> {
    let is_tight = answer.from_start.is_none_or(|own| own.exact);
    answer.verdict().filter(|_| is_tight)
}

/// As it follows "the model is".
impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Power(k) => write!(f, "Θ({})", Degree::Finite((*k).into())),
            Self::Exponential => f.write_str("at least exponential"),
            Self::Endless => f.write_str("non-terminating"),
        }
    }
}
