//! Ranking functions as formulas.

use std::fmt;

use dashu_int::IBig;

use super::words;
use crate::algebra::{Sparse, common_divisor, entry};
use crate::certificate::Layer;
use crate::certificate::rules::Question;
use crate::model::{Component, Model};
use crate::notation::{number, operand};

/// Longer sums and lists of state weights are cut short; the report has them whole.
const TERMS: usize = 12;

/// A layer's weighted sum within one part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Formula {
    /// `{q1, q2}`.
    pub place: String,
    /// `2x + 2y + h`.
    pub sum: String,
    /// `h(q1) = 1, h(q2) = 0`, unless the states need no weights.
    pub potentials: Option<String>,
    /// The part's transitions.
    pub transitions: Vec<usize>,
    /// The counters' weights are `multiple` times this normal of the part.
    pub normal: Sparse,
    pub multiple: IBig,
}

impl Formula {
    /// `None` where the layer weighs nothing.
    pub(super) fn of(
        model: &Model,
        question: &Question,
        layer: &Layer,
        part: &Component,
    ) -> Option<Self> {
        let edges = part
            .transitions
            .iter()
            .filter_map(|t| question.transitions.binary_search(t).ok());
        let mut rows: Vec<usize> = edges
            .flat_map(|e| question.effects[e].iter())
            .map(|(row, _)| row)
            .collect();
        rows.sort_unstable();
        rows.dedup();
        rows.sort_by_key(|&row| question.rows[row].counter);
        let weighted = rows.iter().filter_map(|&row| {
            let at = layer
                .weights
                .binary_search_by_key(&question.rows[row], |(row, _)| *row);
            Some(&layer.weights[at.ok()?])
        });
        let weighted: Vec<_> = weighted.collect();
        let terms = weighted
            .iter()
            .map(|(row, weight)| term(weight, &model.counters[row.counter]));
        let mut sum = shortened(terms, " + ");
        if sum.is_empty() {
            return None;
        }
        let potential =
            |&state: &usize| entry(&layer.potentials, state).cloned().unwrap_or_default();
        let lowest = part.states.iter().map(potential).min()?;
        let potentials = part.states.iter().any(|q| potential(q) != lowest).then(|| {
            let h = unused_name(model);
            sum += &format!(" + {h}");
            let value = |q: &usize| {
                format!(
                    "{h}({}) = {}",
                    model.states[*q],
                    number(potential(q) - &lowest)
                )
            };
            shortened(part.states.iter().map(value), ", ")
        });
        let place = words::states(model, &part.states);
        let multiple = common_divisor(weighted.iter().map(|(_, weight)| weight));
        let shortest = weighted
            .iter()
            .map(|(row, weight)| (row.counter, weight / &multiple));
        Some(Self {
            transitions: part.transitions.clone(),
            normal: shortest.collect(),
            multiple,
            place,
            sum,
            potentials,
        })
    }

    /// Where the sum's terms come from.
    pub fn origin(&self, model: &Model) -> String {
        let normal = words::per_counter(model, &self.normal);
        let mut text = match self.multiple.is_one() {
            true => format!(
                "The counters’ weights are the normal {normal} of {}",
                self.place
            ),
            false => format!(
                "The counters’ weights are {} times the normal {normal} of {}",
                self.multiple, self.place
            ),
        };
        if self.potentials.is_some() {
            text += &format!(
                ", and {} is the weight of the current state, which evens out the steps of a cycle",
                unused_name(model)
            );
        }
        text + "."
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.sum)?;
        self.potentials
            .iter()
            .try_for_each(|potentials| write!(f, ", where {potentials}"))
    }
}

pub(super) fn term(weight: &IBig, counter: &str) -> String {
    let counter = operand(counter);
    let is_letter = counter.chars().count() == 1 && counter.chars().all(char::is_alphabetic);
    match (weight.is_one(), is_letter) {
        (true, _) => counter,
        (false, true) => format!("{weight}{counter}"),
        (false, false) => format!("{weight}·{counter}"),
    }
}

fn shortened(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let left_out = items.len().saturating_sub(TERMS);
    let more = (left_out > 0).then(|| format!("… ({left_out} more)"));
    items
        .take(TERMS)
        .chain(more)
        .collect::<Vec<_>>()
        .join(separator)
}

/// `h`, unless a counter is called that.
fn unused_name(model: &Model) -> String {
    let mut name = String::from("h");
    while model.counters.contains(&name) {
        name.push('′');
    }
    name
}
