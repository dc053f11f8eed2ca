//! The answer that leads: about the model's own start if it has one, and otherwise about `n` in
//! every counter.

use super::{start, summary};
use crate::certificate::{Degree, FromStart, Report, StartVerdict, Verdict};
use crate::model::Model;

#[derive(Clone, Copy)]
pub(crate) struct Answer<'a> {
    pub model: &'a Model,
    pub report: &'a Report,
    pub from_start: Option<&'a FromStart>,
}

impl<'a> Answer<'a> {
    /// `None` if the model has a start that the report does not speak of yet.
    pub fn of(model: &'a Model, report: &'a Report) -> Option<Self> {
        let from_start = report.from_start.as_deref();
        (model.start.is_some() == from_start.is_some()).then_some(Self {
            model,
            report,
            from_start,
        })
    }

    /// `None` if it is unknown.
    pub fn verdict(self) -> Option<Verdict> {
        match self.from_start.map(|own| own.verdict) {
            None => Some(self.report.verdict),
            Some(StartVerdict::Polynomial) => Some(Verdict::Polynomial),
            Some(StartVerdict::Superpolynomial) => Some(Verdict::Superpolynomial),
            Some(StartVerdict::NonTerminating) => Some(Verdict::NonTerminating),
            Some(StartVerdict::Unknown) => None,
        }
    }

    /// The word that the JSON report uses.
    pub fn keyword(self) -> String {
        self.verdict()
            .map_or("unknown".into(), |verdict| verdict.to_string())
    }

    pub fn degree(self) -> Option<&'a Degree> {
        let degree = self
            .from_start
            .map_or(&self.report.degree, |own| &own.degree);
        degree.as_ref()
    }

    /// False if the verdict and the degree only bound the model's runs from above.
    pub fn is_exact(self) -> bool {
        match self.from_start {
            Some(own) => own.exact,
            None => !self.report.relaxed,
        }
    }

    /// How often each transition can fire at most.
    pub fn transition_degrees(self) -> Option<&'a [Degree]> {
        match self.from_start {
            Some(own) => own.transition_degrees.as_deref(),
            None => self.report.transition_degrees.as_deref(),
        }
    }

    /// How often each transition is proved to fire on some run. A relaxed model proves nothing.
    pub fn reached_degrees(self) -> Option<&'a [Degree]> {
        match self.from_start.map(|own| &own.at_least) {
            Some(Some(lower)) => Some(&lower.transition_degrees),
            None if self.report.relaxed => None,
            _ => self.transition_degrees(),
        }
    }

    pub fn headline(self) -> String {
        self.from_start
            .map_or_else(|| summary::headline(self.report), start::headline)
    }

    pub fn constant(self) -> Option<String> {
        summary::constant(self.report).filter(|_| self.from_start.is_none())
    }

    pub fn reason(self) -> String {
        match self.from_start {
            Some(own) => start::reason(self.model, own),
            None => summary::reason(self.model, self.report),
        }
    }

    pub fn caveats(self) -> Vec<String> {
        match self.from_start {
            Some(own) => start::caveats(self.model, own),
            None => summary::caveats(self.model, self.report),
        }
    }
}
