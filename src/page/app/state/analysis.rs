//! What is known of the model so far. A proof never travels without the model that it is for.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use super::Covering;
use crate::certificate::Proved;
use crate::explain::{self, Answer, Outline, Part};
use crate::model::Model;

/// A model, with a text from which a worker can rebuild it. Compared by identity, which the VASS
/// of a C program shares with that program.
#[derive(Clone, Default)]
pub(crate) struct Subject {
    pub model: Rc<Model>,
    pub source: Rc<str>,
}

impl PartialEq for Subject {
    fn eq(&self, other: &Self) -> bool {
        let programs = self
            .model
            .program
            .as_ref()
            .zip(other.model.program.as_ref());
        Rc::ptr_eq(&self.model, &other.model) || programs.is_some_and(|(a, b)| Arc::ptr_eq(a, b))
    }
}

/// What the checker has passed. Compared by identity.
#[derive(Clone)]
pub(crate) struct Checked {
    /// For a C program, its model is the VASS.
    pub subject: Subject,
    pub proved: Rc<Proved>,
    pub covering: Option<Rc<Covering>>,
    parts: Rc<OnceCell<Vec<Part>>>,
    /// Of the answer that leads, and of the one for `n` in every counter.
    outlines: Rc<[OnceCell<Outline>; 2]>,
}

impl Checked {
    pub fn new(mut subject: Subject, proved: Rc<Proved>) -> Self {
        let covering = Covering::of(&subject.model, &proved);
        if let Some(covering) = &covering {
            subject.model = covering.model.clone();
        }
        Self {
            covering,
            subject,
            proved,
            parts: Rc::default(),
            outlines: Rc::default(),
        }
    }

    /// `None` while the answer from the model's start is still to come.
    pub fn answer(&self) -> Option<Answer<'_>> {
        Answer::of(&self.subject.model, &self.proved)
    }

    pub fn parts(&self) -> &[Part] {
        self.parts
            .get_or_init(|| explain::parts(&self.subject.model, &self.proved))
    }

    /// The part that accounts for the verdict.
    pub fn main_part(&self) -> Option<usize> {
        explain::costliest(&self.proved, self.parts())
    }

    /// The answer for `n` in every counter if that is asked for, or if there is no other yet.
    pub fn asked(&self, is_general: bool) -> Answer<'_> {
        let own = self.answer().filter(|_| !is_general);
        own.unwrap_or(Answer::general(&self.subject.model, &self.proved))
    }

    pub fn outline(&self, is_general: bool) -> &Outline {
        self.outlines[usize::from(is_general)].get_or_init(|| Outline::new(self.asked(is_general)))
    }
}

impl PartialEq for Checked {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.proved, &other.proved)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Analysis {
    pub status: Status,
    /// Stays while a newer edit is analysed, so that views do not flicker.
    pub last: Option<Checked>,
    /// The user has asked for what the first report on a large model leaves out.
    pub wants_extras: bool,
}

/// How far the analysis of the newest model has come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// With the worker's latest word on its progress. A first report may already be there.
    Pending(Option<String>),
    Done,
    /// By the user.
    Stopped,
    /// An internal error, never a verdict.
    Failed(String),
}

impl Default for Status {
    fn default() -> Self {
        Self::Pending(None)
    }
}
