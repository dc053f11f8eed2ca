//! What a VASS is: states, counters and transitions. States, counters and transitions are
//! identified by their index in source order.

mod components;
mod cycles;
mod document;
mod effect;
mod guard;
mod loops;
pub(crate) mod program;
mod start;
mod usage;

use crate::algebra::{Sparse, sum};

pub(crate) use components::{Component, Subgraph, components_of, topological_order};
pub(crate) use cycles::simple_cycles;
pub(crate) use document::{Document, Layout, Point};
pub(crate) use effect::Effect;
pub(crate) use guard::{Condition, Guard};
pub(crate) use loops::Loop;
pub(crate) use program::Program;
pub(crate) use start::{Initial, Start};
pub(crate) use usage::Usage;

/// A vector addition system with states.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Model {
    pub(crate) counters: Vec<String>,
    pub(crate) states: Vec<String>,
    pub(crate) transitions: Vec<Transition>,
    pub(crate) start: Option<Start>,
    /// In source order, if the model is compiled from a program.
    pub(crate) loops: Option<Vec<Loop>>,
    /// If the model is read from C. It then has those places and steps as its states and
    /// transitions, until an analysis gives the VASS that it becomes.
    pub(crate) program: Option<std::sync::Arc<Program>>,
    /// What an import dropped that restricts firing, one sentence each.
    pub(crate) relaxations: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Transition {
    pub source: usize,
    pub target: usize,
    pub effect: Effect,
    /// Only runs from the start heed it.
    pub guard: Guard,
    pub label: Option<String>,
}

impl Model {
    /// The counters' names, in source order.
    pub fn counters(&self) -> &[String] {
        &self.counters
    }

    /// The states' names, in order of first mention.
    pub fn states(&self) -> &[String] {
        &self.states
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.transitions.len()
    }

    pub(crate) fn has_upper_guard(&self) -> bool {
        self.transitions.iter().any(|t| t.guard.bounds_from_above())
    }

    pub(crate) fn is_program(&self) -> bool {
        self.loops.is_some()
    }

    /// The model's components, each before those that it can reach.
    pub(crate) fn components(&self) -> Vec<Component> {
        let mut components = components_of(self, &self.all_transitions());
        if components.len() > 1 {
            let (place_of, _) = topological_order(self);
            components.sort_by_key(|component| place_of[component.states[0]]);
        }
        components
    }

    /// Whether `components`, the model's own, are a single one that has every transition.
    pub(crate) fn is_one_component(&self, components: &[Component]) -> bool {
        matches!(components, [only] if only.transitions.len() == self.transitions.len())
    }

    pub(crate) fn all_transitions(&self) -> Vec<usize> {
        (0..self.transitions.len()).collect()
    }

    pub(crate) fn state_names(&self, states: &[usize]) -> Vec<String> {
        states.iter().map(|&q| self.states[q].clone()).collect()
    }

    /// What the transitions of `walk` add to the counters, all together.
    pub(crate) fn effect_of(&self, walk: &[usize]) -> Sparse {
        let changes = walk.iter().flat_map(|&t| self.transitions[t].effect.iter());
        sum(changes.map(|(counter, change)| (counter, change.into())))
    }

    /// The counters that some of `transitions` change, ascending.
    pub(crate) fn counters_changed_by(&self, transitions: &[usize]) -> Vec<usize> {
        let mut changed = rustc_hash::FxHashSet::default();
        for &t in transitions {
            changed.extend(
                self.transitions[t]
                    .effect
                    .iter()
                    .map(|(counter, _)| counter),
            );
            if changed.len() == self.counters.len() {
                break;
            }
        }
        let mut counters: Vec<usize> = changed.into_iter().collect();
        counters.sort_unstable();
        counters
    }
}
