//! The Grzegorczyk level of a terminating model, after Kučera, Leroux and Velan (2020).
//! `docs/theory.md` has the argument, which is our own.
//!
//! Calls nest as deep as the level, which [`HIGHEST`] bounds. Each pair of transitions and ignored
//! counters is asked about once, and takes at least one layer from the certificate.

use std::borrow::Borrow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Goal, Question, decompose};
use crate::certificate::{Claim, Degree, Growth, Layer, Level, ProofError, Sizes};
use crate::model::{Component, Model};

const POLYNOMIAL: u32 = 2;
pub(crate) const ELEMENTARY: u32 = 3;
/// Levels are told apart up to this one.
const HIGHEST: u32 = 64;

/// The counters that some strongly connected transitions raise beyond every function of a level,
/// and how they do it.
#[derive(Debug)]
pub(crate) struct Pump {
    /// The level that is outgrown.
    pub beyond: u32,
    pub transitions: Rc<[usize]>,
    /// Counters taken to be inexhaustible, as an earlier pump has raised them.
    pub ignored: Rc<[usize]>,
    /// Empty if the level bounds every counter.
    pub raised: Vec<usize>,
    pub rounds: Rc<Rounds>,
    /// What one round runs, in order. Empty if polynomials are outgrown.
    pub inner: Vec<Rc<Pump>>,
}

/// What limits a pump.
#[derive(Debug)]
pub(crate) struct Rounds {
    /// The weighted counters that moving between `parts` uses up. Empty if nothing does.
    pub payers: Vec<usize>,
    /// In these the cycles cost nothing but what is raised or ignored.
    pub parts: Vec<Rc<[usize]>>,
}

/// What the answers prove.
pub(crate) struct Levels {
    pub level: Level,
    /// How many answers this rests on.
    pub answers: usize,
    /// For each level and each component that outgrows it, by ascending level.
    pub pumps: Vec<Rc<Pump>>,
}

/// The level of a model whose `claim` is superpolynomial. Once `answer` has no more to
/// give, the result is a lower bound.
pub(crate) fn level_of_model<L: Borrow<Layer>>(
    model: &Model,
    claim: &Claim,
    answer: impl FnMut(&Question) -> Result<Option<L>, ProofError>,
) -> Result<Levels, ProofError> {
    let explodes = |t: &usize| claim.transitions[*t].lower == Growth::Superpolynomial;
    let mut components = model.components();
    components.retain(|component| component.transitions.iter().any(explodes));

    let mut levels = Levels {
        level: Level {
            at_least: Some(ELEMENTARY),
            at_most: None,
        },
        answers: 0,
        pumps: Vec::new(),
    };
    let mut climb = Climb {
        model,
        answer,
        answers: 0,
        pumps: FxHashMap::default(),
        rounds: FxHashMap::default(),
    };
    match climb.ascend(transitions_of(&components), &mut levels) {
        Ok(()) | Err(Halt::Undecided) => Ok(levels),
        Err(Halt::Refuted(error)) => Err(error),
    }
}

enum Halt {
    Undecided,
    Refuted(ProofError),
}

/// Transitions, and those of the counters that they change which are ignored.
type Scope = (Rc<[usize]>, Rc<[usize]>);

struct Climb<'m, A> {
    model: &'m Model,
    answer: A,
    answers: usize,
    pumps: FxHashMap<(u32, Scope), Rc<Pump>>,
    rounds: FxHashMap<Scope, Rc<Rounds>>,
}

