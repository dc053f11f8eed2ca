//! What is claimed of a model. The JSON form is documented in `docs/report.md`.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Certificate, Degree, FromStart, ProofError, ensure};
use crate::model::Model;

/// The answer for one model, with a certificate for all of it.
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Bounds {
    pub lower: Degrees,
    pub upper: Degrees,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Degrees {
    pub degree: Degree,
    pub transition_degrees: Vec<Degree>,
    pub counter_degrees: Vec<Degree>,
}

impl Degrees {
    pub fn constant(model: &Model) -> Self {
        Self {
            degree: Degree::CONSTANT,
            transition_degrees: vec![Degree::CONSTANT; model.transitions.len()],
            counter_degrees: vec![Degree::CONSTANT; model.counters.len()],
        }
    }
}

/// The fields of a report that follow from the proven bounds.
pub(crate) struct Conclusion {
    pub verdict: Verdict,
    pub degree: Option<Degree>,
    pub transition_degrees: Option<Vec<Degree>>,
    pub counter_degrees: Option<Vec<Degree>>,
    pub bounds: Option<Bounds>,
}

/// A non-terminating model has no bounds.
impl From<Option<Bounds>> for Conclusion {
    fn from(bounds: Option<Bounds>) -> Self {
        // The two sides agree on this: a polynomial of polynomials is one.
        let (verdict, degree) = match bounds.as_ref().map(|b| (&b.lower.degree, &b.upper.degree)) {
            None => (Verdict::NonTerminating, None),
            Some((Degree::Exponential, _)) => (Verdict::Superpolynomial, None),
            Some((lower, upper)) => (Verdict::Polynomial, (lower == upper).then(|| lower.clone())),
        };
        let (lists, bounds) = match bounds {
            Some(Bounds { lower, upper }) if lower == upper => (
                Some((lower.transition_degrees, lower.counter_degrees)),
                None,
            ),
            bounds => (None, bounds),
        };
        let (transition_degrees, counter_degrees) = lists.unzip();
        Self {
            verdict,
            degree,
            transition_degrees,
            counter_degrees,
            bounds,
        }
    }
}

impl Report {
    pub(crate) const VERSION: u32 = 1;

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

    /// Whether every component has its ranking, so that all that can repeat is known.
    pub(crate) fn has_every_ranking(&self) -> bool {
        let proofs = &self.certificate.components;
        proofs.iter().all(|proof| proof.brief.is_none())
    }

    /// The degrees from both sides, which mostly agree. `None` if the model does not terminate.
    pub(crate) fn degree_bounds(&self) -> Option<Bounds> {
        self.bounds.clone().or_else(|| {
            let lower = Degrees {
                transition_degrees: self.transition_degrees.clone()?,
                counter_degrees: self.counter_degrees.clone()?,
                degree: self.degree.clone().unwrap_or(Degree::Exponential),
            };
            let upper = lower.clone();
            Some(Bounds { lower, upper })
        })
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
