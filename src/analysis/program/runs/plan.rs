//! What decides a run: its inputs, its data, and which step it takes where several are enabled.

use std::collections::BTreeMap;

use dashu_base::{Abs, DivEuclid};
use dashu_int::IBig;

use crate::algebra::{Linear, Polynomial, negative};
use crate::model::Program;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Plan {
    /// Linear in the scale, and not 0. An input has its variable's number. What is added to the
    /// data of a read, where the guard allows it, has that read's number after the variables.
    amounts: BTreeMap<usize, Polynomial>,
    /// These steps go before all others, the last of them first.
    pub favoured: Vec<usize>,
    /// Whether steps that lie equally deep are taken in turn.
    pub takes_turns: bool,
    /// How many of the values that suggest themselves for data are passed over.
    pub passes_over: usize,
}

/// A condition that failed: its value, and roughly how that moves with each amount of the plan.
pub(super) type Miss = (Polynomial, Linear);

pub(super) fn linear(slope: impl Into<IBig>, constant: impl Into<IBig>) -> Polynomial {
    &Polynomial::term(slope.into(), 0, 1) + &Polynomial::constant(constant)
}

pub(super) fn inputs(program: &Program) -> Vec<usize> {
    Vec::from_iter((0..program.variables.len()).filter(|&x| program.variables[x].is_input))
}

impl Plan {
    /// Every input is the scale itself.
    pub fn plain(program: &Program) -> Self {
        let amounts = inputs(program).into_iter().map(|x| (x, linear(1, 0)));
        Self {
            amounts: amounts.collect(),
            ..Self::default()
        }
    }

    pub fn amount(&self, at: usize) -> Polynomial {
        self.amounts.get(&at).cloned().unwrap_or(Polynomial::ZERO)
    }

    pub fn with(mut self, at: usize, amount: Polynomial) -> Self {
        match amount.is_zero() {
            true => self.amounts.remove(&at),
            false => self.amounts.insert(at, amount),
        };
        self
    }

    pub fn is_concrete(&self) -> bool {
        self.amounts.values().all(Polynomial::is_constant)
    }

    /// With `scale` in the place of the scale.
    pub fn at(&self, scale: &Polynomial) -> Self {
        let put =
            |plan: Self, (at, amount): (&usize, &Polynomial)| plan.with(*at, amount.with(0, scale));
        self.amounts.iter().fold(self.clone(), put)
    }

    pub fn favouring(&self, step: usize) -> Self {
        let mut plan = self.clone();
        plan.favoured.retain(|&other| other != step);
        plan.favoured.push(step);
        plan
    }

    /// Smaller plans read better.
    pub fn size(&self) -> IBig {
        let terms = self.amounts.values().flat_map(Polynomial::terms);
        terms.map(|(_, it)| it.abs() + u8::from(negative(it))).sum()
    }

    /// Plans under which the missed conditions of one step may hold: amply, or else just.
    pub fn mended(&self, misses: &[Miss], is_ample: bool) -> Vec<Self> {
        let mend = |first: usize| {
            let (mut plan, mut moved) = (self.clone(), Vec::<(usize, Polynomial)>::new());
            for (value, influence) in misses {
                let gained =
                    (moved.iter()).filter_map(|(at, by)| Some(by * influence.coefficient(*at)?));
                let value = gained.fold(value.clone(), |value, more| &value + &more);
                let is_free = |at: &usize| match moved.is_empty() {
                    true => *at == first,
                    false => moved.iter().all(|(other, _)| other != at),
                };
                let free = influence.terms().iter().find(|(at, _)| is_free(at));
                if let Some((at, rate)) = free.filter(|_| value.eventual_sign().is_lt()) {
                    let by = change(&value, rate, is_ample);
                    plan = plan.with(*at, &self.amount(*at) + &by);
                    moved.push((*at, by));
                }
            }
            plan
        };
        let firsts = misses.first().into_iter().flat_map(|it| it.1.variables());
        let mut plans = Vec::from_iter(firsts.map(mend));
        plans.sort_by_cached_key(Self::size);
        plans
    }

    /// Those that differ in one input, or in how they choose.
    pub fn neighbours(&self, program: &Program) -> Vec<Self> {
        let mut plans = Vec::new();
        for (slope, constant) in [(0, 1), (0, 0), (-1, 0), (2, 0), (1, 0), (0, -1)] {
            let set = |x| self.clone().with(x, linear(slope, constant));
            plans.extend(inputs(program).into_iter().map(set));
        }
        plans
    }
}

/// What to add to an amount that moves a negative `value` at this `rate`.
fn change(value: &Polynomial, rate: &IBig, is_ample: bool) -> Polynomial {
    let [constant, slope] = [0, 1].map(|exponent| value.coefficient(0, exponent).at(&[]));
    let enough = |short: IBig| -short.div_euclid(rate.abs()) * rate.signum();
    match is_ample {
        true => linear(enough(slope - 1), 0),
        false => linear(enough(slope), enough(constant)),
    }
}
