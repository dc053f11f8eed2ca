//! A simulator with a plan: the steps that lie ahead, whether found by a search or taken back.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::sample::sample;
use super::{Configuration, Rounds, Run, Simulator};
use crate::certificate::{EndlessRun, EndlessWalk, Stretch};
use crate::model::Model;

/// Playing ends here, so that an endless run does not fill the memory.
const MOST_STEPS: usize = 1_000_000;
/// An endless plan doubles in length, by at least and at most this many steps.
const EXTENSION: (usize, usize) = (24, 10_000);

/// Where the planned steps come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Script {
    /// The user's choices, and random ones while playing.
    Free,
    Longest,
    Endless,
}

pub(crate) struct Player {
    simulator: Simulator,
    script: Script,
    /// The steps taken, then those ahead.
    plan: Vec<usize>,
    supply: Option<Box<dyn Iterator<Item = usize>>>,
    outgoing: Vec<Vec<usize>>,
    /// Makes each free run differ from the one before.
    resets: usize,
}

impl Player {
    pub fn free(model: &Model, start: Configuration) -> Self {
        Self {
            simulator: Simulator::new(start),
            script: Script::Free,
            plan: Vec::new(),
            supply: None,
            outgoing: super::outgoing(model),
            resets: 0,
        }
    }

    /// With as much of `run` for its plan as can fire, and so many of those steps `taken`.
    pub fn resumed(model: &Model, start: Configuration, run: &[usize], taken: usize) -> Self {
        let mut player = Self::free(model, start);
        let mut steps = run.iter().take_while(|&&t| t < model.transitions.len());
        steps.all(|&t| player.fire(model, t));
        player.seek(model, taken);
        player
    }

    /// The steps taken, then those ahead.
    pub fn plan(&self) -> &[usize] {
        &self.plan
    }

    /// Follows what the search found for `n`.
    pub fn found(model: &Model, n: u32, run: Run) -> Self {
        let player = Self::free(model, Configuration::first(model, run.state, n));
        match run.repeats_from {
            Some(_) => player.supplied((0..).map_while(move |taken| run.step(taken))),
            None => Self {
                script: Script::Longest,
                plan: run.steps,
                ..player
            },
        }
    }

    /// Follows a witness, from `n` on each counter or from as much more as the witness needs.
    pub fn endless(model: &Model, n: u32, walk: &EndlessWalk) -> Self {
        let mut start = Configuration::start_of(model, walk);
        for value in &mut start.counters {
            *value = std::mem::take(value).max(n.into());
        }
        Self::free(model, start).supplied(Rounds::new(model, walk))
    }

    /// Follows a real run from the model's start, with the `n` that it was proved for.
    pub fn endless_from_start(model: &Model, run: &EndlessRun) -> Self {
        let steps = |stretches: Vec<Stretch>| {
            stretches.into_iter().flat_map(|stretch| {
                // The simulator stops long before.
                let times = usize::try_from(stretch.times).unwrap_or(usize::MAX);
                std::iter::repeat_n(stretch.transitions, times).flatten()
            })
        };
        let start = Configuration::first(model, 0, run.n.clone().unwrap_or_default());
        let (prefix, round) = (steps(run.prefix.clone()), steps(run.round.clone()));
        Self::free(model, start).supplied(prefix.chain(round.cycle()))
    }

    fn supplied(self, supply: impl Iterator<Item = usize> + 'static) -> Self {
        let mut player = Self {
            script: Script::Endless,
            supply: Some(Box::new(supply)),
            ..self
        };
        player.extend_plan();
        player
    }

    pub fn simulator(&self) -> &Simulator {
        &self.simulator
    }

    pub fn script(&self) -> Script {
        self.script
    }

    pub fn taken(&self) -> usize {
        self.simulator.steps().len()
    }

    pub fn ahead(&self) -> &[usize] {
        &self.plan[self.taken()..]
    }

    /// The transitions that leave the current state, enabled or not.
    pub fn exits(&self) -> &[usize] {
        &self.outgoing[self.simulator.now().state]
    }

    pub fn is_full(&self) -> bool {
        self.taken() >= MOST_STEPS
    }

    /// The planned step, or else some enabled transition. `None` if the run has ended.
    pub fn next_step(&self, model: &Model) -> Option<usize> {
        let exits = self.exits();
        let at_random = || {
            let draw = FxBuildHasher.hash_one(FxBuildHasher.hash_one((self.resets, self.taken())));
            let (before, after) = exits.split_at((draw >> 8) as usize % exits.len().max(1));
            after
                .iter()
                .chain(before)
                .copied()
                .find(|&t| self.simulator.now().blocks(model, t).is_none())
        };
        self.ahead().first().copied().or_else(at_random)
    }

    /// Returns whether it fired. Leaving the plan drops the rest of it.
    pub fn fire(&mut self, model: &Model, transition: usize) -> bool {
        let as_planned = self.ahead().first() == Some(&transition);
        if self.is_full() || self.simulator.fire(model, transition).is_err() {
            return false;
        }
        if !as_planned {
            self.plan.truncate(self.taken() - 1);
            self.plan.push(transition);
            (self.script, self.supply) = (Script::Free, None);
        }
        self.extend_plan();
        true
    }

    pub fn forward(&mut self, model: &Model) -> bool {
        self.next_step(model)
            .is_some_and(|transition| self.fire(model, transition))
    }

    /// Moves along the plan, either way.
    pub fn seek(&mut self, model: &Model, step: usize) {
        let step = step.min(self.plan.len());
        while self.taken() > step {
            self.simulator.step_back(model);
        }
        while self.taken() < step && self.forward(model) {}
    }

    /// A free run gives way to another; any other can be played again.
    pub fn reset(&mut self, model: &Model) {
        self.simulator.reset();
        self.resets += 1;
        if self.script == Script::Free {
            self.sketch(model);
        }
    }

    /// With some run for its plan, unless it has one.
    pub fn sketched(mut self, model: &Model) -> Self {
        if self.plan.is_empty() {
            self.sketch(model);
        }
        self
    }

    fn sketch(&mut self, model: &Model) {
        self.plan = sample(model, &self.outgoing, self.simulator.start(), self.resets);
    }

    fn extend_plan(&mut self) {
        let (length, used_up) = (self.plan.len(), self.ahead().is_empty());
        if let Some(supply) = self.supply.as_mut().filter(|_| used_up) {
            self.plan
                .extend(supply.take(length.clamp(EXTENSION.0, EXTENSION.1)));
        }
    }
}
