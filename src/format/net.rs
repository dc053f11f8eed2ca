//! A Petri net as a VASS: one state, a counter for each place, a loop for each transition.
//!
//! Only net effects are kept. That a transition needs tokens which it puts back changes no
//! verdict, since `n` may be as large as any arc's weight.

use std::collections::{BTreeMap, BTreeSet};

use super::diagnostic::cite;
use super::limits::{self, grouped};
use crate::model::{Document, Effect, Guard, Layout, Model, Transition};
use crate::notation::counted;

pub(super) const WHAT_IS_ANSWERED: &str = "For a Petri net, the answer is about runs from n tokens in every place, whatever the initial marking.";
pub(super) const HOW_IT_IS_READ: &str = "Each place is a counter. Tokens that a transition only reads are left out, which changes no verdict.";

const STATE: &str = "net";

/// Something that only keeps transitions from firing. Dropping it adds runs and removes none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Restriction {
    Inhibitor,
    Test,
    Capacity,
    Priority,
    Time,
    Guard,
    /// A label of a place.
    Unknown,
}

impl Restriction {
    fn noun(self) -> &'static str {
        match self {
            Self::Inhibitor => "inhibitor arc",
            Self::Test => "zero or upper-bound test",
            Self::Capacity => "capacity limit",
            Self::Priority => "priority level",
            Self::Time => "time constraint",
            Self::Guard => "data guard",
            Self::Unknown => "unknown label",
        }
    }
}

#[derive(Default)]
pub(super) struct Net {
    pub title: Option<String>,
    pub places: Vec<String>,
    transitions: Vec<Transition>,
    /// How many of each kind were dropped, and where the first few stood.
    dropped: BTreeMap<Restriction, (usize, Vec<String>)>,
    /// What else the user should know of how the net was read.
    pub notes: BTreeSet<String>,
}

impl Net {
    /// `changes` may name a place many times.
    pub fn add_transition(
        &mut self,
        name: String,
        mut changes: Vec<(usize, i64)>,
    ) -> Result<(), String> {
        changes.sort_unstable();
        let total = |same_place: &[(usize, i64)]| {
            let place = same_place[0].0;
            let sum = same_place
                .iter()
                .fold(0, |sum, &(_, change)| change.saturating_add(sum));
            let change = i32::try_from(sum)
                .ok()
                .filter(|&change| change >= -limits::CHANGE);
            change.map(|change| (place, change)).ok_or_else(|| {
                let (name, place) = (cite(&name), cite(&self.places[place]));
                let limit = grouped(limits::CHANGE as usize);
                format!("{name} changes {place} by too much: the limit is ±{limit}")
            })
        };
        let totals: Result<Vec<_>, _> = changes.chunk_by(|a, b| a.0 == b.0).map(total).collect();
        let (effect, label) = (Effect::new(totals?), Some(name));
        self.transitions.push(Transition {
            source: 0,
            target: 0,
            effect,
            guard: Guard::default(),
            label,
        });
        Ok(())
    }

    pub fn drop_restriction(&mut self, kind: Restriction, place: impl FnOnce() -> String) {
        const MOST_NAMED: usize = 3;
        let (count, places) = self.dropped.entry(kind).or_default();
        *count += 1;
        if places.len() < MOST_NAMED {
            places.push(place());
        }
    }

    pub fn note(&mut self, note: String) {
        const MOST_NOTES: usize = 10;
        if self.notes.len() < MOST_NOTES {
            self.notes.insert(note);
        }
    }

    pub fn into_document(self) -> Document {
        let note = |(kind, (count, places)): (Restriction, (usize, Vec<String>))| {
            let more = if count > places.len() { ", …" } else { "" };
            format!(
                "Dropped {}: {}{more}.",
                counted(count, kind.noun()),
                places.join(", ")
            )
        };
        Document {
            title: self.title,
            layout: Layout {
                positions: vec![None],
                bends: vec![None; self.transitions.len()],
            },
            model: Model {
                loops: None,
                counters: self.places,
                states: vec![STATE.into()],
                transitions: self.transitions,
                start: None,
                relaxations: self.dropped.into_iter().map(note).collect(),
            },
        }
    }
}

/// The message for a feature under which a transition has no fixed effect.
pub(super) fn refusal(what: &str) -> String {
    format!("{what}; a VASS can only add fixed numbers to its counters")
}
