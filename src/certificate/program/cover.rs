//! A cover: a VASS that has every run of a program, with the multipliers that show it.
//!
//! Its nodes refine the program's places. At each, some counters are at least as large as a norm.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::{Fact, Refutation};
use crate::algebra::Linear;
use crate::certificate::Layer;
use crate::model::Program;

/// The highest power of n that an expression may name.
pub(crate) const MOST_POWER: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cover {
    /// The first is the start, and nothing leads to it.
    pub nodes: Vec<Node>,
    /// The answers to the questions about the nodes, in the order asked.
    pub multipliers: Vec<Refutation>,
    /// The answers to those about the VASS.
    pub layers: Vec<Layer>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Node {
    pub place: usize,
    /// What holds whenever a run is here.
    pub invariants: Vec<Linear>,
    /// The counters that mean something here, ascending.
    pub counters: Vec<(usize, Norm)>,
    /// Those of each step that leaves the place, in the order of the steps.
    pub cases: Vec<Case>,
}

/// What a counter is at least.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Norm {
    Linear(Linear),
    /// Where A ≥ B ≥ 1, it is 1 + log(A/B), to a base that is close enough to 1.
    Logarithm(Linear, Linear),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Case {
    pub step: usize,
    /// The cases of a step divide it by one condition and its opposite, again and again.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<Linear>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub facts: Vec<Fact>,
    /// A node, or none if the case never arises.
    pub target: Option<usize>,
    /// One for each of the target's counters.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
}

/// What is enough in a counter after a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Rule {
    /// A constant and positive multiples of the counters before it. From the start, of powers of n.
    Sum(Linear),
    /// The rest are for a logarithm. Afterwards A < B.
    Void,
    /// A does not grow, and B stays.
    Keep,
    /// With `[a, b, d]`, A' ≤ A·a/d and B' ≥ B·b/d. If a < b, the counter loses 1.
    Scale([IBig; 3]),
    /// A' is at most this sum of powers of n, so the counter gets log n.
    Refill(Linear),
}

/// In a cover's expressions, the variables and the unknowns are followed by n, n², … and then by
/// the counters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numbering {
    pub variables: usize,
    first_power: usize,
}

impl Numbering {
    pub fn of(program: &Program) -> Self {
        let variables = program.variables.len();
        let unknowns = program.steps.iter().map(|step| step.unknowns.len()).max();
        Self {
            variables,
            first_power: variables + unknowns.unwrap_or(0),
        }
    }

    /// For an exponent from 1 to [`MOST_POWER`].
    pub fn power(self, exponent: usize) -> Linear {
        Linear::variable(self.first_power + exponent - 1)
    }

    pub fn counter(self, counter: usize) -> Linear {
        Linear::variable(self.first_power + MOST_POWER + counter)
    }

    pub fn as_power(self, x: usize) -> Option<usize> {
        let exponent = x.checked_sub(self.first_power)?.checked_add(1)?;
        (exponent <= MOST_POWER).then_some(exponent)
    }

    pub fn as_counter(self, x: usize) -> Option<usize> {
        x.checked_sub(self.first_power + MOST_POWER)
    }

    /// Whether it has a value between two steps.
    pub fn is_lasting(self, linear: &Linear) -> bool {
        (linear.variables()).all(|x| x < self.variables || self.as_power(x).is_some())
    }

    /// What holds at first. Here n is at least 1.
    pub fn at_the_start(self, program: &Program) -> Vec<Linear> {
        let mut premises = vec![self.power(1).plus(-1)];
        premises.extend((1..MOST_POWER).map(|k| &self.power(k + 1) - &self.power(k)));
        for (x, variable) in program.variables.iter().enumerate() {
            let size = match variable.is_input {
                true => self.power(1),
                false => Linear::default(),
            };
            let x = Linear::variable(x);
            premises.extend([&size + &x, &size - &x]);
        }
        premises
    }
}

impl Node {
    pub fn norm(&self, counter: usize) -> Option<&Norm> {
        let at = self.counters.binary_search_by_key(&counter, |(c, _)| *c);
        at.ok().map(|at| &self.counters[at].1)
    }
}
