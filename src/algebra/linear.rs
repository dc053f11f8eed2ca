//! Linear expressions with whole coefficients, over variables that are whole numbers.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::DivEuclid;
use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::{Sparse, combine, common_divisor, entry, sum, weighted};

/// As a condition, it says that its value is at least 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "(Sparse, IBig)", into = "(Sparse, IBig)")]
pub(crate) struct Linear {
    terms: Sparse,
    pub constant: IBig,
}

impl From<(Sparse, IBig)> for Linear {
    fn from((terms, constant): (Sparse, IBig)) -> Self {
        Self::new(terms, constant)
    }
}

impl From<Linear> for (Sparse, IBig) {
    fn from(linear: Linear) -> Self {
        (linear.terms, linear.constant)
    }
}

impl Linear {
    /// From `(variable, coefficient)` pairs in any order.
    pub fn new(terms: impl IntoIterator<Item = (usize, IBig)>, constant: impl Into<IBig>) -> Self {
        Self {
            terms: sum(terms),
            constant: constant.into(),
        }
    }

    pub fn constant(value: impl Into<IBig>) -> Self {
        Self {
            terms: Vec::new(),
            constant: value.into(),
        }
    }

    pub fn variable(variable: usize) -> Self {
        Self {
            terms: vec![(variable, IBig::ONE)],
            constant: IBig::ZERO,
        }
    }

    /// Ascending by variable, without zeros.
    pub fn terms(&self) -> &[(usize, IBig)] {
        &self.terms
    }

    pub fn variables(&self) -> impl Iterator<Item = usize> + '_ {
        self.terms.iter().map(|(x, _)| *x)
    }

    pub fn coefficient(&self, variable: usize) -> Option<&IBig> {
        entry(&self.terms, variable)
    }

    pub fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn plus(&self, more: impl Into<IBig>) -> Self {
        self.with_constant(&self.constant + more.into())
    }

    pub fn with_constant(&self, constant: impl Into<IBig>) -> Self {
        Self {
            terms: self.terms.clone(),
            constant: constant.into(),
        }
    }

    pub fn at(&self, values: &[IBig]) -> IBig {
        weighted(&self.terms, values) + &self.constant
    }

    /// With each variable replaced that is given a `value`, all at once.
    pub fn with<'a>(&self, value: impl Fn(usize) -> Option<&'a Self>) -> Self {
        let (mut terms, mut constant) = (Vec::new(), self.constant.clone());
        for (x, factor) in &self.terms {
            match value(*x) {
                None => terms.push((*x, factor.clone())),
                Some(value) => {
                    terms.extend(value.terms.iter().map(|(y, own)| (*y, own * factor)));
                    constant += &value.constant * factor;
                }
            }
        }
        Self::new(terms, constant)
    }

    /// The condition that holds exactly where this one does not.
    pub fn negated(&self) -> Self {
        (-self).plus(-1)
    }

    /// The same condition with coefficients that have no common divisor.
    pub fn tightened(&self) -> Self {
        let divisor = common_divisor(self.terms.iter().map(|(_, factor)| factor));
        if divisor <= IBig::ONE {
            return self.clone();
        }
        Self {
            terms: Vec::from_iter(self.terms.iter().map(|(x, own)| (*x, own / &divisor))),
            constant: (&self.constant).div_euclid(&divisor),
        }
    }

    fn plus_times(&self, factor: &IBig, other: &Self) -> Self {
        Self {
            terms: combine(&IBig::ONE, self.terms.clone(), factor, &other.terms),
            constant: &self.constant + factor * &other.constant,
        }
    }
}

impl Add for &Linear {
    type Output = Linear;

    fn add(self, other: Self) -> Linear {
        self.plus_times(&IBig::ONE, other)
    }
}

impl Sub for &Linear {
    type Output = Linear;

    fn sub(self, other: Self) -> Linear {
        self.plus_times(&IBig::NEG_ONE, other)
    }
}

impl Mul<&IBig> for &Linear {
    type Output = Linear;

    fn mul(self, factor: &IBig) -> Linear {
        let terms = self.terms.iter().map(|(x, own)| (*x, own * factor));
        Linear {
            terms: terms.filter(|(_, own)| !own.is_zero()).collect(),
            constant: &self.constant * factor,
        }
    }
}

impl Neg for &Linear {
    type Output = Linear;

    fn neg(self) -> Linear {
        self * &IBig::NEG_ONE
    }
}
