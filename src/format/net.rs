//! A Petri net as a VASS: one state, a counter for each place, a loop for each transition.
//!
//! Its marking is the start. Tokens that a transition needs beyond those that it uses up,
//! inhibitor arcs and capacities are its guard.

use std::collections::{BTreeMap, BTreeSet};

use super::diagnostic::cite;
use super::limits::{self, grouped};
use crate::model::{Condition, Document, Effect, Guard, Initial, Layout, Model, Start, Transition};
use crate::notation::counted;

pub(super) const HOW_IT_IS_READ: &str = "A Petri net: each place is a counter, the initial marking is the start, and read arcs, inhibitor arcs and capacities are guards.";

const STATE: &str = "net";

/// Something that only keeps transitions from firing. Dropping it adds runs and removes none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Restriction {
    Inhibitor,
    Test,
    Capacity,
    /// That the tokens which a transition gives must fit before it has taken any.
    StrictCapacity,
    /// An upper bound on where a counter starts.
    StartBound,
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
            Self::StrictCapacity => "strict capacity check",
            Self::StartBound => "initial upper bound",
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
    pub marking: Vec<(usize, Initial)>,
    /// Why the marking is not known.
    unread_marking: Option<String>,
    /// How many of each kind were dropped, and where the first few stood.
    dropped: BTreeMap<Restriction, (usize, Vec<String>)>,
    /// What else bears on the meaning. It stays with the model.
    notes: BTreeSet<String>,
}

impl Net {
    /// `changes` may name a place many times, and all that they take is needed at once.
    pub fn add_transition(
        &mut self,
        name: String,
        mut changes: Vec<(usize, i64)>,
        conditions: Vec<Condition>,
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
            guard: guard(&changes, conditions, &effect),
            effect,
            label,
        });
        Ok(())
    }

    /// For each place, whether some transition bounds it from above.
    pub fn capped_places(&self) -> Vec<bool> {
        let mut is_capped = vec![false; self.places.len()];
        for condition in self.transitions.iter().flat_map(|t| t.guard.iter()) {
            is_capped[condition.counter] |= condition.most.is_some();
        }
        is_capped
    }

    pub fn drop_restriction(&mut self, kind: Restriction, place: impl FnOnce() -> String) {
        const MOST_NAMED: usize = 3;
        let (count, places) = self.dropped.entry(kind).or_default();
        *count += 1;
        if places.len() < MOST_NAMED {
            places.push(place());
        }
    }

    /// A marking is never guessed.
    pub fn lose_start(&mut self, why: String) {
        self.unread_marking.get_or_insert(why);
    }

    /// Where runs begin, if they have a start.
    pub fn start_note(&self) -> Option<&'static str> {
        let is_empty = (self.marking.iter()).all(|&(_, value)| value == Initial::Number(0));
        self.unread_marking.is_none().then_some(match is_empty {
            true => "The initial marking has no token, so the answer for n tokens in every place may tell more.",
            false => "The net’s start is its initial marking. The second answer is for n tokens in every place.",
        })
    }

    pub fn note(&mut self, note: String) {
        self.notes.insert(note);
    }

    fn lasting_notes(&self) -> Vec<String> {
        const MOST_NOTES: usize = 10;
        let unread = self.unread_marking.iter().map(|why| format!(
            "The initial marking was not read: {why}. So the only answer is for n tokens in every place."
        ));
        let more = self.notes.len().saturating_sub(MOST_NOTES);
        let more = (more > 0).then(|| format!("Not listed: {}.", counted(more, "further note")));
        let listed = self.notes.iter().take(MOST_NOTES).cloned();
        unread.chain(listed).chain(more).collect()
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
            notes: self.lasting_notes(),
            title: self.title,
            layout: Layout {
                positions: vec![None],
                bends: vec![None; self.transitions.len()],
            },
            model: Model {
                loops: None,
                program: None,
                counters: self.places,
                states: vec![STATE.into()],
                transitions: self.transitions,
                start: (self.unread_marking.is_none()).then(|| Start::new(0, self.marking)),
                relaxations: self.dropped.into_iter().map(note).collect(),
            },
        }
    }
}

/// All that the transition needs, less what follows from its effect. `changes` ascend.
fn guard(changes: &[(usize, i64)], mut conditions: Vec<Condition>, effect: &Effect) -> Guard {
    for arcs in changes
        .chunk_by(|a, b| a.0 == b.0)
        .filter(|arcs| arcs.len() > 1)
    {
        let taken = arcs.iter().map(|&(_, change)| change.min(0).unsigned_abs());
        conditions.push(Condition::at_least(arcs[0].0, taken.sum()));
    }
    for condition in &mut conditions {
        if i128::from(condition.least) + i128::from(effect.on(condition.counter)) <= 0 {
            condition.least = 0;
        }
    }
    Guard::new(conditions)
}

/// The message for a feature under which a transition has no fixed effect.
pub(super) fn refusal(what: &str) -> String {
    format!("{what}; a VASS can only add fixed numbers to its counters")
}
