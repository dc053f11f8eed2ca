//! One claim, with the model and the evidence that it takes to say why.

use std::borrow::Cow;

use super::program::{self, loaded};
use super::tables::Table;
use super::{start, summary, tables, words};
use crate::certificate::{Claim, Growth, Proved, ProvedFromStart};
use crate::model::Model;

#[derive(Clone, Copy)]
pub(crate) struct Answer<'a> {
    pub model: &'a Model,
    pub proved: &'a Proved,
    pub claim: &'a Claim,
}

impl<'a> Answer<'a> {
    /// The one that leads: from the model's start if it has one. `None` while that is to come.
    pub fn of(model: &'a Model, proved: &'a Proved) -> Option<Self> {
        let claim = match model.start.is_some() || model.program.is_some() {
            true => &proved.start()?.claim,
            false => proved.claim(),
        };
        Some(Self {
            claim,
            ..Self::general(model, proved)
        })
    }

    /// The one for `n` in every counter.
    pub fn general(model: &'a Model, proved: &'a Proved) -> Self {
        Self {
            model,
            proved,
            claim: proved.claim(),
        }
    }

    /// The evidence, if this is the answer from the start.
    pub fn start(self) -> Option<&'a ProvedFromStart> {
        self.proved.start().filter(|_| self.claim.is_from_start)
    }

    /// Whether this is the answer for a C program itself, and not for its VASS.
    pub fn is_of_c(self) -> bool {
        self.claim.of_program.is_some()
    }

    /// From `n` in every counter, that is without its guards from above.
    pub(super) fn model_as_claimed(self) -> Cow<'a, Model> {
        match self.claim.is_from_start {
            true => Cow::Borrowed(self.model),
            false => words::unguarded(self.model),
        }
    }

    /// The word that the JSON report uses.
    pub fn keyword(self) -> String {
        match self.claim.is_decided() {
            true => self.claim.overall.upper.verdict().to_string(),
            false => "unknown".into(),
        }
    }

    /// One sentence on why.
    pub fn reason(self) -> String {
        match self.start() {
            Some(_) if self.is_of_c() => loaded(program::reason(self)),
            Some(own) => start::reason(self.model, own),
            None => summary::reason(&self.model_as_claimed(), self.proved),
        }
    }

    /// What a reader must know so as not to take the headline for more than it is.
    pub fn caveats(self) -> Vec<String> {
        let own = match self.start() {
            Some(_) if self.is_of_c() => loaded(program::caveats(self)),
            Some(own) => start::caveats(self.model, own),
            None => summary::caveats(self.model, self.proved),
        };
        self.of_the_model_itself().into_iter().chain(own).collect()
    }

    /// None of them is empty.
    pub fn tables(self) -> Vec<Table> {
        let run = match self.is_of_c() {
            true => loaded(program::run_table(self)),
            false => self.run_table(),
        };
        run.into_iter().chain(self.bounds()).collect()
    }

    /// The tables but that of the worst run.
    pub fn bounds(self) -> Vec<Table> {
        let mut tables = match self.start() {
            Some(_) if self.is_of_c() => loaded(program::bounds(self)),
            Some(own) => start::tables(self.model, own),
            None => tables::tables(&self.model_as_claimed(), self.proved),
        };
        tables.retain(|table| !table.rows.is_empty());
        tables
    }

    /// What a claim about a loosened model says of the user's own.
    fn of_the_model_itself(self) -> Option<String> {
        self.claim.loosening()?;
        let model = self.model;
        if model.program.is_some() {
            let note = "This is not the program’s growth. Here every counter begins at n, and \
                        the rounds of a copy count as steps.";
            return Some(note.into());
        }
        let (left_out, itself) = match model.relaxations.is_empty() {
            true => ("guards from above", "the model itself"),
            false => ("what only restricts firing", "the real net"),
        };
        let outcome = match self.claim.overall.upper {
            Growth::Endless => "may still terminate",
            _ => "terminates too, and may be quicker",
        };
        let advice = match model.has_upper_guard() && model.start.is_none() {
            true => " Give it a start to have its guards heeded.",
            false => "",
        };
        Some(format!(
            "This answer leaves out {left_out}, so {itself} {outcome}.{advice}"
        ))
    }
}
