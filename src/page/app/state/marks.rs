//! Sets of states and transitions: what is selected, lit or faded.

use std::collections::BTreeSet;

use crate::model::Model;
use crate::page::diagram::Item;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Marks {
    pub states: BTreeSet<usize>,
    pub transitions: BTreeSet<usize>,
    /// The one line of the text that stands for them.
    pub line: Option<usize>,
}

impl Marks {
    pub fn new(
        states: impl IntoIterator<Item = usize>,
        transitions: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self {
            states: states.into_iter().collect(),
            transitions: transitions.into_iter().collect(),
            line: None,
        }
    }

    pub fn transitions(transitions: impl IntoIterator<Item = usize>) -> Self {
        Self::new([], transitions)
    }

    pub fn contains(&self, item: Item) -> bool {
        match item {
            Item::State(q) => self.states.contains(&q),
            Item::Transition(t) => self.transitions.contains(&t),
        }
    }

    pub fn meets(&self, states: &[usize], transitions: &[usize]) -> bool {
        states.iter().any(|q| self.states.contains(q))
            || transitions.iter().any(|t| self.transitions.contains(t))
    }

    /// The marked transitions, and those that leave a marked state.
    pub fn steps(&self, model: &Model) -> BTreeSet<usize> {
        let leaves = |t: &usize| self.states.contains(&model.transitions[*t].source);
        let leaving = (0..model.transitions.len()).filter(leaves);
        leaving.chain(self.transitions.iter().copied()).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.states.is_empty() && self.transitions.is_empty()
    }

    /// A view that trails an edit can still name what the edit removed.
    pub(super) fn within(mut self, model: &Model) -> Self {
        self.states.retain(|&q| q < model.states.len());
        self.transitions.retain(|&t| t < model.transitions.len());
        self
    }

    /// The same things after an edit, or nothing where the edit may have renumbered them.
    pub(super) fn carried_over(&self, old: &Model, new: &Model) -> Self {
        if same_graph(old, new) {
            self.clone()
        } else {
            Self::default()
        }
    }
}

/// Whether the two differ at most in names, labels and effects.
fn same_graph(old: &Model, new: &Model) -> bool {
    let mut pairs = old.transitions.iter().zip(&new.transitions);
    old.states.len() == new.states.len()
        && old.transitions.len() == new.transitions.len()
        && pairs.all(|(a, b)| (a.source, a.target) == (b.source, b.target))
}

/// What a view writes on the arrows for a while, in place of their degrees.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ArrowNotes {
    pub meaning: &'static str,
    /// For each transition. An empty one has no badge.
    pub values: Vec<String>,
}

/// Where a run has got to, for the graph to show.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Token {
    pub state: usize,
    pub readings: Vec<Reading>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reading {
    pub name: String,
    pub value: String,
    /// How full its bar is, from 0 to 1.
    pub share: f64,
}
