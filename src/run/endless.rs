//! The steps of a non-termination witness, for ever.
//!
//! A round can be too long to write down, so one given only by counts is walked lazily: each
//! state keeps back one exit that leads towards the start until it has no other. Such a walk
//! cannot get stuck before every count is spent (van Aardenne-Ehrenfest and de Bruijn, 1951).

use std::collections::VecDeque;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::Configuration;
use crate::certificate::EndlessWalk;
use crate::model::Model;

impl Configuration {
    /// Where a checked walk starts, in a model with no start of its own.
    pub fn start_of(model: &Model, walk: &EndlessWalk) -> Self {
        let mut start = Self::first(model, walk.state, 1);
        for (counter, value) in walk.needs(model) {
            start.counters[counter] = value;
        }
        start
    }
}

/// The transitions of a checked walk, round after round.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Rounds {
    Listed { order: Vec<usize>, next: usize },
    Counted(EulerWalk),
}

impl Rounds {
    pub fn new(model: &Model, walk: &EndlessWalk) -> Self {
        match walk.order.clone() {
            Some(order) => Self::Listed { order, next: 0 },
            None => Self::Counted(EulerWalk::new(model, walk)),
        }
    }
}

impl Iterator for Rounds {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        match self {
            Self::Listed { order, next } => {
                let transition = *order.get(*next)?;
                *next = (*next + 1) % order.len();
                Some(transition)
            }
            Self::Counted(walk) => walk.step().or_else(|| {
                walk.left = walk.round.clone();
                walk.step()
            }),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct EulerWalk {
    state: usize,
    round: FxHashMap<usize, Exits>,
    left: FxHashMap<usize, Exits>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Exits {
    /// Taken in turn, each as often as its count.
    free: VecDeque<(Exit, IBig)>,
    last: Option<Exit>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Exit {
    transition: usize,
    target: usize,
}

impl EulerWalk {
    fn new(model: &Model, walk: &EndlessWalk) -> Self {
        let mut entering: FxHashMap<usize, Vec<_>> = FxHashMap::default();
        for entry in walk.counts.iter().filter(|(_, count)| *count > IBig::ZERO) {
            let target = model.transitions[entry.0].target;
            entering.entry(target).or_default().push(entry);
        }
        let mut round = FxHashMap::from_iter([(walk.state, Exits::default())]);
        let mut reached = vec![walk.state];
        while let Some(target) = reached.pop() {
            for &(transition, ref count) in entering.remove(&target).unwrap_or_default() {
                let (source, step) = (
                    model.transitions[transition].source,
                    Exit { transition, target },
                );
                let mut count = count.clone();
                let exits = round.entry(source).or_insert_with(|| {
                    reached.push(source);
                    count -= 1;
                    Exits {
                        free: VecDeque::new(),
                        last: Some(step),
                    }
                });
                if !count.is_zero() {
                    exits.free.push_back((step, count));
                }
            }
        }
        Self {
            state: walk.state,
            left: round.clone(),
            round,
        }
    }

    /// `None` at the end of a round.
    fn step(&mut self) -> Option<usize> {
        let exits = self.left.get_mut(&self.state)?;
        let step = match exits.free.pop_front() {
            Some((step, count)) => {
                if !count.is_one() {
                    exits.free.push_back((step, count - 1));
                }
                step
            }
            None => exits.last.take()?,
        };
        self.state = step.target;
        Some(step.transition)
    }
}