impl<L, A> Climb<'_, A>
where
    L: Borrow<Layer>,
    A: FnMut(&Question) -> Result<Option<L>, ProofError>,
{
    /// Each level is closed under composition, so a model's is the highest of its components'.
    fn ascend(&mut self, mut open: Vec<Rc<[usize]>>, levels: &mut Levels) -> Result<(), Halt> {
        for level in POLYNOMIAL..=HIGHEST {
            for component in std::mem::take(&mut open) {
                let pump = self.pump(level, &component, &[])?;
                if !pump.raised.is_empty() {
                    (levels.level.at_least, levels.answers) = (Some(level + 1), self.answers);
                    levels.pumps.push(pump);
                    open.push(component);
                }
            }
            if open.is_empty() {
                (levels.level.at_most, levels.answers) = (levels.level.at_least, self.answers);
                break;
            }
        }
        Ok(())
    }

    fn scope(&self, transitions: &Rc<[usize]>, ignored: &[usize]) -> Scope {
        let mut changed = self.model.counters_changed_by(transitions);
        changed.retain(|x| ignored.binary_search(x).is_ok());
        (transitions.clone(), changed.into())
    }

    fn pump(
        &mut self,
        level: u32,
        transitions: &Rc<[usize]>,
        ignored: &[usize],
    ) -> Result<Rc<Pump>, Halt> {
        let key = (level, self.scope(transitions, ignored));
        if let Some(known) = self.pumps.get(&key) {
            return Ok(known.clone());
        }
        let pump = match level {
            POLYNOMIAL => self.exponential(&key.1)?,
            _ => self.nested(level, &key.1)?,
        };
        Ok(self.pumps.entry(key).or_insert(Rc::new(pump)).clone())
    }

    /// What the layers give no degree.
    fn exponential(&mut self, (transitions, ignored): &Scope) -> Result<Pump, Halt> {
        let huge: Sizes = ignored.iter().map(|&x| (x, Degree::Exponential)).collect();
        let (rounds, degrees) = self.take_apart(transitions, Goal::Degrees(&huge))?;
        let raised = (degrees.into_iter())
            .filter(|(x, degree)| *degree == Degree::Exponential && !ignored.contains(x));
        Ok(Pump {
            beyond: POLYNOMIAL,
            transitions: transitions.clone(),
            ignored: ignored.clone(),
            raised: raised.map(|(x, _)| x).collect(),
            rounds,
            inner: Vec::new(),
        })
    }

    /// Narrows what outgrows the level below, until one round raises all of it that far again.
    fn nested(&mut self, level: u32, (transitions, ignored): &Scope) -> Result<Pump, Halt> {
        let below = self.pump(level - 1, transitions, ignored)?;
        let mut pump = Pump {
            beyond: level,
            transitions: transitions.clone(),
            ignored: ignored.clone(),
            raised: below.raised.clone(),
            rounds: below.rounds.clone(),
            inner: Vec::new(),
        };
        while !pump.raised.is_empty() {
            pump.rounds = self.rounds(transitions, &union(&pump.raised, ignored))?;
            pump.inner = self.one_round(level - 1, &pump.rounds.parts, ignored)?;
            let again = (pump.inner.iter()).fold(Vec::new(), |all, one| union(&all, &one.raised));
            if again == pump.raised {
                break;
            }
            // The lower bound needs this. It always holds, but no claim rests on our saying so.
            if !again.iter().all(|x| pump.raised.binary_search(x).is_ok()) {
                return Err(Halt::Undecided);
            }
            pump.raised = again;
        }
        Ok(pump)
    }

    /// The pumps within `parts`, each of which may use up what those before it have raised.
    fn one_round(
        &mut self,
        level: u32,
        parts: &[Rc<[usize]>],
        ignored: &[usize],
    ) -> Result<Vec<Rc<Pump>>, Halt> {
        let (mut pumps, mut ignored) = (Vec::new(), ignored.to_vec());
        loop {
            let before = pumps.len();
            for part in parts {
                let pump = self.pump(level, part, &ignored)?;
                if !pump.raised.is_empty() {
                    ignored = union(&ignored, &pump.raised);
                    pumps.push(pump);
                }
            }
            if pumps.len() == before {
                return Ok(pumps);
            }
        }
    }

    fn rounds(&mut self, transitions: &Rc<[usize]>, free: &[usize]) -> Result<Rc<Rounds>, Halt> {
        let scope = self.scope(transitions, free);
        if let Some(known) = self.rounds.get(&scope) {
            return Ok(known.clone());
        }
        let (rounds, _) = self.take_apart(transitions, Goal::RankingWithout(&scope.1))?;
        Ok(self.rounds.entry(scope).or_insert(rounds).clone())
    }

    fn take_apart(
        &mut self,
        transitions: &[usize],
        goal: Goal,
    ) -> Result<(Rc<Rounds>, Sizes), Halt> {
        let trace = decompose(self.model, transitions, goal, |question| {
            let layer = (self.answer)(question).map_err(Halt::Refuted)?;
            self.answers += 1;
            layer.ok_or(Halt::Undecided)
        })?;
        let first = &trace.steps[0];
        let weighted = first.layer.borrow().weights.iter();
        let weighted = weighted.map(|(row, _)| row.counter);
        let is_lowered =
            |x: &usize| (first.paid.iter()).any(|&t| self.model.transitions[t].effect.on(*x) < 0);
        let mut payers: Vec<usize> = weighted.clone().filter(is_lowered).collect();
        if payers.is_empty() && !first.paid.is_empty() {
            payers = weighted.collect();
        }
        let parts = transitions_of(trace.unpaid());
        Ok((Rc::new(Rounds { payers, parts }), trace.counter_degrees))
    }
}

fn transitions_of(parts: &[Component]) -> Vec<Rc<[usize]>> {
    let transitions = parts.iter().map(|part| part.transitions[..].into());
    transitions.collect()
}

fn union(a: &[usize], b: &[usize]) -> Vec<usize> {
    let mut both = [a, b].concat();
    both.sort_unstable();
    both.dedup();
    both
}
