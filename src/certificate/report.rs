//! Claims as version 1 of the JSON report spells them, which `docs/report.md` documents. The fields
//! are written from a [`Claim`], and read only to be compared with one.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::schedule::{ExponentialRun, Runs, Schedule};
use super::{Bounds, Certificate, Claim, Degree, Degrees, FromStart, Growth, ProofError, ensure};
use crate::model::Model;

/// The answer for one model, with a certificate for all of it.
///
/// Its methods speak of runs from `n` in every counter, and leave out the model's start and its
/// guards from above. [`claims`](crate::claims) gives the answer that heeds those.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub(crate) version: u32,
    pub(crate) verdict: Verdict,
    /// Finite where the degree is polynomial and known exactly.
    pub(crate) degree: Option<Degree>,
    /// The Grzegorczyk level of a superpolynomial model, once it is proved.
    #[serde(default)]
    pub(crate) level: Option<u32>,
    /// Takes the place of `level` when the budget ran out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) level_at_least: Option<u32>,
    /// `c` in L(n) ~ c·n, as `5` or `7/2`.
    pub(crate) constant: Option<String>,
    pub(crate) components: Vec<ComponentClass>,
    pub(crate) transition_degrees: Option<Vec<Degree>>,
    pub(crate) counter_degrees: Option<Vec<Degree>>,
    /// Takes the place of the two lists above when the budget ran out.
    pub(crate) bounds: Option<Bounds>,
    pub(crate) relaxed: bool,
    #[serde(default)]
    pub(crate) worst_run: Option<Schedule>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) exponential_run: Option<ExponentialRun>,
    /// The only field that is about the model's own start.
    #[serde(default)]
    pub(crate) from_start: Option<Box<FromStart>>,
    pub(crate) certificate: Certificate,
}

/// How long a model can run from counters of size `n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// Θ(n^k) steps for some k.
    Polynomial,
    /// It terminates, but can take 2^Ω(n) steps.
    Superpolynomial,
    /// For ever, once `n` is large enough.
    NonTerminating,
}

/// Which normals a component has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Class {
    /// None.
    A,
    /// Only ones with a negative entry.
    B,
    /// A positive one.
    C,
    /// A non-negative one, but no positive one.
    D,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ComponentClass {
    pub states: Vec<String>,
    pub class: Class,
}

impl Report {
    pub(crate) const VERSION: u32 = 1;

    /// The report that says `claim` of `n` in every counter, and nothing of a start.
    pub(crate) fn stating(model: &Model, claim: &Claim, certificate: Certificate) -> Self {
        let bounds = (claim.overall.upper != Growth::Endless).then(|| Bounds {
            lower: Degrees::of(claim, |range| &range.lower),
            upper: Degrees::of(claim, |range| &range.upper),
        });
        let (exact, bounds) = match bounds {
            Some(Bounds { lower, upper }) if lower == upper => (Some(lower), None),
            bounds => (None, bounds),
        };
        let lists = exact.map(|exact| (exact.transition_degrees, exact.counter_degrees));
        let (transition_degrees, counter_degrees) = lists.unzip();
        let components = claim.components.iter().zip(&claim.classes);
        let components = components.map(|(states, &class)| ComponentClass {
            states: model.state_names(states),
            class,
        });
        let degree = claim.overall.exact().and_then(Growth::power);
        Self {
            version: Self::VERSION,
            // The two sides agree on this: a polynomial of polynomials is one.
            verdict: claim.overall.lower.verdict(),
            degree: degree.cloned().map(Degree::Finite),
            level: claim.level.at_most,
            level_at_least: (claim.level.at_least).filter(|_| claim.level.at_most.is_none()),
            constant: claim.constant.clone(),
            components: components.collect(),
            transition_degrees,
            counter_degrees,
            bounds,
            relaxed: claim.is_loosened(),
            worst_run: None,
            exponential_run: None,
            from_start: None,
            certificate,
        }
    }

    pub(super) fn runs(&self) -> Runs {
        Runs {
            worst: self.worst_run.clone(),
            exponential: self.exponential_run.clone(),
            others: Vec::new(),
        }
    }

    /// Whether the model terminates, and if so whether in polynomial time.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The k of Θ(n^k) in decimal digits, since it need not fit a machine word.
    pub fn degree(&self) -> Option<String> {
        Some(self.degree.as_ref()?.finite()?.to_string())
    }

    /// The Grzegorczyk level of a superpolynomial model, if it is proved. Level 3 is elementary,
    /// and level 4 holds a tower of exponentials of height `n`.
    pub fn level(&self) -> Option<u32> {
        self.level
    }

    /// The names of each component's states, and its class.
    pub fn components(&self) -> impl Iterator<Item = (&[String], Class)> {
        self.components.iter().map(|c| (&c.states[..], c.class))
    }

    /// The report as one line of JSON.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a report has only string keys")
    }

    /// Reads a saved report. Nothing in it is to be believed until [`check`](crate::check) passes.
    pub fn from_json(json: &str) -> Result<Self, ProofError> {
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }
        let unreadable = |error| ProofError::new(format!("this is not a whole report: {error}"));
        let Header { version } = serde_json::from_str(json).map_err(unreadable)?;
        ensure!(
            version == Self::VERSION,
            "the report has version {version}, and this release reads version {}",
            Self::VERSION
        );
        serde_json::from_str(json).map_err(unreadable)
    }
}

/// The word that the JSON report uses.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Polynomial => "polynomial",
            Self::Superpolynomial => "superpolynomial",
            Self::NonTerminating => "non-terminating",
        })
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
