//! Runs as nested repeats, for every large value of a scale `m`.
//!
//! In a count, variable 0 is the scale, and variable `d` is the index, from 0, of the repeat at
//! depth `d` around it.

mod count;
mod formula;
pub(crate) mod json;

use std::collections::BTreeMap;

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

pub(crate) use count::{Count, LOG, Powers, ProgramCount};
pub(crate) use formula::{Names, read, written};

use super::{ProofError, ensure};
use crate::algebra::Polynomial;
use crate::model::Model;

/// These bound the checker's work. JSON readers allow little more depth.
pub(crate) const MOST_DEPTH: usize = 48;
pub(crate) const MOST_DEGREE: u32 = 1024;
const MOST_INDEX_DEGREE: u32 = 16;
const MOST_TERMS: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Item<C = Polynomial> {
    Transition(usize),
    Repeat(C, Vec<Item<C>>),
}

/// A run from `n`, for each `m` from some value on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Schedule<C = Polynomial> {
    pub n: Polynomial,
    pub from: u64,
    pub body: Vec<Item<C>>,
}

/// A closed walk that multiplies some counters, and costs the others only a constant. So it can be
/// taken Ω(n) times, each time with a `k` that is larger by a factor. Its scale is that `k`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Round {
    /// What is enough in each counter, ascending. Those that grow with `k` are the ones multiplied.
    pub needs: Vec<(usize, Polynomial)>,
    pub from: u64,
    pub body: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ExponentialRun {
    /// Leads to where the round begins.
    pub prefix: Schedule,
    pub round: Round,
}

/// The runs behind the lower bounds of a claim.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Runs {
    /// It reaches a polynomial lower bound.
    pub worst: Option<Schedule>,
    pub exponential: Option<ExponentialRun>,
    /// Each makes some transition fire more often than those do.
    pub others: Vec<Schedule>,
}

/// A polynomial for some transitions, or for some counters.
pub(crate) type Tally = BTreeMap<usize, Polynomial>;

/// How often each transition fires in `body`, which lies inside `depth` repeats.
pub(crate) fn firings(body: &[Item<impl Count>], depth: usize) -> Result<Tally, ProofError> {
    let mut tally = Tally::new();
    for item in body {
        match item {
            Item::Transition(t) => add(&mut tally, *t, &Polynomial::constant(1)),
            Item::Repeat(count, inner) => {
                for (t, each) in firings(inner, depth + 1)? {
                    add(&mut tally, t, &bounded(count.sum(depth + 1, &each))?);
                }
            }
        }
    }
    Ok(tally)
}

pub(crate) fn effect(model: &Model, firings: &Tally) -> Tally {
    let mut tally = Tally::new();
    for (&t, count) in firings {
        for (x, change) in model.transitions[t].effect.iter() {
            add(&mut tally, x, &(count * &IBig::from(change)));
        }
    }
    tally
}

pub(crate) fn length(firings: &Tally) -> Polynomial {
    (firings.values()).fold(Polynomial::ZERO, |total, each| &total + each)
}

fn add(tally: &mut Tally, key: usize, more: &Polynomial) {
    let total = tally.entry(key).or_insert(Polynomial::ZERO);
    *total = &*total + more;
}

pub(crate) fn bounded(polynomial: Polynomial) -> Result<Polynomial, ProofError> {
    let is_low = |(monomial, _): &(Vec<u32>, _)| {
        let most = [MOST_DEGREE]
            .into_iter()
            .chain([MOST_INDEX_DEGREE; MOST_DEPTH]);
        monomial.iter().zip(most).all(|(&own, most)| own <= most)
    };
    ensure!(
        polynomial.terms().len() <= MOST_TERMS && polynomial.terms().iter().all(is_low),
        "a polynomial has too many terms, or too high a degree"
    );
    Ok(polynomial)
}

impl<C: Count> Item<C> {
    /// Each of `items` and of those inside them, in reading order, with its depth.
    pub fn lines(items: &[Self]) -> Vec<(usize, &Self)> {
        let mut waiting = Vec::from_iter(items.iter().rev().map(|item| (0, item)));
        let mut lines = Vec::new();
        while let Some((depth, item)) = waiting.pop() {
            if let Self::Repeat(_, body) = item {
                waiting.extend(body.iter().rev().map(|inner| (depth + 1, inner)));
            }
            lines.push((depth, item));
        }
        lines
    }

    /// Whether a count among `items` has this variable.
    pub fn uses(items: &[Self], variable: usize) -> bool {
        items.iter().any(|item| match item {
            Self::Transition(_) => false,
            Self::Repeat(count, body) => {
                count.limit().degree_in(variable) > 0 || Self::uses(body, variable)
            }
        })
    }

    pub fn with_counts(&self, change: &dyn Fn(&Polynomial) -> Polynomial) -> Self {
        match self {
            Self::Transition(t) => Self::Transition(*t),
            Self::Repeat(count, body) => {
                let body = body.iter().map(|item| item.with_counts(change));
                Self::Repeat(count.with_limit(change(count.limit())), body.collect())
            }
        }
    }
}
