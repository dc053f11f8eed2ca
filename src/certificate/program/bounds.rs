//! How often each transition of a cover's VASS can fire, from the sizes that its counters begin at.
//!
//! The layers only add and compare degrees. So a degree can have three digits, for n, for log n and
//! for a large constant, as long as no sum carries. A constant's power is then left out.

use std::borrow::Borrow;
use std::ops::Range;

use dashu_int::UBig;
use serde::{Deserialize, Serialize};

use super::Vass;
use crate::certificate::rules::{Goal, Question, decompose, largest_sizes};
use crate::certificate::{Degree, Growth, Layer, ProofError, Sizes, ensure};
use crate::model::topological_order;

const DIGIT_BITS: usize = 20;

/// O(n^degree·log^logs n). An exponential degree stands for no such bound.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct WithLogs {
    pub degree: Degree,
    pub logs: u32,
}

impl WithLogs {
    pub const CONSTANT: Self = Self::new(Degree::CONSTANT, 0);
    pub const LOG: Self = Self::new(Degree::CONSTANT, 1);
    pub const NONE: Self = Self::new(Degree::Exponential, 0);

    const fn new(degree: Degree, logs: u32) -> Self {
        Self { degree, logs }
    }

    pub fn power(exponent: usize) -> Self {
        Self::new(Degree::Finite(exponent.into()), 0)
    }

    /// The least power of n above it, or `beyond` if it is no bound.
    pub fn growth(&self, beyond: &Growth) -> Growth {
        let power = |degree| Growth::Power(degree + UBig::from(self.logs > 0));
        self.degree.finite().map_or(beyond.clone(), power)
    }

    fn in_digits(&self) -> Degree {
        let digits = |degree| (((degree << DIGIT_BITS) + self.logs) << DIGIT_BITS) as UBig;
        let digits = self.degree.finite().map(digits);
        digits.map(|digits| digits.max(UBig::ONE)).into()
    }

    pub fn from_digits(digits: &Degree) -> Self {
        digits.finite().map_or(Self::NONE, |digits| {
            let degree = Degree::Finite(digits >> (2 * DIGIT_BITS));
            Self::new(degree, digit(digits, 1))
        })
    }
}

fn digit(digits: &UBig, place: usize) -> u32 {
    (digits >> (place * DIGIT_BITS)) % (1_u32 << DIGIT_BITS)
}

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub transitions: Vec<WithLogs>,
    pub counters: Vec<WithLogs>,
    /// Whether every run ends.
    pub ends: bool,
    pub passes: Vec<Pass>,
}

/// The layers that take one component apart.
#[derive(Clone, Debug)]
pub(crate) struct Pass {
    /// One of the component's.
    pub transition: usize,
    /// With which it is entered. A pass without them shows only that its runs end.
    pub sizes: Option<Sizes>,
    pub layers: Range<usize>,
}

impl Bounds {
    /// Puts the questions for `vass` to `answer`, in order. A component is entered with the largest
    /// size that each counter can have there.
    pub fn of<L: Borrow<Layer>>(
        vass: &Vass,
        mut answer: impl FnMut(&Question) -> Result<L, ProofError>,
    ) -> Result<Self, ProofError> {
        let model = &vass.model;
        let (stop_of, stops) = topological_order(model);
        let mut sizes = vec![Sizes::new(); stops];
        let first = vass.sizes.iter().map(WithLogs::in_digits).enumerate();
        sizes[stop_of[0]] = largest_sizes([&first.collect()].into_iter());
        let mut leaving = vec![Vec::new(); stops];
        for (t, transition) in model.transitions.iter().enumerate() {
            leaving[stop_of[transition.source]].push(t);
        }
        let mut transitions = vec![WithLogs::CONSTANT; model.transitions.len()];
        let (mut ends, mut passes) = (true, Vec::<Pass>::new());
        let mut note_pass = |transition, sizes, count: usize| {
            let first = passes.last().map_or(0, |pass| pass.layers.end);
            passes.push(Pass {
                transition,
                sizes,
                layers: first..first + count,
            });
        };
        for (stop, leaving) in leaving.into_iter().enumerate() {
            let next = |t: usize| stop_of[model.transitions[t].target];
            let (inside, exits): (Vec<_>, Vec<_>) = leaving.iter().partition(|&&t| next(t) == stop);
            if !inside.is_empty() {
                let trace = decompose(model, &inside, Goal::Degrees(&sizes[stop]), &mut answer)?;
                note_pass(inside[0], Some(sizes[stop].clone()), trace.steps.len());
                inside.iter().for_each(|&t| transitions[t] = WithLogs::NONE);
                for step in &trace.steps {
                    let degree = &step.layer.borrow().degree;
                    ensure!(
                        digit(degree, 0).max(digit(degree, 1)) >> (DIGIT_BITS - 2) == 0,
                        "a degree has too many logarithms"
                    );
                    let bound = WithLogs::from_digits(&Degree::Finite(degree.clone()));
                    (step.paid.iter()).for_each(|&t| transitions[t] = bound.clone());
                }
                if ends && !trace.unpaid().is_empty() {
                    let ranking = decompose(model, &inside, Goal::Ranking, &mut answer)?;
                    note_pass(inside[0], None, ranking.steps.len());
                    ends = ranking.unpaid().is_empty();
                }
                sizes[stop] = largest_sizes([&sizes[stop], &trace.counter_degrees].into_iter());
            }
            for t in exits {
                sizes[next(t)] = largest_sizes([&sizes[next(t)], &sizes[stop]].into_iter());
            }
        }
        let mut counters = vec![WithLogs::CONSTANT; model.counters.len()];
        for (counter, size) in largest_sizes(sizes.iter()) {
            counters[counter] = WithLogs::from_digits(&size);
        }
        Ok(Self {
            transitions,
            counters,
            ends,
            passes,
        })
    }

    /// What a transition without a polynomial bound is known to stay within.
    pub fn beyond(&self) -> Growth {
        match self.ends {
            true => Growth::Superpolynomial,
            false => Growth::Endless,
        }
    }

    /// Of the program's `steps` together. `None` if none of them is ever taken.
    pub fn of_steps(&self, vass: &Vass, steps: &[usize]) -> Option<WithLogs> {
        let all = vass.origins.iter().zip(&self.transitions);
        let own = all.filter(|(origin, _)| !origin.is_transfer && steps.contains(&origin.step));
        own.map(|(_, bound)| bound).max().cloned()
    }
}
