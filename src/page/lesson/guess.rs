//! What a student can name: a class and a growth.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::certificate::{Class, Growth};
use crate::explain::{self, Answer};

/// A [`Growth`] that can be chosen or typed, as attempts store it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum NamedGrowth {
    Power(u32),
    Exponential,
    Endless,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Guess {
    pub class: Option<Class>,
    pub growth: Option<NamedGrowth>,
}

impl Guess {
    /// The right one. It lacks a class unless all components have the same, and a growth unless
    /// that is known from both sides and its degree can be typed.
    pub fn right(answer: Answer) -> Self {
        Self {
            class: match explain::classes(answer.proved)[..] {
                [only] => Some(only),
                _ => None,
            },
            growth: answer.claim.exact().and_then(|growth| match growth {
                Growth::Superpolynomial => Some(NamedGrowth::Exponential),
                Growth::Endless => Some(NamedGrowth::Endless),
                _ => u32::try_from(growth.power()?).ok().map(NamedGrowth::Power),
            }),
        }
    }
}

impl From<NamedGrowth> for Growth {
    fn from(named: NamedGrowth) -> Self {
        match named {
            NamedGrowth::Power(k) => Self::Power(k.into()),
            NamedGrowth::Exponential => Self::Superpolynomial,
            NamedGrowth::Endless => Self::Endless,
        }
    }
}

/// As it follows "the model is".
impl fmt::Display for NamedGrowth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Power(k) => write!(f, "Θ({})", explain::power(&(*k).into())),
            Self::Exponential => f.write_str("at least exponential"),
            Self::Endless => f.write_str("non-terminating"),
        }
    }
}
