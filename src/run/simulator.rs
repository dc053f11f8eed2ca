//! One run, step by step. Counters are unbounded, since a witness can start very high.

use dashu_int::IBig;

use super::rules::{self, Blocked};
use crate::model::Model;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Configuration {
    pub state: usize,
    pub counters: Vec<IBig>,
}

impl Configuration {
    /// Where runs of size `n` begin. `state` counts only if the model has no start.
    pub fn first(model: &Model, state: usize, n: impl Into<IBig>) -> Self {
        Self {
            state: model.start.as_ref().map_or(state, |start| start.state),
            counters: rules::first_counters(model, n.into()),
        }
    }

    pub fn blocks(&self, model: &Model, transition: usize) -> Option<Blocked> {
        if model.transitions[transition].source != self.state {
            return Some(Blocked::Elsewhere);
        }
        rules::obstacle(model, transition, |x, bound| {
            self.counters[x] >= bound.into()
        })
    }
}

/// A run so far, which can be extended and taken back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Simulator {
    start: Configuration,
    now: Configuration,
    steps: Vec<usize>,
}

impl Simulator {
    pub fn new(start: Configuration) -> Self {
        Self {
            now: start.clone(),
            start,
            steps: Vec::new(),
        }
    }

    pub fn start(&self) -> &Configuration {
        &self.start
    }

    pub fn now(&self) -> &Configuration {
        &self.now
    }

    /// The transitions fired, oldest first.
    pub fn steps(&self) -> &[usize] {
        &self.steps
    }

    /// Changes nothing if the transition is blocked.
    pub fn fire(&mut self, model: &Model, transition: usize) -> Result<(), Blocked> {
        if let Some(reason) = self.now.blocks(model, transition) {
            return Err(reason);
        }
        let fired = &model.transitions[transition];
        for (counter, change) in fired.effect.iter() {
            self.now.counters[counter] += change;
        }
        self.now.state = fired.target;
        self.steps.push(transition);
        Ok(())
    }

    /// Takes back the last step, and returns its transition.
    pub fn step_back(&mut self, model: &Model) -> Option<usize> {
        let transition = self.steps.pop()?;
        let undone = &model.transitions[transition];
        for (counter, change) in undone.effect.iter() {
            self.now.counters[counter] -= change;
        }
        self.now.state = undone.source;
        Some(transition)
    }

    pub fn reset(&mut self) {
        self.now = self.start.clone();
        self.steps.clear();
    }
}
