//! What decides a run: its inputs, its data, and which step it takes where several are enabled.

use std::collections::BTreeMap;

use dashu_base::Abs;
use dashu_int::IBig;

use crate::algebra::{Polynomial, negative};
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
    /// Whether it avoids the steps after which its loops must soon be left.
    pub is_wary: bool,
    /// How many of the values that suggest themselves for data are passed over.
    pub passes_over: usize,
}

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

    /// The largest multiple of the scale in an amount.
    pub fn steepest(&self) -> IBig {
        let slopes = self
            .amounts
            .values()
            .map(|it| it.coefficient(0, 1).at(&[]).abs());
        slopes.max().unwrap_or_default()
    }

    /// Smaller plans read better.
    pub fn size(&self) -> IBig {
        let terms = self.amounts.values().flat_map(Polynomial::terms);
        terms.map(|(_, it)| it.abs() + u8::from(negative(it))).sum()
    }

    /// Those that differ in how they choose among steps.
    pub fn other_manners(&self) -> [Self; 2] {
        let (mut turning, mut wary) = (self.clone(), self.clone());
        turning.takes_turns ^= true;
        wary.is_wary ^= true;
        [turning, wary]
    }

    /// Those that differ in one input.
    pub fn neighbours(&self, program: &Program) -> Vec<Self> {
        let mut plans = Vec::new();
        for (slope, constant) in [(0, 1), (0, 0), (-1, 0), (2, 0), (1, 0), (0, -1)] {
            let set = |x| self.clone().with(x, linear(slope, constant));
            plans.extend(inputs(program).into_iter().map(set));
        }
        plans
    }
}
