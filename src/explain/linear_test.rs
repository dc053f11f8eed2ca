//! The paper's test for linear termination, Theorem 3.5: one inequality for each transition of a
//! component. Its unknowns are a weight `r` for each counter, and then a weight `h` for each state.

use dashu_int::IBig;

use super::{ProofStep, costliest, parts};
use crate::algebra::{Sparse, dense, entry, negative, sum, weighted};
use crate::certificate::{Layer, Proved};
use crate::model::{Component, Model};

/// A larger programme would not fit on a screen.
const MOST_TRANSITIONS: usize = 24;
const MOST_UNKNOWNS: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LinearTest {
    pub component: Component,
    counters: usize,
    /// For each of its transitions, the left side of `r·u + h(q) − h(p) ≤ −1`.
    pub rows: Vec<Sparse>,
    /// The checked first sum of the proof. It is a solution if there is one.
    pub first_sum: Vec<IBig>,
    /// How often to add each row to get a contradiction. Empty if there is a solution.
    pub contradiction: Sparse,
}

impl LinearTest {
    /// For the component that accounts for the verdict, if it is small.
    pub fn of(model: &Model, proved: &Proved) -> Option<Self> {
        let counters = model.counters.len();
        let parts = (counters < MOST_UNKNOWNS && model.transitions.len() <= 10 * MOST_TRANSITIONS)
            .then(|| parts(model, proved))?;
        let part = &parts[costliest(proved, &parts)?];
        let (states, transitions) = (part.states.clone(), part.transitions.clone());
        if transitions.len() > MOST_TRANSITIONS || counters + states.len() > MOST_UNKNOWNS {
            return None;
        }
        let ranking = &proved.certificate().components[part.component].ranking;
        let Layer {
            weights,
            potentials,
            counts,
            ..
        } = ranking.first()?;
        let unknown = |state: usize| counters + states.partition_point(|&other| other < state);
        let row = |&t: &usize| {
            let t = &model.transitions[t];
            let ends = [
                (unknown(t.target), IBig::ONE),
                (unknown(t.source), IBig::NEG_ONE),
            ];
            sum(t.effect.times(IBig::ONE).chain(ends))
        };
        let r = weights
            .iter()
            .map(|(row, weight)| (row.counter, weight.clone()));
        let h = (states.iter()).filter_map(|&q| Some((unknown(q), entry(potentials, q)?.clone())));
        let place = |t: &usize| transitions.partition_point(|other| other < t);
        Some(Self {
            counters,
            rows: transitions.iter().map(row).collect(),
            first_sum: dense(r.chain(h), counters + states.len()),
            contradiction: counts
                .iter()
                .map(|(t, times)| (place(t), times.clone()))
                .collect(),
            component: Component {
                states,
                transitions,
            },
        })
    }

    pub fn unknowns(&self) -> usize {
        self.first_sum.len()
    }

    /// By how much each inequality holds. A negative one fails.
    pub fn slacks(&self, weights: &[IBig]) -> Vec<IBig> {
        let slack = |row: &Sparse| -weighted(row, weights) - IBig::ONE;
        self.rows.iter().map(slack).collect()
    }

    /// Why `weights` are no solution, unless they are one.
    pub fn fault(&self, weights: &[IBig]) -> Option<String> {
        if weights[..self.counters].iter().any(negative) {
            return Some("A counter’s weight may not be negative.".into());
        }
        match self.slacks(weights).into_iter().filter(negative).count() {
            0 => None,
            1 => Some("One transition does not lower the sum.".into()),
            many => Some(format!("{many} transitions do not lower the sum.")),
        }
    }

    /// The two sides of the sum of the rows in the contradiction.
    pub fn absurdity(&self) -> (Sparse, IBig) {
        let rows = self.contradiction.iter();
        let left =
            rows.flat_map(|(at, times)| self.rows[*at].iter().map(move |(x, by)| (*x, by * times)));
        (
            sum(left),
            -self
                .contradiction
                .iter()
                .map(|(_, times)| times)
                .sum::<IBig>(),
        )
    }

    pub(super) fn step(self, is_alone: bool) -> ProofStep {
        let subject = if is_alone {
            "The model"
        } else {
            "By itself, this component"
        };
        let finding = match self.contradiction.is_empty() {
            true => "Here there are such weights. Change them, and watch the slacks.",
            false => {
                "Here there are none: the lit rows add up to a contradiction. Their cycles together \
                 lower no counter, and that is why it is at least quadratic."
            }
        };
        let lit = self
            .contradiction
            .iter()
            .map(|(at, _)| self.component.transitions[*at]);
        ProofStep {
            text: format!(
                "{subject} is linear exactly when some weights r ≥ 0 of the counters and h of the \
                 states make a sum that every transition lowers: a weighted linear ranking function.\n{finding}"
            ),
            citation: Some("Theorem 3.5"),
            lit: lit.collect(),
            remaining: Some(vec![self.component.clone()]),
            beside: super::Beside::LinearTest(self),
            ..ProofStep::default()
        }
    }
}
