//! What a student can name: a class and a growth.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::certificate::{Class, Degree, Report, Verdict};
use crate::explain;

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
    /// the degree is known and can be typed.
    pub fn right(report: &Report) -> Self {
        Self {
            class: match explain::classes(report)[..] {
                [only] => Some(only),
                _ => None,
            },
            growth: match report.verdict() {
                Verdict::Polynomial => report
                    .degree()
                    .and_then(|k| k.parse().ok())
                    .map(Growth::Power),
                Verdict::Superpolynomial => Some(Growth::Exponential),
                Verdict::NonTerminating => Some(Growth::Endless),
            },
        }
    }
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
